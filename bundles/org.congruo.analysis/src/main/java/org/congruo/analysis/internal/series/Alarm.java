package org.congruo.analysis.internal.series;

import java.util.List;
import org.congruo.core.Keyword;
import org.jspecify.annotations.Nullable;

/**
 * An alarm raised by a monitor.
 *
 * @param area the name of the watched polygon; null if the alarm is for the whole scene
 * @param value the quantity that exceeded the limit: metres per day for VELOCITY, cubic metres for
 *     VOLUME, seconds since the last scan for SILENT, and consecutive unusable scans for BLIND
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
