package org.congruo.ui.map;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.core.Progress;
import org.congruo.ui.Ids;
import org.congruo.ui.result.MappedResult;
import org.congruo.ui.result.ResultJob;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The workbench part that holds the map of one result. */
public final class MapView extends ViewPart {
  /** Names a result to show at start. The {@code workbench} command sets it. */
  private static final String FIRST_RESULT_PROPERTY = "org.congruo.ui.result";

  private static final AtomicBoolean FIRST_RESULT_TAKEN = new AtomicBoolean();

  private @Nullable Composite body;
  private @Nullable JobStrip jobs;
  private @Nullable ResultPage page;

  /** Runs work as a job, and shows its result in the window's map view. */
  public static void load(
      IWorkbenchWindow window, String name, Function<Progress, MappedResult> work) {
    // The view is looked up again at the end, since it may have been closed meanwhile.
    new ResultJob(name, window, work, result -> reveal(window).show(result)).schedule();
    Objects.requireNonNull(reveal(window).jobs).refresh();
  }

  public static void open(IWorkbenchWindow window, Path folderOrGeoPackage) {
    load(window, "Opening the result", progress -> MappedResult.open(folderOrGeoPackage));
  }

  /** Returns the result that the window's map view shows. */
  public static Optional<StoredResult> resultIn(IWorkbenchWindow window) {
    return window.getActivePage().findView(Ids.MAP_VIEW) instanceof MapView view
            && view.page != null
        ? Optional.of(view.page.result().stored())
        : Optional.empty();
  }

  private static MapView reveal(IWorkbenchWindow window) {
    try {
      return (MapView) window.getActivePage().showView(Ids.MAP_VIEW);
    } catch (PartInitException fault) {
      throw new IllegalStateException("The map view does not open", fault);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    IWorkbenchWindow window = getSite().getWorkbenchWindow();
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    jobs = new JobStrip(parent, window);
    body = new Composite(parent, SWT.NONE);
    body.setLayout(new FillLayout());
    GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
    WelcomePage.create(body, getSite().getService(IHandlerService.class));

    String firstResult = System.getProperty(FIRST_RESULT_PROPERTY);
    if (firstResult != null && !FIRST_RESULT_TAKEN.getAndSet(true)) {
      parent.getDisplay().asyncExec(() -> open(window, Path.of(firstResult)));
    }
  }

  @Override
  public void setFocus() {
    if (page != null) {
      page.setFocus();
    } else if (body != null) {
      body.setFocus();
    }
  }

  private void show(MappedResult result) {
    Composite parent = Objects.requireNonNull(body);
    page = null;
    Arrays.stream(parent.getChildren()).forEach(Control::dispose);
    page = new ResultPage(parent, result);
    parent.layout();
    setTitleToolTip(result.stored().folder().toString());
    setFocus();
  }
}
