package org.congruo.analysis.compare;

/** A finished comparison, whose files have been written. */
public record CompareResult(StoredResult stored, CompareSummary summary) {
  /** Returns what was found, in plain words. */
  public String answer() {
    return summary.answer();
  }
}
