package org.congruo.render.map;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/** A finished map of one later epoch: title, the views that matter, legend and notes. */
public final class MapSheet {
  private static final int WIDTH = 1600;
  private static final int MARGIN = 36;
  private static final int MOST_NUMBERED = 10;
  private static final int LEGEND_X = WIDTH - MARGIN - SheetLegend.WIDTH;

  private final DeformationLayer layer;
  private final int epoch;
  private final ColourScale scale;
  private final List<SheetLayout.Placed> panels;
  private final List<String> notes = new ArrayList<>();
  private final String title;
  private List<Region> numbered = List.of();
  private List<ChangedObject> objects = List.of();
  private @Nullable PatchTotals sampled;

  private MapSheet(
      DeformationLayer layer,
      int epoch,
      @Nullable SpatialReference crs,
      ColourScale scale,
      String title) {
    this.title = title;
    this.layer = layer;
    this.epoch = epoch;
    this.scale = scale;
    boolean tube = !layer.axis().isEmpty();
    List<FaceOnView> views = tube ? Unrolled.views(layer, epoch) : ViewFinder.views(layer, epoch);
    panels = SheetLayout.arrange(tube ? views : SheetLayout.choose(views), LEGEND_X - 2 * MARGIN);

    notes.add("Untestable means that nothing is known, not that nothing moved.");
    notes.add(MapNotes.rule(layer));
    notes.add(MapNotes.coordinates(crs));
    if (tube) {
      notes.add(
          "Chainage runs from ("
              + Numbers.point(layer.axis().get(0))
              + ") to ("
              + Numbers.point(layer.axis().get(layer.axis().size() - 1))
              + ").");
    }
    notes.addAll(MapNotes.omissions(views, panels));
  }

  /** Maps the last epoch. */
  public static BufferedImage render(DeformationLayer layer, @Nullable SpatialReference crs) {
    return render(layer, layer.laterEpochs(), crs);
  }

  /** Maps one later epoch, counted from 1. The image is 1600 pixels wide, and as high as needed. */
  public static BufferedImage render(
      DeformationLayer layer, int epoch, @Nullable SpatialReference crs) {
    if (epoch < 1 || epoch > layer.laterEpochs()) {
      throw new IllegalArgumentException("The layer has no later epoch " + epoch);
    }
    List<String> names = layer.epochNames();
    return render(
        layer,
        epoch,
        crs,
        ColourScale.of(layer),
        "Deformation from " + names.get(0) + " to " + names.get(epoch));
  }

  /** Maps one later epoch in the caller's colours, and under the caller's title. */
  public static BufferedImage render(
      DeformationLayer layer,
      int epoch,
      @Nullable SpatialReference crs,
      ColourScale scale,
      String title) {
    return of(layer, epoch, crs, scale, title).image();
  }

  public static MapSheet of(
      DeformationLayer layer,
      int epoch,
      @Nullable SpatialReference crs,
      ColourScale scale,
      String title) {
    return new MapSheet(layer, epoch, crs, scale, title);
  }

  /** Has the largest of an epoch's regions marked with their numbers. */
  public MapSheet numbering(List<Region> regions) {
    numbered =
        regions.stream().limit(MOST_NUMBERED).filter(region -> region.patches() > 1).toList();
    return this;
  }

  /** Has an epoch's objects outlined in the plan. */
  public MapSheet outlining(List<ChangedObject> found) {
    objects = found;
    return this;
  }

  /** Says that the layer is only an even sample of patches with these totals, and this edge. */
  public MapSheet sampling(PatchTotals all, double cell) {
    notes.set(
        notes.indexOf(MapNotes.rule(layer)),
        MapNotes.rule(
            new DeformationLayer(
                layer.epochNames(), cell, layer.rule(), layer.rows(), layer.holdsSurveyError())));
    sampled = all;
    notes.add(
        0,
        "An overview: each square shows the one patch at its middle, and the counts here are of these. Smaller changes show only in the parts.");
    return this;
  }

  /** Returns each view as a page of its own. */
  public List<PrintedView> pages() {
    return panels.stream()
        .map(SheetLayout.Placed::view)
        .map(
            view ->
                new PrintedView(
                    MapScene.around(layersOf(view), view.viewpoint(), view.extent()),
                    view.title(),
                    Stream.concat(Stream.of(subtitle()), notesFor(view.rows()).stream()).toList()))
        .toList();
  }

  private List<String> notesFor(List<PatchResult> rows) {
    return Stream.concat(
            Stream.of(Sense.of(rows).colours()).filter(unused -> scale.isSigned()), notes.stream())
        .toList();
  }

  private List<MapScene.Stacked> layersOf(FaceOnView view) {
    List<PatchResult> rows = view.rows();
    List<ShapeLayer.Shape> marks =
        numbered.stream()
            .filter(
                region ->
                    view.viewpoint().lining() == null
                        && rows.stream()
                            .anyMatch(
                                row ->
                                    row.patch().centre().minus(region.centre()).length()
                                        < layer.cell() / (sampled == null ? 100 : 1)))
            .map(
                region ->
                    new ShapeLayer.Shape(
                        ShapeLayer.Kind.POINT,
                        List.of(List.of(region.centre())),
                        Pen.INK.getRGB() & 0xFFFFFF,
                        String.valueOf(region.number()),
                        0))
            .toList();
    List<ChangedObject> outlined =
        view.viewpoint().isPlan() && view.viewpoint().lining() == null ? objects : List.of();
    return Stream.of(
            Stream.of(new MapScene.Stacked(scale.title(), new PatchLayer(rows, scale).faceOn(), 1)),
            Stream.of(
                    new MapScene.Stacked(
                        "Regions",
                        new ShapeLayer(
                            marks,
                            List.of(
                                new MapLayer.Swatch(
                                    "Where each moved most", Pen.INK.getRGB() & 0xFFFFFF))),
                        1))
                .filter(unused -> !marks.isEmpty()),
            Stream.of(
                    new MapScene.Stacked("Objects", ObjectLayer.of(outlined, view.viewpoint()), 1))
                .filter(unused -> !outlined.isEmpty()))
        .flatMap(Function.identity())
        .toList();
  }

  public BufferedImage image() {
    // Text wraps, so a trial on a scrap tells how high the sheet must be.
    Graphics2D scrap = Pen.onBlank(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
    int top = paintTitle(scrap);
    int body = Math.max(paintLegend(scrap), panels.get(panels.size() - 1).bottom());
    scrap.dispose();

    BufferedImage image =
        new BufferedImage(WIDTH, top + body + MARGIN / 2, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = Pen.onBlank(image);
    paintTitle(graphics);
    panels.forEach(panel -> paintPanel(graphics, panel, MARGIN + panel.x(), top + panel.y()));
    graphics.translate(LEGEND_X, top);
    paintLegend(graphics);
    graphics.dispose();
    return image;
  }

  /** Returns where the maps may start. */
  private int paintTitle(Graphics2D graphics) {
    int width = WIDTH - 2 * MARGIN;
    int y = new Pen(graphics, Font.BOLD, 28, Pen.INK).paragraph(title, MARGIN, 58, width) - 8;
    new Pen(graphics, Font.PLAIN, 17, Pen.FAINT_INK).left(subtitle(), MARGIN, y);
    graphics.setColor(Pen.RULE);
    graphics.fillRect(MARGIN, y + 16, width, 2);
    return y + 30;
  }

  private String subtitle() {
    PatchTotals tally = sampled != null ? sampled : PatchTotals.of(layer.rowsOf(epoch));
    String counts =
        tally.tested() == 0
            ? "No patch could be tested."
            : Numbers.count(tally.significant())
                + " of "
                + Numbers.count(tally.tested())
                + " tested patches changed significantly.";
    long things = objects.stream().filter(one -> one.partner() < one.number()).count();
    counts +=
        objects.isEmpty()
            ? ""
            : " "
                + Numbers.count(things)
                + (things == 1 ? " object" : " objects")
                + " came, went or moved.";
    if (layer.laterEpochs() == 1) {
      return counts;
    }
    String which = epoch == layer.laterEpochs() ? "the last" : "number " + epoch;
    return counts + " This map shows " + which + " of " + layer.laterEpochs() + " later epochs.";
  }

  private int paintLegend(Graphics2D graphics) {
    return SheetLegend.paint(
        graphics,
        scale,
        layer.rowsOf(epoch),
        ObjectLayer.legendOf(objects),
        notesFor(layer.rowsOf(epoch)));
  }

  private void paintPanel(Graphics2D graphics, SheetLayout.Placed panel, int x, int y) {
    FaceOnView view = panel.view();
    Pen sense = new Pen(graphics, Font.PLAIN, 14, Pen.FAINT_INK);
    String positive = scale.isSigned() ? "blue is " + view.positiveDirection() : "";
    int width = panel.viewport().width();
    Pen caption = new Pen(graphics, Font.BOLD, 17, Pen.INK);
    if (caption.width(view.title()) + sense.width(positive) + 10 > width) {
      caption = new Pen(graphics, Font.BOLD, 13, Pen.INK);
    }
    caption.left(view.title(), x + MapPanel.LEFT, y + 22);
    sense.right(positive, x + MapPanel.LEFT + width, y + 22);
    graphics.drawImage(
        new MapScene(layersOf(view), view.viewpoint(), panel.viewport(), view.extent().minU())
            .render(1)
            .image(),
        x,
        y + SheetLayout.CAPTION_HEIGHT,
        null);
  }
}
