/**
 * The job that writes an epoch's adjusted scans. Start at {@link
 * org.congruo.analysis.internal.adjust.AdjustJob}.
 */
package org.congruo.analysis.internal.adjust;
