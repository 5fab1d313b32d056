package org.congruo.analysis.internal.series;

import java.util.List;
import org.congruo.core.Keyword;
import org.jspecify.annotations.Nullable;

/**
 * An alarm raised by a monitor.
 *
 * @param area the name of a polygon; null for the scene
 * @param value the quantity that exceeded the limit, by kind: metres per day, cubic metres, seconds
 *     since the last scan, or consecutive unusable scans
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
