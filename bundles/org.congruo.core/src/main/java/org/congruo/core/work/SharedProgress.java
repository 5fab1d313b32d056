package org.congruo.core.work;

import org.congruo.core.Progress;
import org.congruo.core.numeric.Columns;

/** The mean progress of tasks that run in parallel. For sequential ones, use {@link Stages}. */
public final class SharedProgress {
  private final Progress whole;
  private final double[] done;

  public SharedProgress(Progress whole, int tasks) {
    this.whole = whole;
    done = new double[tasks];
  }

  public Progress of(int task) {
    return new Progress() {
      @Override
      public void report(String stage, double fraction) {
        synchronized (done) {
          done[task] = fraction;
          whole.report(stage, Columns.mean(done));
        }
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }
}
