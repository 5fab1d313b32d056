package org.congruo.core.work;

/** Estimates how long work will still take, from how far it has come. */
public final class TimeLeft {
  /** Minimum elapsed time for an estimate, in seconds; earlier ones mostly measure the start-up. */
  private static final double MIN_SECONDS = 2;

  /** Minimum share of the work done for an estimate. */
  private static final double MIN_FRACTION = 0.02;

  private TimeLeft() {}

  /**
   * Returns words such as ", about 3 min left", or an empty string while it is too early to say.
   */
  public static String words(double elapsedSeconds, double fraction) {
    if (elapsedSeconds < MIN_SECONDS || fraction < MIN_FRACTION || fraction >= 1) {
      return "";
    }
    double left = elapsedSeconds * (1 - fraction) / fraction;
    return ", about "
        + (left < 90
            ? (int) Numbers.roundUp(Math.max(1, left), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10) + " s"
            : left < 7200 ? Math.round(left / 60) + " min" : Math.round(left / 3600) + " h")
        + " left";
  }
}
