package org.congruo.ui.layers;

import java.util.Arrays;
import java.util.List;
import org.congruo.analysis.job.Syntax;
import org.congruo.analysis.map.ResultStyle;
import org.congruo.analysis.map.ResultView;
import org.congruo.core.BadInputException;
import org.congruo.core.deformation.Correction;
import org.congruo.core.work.Numbers;
import org.congruo.ui.session.MapContent;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/**
 * The controls for colouring the comparison: quantity, correction, alpha and range. A change
 * redraws the map at once, without measuring the patches again.
 */
final class StylePane {
  private static final List<Correction> CORRECTIONS =
      List.of(Correction.FDR, Correction.FWER, Correction.NONE);
  private static final List<String> CORRECTION_TITLES =
      List.of("False discovery rate", "Any false alarm", "None");

  private final MapContent map = Session.get().map();
  private final Composite pane;
  private final Combo quantity;
  private final Text alpha;
  private final Combo correction;
  private final Text range;
  private final Label problem;
  private List<ResultView> shownFor = List.of();
  private List<ResultStyle.Quantity> quantities = List.of();
  private boolean filling;

  StylePane(Composite parent) {
    pane = Widgets.row(parent, 4);
    GridDataFactory wide =
        GridDataFactory.fillDefaults().grab(true, false).span(3, 1).hint(60, SWT.DEFAULT);
    Widgets.label(pane, "Show:");
    quantity = Widgets.choice(pane, 60, unused -> apply());
    wide.applyTo(quantity);
    Widgets.label(pane, "Correction:");
    correction = Widgets.choice(pane, 60, unused -> apply());
    wide.applyTo(correction);
    alpha = text("Alpha:", "The significance level");
    range = text("Range:", "The largest distance of the colour scale, in metres");
    range.setMessage("auto, m");
    problem = new Label(pane, SWT.WRAP);
    GridDataFactory.fillDefaults().span(4, 1).hint(100, SWT.DEFAULT).applyTo(problem);
    Widgets.include(problem, false);
  }

  /** Fills the fields when another comparison comes onto the map. */
  void update() {
    Widgets.include(pane, map.result().isPresent());
    map.result()
        .filter(shown -> !map.isShowing(shownFor))
        .ifPresent(
            shown -> {
              filling = true;
              shownFor = map.views();
              ResultStyle style = shown.style();
              quantities =
                  Arrays.stream(ResultStyle.Quantity.values())
                      .filter(
                          one ->
                              one != ResultStyle.Quantity.VELOCITY
                                  || !shown.stored().campaign().series().isEmpty())
                      .filter(
                          one ->
                              one != ResultStyle.Quantity.TOLERANCE
                                  || shown.judged().tolerance() != null)
                      .toList();
              Widgets.offer(
                  quantity,
                  quantities.stream().map(ResultStyle.Quantity::title).toList(),
                  quantities.indexOf(style.quantity()));
              Widgets.offer(correction, CORRECTION_TITLES, CORRECTIONS.indexOf(style.correction()));
              alpha.setText(Numbers.significant(style.alpha(), 6));
              range.setText(style.range() == null ? "" : Numbers.significant(style.range(), 6));
              filling = false;
            });
  }

  private Text text(String label, String tip) {
    Widgets.label(pane, label);
    Text text = new Text(pane, SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, false).hint(30, SWT.DEFAULT).applyTo(text);
    text.setToolTipText(tip);
    text.addListener(SWT.Modify, event -> apply());
    return text;
  }

  private void apply() {
    if (filling) {
      return;
    }
    double level = number(alpha);
    Double reach = range.getText().isBlank() ? null : number(range);
    String fault =
        !(level >= 1e-12 && level < 1)
            ? "Alpha must lie between 0 and 1."
            : reach != null && !(reach >= 1e-6 && reach < 1e6)
                ? "The range must be a positive number of metres."
                : "";
    problem.setText(fault);
    Widgets.include(problem, !fault.isEmpty());
    pane.getParent().layout();
    map.style()
        .filter(style -> fault.isEmpty())
        .ifPresent(
            style ->
                map.restyle(
                    new ResultStyle(
                        style.epoch(),
                        quantities.get(quantity.getSelectionIndex()),
                        level,
                        CORRECTIONS.get(correction.getSelectionIndex()),
                        reach,
                        style.palette())));
  }

  private static double number(Text text) {
    try {
      return Syntax.decimal(text.getText().strip());
    } catch (BadInputException halfTyped) {
      return Double.NaN;
    }
  }
}
