package org.congruo.render.map;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * A z-buffer of a scan, which holds the nearest point at each pixel. Each point is drawn as a
 * square sized by its local spacing.
 */
final class PointImage {
  /** Maximum number of points drawn in draft quality, as during a drag. */
  private static final int DRAFT_POINTS = 330_000;

  /**
   * Ratio of a drawn point's size to the point spacing. It exceeds 1 so that irregularly spaced
   * points leave no holes.
   */
  private static final double SPLAT_TO_SPACING = 1.7;

  /** Maximum size of a drawn point, in viewport pixels. */
  private static final int MAX_SIZE = 22;

  /**
   * In a parallel projection, levels of detail are added only until the points are this many pixels
   * apart. Finer levels are skipped.
   */
  private static final double MIN_SPACING_PIXELS = 0.6;

  private static final int POINTS_PER_STEP = 1 << 17;

  /** Decides whether a point is drawn at the pixel onto which it projects. */
  interface Filter {
    boolean keeps(int pixel, int point);
  }

  /**
   * Each pixel's depth in metres towards the viewer, relative to {@link #anchor}; NaN where there
   * is no point.
   */
  final float[] depths;

  final int[] points;

  /** The depth towards the viewer, in metres, from which {@link #depths} are measured. */
  final double anchor;

  private final ScanPoints scan;
  private final Surface surface;
  private final @Nullable Filter filter;
  private final float[] sizes = new float[Byte.MAX_VALUE + 1];
  private double sizeSum;
  private int drawn;

  /**
   * Projects the scan's points into the z-buffer. {@code width} is a factor on the size of each
   * drawn point.
   */
  PointImage(ScanPoints scan, Surface surface, double width, @Nullable Filter filter) {
    this.scan = scan;
    this.surface = surface;
    this.filter = filter;
    Viewport port = surface.viewport();
    Viewpoint side = surface.viewpoint();
    depths = new float[port.width() * port.height()];
    points = new int[depths.length];
    Arrays.fill(depths, Float.NaN);
    anchor = side.eye() == null ? scan.origin.dot(side.towardsViewer()) : side.focalDepth();
    int needed =
        scan.levelNoCoarserThan(side.eye() == null ? MIN_SPACING_PIXELS / port.scale() : 0)
            .points();
    ScanPoints.Level level =
        scan.levelOfAtMost(surface.detail().draft() ? Math.min(needed, DRAFT_POINTS) : needed);
    for (int code = 0; code < sizes.length; code++) {
      sizes[code] =
          (float)
              (width
                  * port.scale()
                  * Math.max(
                      SPLAT_TO_SPACING * scan.gapOf(code),
                      (SPLAT_TO_SPACING - 0.2) * level.spacing()));
    }
    for (int from = 0; from < level.points(); from += POINTS_PER_STEP) {
      surface.detail().progress().step("Drawing the scan", (double) from / level.points());
      draw(from, Math.min(level.points(), from + POINTS_PER_STEP));
    }
    closeGaps((int) Math.ceil(1.5 * sizeSum / Math.max(1, drawn)));
  }

  Relief relief() {
    return new Relief(depths, surface, sizeSum / Math.max(1, drawn) / SPLAT_TO_SPACING);
  }

  /**
   * Paints the shaded points into the surface, except where its z-buffer holds something nearer.
   */
  void paint(IntBinaryOperator colourOfPointAtPixel) {
    Relief relief = relief();
    int[] pixels = surface.pixels();
    double[] nearest = surface.depths();
    for (int at = 0; at < depths.length; at++) {
      if (!Float.isNaN(depths[at]) && !(nearest[at] > anchor + depths[at])) {
        nearest[at] = anchor + depths[at];
        pixels[at] =
            Relief.lit(
                Relief.OPAQUE | colourOfPointAtPixel.applyAsInt(points[at], at), relief.at(at));
      }
    }
  }

  private void draw(int from, int to) {
    Viewport port = surface.viewport();
    Viewpoint side = surface.viewpoint();
    Vector3 right = side.right().times(port.scale());
    Vector3 down = side.up().times(-port.scale());
    Vector3 near = side.towardsViewer();
    Viewpoint.Eye eye = side.eye();
    Vector3 middle =
        eye != null ? eye.target() : side.place(port.centreU(), port.centreV(), anchor);
    Vector3 start = scan.origin.minus(middle);
    double inverseEyeDistance = eye == null ? 0 : 1 / eye.distance();
    double middleX = surface.x(middle);
    double middleY = surface.y(middle);
    int largest = (int) (MAX_SIZE * surface.density());
    boolean clipped = !surface.clip().slabs().isEmpty();
    for (int i = from; i < to; i++) {
      double x = start.x() + scan.x[i];
      double y = start.y() + scan.y[i];
      double z = start.z() + scan.z[i];
      double depth = x * near.x() + y * near.y() + z * near.z();
      double remaining = 1 - depth * inverseEyeDistance;
      double magnification = 1 / remaining;
      double column = middleX + (x * right.x() + y * right.y() + z * right.z()) * magnification;
      double row = middleY + (x * down.x() + y * down.y() + z * down.z()) * magnification;
      if (remaining > Viewpoint.Eye.NEAR
          && column >= 0
          && row >= 0
          && column < port.width()
          && row < port.height()
          && (!clipped || surface.clip().holds(scan.point(i)))
          && (filter == null || filter.keeps(((int) row) * port.width() + (int) column, i))) {
        int size = Math.min(largest, 1 + (int) (sizes[scan.gaps[i]] * magnification));
        splat(column - (size - 1) / 2.0, row - (size - 1) / 2.0, size, (float) depth, i);
      }
    }
  }

  /**
   * Fills horizontal gaps of up to {@code widest} pixels between drawn points, using the point to
   * the left of each gap.
   */
  private void closeGaps(int widest) {
    int width = surface.viewport().width();
    for (int start = 0; start < depths.length; start += width) {
      int last = -1;
      for (int at = start; at < start + width; at++) {
        if (!Float.isNaN(depths[at])) {
          if (last >= 0 && at - last > 1 && at - last - 1 <= widest) {
            Arrays.fill(depths, last + 1, at, (depths[last] + depths[at]) / 2);
            Arrays.fill(points, last + 1, at, points[last]);
          }
          last = at;
        }
      }
    }
  }

  private void splat(double left, double top, int size, float depth, int point) {
    int width = surface.viewport().width();
    int first = Math.max(0, (int) left);
    int end = Math.min(width, (int) left + size);
    int bottom = Math.min(surface.viewport().height(), (int) top + size);
    for (int row = Math.max(0, (int) top); row < bottom; row++) {
      for (int at = row * width + first; at < row * width + end; at++) {
        if (!(depths[at] >= depth)) {
          depths[at] = depth;
          points[at] = point;
        }
      }
    }
    sizeSum += size;
    drawn++;
  }
}
