/**
 * Adjusts the scans of each epoch of a job, and describes the corrections. Start at {@link
 * org.congruo.analysis.internal.scans.EpochAdjuster}.
 */
package org.congruo.analysis.internal.scans;
