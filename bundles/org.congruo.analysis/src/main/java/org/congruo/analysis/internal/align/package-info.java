/**
 * The job that registers a scan in an arbitrary frame to the reference. Start at {@link
 * org.congruo.analysis.internal.align.AlignJob}.
 */
package org.congruo.analysis.internal.align;
