package org.congruo.ui.chart;

import java.util.List;
import java.util.Objects;
import org.congruo.render.chart.Figure;
import org.congruo.ui.session.LinkedView;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.FigureCanvas;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/** The charts of the last job, or the profiles of a section. */
public final class ChartView extends LinkedView {
  private static final int LONGEST_TITLE = 110;

  private @Nullable Parts parts;

  private record Parts(Combo choice, Label empty, FigureCanvas canvas) {}

  @Override
  protected void build(Composite parent) {
    Combo choice =
        Widgets.choice(
            Widgets.row(parent, 1),
            200,
            index ->
                Objects.requireNonNull(parts).canvas().show(Session.get().figures().get(index)));
    Label empty =
        Widgets.label(
            parent,
            "Run a job, or draw a section across a scan or tested patches, to see charts here.");
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).grab(true, true).applyTo(empty);
    FigureCanvas canvas = new FigureCanvas(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas.control());
    parts = new Parts(choice, empty, canvas);
  }

  @Override
  protected void update(Session.Change change) {
    if (change == Session.Change.FIGURES) {
      Parts own = Objects.requireNonNull(parts);
      List<Figure> figures = Session.get().figures();
      Widgets.offer(
          own.choice(),
          figures.stream()
              .map(Figure::caption)
              .map(
                  caption ->
                      caption.length() > LONGEST_TITLE
                          ? caption.substring(0, LONGEST_TITLE) + "…"
                          : caption)
              .toList(),
          0);
      own.choice().setEnabled(!figures.isEmpty());
      Widgets.include(own.empty(), figures.isEmpty());
      Widgets.include(own.canvas().control(), !figures.isEmpty());
      own.canvas().show(figures.isEmpty() ? null : figures.get(0));
    }
  }

  @Override
  public void setFocus() {
    Objects.requireNonNull(parts).choice().getParent().setFocus();
  }
}
