package org.congruo.core.numeric;

/**
 * Normal equations with a band structure, solved by Cholesky. Unknowns that the observations do not
 * fix are set to zero, so gaps in the data need no special care.
 */
public final class BandedNormals {

  /**
   * An unknown counts as linearly dependent if its pivot is below this share of its diagonal entry.
   */
  private static final double MIN_PIVOT_SHARE = 1e-8;

  private final int size;
  private final int bandwidth;
  private final double[] lower;
  private final double[] inversePivots;
  private int rank;

  /**
   * Creates empty equations. The bandwidth is the greatest distance of a non-zero entry from the
   * diagonal.
   */
  public BandedNormals(int size, int bandwidth) {
    this.size = size;
    this.bandwidth = bandwidth;
    lower = new double[size * (bandwidth + 1)];
    inversePivots = new double[size];
  }

  /**
   * Returns how far entry (i + row, i + column) lies from diagonal entry (i, i) in the storage
   * array. The offset is the same for every i, and is meant for {@link #addAll}.
   */
  public int placeOf(int row, int column) {
    return row * bandwidth + column;
  }

  /**
   * Adds several values to the matrix. The k-th value is {@code values[base + picks[k]]}.
   *
   * @param unknown the unknown from whose diagonal entry the offsets are counted
   * @param places the storage offset of each target entry, from {@link #placeOf}
   */
  public void addAll(int unknown, int[] places, double[] values, int base, int[] picks) {
    int own = rowStart(unknown) + unknown;
    for (int k = 0; k < places.length; k++) {
      lower[own + places[k]] += values[base + picks[k]];
    }
  }

  /** Adds to one entry on or below the diagonal. */
  public void addAt(int row, int column, double value) {
    lower[rowStart(row) + column] += value;
  }

  /**
   * Adds values to every {@code stride}-th entry of a lower diagonal, starting at a row and column.
   * Entries with a negative column are skipped.
   */
  public void addDiagonal(int row, int column, int stride, double[] values) {
    int start = rowStart(row) + column;
    int step = stride * (bandwidth + 1);
    for (int i = stepsInto(column, stride); i < values.length; i++) {
      lower[start + i * step] += values[i];
    }
  }

  /**
   * Replaces the factor by the band of the inverse, by Takahashi's recursion. No solving is
   * possible afterwards.
   */
  public void invert() {
    double[] column = new double[bandwidth + 1];
    double[] sums = new double[bandwidth + 1];
    for (int i = size - 1; i >= 0; i--) {
      invertColumn(i, column, sums);
    }
  }

  /** Computes one column of the inverse, reading each symmetric entry once. */
  private void invertColumn(int i, double[] column, double[] sums) {
    int reach = Math.min(bandwidth, size - 1 - i);
    for (int j = 1; j <= reach; j++) {
      int row = rowStart(i + j) + i;
      double own = lower[row] * inversePivots[i];
      double sum = own * lower[row + j];
      for (int k = 1; k < j; k++) {
        double entry = lower[row + k];
        sum += column[k] * entry;
        sums[k] += own * entry;
      }
      column[j] = own;
      sums[j] = sum;
    }
    double diagonal = inversePivots[i] * inversePivots[i];
    for (int j = 1; j <= reach; j++) {
      lower[rowStart(i + j) + i] = -sums[j];
      diagonal += column[j] * sums[j];
    }
    lower[rowStart(i) + i] = diagonal;
  }

  /**
   * Returns every {@code stride}-th entry of a diagonal of the inverse, after {@link #invert}.
   * Entries with a negative row or column are 0.
   */
  public double[] inverseDiagonal(int row, int column, int stride, int count) {
    int start = rowStart(Math.max(row, column)) + Math.min(row, column);
    int step = stride * (bandwidth + 1);
    double[] values = new double[count];
    for (int i = stepsInto(Math.min(row, column), stride); i < count; i++) {
      values[i] = lower[start + i * step];
    }
    return values;
  }

  private static int stepsInto(int column, int stride) {
    return Math.max(0, -Math.floorDiv(column, stride));
  }

  /** Computes the Cholesky factor. Call it once, after the last observation and before solving. */
  public void factor() {
    for (int i = 0; i < size; i++) {
      int row = rowStart(i);
      int first = Math.max(0, i - bandwidth);
      double pivot = lower[row + i];
      double least = MIN_PIVOT_SHARE * Math.max(pivot, MIN_PIVOT_SHARE);
      for (int j = first; j < i; j += 2) {
        eliminate(row, first, j, Math.min(j + 1, i - 1));
      }
      pivot -= Columns.dot(lower, lower, row + first, row + i);
      if (pivot > least) {
        inversePivots[i] = 1 / Math.sqrt(pivot);
        rank++;
      }
    }
  }

  /**
   * Computes two adjacent entries in one row of the Cholesky factor at once, for speed. {@code
   * next} may equal {@code column}.
   */
  private void eliminate(int row, int first, int column, int next) {
    int one = rowStart(column);
    int other = rowStart(next);
    double sum = lower[row + column];
    double nextSum = lower[row + next];
    for (int k = first; k < column; k++) {
      sum -= lower[row + k] * lower[one + k];
      nextSum -= lower[row + k] * lower[other + k];
    }
    lower[row + column] = sum * inversePivots[column];
    if (next > column) {
      lower[row + next] =
          (nextSum - lower[row + column] * lower[other + column]) * inversePivots[next];
    }
  }

  /**
   * Does the forward substitution in place. If vectors a and b are both passed through this method,
   * their dot product equals a' N^-1 b. N is the normal matrix.
   */
  public void reduce(double[] values) {
    for (int i = 0; i < size; i++) {
      int row = rowStart(i);
      double sum = values[i];
      for (int k = Math.max(0, i - bandwidth); k < i; k++) {
        sum -= lower[row + k] * values[k];
      }
      values[i] = sum * inversePivots[i];
    }
  }

  /** Replaces a right-hand side by its solution. */
  public void solve(double[] values) {
    reduce(values);
    for (int i = size - 1; i >= 0; i--) {
      int row = rowStart(i);
      values[i] *= inversePivots[i];
      for (int k = Math.max(0, i - bandwidth); k < i; k++) {
        values[k] -= lower[row + k] * values[i];
      }
    }
  }

  /** Solves three interleaved right-hand sides in place. */
  public void solveThree(double[] values) {
    for (int i = 0; i < size; i++) {
      int row = rowStart(i);
      double x = values[3 * i];
      double y = values[3 * i + 1];
      double z = values[3 * i + 2];
      for (int k = Math.max(0, i - bandwidth); k < i; k++) {
        x -= lower[row + k] * values[3 * k];
        y -= lower[row + k] * values[3 * k + 1];
        z -= lower[row + k] * values[3 * k + 2];
      }
      values[3 * i] = x * inversePivots[i];
      values[3 * i + 1] = y * inversePivots[i];
      values[3 * i + 2] = z * inversePivots[i];
    }
    for (int i = size - 1; i >= 0; i--) {
      double x = values[3 * i];
      double y = values[3 * i + 1];
      double z = values[3 * i + 2];
      for (int k = Math.min(size - 1, i + bandwidth); k > i; k--) {
        double entry = lower[rowStart(k) + i];
        x -= entry * values[3 * k];
        y -= entry * values[3 * k + 1];
        z -= entry * values[3 * k + 2];
      }
      values[3 * i] = x * inversePivots[i];
      values[3 * i + 1] = y * inversePivots[i];
      values[3 * i + 2] = z * inversePivots[i];
    }
  }

  public int rank() {
    return rank;
  }

  private int rowStart(int row) {
    return (row + 1) * bandwidth;
  }
}
