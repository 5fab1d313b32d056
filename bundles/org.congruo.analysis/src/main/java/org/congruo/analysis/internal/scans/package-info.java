/**
 * Adjusts the scans of each epoch of a job, and says what that did. Start at {@link
 * org.congruo.analysis.internal.scans.EpochAdjuster}.
 */
package org.congruo.analysis.internal.scans;
