package org.congruo.analysis.internal.series;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.deformation.EventFigures;

/**
 * What {@code monitor --json} prints, and {@code monitor.json} holds.
 *
 * @param epochs the number of scans in the series, including the reference and the unusable scans
 * @param computed the number of scans compared in this run. Results read from the store are not
 *     counted.
 * @param newest the number of the last usable epoch. The maps and the other result files show this
 *     epoch.
 */
public record MonitorSummary(
    int format,
    String version,
    String answer,
    int epochs,
    int computed,
    int newest,
    List<EventFigures> events,
    List<Alarm> alarms,
    List<SetAside> setAside,
    List<String> warnings,
    List<Notice> notices,
    List<Fact> figures) {
  public static final int FORMAT = 1;

  /** A scan that could not be used. */
  public record SetAside(int epoch, String name, String reason) {}
}
