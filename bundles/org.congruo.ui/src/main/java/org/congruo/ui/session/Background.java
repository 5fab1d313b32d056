package org.congruo.ui.session;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/**
 * An Eclipse job for long work, which shows its progress and can be cancelled. Its result is
 * delivered on the UI thread.
 */
public final class Background<T> extends Job {
  private final Display display = PlatformUI.getWorkbench().getDisplay();
  private final Function<Progress, T> work;
  private final Consumer<T> whenDone;
  private final int generation = Session.get().generation();
  private volatile MonitorProgress progress = new MonitorProgress(new NullProgressMonitor());

  private volatile boolean succeeded;

  /** A job's progress. */
  public record State(Job job, String stage, double fraction) {}

  private Background(String name, Function<Progress, T> work, Consumer<T> whenDone) {
    super(name);
    this.work = work;
    this.whenDone = whenDone;
  }

  public static <T> void start(String name, Function<Progress, T> work, Consumer<T> whenDone) {
    start(name, work, whenDone, cancelled -> {});
  }

  /**
   * Starts the work in the background. If it ends without a result, {@code whenStopped} receives
   * true for a cancellation and false for a failure.
   */
  public static <T> void start(
      String name,
      Function<Progress, T> work,
      Consumer<T> whenDone,
      Consumer<Boolean> whenStopped) {
    Background<T> job = new Background<>(name, work, whenDone);
    job.addJobChangeListener(
        new JobChangeAdapter() {
          @Override
          public void done(IJobChangeEvent event) {
            if (!job.succeeded) {
              job.onUiThread(() -> whenStopped.accept(event.getResult().matches(IStatus.CANCEL)));
            }
          }
        });
    job.schedule();
    Session.get().announce(Session.Change.JOBS);
  }

  /** Returns the jobs that are waiting or running. */
  public static List<State> active() {
    return Arrays.stream(getJobManager().find(Background.class))
        .map(job -> (Background<?>) job)
        .map(job -> new State(job, job.progress.stage(), job.progress.fraction()))
        .toList();
  }

  @Override
  public boolean belongsTo(Object family) {
    return Background.class.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), MonitorProgress.TICKS);
    progress = new MonitorProgress(monitor);
    try {
      T result = work.apply(progress);
      if (monitor.isCanceled()) {
        return Status.CANCEL_STATUS;
      }
      succeeded = true;
      onUiThread(() -> whenDone.accept(result));
    } catch (CancellationException cancelled) {
      return Status.CANCEL_STATUS;
    } catch (BadInputException fault) {
      // Show a dialog instead of returning an error status, which Eclipse would log as if bad input
      // were a crash.
      tell(String.valueOf(fault.getMessage()));
    } catch (OutOfMemoryError full) {
      tell(
          "There is not enough memory for this. Remove layers from the map, or give Java a larger heap with -Xmx.");
    }
    return Status.OK_STATUS;
  }

  private void tell(String message) {
    onUiThread(
        () ->
            MessageDialog.openError(
                Widgets.window().getShell(), getName(), Widgets.plain(message)));
  }

  /** Runs an action on the UI thread, unless the job's project has since been closed. */
  private void onUiThread(Runnable action) {
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (!PlatformUI.getWorkbench().isClosing()
                && Session.get().generation() == generation) {
              action.run();
            }
          });
    }
  }
}
