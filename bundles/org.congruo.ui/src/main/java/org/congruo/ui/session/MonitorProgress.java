package org.congruo.ui.session;

import org.congruo.core.Progress;
import org.congruo.core.work.TimeLeft;
import org.eclipse.core.runtime.IProgressMonitor;

/** Passes the analysis's progress, which comes from many threads, to an Eclipse monitor. */
final class MonitorProgress implements Progress {
  static final int TICKS = 1000;

  private final IProgressMonitor monitor;
  private final long start = System.nanoTime();
  private String stage = "";
  private int ticks;

  MonitorProgress(IProgressMonitor monitor) {
    this.monitor = monitor;
  }

  @Override
  public synchronized void report(String newStage, double fraction) {
    if (!newStage.equals(stage)) {
      stage = newStage;
      monitor.subTask(newStage);
    }
    int reached = (int) (fraction * TICKS);
    if (reached > ticks) {
      monitor.worked(reached - ticks);
      ticks = reached;
    }
  }

  @Override
  public boolean isCancelled() {
    return monitor.isCanceled();
  }

  synchronized String stage() {
    return stage + TimeLeft.words((System.nanoTime() - start) / 1e9, fraction());
  }

  synchronized double fraction() {
    return (double) ticks / TICKS;
  }
}
