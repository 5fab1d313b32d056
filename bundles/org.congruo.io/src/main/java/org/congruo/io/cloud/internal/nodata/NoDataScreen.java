package org.congruo.io.cloud.internal.nodata;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.congruo.core.Notice;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.internal.nodata.HeightHistogram.Level;

/**
 * Streams a file's records, dropping those whose height is an undeclared no-data value. Records are
 * checked in batches, and only a file with a suspect value is read a second time.
 */
public final class NoDataScreen {
  private static final int BATCH_RECORDS = 1 << 14;
  private static final int HEIGHT = 2;
  private static final int MAX_VALUES_NAMED = 8;

  /** A source of records that allows a second scan while the first is still running. */
  public interface Records {
    /**
     * Passes each record to the consumer. Its third value is the stored height, and the array may
     * be reused.
     */
    void scan(Consumer<double[]> records, DoubleConsumer progress);
  }

  private final HeightCoding coding;
  private final Records source;
  private final Consumer<double[]> kept;
  private final DoubleConsumer progress;
  private final double[] record;
  private final double[] batch;
  private final Map<Double, long[]> dropped = new TreeMap<>();
  private HeightHistogram histogram;
  private boolean settled;
  private double[] fills = {};
  private long unnamed;
  private int size;
  private double done;

  /**
   * Creates a filter for records of {@code width} values. {@code kept} receives the records that
   * pass.
   */
  public NoDataScreen(
      HeightCoding coding,
      int width,
      Records source,
      Consumer<double[]> kept,
      DoubleConsumer progress) {
    this.coding = coding;
    this.source = source;
    this.kept = kept;
    this.progress = progress;
    record = new double[width];
    batch = new double[width * BATCH_RECORDS];
    histogram = new HeightHistogram(coding);
  }

  /**
   * Streams the valid records in file order, and returns warnings about the values that were
   * dropped or are doubtful.
   */
  public List<Notice> read() {
    source.scan(
        this::take,
        fraction -> {
          done = fraction;
          progress.accept(fraction);
        });
    FillValues values = determineFills();
    release();
    return notices(values);
  }

  private void take(double[] values) {
    if (settled) {
      pass(values);
      return;
    }
    histogram.add(values[HEIGHT]);
    System.arraycopy(values, 0, batch, size++ * record.length, record.length);
    if (size == BATCH_RECORDS) {
      if (new FillValues(coding, histogram.levels()).hasSuspects()) {
        histogram = new HeightHistogram(coding);
        source.scan(all -> histogram.add(all[HEIGHT]), unused -> progress.accept(done));
        determineFills();
      }
      release();
    }
  }

  private FillValues determineFills() {
    FillValues values = new FillValues(coding, histogram.levels());
    fills = values.certain().stream().mapToDouble(Level::stored).toArray();
    settled = true;
    return values;
  }

  private void release() {
    for (int i = 0; i < size; i++) {
      System.arraycopy(batch, i * record.length, record, 0, record.length);
      pass(record);
    }
    size = 0;
  }

  private void pass(double[] values) {
    double stored = values[HEIGHT];
    boolean fill = Math.abs(coding.metres(stored)) > HeightHistogram.ABSURD;
    for (double value : fills) {
      fill |= value == stored;
    }
    if (!fill) {
      kept.accept(values);
    } else if (dropped.size() < MAX_VALUES_NAMED || dropped.containsKey(stored + 0.0)) {
      // Adding 0.0 turns -0.0 into 0.0, so that both have the same key.
      dropped.computeIfAbsent(stored + 0.0, unused -> new long[1])[0]++;
    } else {
      unnamed++;
    }
  }

  private List<Notice> notices(FillValues values) {
    List<Notice> notices = new ArrayList<>();
    if (!dropped.isEmpty()) {
      notices.add(
          Notice.caution(
              dropped.entrySet().stream()
                      .map(fill -> counted(fill.getValue()[0], fill.getKey()))
                      .collect(Collectors.joining(" and "))
                  + (unnamed > 0 ? " and " + Numbers.count(unnamed) + " of other values" : "")
                  + (dropped.values().stream().mapToLong(count -> count[0]).sum() == 1
                      ? " was"
                      : " were")
                  + " taken for no data, though the file does not say so: no other heights "
                  + "are near that value."));
    }
    if (values.isBlank()) {
      notices.add(
          Notice.serious("all its pixels are 0. They were taken for level ground.")
              .withRemedy("If it is an empty tile, remove it, or declare 0 as its no-data value."));
    }
    for (Level level : values.doubtful()) {
      notices.add(
          Notice.caution(
                  "it has "
                      + counted(level.count(), level.stored())
                      + ", well apart from its other heights. That value was taken for a height.")
              .withRemedy(
                  coding.gridded()
                      ? "If it stands for no data, declare it in the file."
                      : "If it stands for no data, remove those lines."));
    }
    long blended =
        coding.gridded()
            ? values.certain().stream().mapToLong(values::blendedWith).max().orElse(0)
            : 0;
    if (blended > 0) {
      notices.add(
          Notice.serious(
                  "at least "
                      + Numbers.count(blended)
                      + " pixels lie between the terrain and its no-data value, as if resampling had mixed the two. They were taken for heights.")
              .withRemedy("Declare the value in the original, and resample that again."));
    }
    return notices;
  }

  private String counted(long count, double stored) {
    return Numbers.count(count)
        + (coding.gridded() ? " pixel" : " point")
        + (count == 1 ? "" : "s")
        + (coding.gridded() ? " of " : " with a height of ")
        + formatStored(stored);
  }

  /**
   * Formats a stored value. A float32 is shown with its own digits, not with those of the double
   * that holds it.
   */
  private static String formatStored(double stored) {
    if (Math.abs(stored) > Long.MAX_VALUE) {
      return Double.isFinite(stored)
          ? new BigDecimal(stored, MathContext.DECIMAL32).stripTrailingZeros().toString()
          : Double.toString(stored);
    }
    return new BigDecimal(
            (float) stored == stored && stored != Math.rint(stored)
                ? Float.toString((float) stored)
                : Double.toString(stored))
        .stripTrailingZeros()
        .toPlainString();
  }
}
