package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;

/**
 * The outline of a patch, projected along its column's axis: a convex part of the column's square,
 * with corners counter-clockwise.
 */
public final class Footprint {
  private static final double DIAGONAL = Math.sqrt(0.5);

  /**
   * Smallest margin left around the outermost points when trimming, as a share of the footprint's
   * side.
   */
  private static final double MIN_MARGIN = 0.02;

  /** A cut that leaves less than this share of the area is not made. */
  private static final double MIN_AREA_SHARE = 1e-4;

  /**
   * Directions (u, v) along which empty parts are trimmed off. The axis-parallel ones come first,
   * so that a straight border leaves a rectangle.
   */
  private static final double[][] TRIM_DIRECTIONS = {
    {1, 0}, {0, 1}, {DIAGONAL, DIAGONAL}, {DIAGONAL, -DIAGONAL}
  };

  private final Axis axis;
  private final double[] us;
  private final double[] vs;
  private final boolean whole;

  private Footprint(Axis axis, double[] us, double[] vs, boolean whole) {
    this.axis = axis;
    this.us = us;
    this.vs = vs;
    this.whole = whole;
  }

  public static Footprint square(Column column, double cell) {
    double west = column.u() * cell;
    double east = (column.u() + 1) * cell;
    double south = column.v() * cell;
    double north = (column.v() + 1) * cell;
    return new Footprint(
        column.axis(),
        new double[] {west, east, east, west},
        new double[] {south, south, north, north},
        true);
  }

  /** Returns a square footprint centred on a position. It may extend into adjacent columns. */
  static Footprint around(Axis axis, Vector3 centre, double side) {
    Span u = new Span(-side / 2, side / 2).shifted(centre.get(axis.uIndex));
    Span v = new Span(-side / 2, side / 2).shifted(centre.get(axis.vIndex));
    return new Footprint(
        axis,
        new double[] {u.from(), u.to(), u.to(), u.from()},
        new double[] {v.from(), v.from(), v.to(), v.to()},
        false);
  }

  public Span u() {
    return Span.of(us);
  }

  public Span v() {
    return Span.of(vs);
  }

  public boolean contains(Vector3 place) {
    double u = place.get(axis.uIndex);
    double v = place.get(axis.vIndex);
    for (int from = us.length - 1, to = 0; to < us.length; from = to++) {
      if ((us[to] - us[from]) * (v - vs[from]) < (vs[to] - vs[from]) * (u - us[from])) {
        return false;
      }
    }
    return true;
  }

  /** Returns the given points of the column that lie within this footprint. */
  public int[] clip(PointCloud cloud, int[] points) {
    double[][] columns = {cloud.x(), cloud.y(), cloud.z()};
    int[] kept = points;
    for (int from = us.length - 1, to = 0; to < us.length && !whole; from = to++) {
      kept = leftOf(from, to, columns[axis.uIndex], columns[axis.vIndex], kept);
    }
    return kept;
  }

  private int[] leftOf(int from, int to, double[] u, double[] v, int[] points) {
    double alongU = us[to] - us[from];
    double alongV = vs[to] - vs[from];
    int[] kept = new int[points.length];
    int count = 0;
    for (int point : points) {
      kept[count] = point;
      count += alongU * (v[point] - vs[from]) >= alongV * (u[point] - us[from]) ? 1 : 0;
    }
    return count == kept.length ? kept : Arrays.copyOf(kept, count);
  }

  public double area() {
    double area = 0;
    for (int corner = 2; corner < us.length; corner++) {
      area += triangle(corner);
    }
    return area;
  }

  /** Returns the footprint's centroid, projected along the axis onto a plane. */
  Vector3 centreOn(Vector3 onPlane, Vector3 normal) {
    double u = 0;
    double v = 0;
    for (int corner = 2; corner < us.length; corner++) {
      u += triangle(corner) * (us[corner - 1] - us[0] + (us[corner] - us[0]));
      v += triangle(corner) * (vs[corner - 1] - vs[0] + (vs[corner] - vs[0]));
    }
    return whole
        ? axis.lift(u().centre(), v().centre(), onPlane, normal)
        : axis.lift(us[0] + u / area() / 3, vs[0] + v / area() / 3, onPlane, normal);
  }

  /** Returns the corners on a plane, counter-clockwise as seen from the normal's side. */
  public List<Vector3> cornersOn(Vector3 onPlane, Vector3 normal) {
    boolean reversed = axis.u().cross(axis.v()).dot(normal) < 0;
    return IntStream.range(0, us.length)
        .map(i -> reversed ? us.length - 1 - i : i)
        .mapToObj(i -> axis.lift(us[i], vs[i], onPlane, normal))
        .toList();
  }

  /**
   * Clips to the half-plane where a linear function is at most 0; unchanged if only a sliver would
   * remain.
   */
  Footprint where(DoubleBinaryOperator excess) {
    double[] keptU = new double[us.length + 1];
    double[] keptV = new double[us.length + 1];
    int kept = 0;
    boolean cut = false;
    for (int from = 0; from < us.length && kept < keptU.length; from++) {
      int to = (from + 1) % us.length;
      double here = excess.applyAsDouble(us[from], vs[from]);
      double next = excess.applyAsDouble(us[to], vs[to]);
      cut |= here > 0;
      if (here <= 0) {
        keptU[kept] = us[from];
        keptV[kept++] = vs[from];
      }
      if (here * next < 0 && kept < keptU.length) {
        keptU[kept] = us[from] + here / (here - next) * (us[to] - us[from]);
        keptV[kept++] = vs[from] + here / (here - next) * (vs[to] - vs[from]);
      }
    }
    Footprint part =
        new Footprint(axis, Arrays.copyOf(keptU, kept), Arrays.copyOf(keptV, kept), false);
    return cut && part.area() > MIN_AREA_SHARE * area() ? part : this;
  }

  /**
   * Trims off the parts that contain no points.
   *
   * @param along the points' principal direction
   * @param usual the expected point count of the whole footprint at the points' density
   * @param leastShare the smallest share of the area worth trimming; smaller gaps stay, to keep the
   *     map's edges clean
   */
  Footprint trimmedTo(
      PointCloud cloud, int[] points, Vector3 along, double usual, double leastShare) {
    double margin = Math.sqrt(area()) * Math.max(MIN_MARGIN, 0.5 / Math.sqrt(usual));
    Vector3 corner = axis.u().times(us[0]).plus(axis.v().times(vs[0]));
    Footprint trimmed = this;
    Vector3 across = along.cross(axis.direction()).unit();
    List<double[]> ways = new ArrayList<>(List.of(TRIM_DIRECTIONS));
    ways.add(new double[] {across.get(axis.uIndex), across.get(axis.vIndex)});
    for (double[] way : ways) {
      Span used =
          Span.of(cloud.along(axis.u().times(way[0]).plus(axis.v().times(way[1])), corner, points));
      DoubleBinaryOperator place = (u, v) -> (u - us[0]) * way[0] + (v - vs[0]) * way[1];
      for (int side = 0; side < 2; side++) {
        Footprint part =
            trimmed.where(
                side == 0
                    ? (u, v) -> used.from() - margin - place.applyAsDouble(u, v)
                    : (u, v) -> place.applyAsDouble(u, v) - used.to() - margin);
        trimmed = part.area() < (1 - leastShare) * trimmed.area() ? part : trimmed;
      }
    }
    return trimmed;
  }

  /**
   * Returns the signed area of the triangle of corners 0, {@code corner - 1} and {@code corner}.
   */
  private double triangle(int corner) {
    return ((us[corner - 1] - us[0]) * (vs[corner] - vs[0])
            - (vs[corner - 1] - vs[0]) * (us[corner] - us[0]))
        / 2;
  }
}
