package org.congruo.core.deformation.patching;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.voxel.Axis;

/** Tells a surface that runs on under clutter from one that ends at a step or an edge. */
public final class Coverage {
  /** With fewer, chance alone leaves a bin empty too often. */
  private static final int POINTS_PER_BIN = 10;

  private Coverage() {}

  /** Returns whether a surface has points wherever, seen along an axis, others of a column lie. */
  public static boolean isWhole(PointCloud cloud, Axis axis, int[] surface, int[] all) {
    if (all.length == 0 || Arrays.equals(surface, all)) {
      return true;
    }
    int side = Math.max(2, Math.min(4, (int) Math.sqrt(1.0 * surface.length / POINTS_PER_BIN)));
    Bins bins = new Bins(axis, cloud.span(axis.uIndex, all), cloud.span(axis.vIndex, all), side);
    int[][] covered = bins.split(surface, cloud::point);
    int[][] filled = bins.split(all, cloud::point);
    int least = Math.max(2, all.length / bins.count() / 5);
    return IntStream.range(0, bins.count())
        .noneMatch(i -> covered[i].length == 0 && filled[i].length >= least);
  }

  /**
   * A rectangle across an axis, with so many squares a side. Places beyond it are in the nearest.
   */
  public record Bins(Axis axis, Span u, Span v, int side) {
    public int count() {
      return side * side;
    }

    public int of(Vector3 place) {
      return side * step(place.get(axis.uIndex), u) + step(place.get(axis.vIndex), v);
    }

    /** Returns some points square by square, in their order. */
    public int[][] split(int[] points, IntFunction<Vector3> places) {
      int[] squares = Arrays.stream(points).map(point -> of(places.apply(point))).toArray();
      int[] sizes = new int[count()];
      for (int square : squares) {
        sizes[square]++;
      }
      int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
      for (int i = points.length - 1; i >= 0; i--) {
        members[squares[i]][--sizes[squares[i]]] = points[i];
      }
      return members;
    }

    private int step(double value, Span span) {
      return Math.max(0, Math.min(side - 1, (int) ((value - span.from()) / span.length() * side)));
    }
  }
}
