package org.congruo.ui.layers;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.congruo.render.map.CloudLayer;
import org.congruo.render.map.MapLayer;
import org.congruo.render.map.Viewpoint;
import org.congruo.ui.map.MapView;
import org.congruo.ui.session.Background;
import org.congruo.ui.session.LayerEntry;
import org.congruo.ui.session.LinkedView;
import org.congruo.ui.session.MapContent;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.jspecify.annotations.Nullable;

/**
 * The Eclipse view that lists the map's layers with their legends, and holds the controls for
 * colouring the comparison.
 */
public final class LayersView extends LinkedView {
  private final MapContent map = Session.get().map();
  private @Nullable Parts parts;

  private record Parts(Tree tree, Scale opacity, StylePane style, ResourceManager swatches) {}

  @Override
  protected void build(Composite parent) {
    Tree tree = new Tree(parent, SWT.SINGLE | SWT.FULL_SELECTION);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(tree);
    tree.addListener(SWT.DefaultSelection, event -> chosen().ifPresent(StyleDialog::edit));
    tree.addListener(SWT.Selection, event -> showOpacity());
    tree.addListener(
        SWT.MouseDown,
        event -> {
          TreeItem item = tree.getItem(new Point(event.x, event.y));
          if (event.button == 1
              && item != null
              && item.getParentItem() == null
              && item.getImageBounds(0).contains(event.x, event.y)) {
            toggle((LayerEntry) item.getData());
          }
        });
    tree.addListener(
        SWT.KeyDown,
        event -> chosen().filter(entry -> event.character == ' ').ifPresent(this::toggle));
    Widgets.menu(tree, menu -> chosen().ifPresent(entry -> fill(menu, entry)));
    Composite row = Widgets.row(parent, 3);
    ToolBar bar = new ToolBar(row, SWT.FLAT);
    Widgets.tool(
        bar,
        SWT.PUSH,
        "up",
        "Move the layer up",
        () -> chosen().ifPresent(entry -> map.move(entry, -1)));
    Widgets.tool(
        bar,
        SWT.PUSH,
        "down",
        "Move the layer down",
        () -> chosen().ifPresent(entry -> map.move(entry, 1)));
    Widgets.tool(
        bar,
        SWT.PUSH,
        "remove",
        "Remove the layer from the map",
        () -> chosen().ifPresent(map::remove));
    Widgets.tool(
        bar, SWT.PUSH, "fit", "Zoom to the layer", () -> chosen().ifPresent(MapView::zoomTo));
    Widgets.tool(
        bar, SWT.PUSH, "style", "Style of the layer", () -> chosen().ifPresent(StyleDialog::edit));
    Widgets.label(row, "Opacity:");
    Scale opacity = new Scale(row, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(60, SWT.DEFAULT)
        .applyTo(opacity);
    opacity.addListener(
        SWT.Selection,
        event ->
            chosen()
                .ifPresent(
                    entry ->
                        map.replace(
                            entry, entry.shown(entry.visible(), opacity.getSelection() / 100.0))));
    parts = new Parts(tree, opacity, new StylePane(parent), Widgets.resources(tree));
  }

  @Override
  protected void update(Session.Change change) {
    if (change != Session.Change.LAYERS && change != Session.Change.RESULT) {
      return;
    }
    Parts own = Objects.requireNonNull(parts);
    Tree tree = own.tree();
    int place = chosen().map(map::placeOf).orElse(-1);
    List<LayerEntry> layers = map.layers();
    tree.setItemCount(layers.size());
    for (int i = 0; i < layers.size(); i++) {
      describe(tree.getItem(i), layers.get(i), own.swatches());
    }
    if (!layers.isEmpty()) {
      tree.select(
          tree.getItem(
              place >= 0
                  ? place
                  : (int)
                      Math.min(
                          layers.size() - 1,
                          layers.stream().takeWhile(entry -> !entry.visible()).count())));
    }
    showOpacity();
    own.style().update();
  }

  @Override
  public void setFocus() {
    Objects.requireNonNull(parts).tree().setFocus();
  }

  private void describe(TreeItem item, LayerEntry entry, ResourceManager images) {
    item.setText(map.titleOf(entry));
    item.setImage(
        images.createImageWithDefault(Widgets.icon(entry.visible() ? "shown" : "hidden")));
    item.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    item.setData(entry);
    List<MapLayer.Swatch> legend =
        entry.visible()
            ? map.layerOf(entry, Viewpoint.ABOVE, Optional.empty()).legend()
            : List.of();
    item.setItemCount(legend.size());
    for (int i = 0; i < legend.size(); i++) {
      MapLayer.Swatch swatch = legend.get(i);
      item.getItem(i)
          .setText(swatch.label() + (swatch.note().isEmpty() ? "" : "  (" + swatch.note() + ")"));
      item.getItem(i)
          .setImage(
              images.createImageWithDefault(
                  new SwatchImage(swatch.rgb(), swatch.hatched(), swatch.outlined())));
      item.getItem(i).setData(entry);
    }
    item.setExpanded(true);
  }

  private void fill(IMenuManager menu, LayerEntry entry) {
    menu.add(Widgets.action(entry.visible() ? "&Hide" : "&Show", () -> toggle(entry)));
    menu.add(Widgets.action("S&tyle…", () -> StyleDialog.edit(entry)));
    menu.add(Widgets.action("&Zoom to Layer", () -> MapView.zoomTo(entry)));
    entry
        .scan()
        .ifPresent(
            scan ->
                Arrays.stream(CloudLayer.Shading.values())
                    .filter(shading -> shading != scan.shading())
                    .forEach(
                        shading ->
                            menu.add(
                                Widgets.action(
                                    "Shade by " + shading.keyword(),
                                    () ->
                                        Background.start(
                                            "Shading " + entry.name(),
                                            progress -> scan.shaded(shading),
                                            shaded ->
                                                map.replace(entry, entry.drawing(shaded)))))));
    menu.add(Widgets.action("&Remove from Map", () -> map.remove(entry)));
  }

  private void toggle(LayerEntry entry) {
    map.replace(entry, entry.shown(!entry.visible(), entry.opacity()));
  }

  private void showOpacity() {
    Scale opacity = Objects.requireNonNull(parts).opacity();
    opacity.setEnabled(chosen().isPresent());
    opacity.setSelection((int) Math.round(100 * chosen().map(LayerEntry::opacity).orElse(1.0)));
  }

  private Optional<LayerEntry> chosen() {
    return Arrays.stream(Objects.requireNonNull(parts).tree().getSelection())
        .map(item -> (LayerEntry) item.getData())
        .filter(Objects::nonNull)
        .findFirst();
  }
}
