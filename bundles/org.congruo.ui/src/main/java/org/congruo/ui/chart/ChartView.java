package org.congruo.ui.chart;

import java.util.List;
import java.util.Objects;
import org.congruo.analysis.map.SectionFile;
import org.congruo.analysis.session.MapFiles;
import org.congruo.core.Fact;
import org.congruo.render.chart.Figure;
import org.congruo.ui.session.Background;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.LinkedView;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Choosers;
import org.congruo.ui.widgets.FigureCanvas;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;

/**
 * The Eclipse view that shows the charts of the last job, or the profiles of a section drawn on the
 * map.
 */
public final class ChartView extends LinkedView {
  private static final int LONGEST_TITLE = 110;

  private @Nullable Parts parts;

  private record Parts(Combo choice, Button export, Label empty, FigureCanvas canvas) {}

  @Override
  protected void build(Composite parent) {
    Composite bar = Widgets.row(parent, 2);
    Combo choice =
        Widgets.choice(
            bar,
            200,
            index ->
                Objects.requireNonNull(parts).canvas().show(Session.get().figures().get(index)));
    Button export = Widgets.button(bar, "Export Section…", ChartView::exportSection);
    GridDataFactory.swtDefaults().applyTo(export);
    Label empty =
        Widgets.label(
            parent,
            "Run a job, or draw a section across a scan or tested patches, to see charts here.");
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).grab(true, true).applyTo(empty);
    FigureCanvas canvas = new FigureCanvas(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas.control());
    parts = new Parts(choice, export, empty, canvas);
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
      Widgets.include(own.export(), Session.get().section().isPresent());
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

  private static void exportSection() {
    SectionFile section = Session.get().section().orElseThrow();
    Choosers.save(
            Widgets.window().getShell(), "Export Section", List.of("csv", "dxf"), "section.csv")
        .ifPresent(
            file ->
                Background.start(
                    "Exporting the section",
                    progress -> {
                      MapFiles.writeSection(file, section);
                      return file;
                    },
                    written ->
                        Session.get()
                            .focusOn(
                                new Focus.OnFacts(
                                    "The section was written",
                                    List.of(new Fact("Wrote", written.toString()))))));
  }
}
