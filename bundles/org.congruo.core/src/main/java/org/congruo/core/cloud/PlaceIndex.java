package org.congruo.core.cloud;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Ranking;

/**
 * A k-d tree on primitive arrays. Use it for many nearest-neighbour or radius queries in a cloud of
 * any shape and size. {@link PlaceGrid} is faster within one patch, and {@code NearestPoints} for a
 * single query.
 */
public final class PlaceIndex {
  private static final int MAX_LEAF_POINTS = 10;

  /** Maximum number of points sampled to estimate a node's extent. */
  private static final int EXTENT_SAMPLE = 256;

  /** The coordinates, in the order of the tree. */
  private final double[][] columns;

  private final int[] numbers;

  /** The axis along which each tree node is split. The children of node k are 2k and 2k + 1. */
  private final byte[] axes;

  private final double[] splits;

  public PlaceIndex(List<Vector3> places) {
    this(PointCloud.of(places));
  }

  public PlaceIndex(PointCloud cloud) {
    numbers = Ranking.range(0, cloud.size());
    axes = new byte[2 * Integer.highestOneBit(numbers.length / MAX_LEAF_POINTS + 1)];
    splits = new double[axes.length];
    double[][] places = {cloud.x(), cloud.y(), cloud.z()};
    build(1, 0, numbers.length, places, new double[numbers.length]);
    columns = new double[3][];
    Arrays.setAll(columns, axis -> PointCloud.pick(places[axis], numbers));
  }

  /** Returns the indices of up to {@code count} nearest points, the nearest first. */
  public int[] nearest(Vector3 place, int count) {
    Nearest found = new Nearest(Math.min(count, numbers.length));
    search(1, 0, numbers.length, new double[] {place.x(), place.y(), place.z()}, found);
    return found.places;
  }

  /** Returns the index of the nearest point within {@code reach}, or -1. */
  public int nearestWithin(Vector3 place, double reach) {
    Nearest found = new Nearest(1);
    found.limit = reach * reach;
    search(1, 0, numbers.length, new double[] {place.x(), place.y(), place.z()}, found);
    return found.size == 0 ? -1 : found.places[0];
  }

  /** Returns all indices in tree order, in which neighbours mostly follow each other. */
  public int[] order() {
    return numbers.clone();
  }

  /**
   * Partitions the points into spatially compact groups of {@code most / 2} to {@code most} points.
   */
  public List<int[]> groups(int most) {
    List<int[]> groups = new ArrayList<>();
    divide(0, numbers.length, most, groups);
    return groups;
  }

  private void divide(int from, int to, int most, List<int[]> groups) {
    if (to - from <= most) {
      groups.add(Arrays.copyOfRange(numbers, from, to));
    } else {
      divide(from, (from + to) >>> 1, most, groups);
      divide((from + to) >>> 1, to, most, groups);
    }
  }

  /** Returns the indices of the points within a radius, ascending. */
  public int[] within(Vector3 place, double radius) {
    Within found = new Within(radius);
    search(1, 0, numbers.length, new double[] {place.x(), place.y(), place.z()}, found);
    int[] places = found.places.build().toArray();
    Arrays.sort(places);
    return places;
  }

  private abstract static class Search {
    /** The squared search radius. */
    double limit = Double.POSITIVE_INFINITY;

    abstract void add(int number, double square);
  }

  private static final class Within extends Search {
    private final IntStream.Builder places = IntStream.builder();

    Within(double radius) {
      limit = radius * radius;
    }

    @Override
    void add(int number, double square) {
      places.add(number);
    }
  }

  private static final class Nearest extends Search {
    private final int[] places;
    private final double[] squares;
    private int size;

    Nearest(int count) {
      places = new int[count];
      squares = new double[count];
    }

    @Override
    void add(int number, double square) {
      int at = size < places.length ? size++ : size - 1;
      while (at > 0 && squares[at - 1] > square) {
        squares[at] = squares[at - 1];
        places[at] = places[at - 1];
        at--;
      }
      squares[at] = square;
      places[at] = number;
      limit = size == places.length ? squares[size - 1] : limit;
    }
  }

  private void search(int node, int from, int to, double[] place, Search found) {
    if (to - from <= MAX_LEAF_POINTS) {
      for (int at = from; at < to; at++) {
        offer(at, place, found);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double beyond = place[axes[node]] - splits[node];
    int near = beyond < 0 ? 0 : 1;
    search(2 * node + near, beyond < 0 ? from : middle, beyond < 0 ? middle : to, place, found);
    if (beyond * beyond < found.limit) {
      search(
          2 * node + 1 - near, beyond < 0 ? middle : from, beyond < 0 ? to : middle, place, found);
    }
  }

  private void offer(int at, double[] place, Search found) {
    double x = columns[0][at] - place[0];
    double y = columns[1][at] - place[1];
    double z = columns[2][at] - place[2];
    double square = x * x + y * y + z * z;
    if (square < found.limit) {
      found.add(numbers[at], square);
    }
  }

  private void build(int node, int from, int to, double[][] places, double[] keys) {
    if (to - from <= MAX_LEAF_POINTS) {
      return;
    }
    int middle = (from + to) >>> 1;
    axes[node] = longestAxis(places, from, to);
    double[] along = places[axes[node]];
    for (int at = from; at < to; at++) {
      keys[at] = along[numbers[at]];
    }
    select(keys, from, to, middle);
    splits[node] = keys[middle];
    build(2 * node, from, middle, places, keys);
    build(2 * node + 1, middle, to, places, keys);
  }

  private byte longestAxis(double[][] places, int from, int to) {
    int stride = 1 + (to - from) / EXTENT_SAMPLE;
    byte longest = 0;
    double most = -1;
    for (byte axis = 0; axis < 3; axis++) {
      double[] column = places[axis];
      double least = column[numbers[from]];
      double greatest = least;
      for (int at = from + stride; at < to; at += stride) {
        least = Math.min(least, column[numbers[at]]);
        greatest = Math.max(greatest, column[numbers[at]]);
      }
      longest = greatest - least > most ? axis : longest;
      most = Math.max(most, greatest - least);
    }
    return longest;
  }

  /**
   * Partially sorts a range by quickselect. Afterwards, index {@code rank} holds the key that a
   * full sort would put there, and no greater key precedes it.
   */
  private void select(double[] keys, int first, int end, int rank) {
    int from = first;
    int to = end;
    while (to - from > 1) {
      double pivot = keys[rank];
      int lower = partition(keys, from, to, pivot);
      if (rank < lower) {
        to = Math.min(lower, to - 1);
      } else if (lower > from) {
        from = lower;
      } else {
        // The pivot is the minimum: skip all equal keys, which are common on walls and grids.
        from = Math.max(from + 1, partition(keys, from, to, Math.nextUp(pivot)));
        to = rank < from ? from : to;
      }
    }
  }

  /** Moves the keys below a pivot to the front without branching, and returns their end. */
  private int partition(double[] keys, int from, int to, double pivot) {
    int end = from;
    for (int at = from; at < to; at++) {
      double key = keys[at];
      int number = numbers[at];
      keys[at] = keys[end];
      numbers[at] = numbers[end];
      keys[end] = key;
      numbers[end] = number;
      end += (int) (Double.doubleToRawLongBits(key - pivot) >>> 63);
    }
    return end;
  }
}
