package org.congruo.analysis.internal.series;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.deformation.EventFigures;

/**
 * What {@code monitor --json} prints, and {@code monitor.json} holds.
 *
 * @param epochs the scans of the series, with the reference and those that were set aside
 * @param computed the number of scans that this run compared, as opposed to reading them from the
 *     store
 * @param newest the last epoch that could be used, to which the maps and the other files belong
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
