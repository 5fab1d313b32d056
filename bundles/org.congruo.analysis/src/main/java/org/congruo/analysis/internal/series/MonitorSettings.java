package org.congruo.analysis.internal.series;

import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/**
 * The settings that a monitor needs in addition to the comparison settings.
 *
 * @param dates the scans' dates, in the order of the file names; empty to read the dates from the
 *     scans
 * @param options supplies, as text, all options that affect a scan's result. A file is represented
 *     by its checksum.
 */
public record MonitorSettings(
    ScanFolder folder,
    List<Instant> dates,
    AlarmRules alarms,
    boolean watching,
    Supplier<List<String>> options) {}
