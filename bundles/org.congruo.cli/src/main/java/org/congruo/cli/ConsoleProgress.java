package org.congruo.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.congruo.core.Progress;
import org.congruo.core.work.TimeLeft;

/**
 * Prints progress to standard error: as one updating line on a terminal, or as a new line every 3
 * seconds when redirected.
 */
final class ConsoleProgress implements Progress, AutoCloseable {
  private static final int WIDTH = 72;

  private final PrintWriter err;

  @SuppressWarnings("SystemConsoleNull") // On Java 22 to 24 this is true even when redirected.
  private final boolean terminal = System.console() != null;

  private final long interval = TimeUnit.MILLISECONDS.toNanos(terminal ? 150 : 3000);
  private final long start = System.nanoTime();
  private volatile long due = System.nanoTime() + interval;
  private boolean shown;

  ConsoleProgress(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void report(String stage, double fraction) {
    if (System.nanoTime() - due >= 0) {
      show(
          String.format(
              Locale.ROOT,
              "%3.0f%% %s%s",
              100 * fraction,
              stage,
              TimeLeft.words((System.nanoTime() - start) / 1e9, fraction)));
    }
  }

  @Override
  public boolean isCancelled() {
    // Never cancelled: Ctrl-C ends the process, and unfinished output files are deleted at
    // shutdown.
    return false;
  }

  @Override
  public synchronized void close() {
    if (terminal && shown) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
    }
  }

  private synchronized void show(String line) {
    // Check again under the lock, since another thread may have just printed.
    if (System.nanoTime() - due < 0) {
      return;
    }
    due = System.nanoTime() + interval;
    shown = true;
    err.print(terminal ? "\r" + (line + " ".repeat(WIDTH)).substring(0, WIDTH) : line + "\n");
    err.flush();
  }
}
