package org.congruo.io.cloud.internal.e57;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Delivers a scan's records column by column, in the order of measurement. A file in another order
 * is sorted, in several passes if memory is short.
 */
final class GridOrder {
  static final String ROW = "rowIndex";
  static final String COLUMN = "columnIndex";

  /** Column indices are taken modulo this number, which exceeds the column count of any scanner. */
  private static final int COLUMNS = 1 << 18;

  private final Records records;
  private final int[] counts = new int[COLUMNS];
  private int column = -1;
  private double row;
  private double direction;
  private long breaks;

  GridOrder(Records records) {
    this.records = records;
  }

  /**
   * Passes each record's values to the visitor. {@code names} must end with {@link #ROW} and {@link
   * #COLUMN}.
   */
  void forEach(List<String> names, Consumer<double[]> visitor, DoubleConsumer progress)
      throws IOException {
    records.forEach(List.of(ROW, COLUMN), this::countBreaks, done -> progress.accept(0));
    long most = Runtime.getRuntime().maxMemory() / 1500;
    if (breaks <= 3 * Arrays.stream(counts).filter(count -> count > 0).count()
        || Arrays.stream(counts).anyMatch(count -> count > most)) {
      records.forEach(names, visitor, progress);
      return;
    }
    int last = names.size() - 1;
    long done = 0;
    for (int next = 0; next < COLUMNS; ) {
      int from = next;
      long size = 0;
      while (next < COLUMNS && size + counts[next] <= most) {
        size += counts[next++];
      }
      int to = next;
      double share = (double) done / records.count();
      List<double[]> band = new ArrayList<>();
      records.forEach(
          names,
          values -> {
            if (columnOf(values[last]) >= from && columnOf(values[last]) < to) {
              band.add(values.clone());
            }
          },
          unused -> progress.accept(share));
      band.sort(
          Comparator.<double[]>comparingDouble(values -> values[last])
              .thenComparingDouble(values -> values[last - 1]));
      band.forEach(visitor);
      done += size;
    }
  }

  /**
   * Counts a record in its column. Also counts a break in the record order if the column changes,
   * or if the row index reverses direction within a column.
   */
  private void countBreaks(double[] place) {
    int own = columnOf(place[1]);
    double step = own == column ? Math.signum(place[0] - row) : 0;
    breaks += own != column || step * direction < 0 ? 1 : 0;
    counts[own]++;
    column = own;
    row = place[0];
    direction = step;
  }

  private static int columnOf(double index) {
    return (int) index & (COLUMNS - 1);
  }
}
