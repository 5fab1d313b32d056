package org.congruo.core.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;

/**
 * Sparse normal equations, solved by L D L' with minimum-degree ordering. EJML's sparse Cholesky
 * has no such ordering, fails on a rank defect, and gives no selected inverse.
 */
public final class SparseNormals {
  /** An unknown counts as undetermined if its pivot is below this share of its diagonal entry. */
  private static final double MIN_PIVOT_SHARE = 1e-10;

  private final Pattern pattern;
  private final double[] diagonal;
  private final double[][] columns;
  private final List<Integer> singular = new ArrayList<>();

  /**
   * The sparsity pattern of the factor.
   *
   * @param places each unknown's position in the elimination order
   * @param rows for each column, the rows of its entries below the diagonal, ascending
   */
  public record Pattern(int[] places, int[][] rows) {
    /**
     * Orders the unknowns to minimise fill-in.
     *
     * @param groups each unknown's group, such as its point; the unknowns of a group are eliminated
     *     together
     * @param cliques sets of unknowns that occur together in one equation
     * @param most the work limit: the result is empty if factoring would need more multiplications
     */
    public static Optional<Pattern> of(int[] groups, List<int[]> cliques, double most) {
      int count = Arrays.stream(groups).max().orElse(-1) + 1;
      List<List<Integer>> members =
          Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
      IntStream.range(0, groups.length)
          .forEach(unknown -> members.get(groups[unknown]).add(unknown));
      BitSet[] neighbours = Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
      for (int[] clique : cliques) {
        BitSet all = new BitSet();
        Arrays.stream(clique).forEach(unknown -> all.set(groups[unknown]));
        all.stream().forEach(group -> neighbours[group].or(all));
      }
      int[] order = eliminate(neighbours);
      int[] places = new int[groups.length];
      int next = 0;
      for (int group : order) {
        for (int unknown : members.get(group)) {
          places[unknown] = next++;
        }
      }
      int[][] rows = new int[groups.length][];
      double work = 0;
      for (int group : order) {
        int[] all =
            neighbours[group].stream()
                .flatMap(other -> members.get(other).stream().mapToInt(unknown -> places[unknown]))
                .sorted()
                .toArray();
        for (int unknown : members.get(group)) {
          rows[places[unknown]] = Ranking.where(all, place -> place > places[unknown]);
          work += Math.pow(rows[places[unknown]].length, 2) / 2;
        }
        if (work > most) {
          return Optional.empty();
        }
      }
      return Optional.of(new Pattern(places, rows));
    }

    /**
     * Returns the minimum-degree order. On return, {@code neighbours} holds each group's neighbours
     * at the time of its elimination, which is the factor's pattern.
     */
    private static int[] eliminate(BitSet[] neighbours) {
      int[] degrees = Arrays.stream(neighbours).mapToInt(BitSet::cardinality).toArray();
      int[] order = new int[degrees.length];
      for (int step = 0; step < order.length; step++) {
        int least = 0;
        for (int group = 1; group < degrees.length; group++) {
          least = degrees[group] < degrees[least] ? group : least;
        }
        order[step] = least;
        degrees[least] = Integer.MAX_VALUE;
        for (int other : neighbours[least].stream().toArray()) {
          if (other != least) {
            neighbours[other].or(neighbours[least]);
            neighbours[other].clear(least);
            degrees[other] = neighbours[other].cardinality();
          }
        }
      }
      return order;
    }
  }

  public SparseNormals(Pattern pattern) {
    this.pattern = pattern;
    diagonal = new double[pattern.rows().length];
    columns =
        Arrays.stream(pattern.rows()).map(rows -> new double[rows.length]).toArray(double[][]::new);
  }

  /** Adds to an entry and its symmetric counterpart. */
  public void add(int first, int second, double value) {
    int column = Math.min(pattern.places()[first], pattern.places()[second]);
    if (first == second) {
      diagonal[column] += value;
    } else {
      columns[column][indexOf(first, second)] += value;
    }
  }

  /** Returns the entry of two unknowns, which must be in the sparsity pattern. */
  public double get(int first, int second) {
    int column = Math.min(pattern.places()[first], pattern.places()[second]);
    return first == second ? diagonal[column] : columns[column][indexOf(first, second)];
  }

  /**
   * Factors the matrix in place. Unknowns listed in {@code held}, and any that are undetermined,
   * are zero in every solution.
   */
  public void factor(int[] held, Progress progress) {
    double[] least = Columns.times(MIN_PIVOT_SHARE, diagonal);
    Arrays.stream(held)
        .forEach(unknown -> least[pattern.places()[unknown]] = Double.POSITIVE_INFINITY);
    for (int j = 0; j < diagonal.length; j++) {
      progress.step("Solving", (double) j / diagonal.length);
      boolean regular = diagonal[j] > least[j];
      if (!regular && Double.isFinite(least[j])) {
        singular.add(j);
      }
      double inverse = regular ? 1 / diagonal[j] : 0;
      int[] rows = pattern.rows()[j];
      double[] column = columns[j];
      for (int a = 0; a < rows.length; a++) {
        double factor = column[a] * inverse;
        int[] theirs = pattern.rows()[rows[a]];
        double[] target = columns[rows[a]];
        diagonal[rows[a]] -= factor * column[a];
        for (int b = a + 1, at = 0; b < rows.length; b++, at++) {
          while (theirs[at] != rows[b]) {
            at++;
          }
          target[at] -= factor * column[b];
        }
        column[a] = factor;
      }
      diagonal[j] = inverse;
    }
  }

  /** Returns up to {@code most} null vectors of the equations, one per rank defect. */
  public List<double[]> freedoms(int most) {
    return singular.stream()
        .limit(most)
        .map(
            place -> {
              double[] values = new double[diagonal.length];
              values[place] = 1;
              return backwards(values);
            })
        .toList();
  }

  public double[] solve(double[] right) {
    double[] values = new double[right.length];
    for (int unknown = 0; unknown < right.length; unknown++) {
      values[pattern.places()[unknown]] = right[unknown];
    }
    for (int j = 0; j < values.length; j++) {
      int[] rows = pattern.rows()[j];
      for (int a = 0; a < rows.length; a++) {
        values[rows[a]] -= columns[j][a] * values[j];
      }
      values[j] *= diagonal[j];
    }
    return backwards(values);
  }

  /** Returns the inverse on the factor's sparsity pattern, by Takahashi's recursion. */
  public SparseNormals inverse(Progress progress) {
    SparseNormals inverse = new SparseNormals(pattern);
    for (int j = diagonal.length - 1; j >= 0; j--) {
      progress.step("Finding the covariances", 1 - (double) j / diagonal.length);
      int[] rows = pattern.rows()[j];
      double[] column = columns[j];
      double[] own = inverse.columns[j];
      for (int a = 0; a < rows.length; a++) {
        int[] theirs = pattern.rows()[rows[a]];
        double[] known = inverse.columns[rows[a]];
        double sum = inverse.diagonal[rows[a]] * column[a];
        for (int b = a + 1, at = 0; b < rows.length; b++, at++) {
          while (theirs[at] != rows[b]) {
            at++;
          }
          sum += known[at] * column[b];
          own[b] -= known[at] * column[a];
        }
        own[a] -= sum;
      }
      inverse.diagonal[j] = diagonal[j] - Columns.dot(own, column);
    }
    return inverse;
  }

  private double[] backwards(double[] values) {
    for (int j = values.length - 1; j >= 0; j--) {
      int[] rows = pattern.rows()[j];
      double sum = 0;
      for (int a = 0; a < rows.length; a++) {
        sum += columns[j][a] * values[rows[a]];
      }
      values[j] -= sum;
    }
    return Arrays.stream(pattern.places()).mapToDouble(place -> values[place]).toArray();
  }

  private int indexOf(int first, int second) {
    int one = pattern.places()[first];
    int other = pattern.places()[second];
    return Arrays.binarySearch(pattern.rows()[Math.min(one, other)], Math.max(one, other));
  }
}
