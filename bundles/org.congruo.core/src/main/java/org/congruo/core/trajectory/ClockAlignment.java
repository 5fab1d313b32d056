package org.congruo.core.trajectory;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.cloud.Span;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.work.Numbers;

/**
 * The conversion from another clock, such as a scan's, to a trajectory's.
 *
 * @param offset the seconds to add
 * @param wraps whether the other clock counts seconds of the week, and passes the week's end
 * @param how a description for the user
 */
public record ClockAlignment(double offset, boolean wraps, String how) {
  private static final double HOUR = 3600;
  private static final double LEAP_SECONDS = GpsTime.leapSeconds(LocalDate.MAX);

  /**
   * Seconds-of-week time stamps that span more than this share of a week are taken to cross the
   * week's rollover.
   */
  private static final double MIN_WRAP_SPAN = 0.8;

  /**
   * An interpretation of time stamps, with its offset to GPS time; NaN for seconds of an unknown
   * week.
   */
  private record Reading(String name, double toGps) {}

  public double apply(double time) {
    return time + offset + (wraps && time < GpsTime.WEEK / 2 ? GpsTime.WEEK : 0);
  }

  /**
   * Returns the conversion from another source's time stamps to a track's clock. It tries the
   * possible time systems of both, and looks for a combination in which their time spans overlap.
   *
   * @param other the time stamps to convert, or a sample that includes the earliest and the latest
   * @param given the user's offset in seconds, which is added to {@code other} first
   */
  public static ClockAlignment of(String otherName, double[] other, Track track, double given) {
    Span raw = Span.of(other);
    Span own = track.timeline().span();
    boolean wraps =
        raw.from() >= 0
            && raw.to() <= GpsTime.WEEK
            && raw.length() > MIN_WRAP_SPAN * GpsTime.WEEK
            && own.length() < GpsTime.WEEK / 2;
    Span span =
        Span.of(Arrays.stream(other).map(new ClockAlignment(given, wraps, "")::apply).toArray());
    if (overlaps(span, 0, own)) {
      return new ClockAlignment(given, wraps, "both are on one clock");
    }
    List<Reading> ours =
        track.week() == null
            ? readings(own)
            : List.of(
                new Reading("seconds of GPS week " + track.week(), track.week() * GpsTime.WEEK));
    List<ClockAlignment> candidates = new ArrayList<>();
    for (Reading theirs : readings(span)) {
      for (Reading our : ours) {
        double shift =
            (Double.isNaN(theirs.toGps) ? 0 : theirs.toGps)
                - (Double.isNaN(our.toGps) ? 0 : our.toGps);
        if (Double.isNaN(theirs.toGps + our.toGps)) {
          shift += GpsTime.WEEK * Math.rint((own.centre() - span.centre() - shift) / GpsTime.WEEK);
        }
        candidates.add(
            new ClockAlignment(
                given + shift,
                wraps,
                otherName
                    + " is read as "
                    + theirs.name
                    + ", and "
                    + track.name()
                    + " as "
                    + our.name));
      }
    }
    return candidates.stream()
        .filter(candidate -> overlaps(span, candidate.offset - given, own))
        .findFirst()
        .orElseThrow(
            () -> apart(otherName, raw, track, span, given, candidates.get(0).offset - given));
  }

  private static List<Reading> readings(Span span) {
    if (span.from() > -GpsTime.WEEK && span.to() < 2 * GpsTime.WEEK) {
      return List.of(new Reading("seconds of the GPS week", Double.NaN));
    }
    if (span.to() < 0.9 * GpsTime.ADJUSTMENT) {
      return List.of(
          new Reading("adjusted standard GPS time", GpsTime.ADJUSTMENT),
          new Reading("GPS time", 0));
    }
    return span.to() > 1e10
        ? List.of(new Reading("GPS time", 0))
        : List.of(
            new Reading("GPS time", 0), new Reading("Unix time", GpsTime.fromUnix(span.from())));
  }

  private static boolean overlaps(Span span, double shift, Span own) {
    return span.from() + shift <= own.to() && span.to() + shift >= own.from();
  }

  private static BadInputException apart(
      String otherName, Span raw, Track track, Span span, double given, double conversion) {
    Span own = track.timeline().span();
    // Suggest the smaller of two offsets: between the raw time stamps, or after converting their
    // time systems.
    double direct = own.centre() - span.centre();
    double needed = Math.abs(direct - conversion) < Math.abs(direct) ? direct - conversion : direct;
    double slack = Math.abs(own.length() - span.length()) / 2;
    double hours = HOUR * Math.rint(needed / HOUR);
    String likely = Numbers.fixed(given + needed, 3) + ", which puts their middles together";
    if (Math.abs(needed - hours) <= slack && hours != 0) {
      likely =
          Numbers.fixed(given + hours, 0)
              + ", a time zone; "
              + (int) LEAP_SECONDS
              + " s more if it is based on UTC";
    } else if (Math.abs(needed - hours - LEAP_SECONDS) <= slack + 1) {
      likely = Numbers.fixed(given + hours + LEAP_SECONDS, 0) + ", from UTC to GPS time";
    }
    return new BadInputException(
        Message.of(
            "The clocks do not overlap: "
                + otherName
                + " runs from "
                + Numbers.fixed(raw.from(), 3)
                + " to "
                + Numbers.fixed(raw.to(), 3)
                + " s, and "
                + track.name()
                + " from "
                + Numbers.fixed(own.from(), 3)
                + " to "
                + Numbers.fixed(own.to(), 3)
                + " s. If they belong together, the likely offset is ",
            Setting.TIME_OFFSET,
            " " + likely + "."));
  }
}
