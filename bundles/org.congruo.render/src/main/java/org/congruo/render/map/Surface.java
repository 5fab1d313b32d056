package org.congruo.render.map;

import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;

/** The colour, depth and patch buffers into which one layer is rendered. */
public final class Surface {
  private final Viewpoint viewpoint;
  private final Viewport viewport;
  private final double density;
  private final BufferedImage image;
  private final int[] pixels;
  private final double[] depths;
  private final int[] patches;
  private final Clip clip;
  private final Detail detail;

  /** Creates the buffers. The density is image pixels per viewport pixel: 2 at 200% screen zoom. */
  Surface(MapScene scene, double density, Detail detail) {
    Viewport shown = scene.viewport();
    viewpoint = scene.viewpoint();
    clip = scene.clip();
    this.detail = detail;
    this.density = density;
    viewport =
        new Viewport(
            shown.centreU(),
            shown.centreV(),
            shown.scale() * density,
            (int) Math.ceil(shown.width() * density),
            (int) Math.ceil(shown.height() * density));
    image = new BufferedImage(viewport.width(), viewport.height(), BufferedImage.TYPE_INT_ARGB);
    pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    depths = new double[pixels.length];
    patches = new int[pixels.length];
    clear();
  }

  void clear() {
    Arrays.fill(pixels, 0);
    Arrays.fill(depths, Double.NaN);
    Arrays.fill(patches, -1);
  }

  /**
   * Returns the index of the patch drawn at a viewport pixel, or else of the nearest one within 3
   * pixels.
   */
  public OptionalInt patchAt(double x, double y) {
    return around(x, y, 3).map(at -> patches[at]).filter(patch -> patch >= 0).findFirst();
  }

  /**
   * Returns the 3-D point under a viewport pixel. The depth is taken from the nearest non-empty
   * pixel; the result is empty if there is none within {@code reach} pixels.
   */
  public Optional<Vector3> placeAt(double x, double y, int reach) {
    return around(x, y, reach)
        .filter(at -> !Double.isNaN(depths[at]))
        .boxed()
        .findFirst()
        .map(at -> viewpoint.place(viewport.u(x * density), viewport.v(y * density), depths[at]));
  }

  Clip clip() {
    return clip;
  }

  Detail detail() {
    return detail;
  }

  Viewpoint viewpoint() {
    return viewpoint;
  }

  /** Returns the viewport in image pixels. */
  Viewport viewport() {
    return viewport;
  }

  double density() {
    return density;
  }

  BufferedImage image() {
    return image;
  }

  int[] pixels() {
    return pixels;
  }

  /**
   * Returns the z-buffer: each pixel's depth in metres towards the viewer, or NaN if it is empty.
   */
  double[] depths() {
    return depths;
  }

  int[] patches() {
    return patches;
  }

  /**
   * Projects to pixels in double precision: Java2D's transforms lose centimetres at UTM northings.
   */
  double x(Vector3 place) {
    return viewport.x(viewpoint.u(place));
  }

  double y(Vector3 place) {
    return viewport.y(viewpoint.v(place));
  }

  /**
   * Returns the buffer indices of the pixels within {@code reach} of a viewport pixel, in square
   * rings from the inside out.
   */
  private IntStream around(double x, double y, int reach) {
    int column = (int) Math.floor(x * density);
    int row = (int) Math.floor(y * density);
    return IntStream.rangeClosed(0, (int) (reach * density))
        .flatMap(
            ring ->
                IntStream.rangeClosed(
                        Math.max(0, row - ring), Math.min(viewport.height() - 1, row + ring))
                    .flatMap(
                        line ->
                            (Math.abs(line - row) == ring
                                    ? IntStream.rangeClosed(column - ring, column + ring)
                                    : IntStream.of(column - ring, column + ring))
                                .filter(at -> at >= 0 && at < viewport.width())
                                .map(at -> line * viewport.width() + at)));
  }

  /** Draws the pixels into graphics whose origin is the viewport's corner. */
  void printOn(Graphics2D graphics) {
    graphics.drawImage(image, AffineTransform.getScaleInstance(1 / density, 1 / density), null);
  }

  /**
   * Draws another surface of the same size on top of this surface, and merges the depth and patch
   * buffers.
   */
  void cover(Surface other, double opacity) {
    Graphics2D graphics = image.createGraphics();
    graphics.setComposite(AlphaComposite.SrcOver.derive((float) opacity));
    graphics.drawImage(other.image, 0, 0, null);
    graphics.dispose();
    for (int at = 0; at < depths.length; at++) {
      depths[at] = Double.isNaN(other.depths[at]) ? depths[at] : other.depths[at];
      patches[at] = Math.max(patches[at], other.patches[at]);
    }
  }
}
