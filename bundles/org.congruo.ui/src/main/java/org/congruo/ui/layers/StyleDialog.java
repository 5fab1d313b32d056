package org.congruo.ui.layers;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.LayerStyle;
import org.congruo.render.map.MapLayer;
import org.congruo.render.map.Palette;
import org.congruo.render.map.Ramp;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.Viewpoint;
import org.congruo.ui.session.LayerEntry;
import org.congruo.ui.session.MapContent;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.ColorDialog;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Edits how one layer is drawn. It offers only what applies to that layer. */
final class StyleDialog extends Dialog {
  private static final List<Double> WIDTHS = List.of(0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0);
  private static final String USUAL = "(as usual)";

  private final MapContent map = Session.get().map();
  private final LayerEntry entry;
  private @Nullable Integer rgb;
  private double width;
  private @Nullable String label;
  private @Nullable Ramp ramp;
  private Optional<Palette> palette = Optional.empty();
  private String attribution;

  private StyleDialog(LayerEntry entry) {
    super(Widgets.window().getShell());
    this.entry = entry;
    rgb = entry.style().rgb();
    width = entry.style().width();
    label = entry.style().label();
    ramp = entry.style().ramp();
    attribution = entry.attribution();
  }

  static void edit(LayerEntry entry) {
    StyleDialog dialog = new StyleDialog(entry);
    if (dialog.open() == OK) {
      MapContent map = dialog.map;
      map.replace(
          entry,
          entry.styled(
              new LayerStyle(dialog.rgb, dialog.width, dialog.label, dialog.ramp),
              dialog.attribution));
      dialog.palette.ifPresent(
          colours -> map.style().ifPresent(style -> map.restyle(style.in(colours))));
    }
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Style of " + map.titleOf(entry));
    Composite grid = Widgets.form(parent);
    MapLayer layer = map.layerOf(entry, Viewpoint.ABOVE, Optional.empty());
    if (layer instanceof ShapeLayer shapes) {
      addShapeFields(grid, shapes);
    } else if (entry.content() instanceof LayerEntry.Patches) {
      List<Palette> all = List.of(Palette.values());
      choice(
          grid,
          "&Colours:",
          all.stream().map(one -> one.nameOf(true) + " and " + one.nameOf(false)).toList(),
          all.indexOf(map.style().orElseThrow().palette()),
          index -> palette = Optional.of(all.get(index)));
    } else if (entry.scan().isPresent() || entry.isBackdrop()) {
      List<Ramp> all = List.of(Ramp.values());
      choice(
          grid,
          "&Ramp:",
          Stream.concat(Stream.of(USUAL), all.stream().map(Ramp::keyword)).toList(),
          ramp == null ? 0 : 1 + all.indexOf(ramp),
          index -> ramp = index == 0 ? null : all.get(index - 1));
    }
    if (!entry.isBackdrop()) {
      choice(
          grid,
          "&Width:",
          WIDTHS.stream().map(Numbers::percent).toList(),
          WIDTHS.indexOf(width),
          index -> width = WIDTHS.get(index));
    }
    Text credit = Widgets.text(grid, "&Attribution:", attribution, "shown on plans");
    credit.addListener(SWT.Modify, event -> attribution = credit.getText().strip());
    return grid;
  }

  private void addShapeFields(Composite grid, ShapeLayer shapes) {
    if (shapes.own() >= 0) {
      Widgets.label(grid, "Colour:");
      Button button = Widgets.button(grid, "&Choose…", () -> {});
      Runnable show =
          () ->
              button.setImage(
                  Widgets.resources(button)
                      .createImageWithDefault(
                          new SwatchImage(
                              Objects.requireNonNullElse(rgb, shapes.own()), false, false)));
      show.run();
      button.addListener(
          SWT.Selection,
          event -> {
            RGB chosen = new ColorDialog(getShell()).open();
            rgb =
                chosen == null
                    ? rgb
                    : Integer.valueOf(chosen.red << 16 | chosen.green << 8 | chosen.blue);
            show.run();
          });
    }
    List<String> names = shapes.attributeNames();
    choice(
        grid,
        "&Labels:",
        Stream.concat(Stream.of(USUAL, "(none)"), names.stream()).toList(),
        label == null ? 0 : 2 + names.indexOf(label),
        index -> label = index == 0 ? null : index == 1 ? "" : names.get(index - 2));
  }

  private static void choice(
      Composite grid, String name, List<String> entries, int chosen, IntConsumer onChoice) {
    Widgets.label(grid, name);
    Widgets.offer(Widgets.choice(grid, 260, onChoice), entries, chosen);
  }
}
