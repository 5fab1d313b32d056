package org.congruo.ui.result;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchWindow;

/** Computes or reads a result in the background, then hands it over on the UI thread. */
public final class ResultJob extends Job {
  private final IWorkbenchWindow window;
  private final Display display;
  private final Function<Progress, MappedResult> work;
  private final Consumer<MappedResult> whenDone;
  private volatile MonitorProgress progress = new MonitorProgress(new NullProgressMonitor());

  public ResultJob(
      String name,
      IWorkbenchWindow window,
      Function<Progress, MappedResult> work,
      Consumer<MappedResult> whenDone) {
    super(name);
    this.window = window;
    this.display = window.getWorkbench().getDisplay();
    this.work = work;
    this.whenDone = whenDone;
  }

  /** Returns the jobs of one window that are waiting or running. */
  public static List<ResultJob> activeIn(IWorkbenchWindow window) {
    return Arrays.stream(getJobManager().find(ResultJob.class))
        .map(ResultJob.class::cast)
        .filter(job -> job.window.equals(window))
        .toList();
  }

  public String stage() {
    return progress.stage();
  }

  public double fraction() {
    return progress.fraction();
  }

  @Override
  public boolean belongsTo(Object family) {
    return ResultJob.class.equals(family);
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), MonitorProgress.TICKS);
    progress = new MonitorProgress(monitor);
    try {
      MappedResult result = work.apply(progress);
      if (monitor.isCanceled()) {
        return Status.CANCEL_STATUS;
      }
      inWindow(() -> whenDone.accept(result));
    } catch (CancellationException cancelled) {
      return Status.CANCEL_STATUS;
    } catch (BadInputException fault) {
      // An error status would put the user's slip into the host's log, as if it were a crash.
      tell(String.valueOf(fault.getMessage()));
    } catch (OutOfMemoryError full) {
      tell("There is not enough memory for these scans. Give Java a larger heap with -Xmx.");
    }
    return Status.OK_STATUS;
  }

  private void tell(String message) {
    inWindow(() -> MessageDialog.openError(window.getShell(), getName(), message));
  }

  private void inWindow(Runnable action) {
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (window.getActivePage() != null) {
              action.run();
            }
          });
    }
  }
}
