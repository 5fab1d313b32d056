package org.congruo.render.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.Sampling;

/**
 * Points, lines and polygons with labels. Shapes without heights show in plan only.
 *
 * @param shapes of which the later are drawn on top
 */
public record ShapeLayer(List<Shape> shapes, List<Swatch> legend) implements MapLayer {
  private static final int MOST_LABELS = 150;

  /** What a shape is. */
  public enum Kind {
    POINT,
    LINE,
    POLYGON
  }

  /**
   * One shape.
   *
   * @param rings the point, the line, or a polygon's outline and holes
   * @param label or empty
   * @param halo the radius of a point's uncertainty in metres, drawn in place of its mark; or 0
   */
  public record Shape(Kind kind, List<List<Vector3>> rings, int rgb, String label, double halo) {}

  /** Returns the colour of a halo. */
  public static int pale(int rgb) {
    return Ramp.mix(rgb, 0xFFFFFF, 0.7);
  }

  @Override
  public List<Vector3> landmarks() {
    List<Vector3> all = shapes.stream().flatMap(shape -> shape.rings().get(0).stream()).toList();
    return Arrays.stream(Sampling.scattered(all.size(), 5000)).mapToObj(all::get).toList();
  }

  @Override
  public void paint(Surface surface) {
    Graphics2D graphics = Pen.smooth(surface.image());
    graphics.setStroke(
        new BasicStroke(
            (float) (1.6 * surface.density()), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    List<Rectangle2D> labelled = new ArrayList<>();
    Rectangle2D sight =
        new Rectangle2D.Double(0, 0, surface.viewport().width(), surface.viewport().height());
    for (Shape shape : shapes) {
      Vector3 first = shape.rings().get(0).get(0);
      if (Double.isNaN(first.z()) && !surface.viewpoint().isPlan()) {
        continue;
      }
      Path2D path = trace(shape, surface);
      Rectangle2D box = path.getBounds2D();
      if (!sight.intersects(
          box.getX() - 1, box.getY() - 1, box.getWidth() + 2, box.getHeight() + 2)) {
        continue;
      }
      Color colour = new Color(shape.rgb());
      if (shape.halo() > 0) {
        // Opaque and pale, since thousands of them overlap along a track.
        graphics.setColor(new Color(pale(shape.rgb())));
        graphics.fill(path);
        continue;
      }
      graphics.setColor(
          shape.kind() == Kind.POINT ? colour : new Color(shape.rgb() | 0x18000000, true));
      if (shape.kind() != Kind.LINE) {
        graphics.fill(path);
      }
      graphics.setColor(shape.kind() == Kind.POINT ? Color.WHITE : colour);
      graphics.draw(path);
      if (!shape.label().isEmpty()
          && labelled.size() < MOST_LABELS
          && (shape.kind() == Kind.POINT || box.getWidth() + box.getHeight() > 50)) {
        label(graphics, shape, box, surface.density(), labelled);
      }
    }
    graphics.dispose();
  }

  private static void label(
      Graphics2D graphics, Shape shape, Rectangle2D box, double density, List<Rectangle2D> taken) {
    Pen pen = new Pen(graphics, Font.BOLD, (int) (12 * density), Pen.INK);
    double width = pen.width(shape.label()) + 6 * density;
    Rectangle2D room =
        new Rectangle2D.Double(
            shape.kind() == Kind.POINT ? box.getMaxX() + 2 : box.getCenterX() - width / 2,
            box.getCenterY() - 8 * density,
            width,
            16 * density);
    if (taken.stream().noneMatch(room::intersects)) {
      taken.add(room);
      graphics.setColor(new Color(0xC0FFFFFF, true));
      graphics.fill(room);
      pen.centred(shape.label(), room.getCenterX(), room.getMaxY() - 4 * density);
    }
  }

  private static Path2D trace(Shape shape, Surface surface) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<Vector3> ring : shape.rings()) {
      for (int i = 0; i < ring.size(); i++) {
        Vector3 corner = Viewpoint.withHeight(ring.get(i));
        double x = surface.x(corner);
        double y = surface.y(corner);
        if (shape.kind() == Kind.POINT) {
          double radius =
              shape.halo() > 0
                  ? Math.min(1e5, shape.halo() * surface.viewport().scale())
                  : 4.5 * surface.density();
          path.append(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius), false);
        } else if (i == 0) {
          path.moveTo(x, y);
        } else {
          path.lineTo(x, y);
        }
      }
      if (shape.kind() == Kind.POLYGON) {
        path.closePath();
      }
    }
    return path;
  }
}
