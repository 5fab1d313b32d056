package org.congruo.analysis.internal.series;

import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a monitor adds to the settings of a comparison.
 *
 * @param dates the scans' dates in the order of their names; empty to take them from the scans
 * @param options gives the texts of all options that decide a scan's result, with checksums for
 *     files
 */
public record MonitorSettings(
    ScanFolder folder,
    List<Instant> dates,
    AlarmRules alarms,
    boolean watching,
    Supplier<List<String>> options) {}
