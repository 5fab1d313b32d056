package org.congruo.core.cloud;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;

/**
 * A surface of triangles, in metres.
 *
 * @param corners three vertex indices for each triangle
 */
public record Mesh(PointCloud vertices, int[] corners) {
  /**
   * The increments of Roberts's R2 low-discrepancy sequence, which spreads points evenly without
   * rows.
   */
  private static final double FIRST_STEP = 0.7548776662466927;

  private static final double SECOND_STEP = 0.5698402909980532;
  private static final int CHUNK = 1 << 16;

  /**
   * Maximum sample points per triangle. Larger triangles are subdivided, so that their parts
   * outside the sampled box can be skipped.
   */
  private static final int MAX_POINTS_PER_PIECE = 256;

  public static Mesh joined(List<Mesh> parts) {
    CloudCollector vertices = new CloudCollector();
    IntStream.Builder corners = IntStream.builder();
    int first = 0;
    for (Mesh part : parts) {
      vertices.accept(part.vertices);
      for (int corner : part.corners) {
        corners.add(first + corner);
      }
      first += part.vertices.size();
    }
    return new Mesh(vertices.toCloud(), corners.build().toArray());
  }

  public int triangles() {
    return corners.length / 3;
  }

  /** Returns corner 0, 1 or 2 of a triangle. */
  public Vector3 corner(int triangle, int corner) {
    return vertices.point(corners[3 * triangle + corner]);
  }

  /** Returns the approximate area of the mesh inside a box. */
  public double areaNear(Bounds box) {
    double[] sum = {0};
    pieces(
        box,
        Math.pow(box.size().length() / MAX_POINTS_PER_PIECE, 2),
        piece -> sum[0] += piece.area());
    return sum[0];
  }

  /**
   * Samples the surface near a box evenly, with one point per {@code areaPerPoint} square metres.
   */
  public void sample(Bounds box, double areaPerPoint, Consumer<PointCloud> chunks) {
    List<Vector3> points = new ArrayList<>();
    double[] due = {0.5};
    long[] made = {0};
    pieces(
        box,
        MAX_POINTS_PER_PIECE * areaPerPoint,
        piece -> {
          for (due[0] += piece.area() / areaPerPoint; made[0] + 1 <= due[0]; made[0]++) {
            points.add(piece.at((made[0] + 1) * FIRST_STEP % 1, (made[0] + 1) * SECOND_STEP % 1));
          }
          if (points.size() >= CHUNK) {
            chunks.accept(PointCloud.of(points));
            points.clear();
          }
        });
    chunks.accept(PointCloud.of(points));
  }

  private void pieces(Bounds box, double largest, Consumer<Triangle> visitor) {
    for (int i = 0; i < triangles(); i++) {
      new Triangle(corner(i, 0), corner(i, 1), corner(i, 2)).split(box, largest, visitor);
    }
  }

  private record Triangle(Vector3 a, Vector3 b, Vector3 c) {
    double area() {
      return b.minus(a).cross(c.minus(a)).length() / 2;
    }

    /** Maps the unit square onto the triangle, by folding it along its diagonal. */
    Vector3 at(double s, double t) {
      boolean folded = s + t > 1;
      return a.plus(b.minus(a).times(folded ? 1 - s : s))
          .plus(c.minus(a).times(folded ? 1 - t : t));
    }

    void split(Bounds box, double largest, Consumer<Triangle> visitor) {
      if (Bounds.of(List.of(a, b, c)).gapTo(box) > 0) {
        return;
      }
      double first = b.minus(a).length();
      if (!(area() > largest)) {
        visitor.accept(this);
      } else if (first < c.minus(b).length() || first < a.minus(c).length()) {
        new Triangle(b, c, a).split(box, largest, visitor);
      } else {
        Vector3 middle = a.plus(b).times(0.5);
        new Triangle(a, middle, c).split(box, largest, visitor);
        new Triangle(middle, b, c).split(box, largest, visitor);
      }
    }
  }
}
