package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;

/**
 * Sparse normal equations, solved by Cholesky's method within their envelope. The blocks are put in
 * reverse Cuthill-McKee order, which runs along a surveyed road or corridor and so keeps the
 * envelope narrow.
 */
final class EnvelopeNormals {
  /** The row of each unknown. */
  private final int[] rowOf;

  /** The first column of each row that is not zero. */
  private final int[] starts;

  private double[][] lower = {};
  private double[] right = {};

  /**
   * Orders the blocks of unknowns to keep the envelope narrow. Blocks from index {@code local} on
   * hold global parameters (mounts and datum), and stay last.
   */
  EnvelopeNormals(int blocks, int local, List<Equation> equations) {
    int[] places = order(blocks, local, equations);
    rowOf = new int[blocks * Equation.BLOCK];
    Arrays.setAll(rowOf, i -> places[i / Equation.BLOCK] * Equation.BLOCK + i % Equation.BLOCK);
    int[] firstPlaces = Ranking.range(0, blocks);
    for (Equation equation : equations) {
      int first = blocks;
      for (int block : equation.blocks()) {
        first = Math.min(first, places[block]);
      }
      for (int block : equation.blocks()) {
        firstPlaces[places[block]] = Math.min(firstPlaces[places[block]], first);
      }
    }
    starts = new int[rowOf.length];
    Arrays.setAll(starts, row -> firstPlaces[row / Equation.BLOCK] * Equation.BLOCK);
  }

  /** Returns how many numbers the envelope holds. */
  long size() {
    return IntStream.range(0, starts.length).mapToLong(row -> row - starts[row] + 1).sum();
  }

  /**
   * Returns the least-squares solution, with each equation's weight multiplied by its entry in
   * {@code weights}.
   */
  double[] solve(List<Equation> equations, double[] weights) {
    if (lower.length == 0) {
      lower = new double[starts.length][];
      Arrays.setAll(lower, row -> new double[row - starts[row] + 1]);
    }
    Arrays.stream(lower).forEach(row -> Arrays.fill(row, 0));
    right = new double[starts.length];
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        add(equations.get(i), weights[i]);
      }
    }
    factor();
    return backward(forward(right));
  }

  /** Returns the variance of an equation's adjusted value, from the last solution. */
  double varianceOf(Equation equation) {
    double[] column = new double[starts.length];
    for (int i = 0; i < equation.coefficients().length; i++) {
      column[rowOf[equation.unknownOf(i)]] += equation.coefficients()[i];
    }
    return Columns.dot(forward(column), column);
  }

  /** Draws a random error vector with the covariance of the last solution. */
  double[] draw(SplittableRandom random) {
    double[] white = new double[starts.length];
    Arrays.setAll(white, row -> random.nextGaussian());
    return backward(white);
  }

  private void add(Equation equation, double factor) {
    double weight = factor / (equation.sigma() * equation.sigma());
    double[] all = equation.coefficients();
    int[] rows = new int[all.length];
    double[] values = new double[all.length];
    int count = 0;
    for (int i = 0; i < all.length; i++) {
      rows[count] = rowOf[equation.unknownOf(i)];
      values[count] = all[i];
      count += all[i] == 0 ? 0 : 1;
    }
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      double[] own = lower[row];
      double weighted = weight * values[i];
      right[row] += weighted * equation.observed();
      for (int j = 0; j < count; j++) {
        if (rows[j] <= row) {
          own[rows[j] - starts[row]] += weighted * values[j];
        }
      }
    }
  }

  private void factor() {
    for (int row = 0; row < lower.length; row++) {
      double[] own = lower[row];
      double diagonal = own[own.length - 1];
      for (int column = starts[row]; column <= row; column++) {
        double[] other = lower[column];
        int from = Math.max(starts[row], starts[column]);
        double rest =
            own[column - starts[row]]
                - dot(own, from - starts[row], other, from - starts[column], column - from);
        // Clamp the pivot, which rounding can make negative under a weak prior.
        own[column - starts[row]] =
            column < row
                ? rest / other[other.length - 1]
                : Math.sqrt(Math.max(rest, 1e-14 * diagonal));
      }
    }
  }

  /** Does the forward substitution in place. */
  private double[] forward(double[] values) {
    for (int row = 0; row < lower.length; row++) {
      double[] own = lower[row];
      values[row] =
          (values[row] - dot(own, 0, values, starts[row], own.length - 1)) / own[own.length - 1];
    }
    return values;
  }

  /** Does the back substitution, and returns the unknowns in their original order. */
  private double[] backward(double[] values) {
    for (int row = lower.length - 1; row >= 0; row--) {
      double[] own = lower[row];
      double value = values[row] / own[own.length - 1];
      values[row] = value;
      for (int k = 0, start = starts[row]; k < own.length - 1; k++) {
        values[start + k] -= own[k] * value;
      }
    }
    return PointCloud.pick(values, rowOf);
  }

  private static double dot(double[] left, int from, double[] other, int otherFrom, int count) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < count; k += 2) {
      even += left[from + k] * other[otherFrom + k];
      odd += left[from + k + 1] * other[otherFrom + k + 1];
    }
    return even + odd + (k < count ? left[from + k] * other[otherFrom + k] : 0);
  }

  /** Returns each block's position in reverse Cuthill-McKee order. */
  private static int[] order(int blocks, int local, List<Equation> equations) {
    List<Set<Integer>> neighbours =
        Stream.<Set<Integer>>generate(LinkedHashSet::new).limit(local).toList();
    for (Equation equation : equations) {
      for (int block : equation.blocks()) {
        for (int other : equation.blocks()) {
          if (block < local && other < local && block != other) {
            neighbours.get(block).add(other);
          }
        }
      }
    }
    int[] places = Ranking.range(0, blocks);
    BitSet placed = new BitSet();
    int left = local;
    for (int start = 0; start < local; start = placed.nextClearBit(start)) {
      List<Integer> outwards = breadthFirst(start, neighbours);
      for (int block : breadthFirst(outwards.get(outwards.size() - 1), neighbours)) {
        places[block] = --left;
        placed.set(block);
      }
    }
    return places;
  }

  private static List<Integer> breadthFirst(int start, List<Set<Integer>> neighbours) {
    List<Integer> queue = new ArrayList<>(List.of(start));
    Set<Integer> reached = new HashSet<>(queue);
    for (int i = 0; i < queue.size(); i++) {
      List<Integer> next = new ArrayList<>(neighbours.get(queue.get(i)));
      next.sort(Comparator.comparingInt(block -> neighbours.get(block).size()));
      next.stream().filter(reached::add).forEach(queue::add);
    }
    return queue;
  }
}
