package org.congruo.ui.map;

import java.util.Optional;
import org.congruo.ui.result.ResultJob;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.eclipse.ui.IWorkbenchWindow;

/** Shows the running job with a Cancel button, since not every host has a Progress view. */
final class JobStrip {
  private static final int REFRESH_MILLIS = 150;

  private final IWorkbenchWindow window;
  private final Composite strip;
  private final GridData placement = GridDataFactory.fillDefaults().grab(true, false).create();
  private final Label stage;
  private final ProgressBar bar;
  private final Runnable refresher = this::refresh;

  JobStrip(Composite parent, IWorkbenchWindow window) {
    this.window = window;
    strip = new Composite(parent, SWT.NONE);
    strip.setLayoutData(placement);
    GridLayoutFactory.swtDefaults().numColumns(3).applyTo(strip);
    stage = new Label(strip, SWT.NONE);
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(stage);
    bar = new ProgressBar(strip, SWT.NONE);
    GridDataFactory.swtDefaults().hint(240, SWT.DEFAULT).applyTo(bar);
    Button cancel = new Button(strip, SWT.PUSH);
    cancel.setText("Cancel");
    cancel.addListener(SWT.Selection, event -> shownJob().ifPresent(Job::cancel));
    refresh();
  }

  /** Follows the window's jobs until none is left. */
  void refresh() {
    if (strip.isDisposed()) {
      return;
    }
    Optional<ResultJob> shown = shownJob();
    shown.ifPresent(
        job -> {
          stage.setText(job.getName() + (job.stage().isEmpty() ? "" : ": " + job.stage()));
          bar.setSelection((int) (100 * job.fraction()));
          strip.getDisplay().timerExec(REFRESH_MILLIS, refresher);
        });
    if (placement.exclude != shown.isEmpty()) {
      placement.exclude = shown.isEmpty();
      strip.setVisible(shown.isPresent());
      strip.getParent().layout();
    }
  }

  private Optional<ResultJob> shownJob() {
    return ResultJob.activeIn(window).stream().findFirst();
  }
}
