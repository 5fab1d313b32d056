package org.congruo.core;

import java.util.concurrent.CancellationException;

/**
 * Receives progress reports from a long task, and tells it when to cancel. May be called from any
 * thread.
 */
public interface Progress {
  /** Shows nothing and never cancels. */
  Progress NONE =
      new Progress() {
        @Override
        public void report(String stage, double fraction) {}

        @Override
        public boolean isCancelled() {
          return false;
        }
      };

  /** Says what is being done, and which share of the whole work (0 to 1) is finished. */
  void report(String stage, double fraction);

  boolean isCancelled();

  /** Reports, then throws {@link CancellationException} if the work was cancelled. */
  default void step(String stage, double fraction) {
    report(stage, fraction);
    if (isCancelled()) {
      throw new CancellationException("Cancelled");
    }
  }

  /** Returns the progress of a sub-task that covers the fractions {@code from} to {@code to}. */
  default Progress part(double from, double to) {
    Progress whole = this;
    return new Progress() {
      @Override
      public void report(String stage, double fraction) {
        whole.report(stage, from + (to - from) * fraction);
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }
}
