package org.congruo.ui.map;

import java.util.Optional;
import org.congruo.ui.session.Background;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;

/**
 * Shows the progress of the running job with a Cancel button, since not every host application has
 * a Progress view.
 */
final class JobStrip {
  private static final int REFRESH_MILLIS = 150;

  private final Composite strip;
  private final Label stage;
  private final ProgressBar bar;
  private final Runnable refresher = this::refresh;

  JobStrip(Composite parent) {
    strip = Widgets.row(parent, 3);
    stage = new Label(strip, SWT.NONE);
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(stage);
    bar = new ProgressBar(strip, SWT.NONE);
    GridDataFactory.swtDefaults().hint(180, SWT.DEFAULT).applyTo(bar);
    Widgets.button(
        strip,
        "Cancel",
        () -> Background.active().stream().findFirst().ifPresent(state -> state.job().cancel()));
  }

  /** Updates the strip, and keeps polling until no job is left. */
  void refresh() {
    if (strip.isDisposed()) {
      return;
    }
    Optional<Background.State> shown = Background.active().stream().findFirst();
    shown.ifPresent(
        state -> {
          stage.setText(
              Widgets.plain(
                  state.job().getName() + (state.stage().isEmpty() ? "" : ": " + state.stage())));
          bar.setSelection((int) (100 * state.fraction()));
          strip.getDisplay().timerExec(REFRESH_MILLIS, refresher);
        });
    Widgets.include(strip, shown.isPresent());
  }
}
