package org.congruo.core.deformation;

import org.jspecify.annotations.Nullable;

/**
 * One event of a series, as reported in summaries. Lengths are metres and dates ISO 8601. Fields
 * that do not apply are null, as are the dates of undated epochs.
 *
 * @param event the event's number
 * @param kind "step", "transient" or "creep"
 * @param firstEpoch the first epoch that shows the event; the reference is 0
 * @param lastEpoch the last epoch of the event; null for a step
 * @param volume positive for a gain
 * @param current whether the event lasts until the newest epoch
 * @param velocity the creep velocity in the event's last epoch, in metres per day, or per epoch if
 *     undated
 * @param failure the forecast date on which accelerating creep ends in collapse; the earliest and
 *     latest dates bound its 99% confidence interval
 * @param failureEpoch the forecast failure as an epoch number, extrapolated at the mean epoch
 *     interval
 */
public record EventFigures(
    int event,
    String kind,
    int firstEpoch,
    @Nullable Integer lastEpoch,
    @Nullable String start,
    @Nullable String end,
    double x,
    double y,
    double z,
    double area,
    double volume,
    double volumeSigma,
    boolean current,
    @Nullable Double velocity,
    @Nullable Double velocitySigma,
    @Nullable String failure,
    @Nullable String failureEarliest,
    @Nullable String failureLatest,
    @Nullable Double failureEpoch,
    @Nullable Double failureEarliestEpoch,
    @Nullable Double failureLatestEpoch) {}
