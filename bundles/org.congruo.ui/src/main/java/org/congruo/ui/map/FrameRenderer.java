package org.congruo.ui.map;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.FaceOnView;
import org.congruo.render.map.Viewport;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/** Draws frames off the UI thread. Of the requests that arrive meanwhile, only the last counts. */
final class FrameRenderer extends Job {
  private final AtomicReference<@Nullable Supplier<Frame>> wanted = new AtomicReference<>();
  private final Display display;
  private final Consumer<Frame> receiver;

  FrameRenderer(Display display, Consumer<Frame> receiver) {
    super("Drawing the deformation map");
    this.display = display;
    this.receiver = receiver;
    setSystem(true);
    setPriority(INTERACTIVE);
  }

  void request(FaceOnView view, ColourScale scale, Viewport viewport, int zoom) {
    wanted.set(() -> Frame.render(view, scale, viewport, zoom));
    schedule();
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    Supplier<Frame> request = wanted.getAndSet(null);
    if (request != null) {
      Frame frame = request.get();
      if (!monitor.isCanceled() && !display.isDisposed()) {
        display.asyncExec(() -> receiver.accept(frame));
      }
    }
    return Status.OK_STATUS;
  }
}
