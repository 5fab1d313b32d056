package org.congruo.ui.widgets;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.congruo.core.Progress;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Runs background work without a progress display. Only the latest pending request is run. */
public final class Latest extends Job {
  private final AtomicReference<@Nullable Runnable> wanted = new AtomicReference<>();
  private final Display display = PlatformUI.getWorkbench().getDisplay();

  public Latest(String name) {
    super(name);
    setSystem(true);
    setPriority(INTERACTIVE);
  }

  /** Requests work, and cancels any earlier request. The result arrives on the UI thread. */
  public <T> void request(Function<Progress, T> work, Consumer<T> receiver) {
    Progress untilOutdated =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {}

          @Override
          public boolean isCancelled() {
            return wanted.get() != null || display.isDisposed();
          }
        };
    wanted.set(
        () -> {
          T result = work.apply(untilOutdated);
          if (!display.isDisposed()) {
            display.asyncExec(() -> receiver.accept(result));
          }
        });
    schedule();
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    try {
      Optional.ofNullable(wanted.getAndSet(null)).ifPresent(Runnable::run);
      return Status.OK_STATUS;
    } catch (CancellationException outdated) {
      return Status.CANCEL_STATUS;
    }
  }
}
