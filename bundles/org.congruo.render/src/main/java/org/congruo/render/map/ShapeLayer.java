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
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Sampling;
import org.congruo.render.text.Pen;

/**
 * Points, lines and polygons with labels. Shapes without heights show in plan only.
 *
 * @param shapes in drawing order
 * @param own the layer's default RGB colour, which a style may replace; -1 if no colour may be
 *     replaced
 */
public record ShapeLayer(List<Shape> shapes, List<Swatch> swatches, int own, LayerStyle style)
    implements MapLayer {
  private static final int MAX_LABELS = 150;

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
   * @param label the text drawn at the shape; may be empty
   * @param halo the radius in metres of a point's uncertainty circle, which replaces its marker; 0
   *     for none
   */
  public record Shape(
      Kind kind,
      List<List<Vector3>> rings,
      int rgb,
      String label,
      double halo,
      List<Fact> attributes) {
    public Shape(Kind kind, List<List<Vector3>> rings, int rgb, String label, double halo) {
      this(kind, rings, rgb, label, halo, List.of());
    }
  }

  public ShapeLayer(List<Shape> shapes, List<Swatch> legend) {
    this(shapes, legend, legend.size() == 1 ? legend.get(0).rgb() : -1, LayerStyle.USUAL);
  }

  @Override
  public ShapeLayer styled(LayerStyle other) {
    return new ShapeLayer(shapes, swatches, own, other);
  }

  @Override
  public List<Swatch> legend() {
    return swatches.stream()
        .map(
            swatch ->
                new Swatch(
                    swatch.label(),
                    swatch.rgb() == pale(own) && own >= 0
                        ? pale(colourFor(own))
                        : colourFor(swatch.rgb()),
                    swatch.hatched(),
                    swatch.note(),
                    swatch.outlined()))
        .toList();
  }

  /** Returns the names of the attributes by which shapes can be labelled. */
  public List<String> attributeNames() {
    return Arrays.stream(Sampling.scattered(shapes.size(), MAX_LABELS))
        .boxed()
        .flatMap(i -> shapes.get(i).attributes().stream().map(Fact::name))
        .distinct()
        .toList();
  }

  /** Returns a colour mixed with 70% white, for a point's uncertainty circle. */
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
    draw(graphics, surface.viewpoint(), surface.viewport(), surface.clip(), surface.density());
    graphics.dispose();
  }

  @Override
  public void print(Graphics2D graphics, MapScene scene) {
    draw(graphics, scene.viewpoint(), scene.viewport(), scene.clip(), 1);
  }

  /**
   * Describes the shape at a position. A nearby point or line takes precedence over an enclosing
   * polygon.
   */
  @Override
  public List<Fact> identify(Viewpoint viewpoint, Vector3 place, double reach) {
    Viewport around = new Viewport(viewpoint.u(place), viewpoint.v(place), 1 / reach, 0, 0);
    BasicStroke pen = new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    return shapes.stream()
        .filter(shape -> viewpoint.isPlan() || !Double.isNaN(shape.rings().get(0).get(0).z()))
        .filter(
            shape -> {
              Path2D path = trace(shape.rings(), shape.kind() != Kind.LINE, viewpoint, around);
              return shape.kind() == Kind.POINT
                  ? path.getCurrentPoint().distance(0, 0) < 1
                  : (shape.kind() == Kind.POLYGON && path.contains(0, 0))
                      || pen.createStrokedShape(path).contains(0, 0);
            })
        .min(Comparator.comparing(Shape::kind))
        .map(Shape::attributes)
        .orElse(List.of());
  }

  private int colourFor(int rgb) {
    return rgb == own ? Objects.requireNonNullElse(style.rgb(), rgb) : rgb;
  }

  private String labelOf(Shape shape) {
    return style.label() == null
        ? shape.label()
        : shape.attributes().stream()
            .filter(fact -> fact.name().equals(style.label()))
            .map(Fact::value)
            .findFirst()
            .orElse("");
  }

  private static boolean shows(Shape shape, Viewpoint viewpoint, Clip clip) {
    List<Vector3> outline = shape.rings().get(0);
    return (viewpoint.isPlan() || !Double.isNaN(outline.get(0).z()))
        && (viewpoint.eye() == null || outline.stream().allMatch(viewpoint::sees))
        && (clip.slabs().isEmpty()
            || outline.stream().anyMatch(corner -> clip.holds(Viewpoint.withHeight(corner))));
  }

  private void draw(
      Graphics2D graphics, Viewpoint viewpoint, Viewport viewport, Clip clip, double density) {
    graphics.setStroke(
        new BasicStroke(
            (float) (1.6 * density * style.width()),
            BasicStroke.CAP_ROUND,
            BasicStroke.JOIN_ROUND));
    List<Rectangle2D> labelled = new ArrayList<>();
    Rectangle2D sight = new Rectangle2D.Double(0, 0, viewport.width(), viewport.height());
    for (Shape shape : shapes) {
      if (!shows(shape, viewpoint, clip)) {
        continue;
      }
      Path2D path =
          shape.kind() == Kind.POINT
              ? mark(shape, viewpoint, viewport, density * Math.sqrt(style.width()))
              : trace(shape.rings(), shape.kind() == Kind.POLYGON, viewpoint, viewport);
      Rectangle2D box = path.getBounds2D();
      if (!sight.intersects(
          box.getX() - 1, box.getY() - 1, box.getWidth() + 2, box.getHeight() + 2)) {
        continue;
      }
      int rgb = colourFor(shape.rgb());
      Color colour = new Color(rgb);
      if (shape.halo() > 0) {
        // Draw uncertainty circles pale but opaque, since thousands of them overlap along a
        // trajectory.
        graphics.setColor(new Color(pale(rgb)));
        graphics.fill(path);
        continue;
      }
      graphics.setColor(shape.kind() == Kind.POINT ? colour : new Color(rgb | 0x0A000000, true));
      if (shape.kind() != Kind.LINE) {
        graphics.fill(path);
      }
      graphics.setColor(shape.kind() == Kind.POINT ? Color.WHITE : colour);
      graphics.draw(path);
      if (!labelOf(shape).isEmpty()
          && labelled.size() < MAX_LABELS
          && (shape.kind() == Kind.POINT || box.getWidth() + box.getHeight() > 50)) {
        label(graphics, shape, labelOf(shape), box, density, labelled);
      }
    }
  }

  private static void label(
      Graphics2D graphics,
      Shape shape,
      String text,
      Rectangle2D box,
      double density,
      List<Rectangle2D> taken) {
    Pen pen = new Pen(graphics, Font.BOLD, (int) (12 * density), Pen.INK);
    double width = pen.width(text) + 6 * density;
    Rectangle2D room =
        new Rectangle2D.Double(
            shape.kind() == Kind.POINT ? box.getMaxX() + 2 : box.getCenterX() - width / 2,
            box.getCenterY() - 8 * density,
            width,
            16 * density);
    // Move a label that collides with another up or down by one or two lines.
    double top = room.getY();
    for (int line : new int[] {1, -1, 2, -2}) {
      if (taken.stream().anyMatch(room::intersects)) {
        room.setRect(room.getX(), top + line * room.getHeight(), width, room.getHeight());
      }
    }
    if (taken.stream().noneMatch(room::intersects)) {
      taken.add(room);
      graphics.setColor(new Color(0xC0FFFFFF, true));
      graphics.fill(room);
      pen.centred(text, room.getCenterX(), room.getMaxY() - 4 * density);
    }
  }

  private static Path2D mark(Shape point, Viewpoint viewpoint, Viewport viewport, double density) {
    Vector3 place = Viewpoint.withHeight(point.rings().get(0).get(0));
    double radius =
        point.halo() > 0 ? Math.min(1e5, point.halo() * viewport.scale()) : 4.5 * density;
    return new Path2D.Double(
        new Ellipse2D.Double(
            viewport.x(viewpoint.u(place)) - radius,
            viewport.y(viewpoint.v(place)) - radius,
            2 * radius,
            2 * radius));
  }

  /**
   * Projects to pixels in double precision: Java2D's transforms lose centimetres at UTM northings.
   */
  static Path2D trace(
      List<List<Vector3>> rings, boolean closed, Viewpoint viewpoint, Viewport viewport) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<Vector3> ring : rings) {
      for (int i = 0; i < ring.size(); i++) {
        Vector3 corner = Viewpoint.withHeight(ring.get(i));
        double x = viewport.x(viewpoint.u(corner));
        double y = viewport.y(viewpoint.v(corner));
        if (i == 0) {
          path.moveTo(x, y);
        } else {
          path.lineTo(x, y);
        }
      }
      if (closed) {
        path.closePath();
      }
    }
    return path;
  }
}
