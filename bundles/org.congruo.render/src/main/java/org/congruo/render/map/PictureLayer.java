package org.congruo.render.map;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;

/**
 * An orthophoto or a raster of height differences, warped piecewise onto the map. Without heights
 * in its mesh, it is drawn in plan views only.
 *
 * @param mesh the map coordinates of the nodes of a regular n by n grid over the image, row by row
 *     from its top left
 * @param differences the height difference of each pixel in metres; empty for a photograph
 */
public record PictureLayer(
    BufferedImage picture, List<Vector3> mesh, List<Swatch> legend, float[] differences)
    implements MapLayer {
  public PictureLayer(BufferedImage picture, List<Vector3> mesh, List<Swatch> legend) {
    this(picture, mesh, legend, new float[0]);
  }

  public PictureLayer(BufferedImage picture, List<Vector3> mesh) {
    this(picture, mesh, List.of());
  }

  /**
   * Recolours a photograph by brightness with the style's colour ramp. An image that has a legend
   * is not changed.
   */
  @Override
  public MapLayer styled(LayerStyle style) {
    Ramp ramp = style.ramp();
    return ramp == null || !legend.isEmpty() ? this : new Recoloured(this, ramp);
  }

  @Override
  public List<Vector3> landmarks() {
    return mesh;
  }

  @Override
  public void paint(Surface surface) {
    if (!surface.viewpoint().isPlan() && Double.isNaN(mesh.get(0).z())) {
      return;
    }
    int side = (int) Math.round(Math.sqrt(mesh.size()));
    double wide = picture.getWidth() / (side - 1.0);
    double high = picture.getHeight() / (side - 1.0);
    for (int row = 0; row < side - 1; row++) {
      for (int column = 0; column < side - 1; column++) {
        paintPiece(
            surface,
            row * side + column,
            side,
            new Rectangle2D.Double(column * wide, row * high, wide, high));
      }
    }
  }

  /** Describes the pixel at a position, ignoring the slight warp of the mesh. */
  @Override
  public List<Fact> identify(Viewpoint viewpoint, Vector3 place, double reach) {
    int side = (int) Math.round(Math.sqrt(mesh.size()));
    Vector3 corner = Viewpoint.withHeight(mesh.get(0));
    Vector3 right = Viewpoint.withHeight(mesh.get(side - 1)).minus(corner);
    Vector3 down = Viewpoint.withHeight(mesh.get(side * (side - 1))).minus(corner);
    Vector3 lever = place.minus(corner);
    double area = right.cross(down).dot(viewpoint.towardsViewer());
    double column = picture.getWidth() * lever.cross(down).dot(viewpoint.towardsViewer()) / area;
    double row = picture.getHeight() * right.cross(lever).dot(viewpoint.towardsViewer()) / area;
    if (!(column >= 0 && row >= 0 && column < picture.getWidth() && row < picture.getHeight())
        || picture.getRGB((int) column, (int) row) >>> 24 == 0) {
      return List.of();
    }
    if (differences.length == 0) {
      Color colour = new Color(picture.getRGB((int) column, (int) row));
      return List.of(
          new Fact("Colour", colour.getRed() + ", " + colour.getGreen() + ", " + colour.getBlue()));
    }
    double difference = differences[((int) row) * picture.getWidth() + (int) column];
    return List.of(
        new Fact(
            "Difference",
            Numbers.length(Math.abs(difference)) + (difference < 0 ? " of cut" : " of fill")));
  }

  private void paintPiece(Surface surface, int first, int side, Rectangle2D piece) {
    Vector3 corner = Viewpoint.withHeight(mesh.get(first));
    Vector3 right = Viewpoint.withHeight(mesh.get(first + 1));
    Vector3 below = Viewpoint.withHeight(mesh.get(first + side));
    AffineTransform toScreen =
        new AffineTransform(
            (surface.x(right) - surface.x(corner)) / piece.getWidth(),
            (surface.y(right) - surface.y(corner)) / piece.getWidth(),
            (surface.x(below) - surface.x(corner)) / piece.getHeight(),
            (surface.y(below) - surface.y(corner)) / piece.getHeight(),
            surface.x(corner),
            surface.y(corner));
    toScreen.translate(-piece.getX(), -piece.getY());
    // Overlap the pieces slightly, since warped neighbours do not meet exactly.
    Rectangle2D padded =
        new Rectangle2D.Double(
            piece.getX(), piece.getY(), 1.05 * piece.getWidth(), 1.05 * piece.getHeight());
    Graphics2D graphics = surface.image().createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.clipRect(0, 0, surface.viewport().width(), surface.viewport().height());
    graphics.clip(toScreen.createTransformedShape(padded));
    graphics.drawImage(picture, toScreen, null);
    graphics.dispose();
  }
}
