package org.congruo.render.map;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.render.text.Block;
import org.congruo.render.text.Pen;
import org.congruo.render.text.Typesetter;
import org.locationtech.jts.geom.Envelope;

/**
 * Draws one map view in its frame. Coordinates, scale bar and north arrow are placed in the
 * margins, so that they cover no data. The margin constants are in pixels.
 */
public final class MapPanel {
  public static final int LEFT = 26;
  public static final int TOP = 6;
  public static final int RIGHT = 6;
  public static final int BOTTOM = 76;

  /** Minimum distance between grid lines, in pixels. */
  private static final int TICK_SPACING = 110;

  private final Graphics2D graphics;
  private final Viewpoint viewpoint;
  private final MapAxis across;
  private final Viewport viewport;
  private final Pen small;

  private MapPanel(Graphics2D graphics, MapScene scene) {
    this.graphics = graphics;
    viewpoint = scene.viewpoint();
    across = viewpoint.horizontalAxis(scene.origin());
    viewport = scene.viewport();
    small = new Pen(graphics, Font.PLAIN, 12, Pen.FAINT_INK);
  }

  /**
   * Returns the rendered layers inside a frame with grid, scale bar and north arrow. {@code
   * density} is the number of image pixels per viewport pixel.
   */
  static BufferedImage frame(Surface layers, MapScene scene, double density) {
    Viewport viewport = scene.viewport();
    BufferedImage image =
        new BufferedImage(
            (int) Math.round((LEFT + viewport.width() + RIGHT) * density),
            (int) Math.round((TOP + viewport.height() + BOTTOM) * density),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = Pen.onBlank(image);
    graphics.scale(density, density);
    graphics.translate(LEFT, TOP);
    around(graphics, scene, () -> layers.printOn(graphics));
    graphics.dispose();
    return image;
  }

  /**
   * Draws the grid, the content and the margins. The origin of {@code graphics} must be the
   * viewport's top left corner.
   */
  static void around(Graphics2D graphics, MapScene scene, Runnable content) {
    MapPanel panel = new MapPanel(graphics, scene);
    panel.paint(content);
    panel.paintCredits(scene.credits());
  }

  private void paintCredits(String credits) {
    if (!credits.isEmpty()) {
      int width = Math.min(viewport.width() - 8, Typesetter.widthOf(credits, Font.PLAIN, 11) + 1);
      Block words = new Typesetter(width).plain(credits, 11);
      graphics.setColor(new Color(0xD8FFFFFF, true));
      graphics.fillRect(
          viewport.width() - width - 8,
          viewport.height() - words.height(),
          width + 8,
          words.height());
      words.paint(graphics, viewport.width() - width - 4, viewport.height() - words.height());
    }
  }

  private void paint(Runnable content) {
    if (viewpoint.isTurnedPlan()) {
      paintTurnedGrid();
    } else if (!viewpoint.isOblique()) {
      paintGrid();
    }
    content.run();
    graphics.setColor(Pen.FAINT_INK);
    graphics.drawRect(-1, -1, viewport.width() + 1, viewport.height() + 1);
    paintScaleBar(viewport.height() + 42);
    if (viewpoint.lining() == null) {
      paintNorthArrow(viewport.width() - 28, viewport.height() + 48);
    }
  }

  private void paintGrid() {
    Extent shown = viewport.extent();
    double spacing = TICK_SPACING / viewport.scale();
    for (MapAxis.Tick tick : across.ticks(shown.minU(), shown.maxU(), spacing)) {
      int x = (int) viewport.x(tick.place());
      graphics.setColor(Pen.RULE);
      graphics.drawLine(x, 0, x, viewport.height());
      label(tick.label(), x, viewport.width(), viewport.height() + 16);
    }
    // Reduce the tick spacing in a frame of little height, so that it still gets a label or two.
    spacing = Math.min(spacing, shown.height() / 5);
    double lastLabel = Double.POSITIVE_INFINITY;
    for (MapAxis.Tick tick : viewpoint.verticalAxis().ticks(shown.minV(), shown.maxV(), spacing)) {
      int y = (int) viewport.y(tick.place());
      graphics.setColor(Pen.RULE);
      graphics.drawLine(0, y, viewport.width(), y);
      if (lastLabel - y > small.width(tick.label()) + 10) {
        graphics.transform(AffineTransform.getQuadrantRotateInstance(-1));
        label(tick.label(), -y, -viewport.height(), -8);
        graphics.transform(AffineTransform.getQuadrantRotateInstance(1));
        lastLabel = y;
      }
    }
  }

  /** Paints a rotated grid, labelling each x and y line where it leaves the frame. */
  private void paintTurnedGrid() {
    Envelope ground = viewpoint.groundOf(viewport.extent());
    double spacing = 1.5 * TICK_SPACING / viewport.scale();
    List<Double> taken = new ArrayList<>();
    for (MapAxis.Tick tick :
        new MapAxis("x", 0, 1).ticks(ground.getMinX(), ground.getMaxX(), spacing)) {
      paintGridLine(
          "x " + tick.label(),
          new Vector3(tick.place(), ground.getMinY(), 0),
          new Vector3(tick.place(), ground.getMaxY(), 0),
          taken);
    }
    for (MapAxis.Tick tick :
        new MapAxis("y", 0, 1).ticks(ground.getMinY(), ground.getMaxY(), spacing)) {
      paintGridLine(
          "y " + tick.label(),
          new Vector3(ground.getMinX(), tick.place(), 0),
          new Vector3(ground.getMaxX(), tick.place(), 0),
          taken);
    }
  }

  private void paintGridLine(String text, Vector3 from, Vector3 to, List<Double> taken) {
    Line2D line =
        new Line2D.Double(
            viewport.x(viewpoint.u(from)),
            viewport.y(viewpoint.v(from)),
            viewport.x(viewpoint.u(to)),
            viewport.y(viewpoint.v(to)));
    Graphics2D inside = (Graphics2D) graphics.create();
    inside.clipRect(0, 0, viewport.width(), viewport.height());
    inside.setColor(Pen.RULE);
    inside.draw(line);
    inside.dispose();
    double slope = (line.getY2() - line.getY1()) / (line.getX2() - line.getX1());
    double x = line.getX1() + (viewport.height() - line.getY1()) / slope;
    double y = Math.abs(slope) < 1 ? line.getY1() - line.getX1() * slope : -1;
    if (y > 0 && y < viewport.height()) {
      graphics.transform(AffineTransform.getQuadrantRotateInstance(-1));
      label(text, (int) -y, -viewport.height(), -8);
      graphics.transform(AffineTransform.getQuadrantRotateInstance(1));
    } else if (x > 0
        && x < viewport.width()
        && taken.stream().allMatch(other -> Math.abs(other - x) > small.width(text))) {
      taken.add(x);
      label(text, (int) x, viewport.width(), viewport.height() + 16);
    }
  }

  /**
   * Draws a centred axis label, unless it would overhang either end of the frame's edge, which runs
   * from 0 to {@code end} pixels.
   */
  private void label(String text, int position, int end, int baseline) {
    if (Math.min(Math.abs(position), Math.abs(end - position)) >= small.width(text) / 2) {
      small.centred(text, position, baseline);
    }
  }

  private void paintScaleBar(int y) {
    double shortest = Math.min(90, viewport.width() / 6.0);
    double metres = Numbers.roundUp(shortest / viewport.scale(), 1, 2, 5, 10);
    double length = metres * viewport.scale();
    graphics.setColor(Pen.INK);
    graphics.draw(new Rectangle2D.Double(0, y, length, 6));
    graphics.fill(new Rectangle2D.Double(0, y, length / 2, 6));
    Pen figures = new Pen(graphics, Font.PLAIN, 13, Pen.INK);
    figures.centred("0", 0, y + 22);
    figures.centred(Numbers.length(metres), length, y + 22);
    if (viewpoint.eye() != null) {
      small.left("at the middle depth", length + 10, y + 7);
    }
    String axes =
        viewpoint.lining() != null
            ? "chainage in metres, and angle in degrees"
            : across.name() + " and " + viewpoint.verticalAxis().name() + " in metres";
    if (!viewpoint.isOblique()
        && !viewpoint.isTurnedPlan()
        && viewport.width() > 2 * 250 + small.width(axes)) {
      small.centred(axes, viewport.width() / 2.0, y - 6);
    }
  }

  /**
   * Paints the north arrow. In an elevation, the arrow shows north relative to the line of sight:
   * an arrow pointing up the page means that the viewer looks north.
   */
  private void paintNorthArrow(int x, int y) {
    double turn =
        viewpoint.isPlan()
            ? Math.atan2(viewpoint.right().y(), viewpoint.up().y())
            : -Math.toRadians(viewpoint.lookingAzimuth());
    Path2D needle = new Path2D.Double();
    needle.moveTo(0, -12);
    needle.lineTo(7, 13);
    needle.lineTo(0, 7);
    needle.lineTo(-7, 13);
    needle.closePath();
    needle.transform(AffineTransform.getRotateInstance(turn));
    needle.transform(AffineTransform.getTranslateInstance(x, y));
    graphics.setColor(Pen.INK);
    graphics.fill(needle);
    new Pen(graphics, Font.BOLD, 13, Pen.INK)
        .centred("N", x + 20 * Math.sin(turn), y - 20 * Math.cos(turn) + 5);
    if (!viewpoint.isPlan()) {
      small.right("north, with the", x - 34, y);
      small.right("line of sight as ↑", x - 34, y + 15);
    }
  }
}
