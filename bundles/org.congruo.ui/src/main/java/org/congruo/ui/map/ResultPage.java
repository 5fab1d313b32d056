package org.congruo.ui.map;

import java.util.List;
import java.util.Optional;
import org.congruo.core.deformation.PatchResult;
import org.congruo.render.map.FaceOnView;
import org.congruo.ui.result.EpochMap;
import org.congruo.ui.result.MappedResult;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** A result on show: the choice of view and epoch, the map, and the side pane. */
final class ResultPage {
  private final Composite page;
  private final MappedResult result;
  private final Combo viewChoice;
  private final Combo epochChoice;
  private final MapCanvas map;
  private final SidePane side;
  private String viewTitle = "";

  ResultPage(Composite parent, MappedResult result) {
    this.result = result;
    page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
    if (!result.warnings().isEmpty()) {
      WarningStrip.create(page, result.warnings());
    }
    Composite bar = strip(7);
    viewChoice = choice(bar, "View:", 3);
    epochChoice = choice(bar, "Epoch:", 1);

    SashForm split = new SashForm(page, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(split);
    map = new MapCanvas(split, this::showPatch);
    side = new SidePane(split);
    split.setWeights(73, 27);

    Composite status = strip(2);
    Label place = new Label(status, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).minSize(330, 0).applyTo(place);
    new Label(status, SWT.NONE).setText(MapGestures.HELP);
    MapGestures.attach(map, place::setText);

    button(bar, "Zoom In", () -> map.zoom(MapGestures.ZOOM_STEP, map.centre()));
    button(bar, "Zoom Out", () -> map.zoom(1 / MapGestures.ZOOM_STEP, map.centre()));
    button(bar, "Fit", map::fit);
    epochChoice.setItems(result.epochs().stream().map(EpochMap::name).toArray(String[]::new));
    epochChoice.select(result.epochs().size() - 1);
    epochChoice.setEnabled(result.epochs().size() > 1);
    epochChoice.addListener(SWT.Selection, event -> showEpoch());
    viewChoice.addListener(SWT.Selection, event -> showView());
    showEpoch();
  }

  MappedResult result() {
    return result;
  }

  void setFocus() {
    map.control().setFocus();
  }

  private EpochMap epoch() {
    return result.epochs().get(epochChoice.getSelectionIndex());
  }

  private void showEpoch() {
    List<String> titles = epoch().views().stream().map(FaceOnView::title).toList();
    viewChoice.setItems(epoch().viewLabels().toArray(String[]::new));
    viewChoice.select(Math.max(0, titles.indexOf(viewTitle)));
    showView();
  }

  private void showView() {
    FaceOnView view = epoch().views().get(viewChoice.getSelectionIndex());
    side.showMap(result, epoch(), view);
    map.show(view, result.scale(), view.title().equals(viewTitle));
    viewTitle = view.title();
  }

  private void showPatch(Optional<PatchResult> row) {
    side.showPatch(row);
  }

  private Composite strip(int columns) {
    Composite strip = new Composite(page, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(columns).applyTo(strip);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(strip);
    return strip;
  }

  private static Combo choice(Composite bar, String label, int relativeWidth) {
    new Label(bar, SWT.NONE).setText(label);
    Combo combo = new Combo(bar, SWT.READ_ONLY);
    GridDataFactory.fillDefaults()
        .hint(160 * relativeWidth, SWT.DEFAULT)
        .grab(relativeWidth > 1, false)
        .applyTo(combo);
    return combo;
  }

  private static void button(Composite bar, String label, Runnable action) {
    Button button = new Button(bar, SWT.PUSH);
    button.setText(label);
    button.addListener(SWT.Selection, event -> action.run());
  }
}
