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
    int[] covered = bins.tally(cloud, surface);
    if (Arrays.stream(covered).allMatch(count -> count > 0)) {
      return true;
    }
    int[] filled = bins.tally(cloud, all);
    int least = Math.max(2, all.length / bins.count() / 5);
    return IntStream.range(0, bins.count()).noneMatch(i -> covered[i] == 0 && filled[i] >= least);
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
      int[] squares = new int[points.length];
      int[] sizes = new int[count()];
      for (int i = 0; i < points.length; i++) {
        squares[i] = of(places.apply(points[i]));
        sizes[squares[i]]++;
      }
      int[][] members = new int[count()][];
      Arrays.setAll(members, square -> new int[sizes[square]]);
      for (int i = points.length - 1; i >= 0; i--) {
        members[squares[i]][--sizes[squares[i]]] = points[i];
      }
      return members;
    }

    private int[] tally(PointCloud cloud, int[] points) {
      double[][] columns = {cloud.x(), cloud.y(), cloud.z()};
      double[] us = columns[axis.uIndex];
      double[] vs = columns[axis.vIndex];
      int[] counts = new int[count()];
      for (int point : points) {
        counts[side * step(us[point], u) + step(vs[point], v)]++;
      }
      return counts;
    }

    private int step(double value, Span span) {
      return Math.max(0, Math.min(side - 1, (int) ((value - span.from()) / span.length() * side)));
    }
  }
}
