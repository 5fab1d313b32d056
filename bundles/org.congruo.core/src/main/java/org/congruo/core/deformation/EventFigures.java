package org.congruo.core.deformation;

import org.jspecify.annotations.Nullable;

/**
 * Something that happened in one place of a series, as summaries give it. Lengths are metres, and
 * dates ISO 8601. What does not apply is null, as are all dates of epochs that have none.
 *
 * @param event its number
 * @param kind "step", "transient" or "creep"
 * @param firstEpoch the first that shows it; the reference is 0
 * @param lastEpoch the last; null for a step
 * @param volume positive for a gain
 * @param current whether it reaches the newest epoch
 * @param velocity of creep in its last epoch, in metres a day, or without dates in an epoch
 * @param failure when creep that accelerates would fail, with the interval at 99%
 * @param failureEpoch the same in epochs, which go on at their usual interval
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
