/**
 * The job that measures 3-D displacement vectors. Start at {@link
 * org.congruo.analysis.internal.displacement.DisplacementJob}.
 */
package org.congruo.analysis.internal.displacement;
