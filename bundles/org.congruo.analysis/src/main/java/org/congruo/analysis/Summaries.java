package org.congruo.analysis;

import org.congruo.io.file.Json;

/** The summaries of jobs as JSON, exactly as the command line prints them. */
public final class Summaries {
  private Summaries() {}

  public static String toJson(Record summary) {
    return Json.write(summary);
  }
}
