package org.congruo.analysis;

import org.congruo.io.file.Json;
import org.jspecify.annotations.Nullable;

/** The summaries of jobs as JSON, exactly as the command line prints them. */
public final class Summaries {
  private Summaries() {}

  /** Returns the value, or null if it is not finite. */
  public static @Nullable Double ifFinite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** Returns one JSON object, in which a number that is not finite is null. */
  public static String toJson(Record summary) {
    return Json.write(summary);
  }
}
