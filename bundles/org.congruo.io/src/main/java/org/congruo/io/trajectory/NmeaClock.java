package org.congruo.io.trajectory;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Assigns dates to the times of day in an NMEA log. */
final class NmeaClock {
  static final double DAY = 86_400;

  /** The date and time of each sentence that carries a date, keyed by sentence number. */
  private final NavigableMap<Integer, Stamp> dated = new TreeMap<>();

  private double latest = Double.NaN;

  record Stamp(long day, double ofDay) {
    /** Returns the day that puts the time of day {@code other} within 12 hours of this stamp. */
    long dayOf(double other) {
      return day + Math.round((ofDay - other) / DAY);
    }

    double gapTo(double other) {
      return Math.abs(Math.IEEEremainder(ofDay - other, DAY));
    }
  }

  void note(int sentence, LocalDate day, double ofDay) {
    dated.put(sentence, new Stamp(day.toEpochDay(), ofDay));
  }

  boolean knowsDates() {
    return !dated.isEmpty();
  }

  /**
   * Returns a sentence's date, in days since 1970. A log may pause for days, so both the previous
   * and the next dated sentence are considered. The date is taken from whichever is nearer in time
   * of day. If the log has no dates, days count from 0, and this method must be called in log
   * order.
   */
  long dayOf(int sentence, double ofDay) {
    if (dated.isEmpty()) {
      latest = Double.isNaN(latest) ? ofDay : ofDay + DAY * Math.rint((latest - ofDay) / DAY);
      return Math.round((latest - ofDay) / DAY);
    }
    return Stream.of(dated.floorEntry(sentence), dated.ceilingEntry(sentence))
        .filter(Objects::nonNull)
        .min(
            Comparator.comparingDouble(
                    (Map.Entry<Integer, Stamp> date) -> date.getValue().gapTo(ofDay))
                .thenComparingInt(date -> Math.abs(date.getKey() - sentence)))
        .orElseThrow()
        .getValue()
        .dayOf(ofDay);
  }
}
