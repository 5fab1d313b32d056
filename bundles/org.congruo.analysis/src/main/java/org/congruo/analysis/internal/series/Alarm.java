package org.congruo.analysis.internal.series;

import java.util.List;
import org.congruo.core.Keyword;
import org.jspecify.annotations.Nullable;

/**
 * An alarm raised by a monitor.
 *
 * @param area the name of a polygon; null for the scene
 * @param value metres a day, cubic metres, seconds of silence, or spoilt scans in a row
 * @param events the numbers of the events that raised it
 */
public record Alarm(
    Kind kind,
    @Nullable String area,
    double value,
    double limit,
    List<Integer> events,
    String message) {
  /** What raises an alarm. */
  public enum Kind implements Keyword {
    VELOCITY,
    VOLUME,
    SILENT,
    BLIND
  }

  /** What {@code alarms.json} holds. */
  public record Standing(int format, List<Alarm> alarms) {}
}
