package org.congruo.render.map;

import java.awt.AlphaComposite;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.congruo.core.Vector3;

/**
 * Layers as one camera sees them.
 *
 * @param layers the lowest first
 * @param origin the map place from which distances along a slanting wall are counted
 */
public record MapScene(
    List<Stacked> layers, Viewpoint viewpoint, Viewport viewport, double origin) {
  private static final int LEGEND_WIDTH = 300;
  private static final int TITLE_HEIGHT = 44;
  private static final int LINE = 21;

  /** A layer with its name, and its opacity from 0 to 1. */
  public record Stacked(String name, MapLayer layer, double opacity) {}

  /** A drawn map with its margins, and what lies at each of its pixels. */
  public record Picture(BufferedImage image, Surface surface) {}

  /**
   * Returns the viewport that shows the layers, without the few places that lie far from the rest.
   */
  public static Viewport fit(List<Vector3> landmarks, Viewpoint viewpoint, int width, int height) {
    return Viewport.fitting(extentOf(landmarks, viewpoint), width, height);
  }

  private static Extent extentOf(List<Vector3> landmarks, Viewpoint viewpoint) {
    return Extent.withoutStrays(
        landmarks.stream()
            .filter(place -> viewpoint.isPlan() || !Double.isNaN(place.z()))
            .map(Viewpoint::withHeight)
            .map(
                place ->
                    new Extent(
                        viewpoint.u(place),
                        viewpoint.v(place),
                        viewpoint.u(place),
                        viewpoint.v(place)))
            .toList(),
        1);
  }

  /** Returns the scene whose viewport has the shape of some places. */
  public static MapScene around(
      List<Stacked> layers, Viewpoint viewpoint, List<Vector3> landmarks) {
    return around(layers, viewpoint, extentOf(landmarks, viewpoint));
  }

  static MapScene around(List<Stacked> layers, Viewpoint viewpoint, Extent extent) {
    double longest = Math.max(1e-6, Math.max(extent.width(), extent.height()));
    return new MapScene(
        layers,
        viewpoint,
        Viewport.fitting(
            extent,
            1 + (int) (1000 * extent.width() / longest),
            1 + (int) (1000 * extent.height() / longest)),
        extent.minU());
  }

  public MapScene with(List<Stacked> others) {
    return new MapScene(others, viewpoint, viewport, origin);
  }

  /** Prints the map with its margins, in another viewport, at whose corner the graphics start. */
  void print(Graphics2D graphics, Viewport shown) {
    MapPanel.around(
        graphics,
        viewpoint,
        origin,
        shown,
        () ->
            layers.forEach(
                stacked -> {
                  Graphics2D own = (Graphics2D) graphics.create();
                  own.clipRect(0, 0, shown.width(), shown.height());
                  own.setComposite(AlphaComposite.SrcOver.derive((float) stacked.opacity()));
                  stacked.layer().print(own, viewpoint, shown);
                  own.dispose();
                }));
  }

  /** Draws the map in its frame. The density is image pixels per viewport pixel. */
  public Picture render(double density) {
    Surface all = flatten(density);
    return new Picture(MapPanel.frame(all.image(), viewpoint, origin, viewport, density), all);
  }

  /** Draws the layers alone, on nothing. */
  public BufferedImage bare() {
    return flatten(1).image();
  }

  /** Draws the map with a title, the legends of its layers, and notes. */
  public BufferedImage poster(String title, List<String> notes, double density) {
    BufferedImage map = render(density).image();
    int mapWidth = (int) (map.getWidth() / density);
    int lines =
        layers.stream().mapToInt(stacked -> 2 + stacked.layer().legend().size()).sum()
            + 4 * notes.size();
    int height = TITLE_HEIGHT + Math.max((int) (map.getHeight() / density), lines * LINE);
    BufferedImage sheet =
        new BufferedImage(
            (int) ((mapWidth + LEGEND_WIDTH) * density),
            (int) (height * density),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = Pen.onBlank(sheet);
    graphics.drawImage(map, 0, (int) (TITLE_HEIGHT * density), null);
    graphics.scale(density, density);
    new Pen(graphics, Font.BOLD, 20, Pen.INK).left(title, MapPanel.LEFT, 32);
    graphics.translate(mapWidth + 14, TITLE_HEIGHT);
    paintLegend(graphics, LINE, LEGEND_WIDTH - 30, notes);
    graphics.dispose();
    return sheet;
  }

  /** Paints the legends and then the notes from a baseline on, and returns where they end. */
  int paintLegend(Graphics2D graphics, int first, int width, List<String> notes) {
    Pen faint = new Pen(graphics, Font.PLAIN, 12, Pen.FAINT_INK);
    int y = first;
    for (int i = layers.size() - 1; i >= 0; i--) {
      y = new Pen(graphics, Font.BOLD, 14, Pen.INK).paragraph(layers.get(i).name(), 0, y, width);
      for (MapLayer.Swatch swatch : layers.get(i).layer().legend()) {
        SheetLegend.swatch(
            graphics, swatch.rgb(), swatch.hatched(), new Rectangle2D.Double(0, y - 12, 26, 15));
        new Pen(graphics, Font.PLAIN, 13, Pen.INK).left(swatch.label(), 34, y);
        faint.right(swatch.note(), width, y);
        y += LINE;
      }
      y += LINE / 2;
    }
    for (String note : notes) {
      y = faint.paragraph(note, 0, y, width) + 6;
    }
    return y;
  }

  private Surface flatten(double density) {
    Surface all = new Surface(viewpoint, viewport, density);
    // An opaque layer at the bottom needs no blending, and is often the only one.
    int direct = !layers.isEmpty() && layers.get(0).opacity() == 1 ? 1 : 0;
    layers.subList(0, direct).forEach(stacked -> stacked.layer().paint(all));
    if (direct == layers.size()) {
      return all;
    }
    Graphics2D graphics = all.image().createGraphics();
    Surface own = new Surface(viewpoint, viewport, density);
    for (Stacked stacked : layers.subList(direct, layers.size())) {
      own.clear();
      stacked.layer().paint(own);
      graphics.setComposite(AlphaComposite.SrcOver.derive((float) stacked.opacity()));
      graphics.drawImage(own.image(), 0, 0, null);
      for (int at = 0; at < own.depths().length; at++) {
        all.depths()[at] = Double.isNaN(own.depths()[at]) ? all.depths()[at] : own.depths()[at];
        all.patches()[at] = Math.max(all.patches()[at], own.patches()[at]);
      }
    }
    graphics.dispose();
    return all;
  }
}
