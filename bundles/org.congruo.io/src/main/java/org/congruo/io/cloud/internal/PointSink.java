package org.congruo.io.cloud.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import org.congruo.core.Notice;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.table.Attribute;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Gathers the points that a reader decodes into chunks, and counts those that it leaves out. */
public final class PointSink {

  /**
   * The default number of points per chunk. It is also the number of records between two progress
   * reports.
   */
  private static final int CHUNK = 1 << 16;

  /**
   * Number of points in each chunk except the first. Long chunks are faster to sort by patch. The
   * first chunk is shorter, so that a small file wastes no memory.
   */
  private static final int LONG_CHUNK = 1 << 18;

  /**
   * Maximum size of one chunk's {@link PointExtras}, in bytes. A chunk that would exceed this size
   * is given fewer points.
   */
  private static final int MAX_EXTRAS_BYTES = 1 << 24;

  /**
   * A point is invalid if |x| + |y| + |z| reaches this value. Files use such huge coordinates to
   * mark a missing return.
   */
  private static final double MAX_COORDINATE_SUM = 1e12;

  private final BiConsumer<PointCloud, PointExtras> consumer;
  private @Nullable PointExtras extras;
  private final DoubleConsumer progress;
  private final Workers workers;
  private final List<Notice> warnings = new ArrayList<>();
  private Set<Attribute> attributes = Set.of();
  private int capacity = CHUNK;

  // The coordinate arrays are allocated at a chunk's first point, and passed to the consumer when
  // full.
  private double[] x = {};
  private double[] y = {};
  private double[] z = {};
  private double @Nullable [] times;
  private float @Nullable [] intensities;
  private byte @Nullable [] classes;
  private short @Nullable [] sources;
  private byte @Nullable [] returns;
  private boolean returned;
  private boolean keepsWithheld;
  private Optional<Envelope> interest = Optional.empty();
  private int size;
  private long invalid;
  private long withheld;

  /**
   * Creates a sink. {@code progress} receives the fraction of the file that has been read, and may
   * throw to cancel.
   */
  public PointSink(
      BiConsumer<PointCloud, PointExtras> consumer,
      boolean withExtras,
      Workers workers,
      DoubleConsumer progress) {
    this.workers = workers;
    extras = withExtras ? new PointExtras(CHUNK) : null;
    this.consumer = consumer;
    this.progress = progress;
  }

  /**
   * Returns the threads on which a reader may decode. Points must still be added from the reader's
   * calling thread.
   */
  public Workers workers() {
    return workers;
  }

  /**
   * Prepares for copying a file: the reader must then also deliver the points flagged as withheld.
   *
   * @param box in plan and in the file's units; a reader may skip what lies outside it
   */
  public void copy(Optional<Envelope> box) {
    keepsWithheld = true;
    interest = box;
  }

  public boolean keepsWithheld() {
    return keepsWithheld;
  }

  public Optional<Envelope> interest() {
    return interest;
  }

  /** Declares which of the attributes passed to {@link #add} the file really has. */
  public void expect(Set<Attribute> present) {
    attributes = present;
  }

  /** Declares that each class value also carries return numbers, packed by {@link #withReturns}. */
  public void expectReturns() {
    returned = true;
  }

  /**
   * Packs a class (bits 0 to 7), a return number (8 to 11) and the number of returns (12 to 15)
   * into one int.
   */
  public static int withReturns(int kind, int number, int count) {
    return (kind & 0xFF) | ((number & 15) << 8) | ((count & 15) << 12);
  }

  /** Declares the file's infrared and extra bytes. Call it before the first point. */
  public void expect(PointExtras.Layout layout) {
    if (extras != null) {
      capacity = Math.min(CHUNK, MAX_EXTRAS_BYTES / (PointExtras.EXTRA + layout.extraBytes()));
      extras = new PointExtras(capacity, layout);
    }
  }

  public void add(
      double east, double north, double up, double time, double intensity, int kind, int source) {
    if (!isValid(east, north, up)) {
      invalid++;
      return;
    }
    if (size == 0) {
      open();
    }
    x[size] = east;
    y[size] = north;
    z[size] = up;
    if (times != null) {
      times[size] = time;
    }
    label(size, intensity, kind, source);
    if (++size == capacity) {
      flush();
    }
  }

  /**
   * Returns the buffer for the next point's extras, to be written at index {@link #next}; null if
   * extras were not requested.
   */
  public @Nullable PointExtras extras() {
    return extras;
  }

  public int next() {
    return size;
  }

  /** Adds a point whose values stand in the order of {@link Attribute}. */
  public void add(double[] values) {
    if (extras != null) {
      extras.setColour(size, (int) values[7], (int) values[8], (int) values[9]);
    }
    add(values[0], values[1], values[2], values[3], values[4], (int) values[5], (int) values[6]);
  }

  /**
   * Adds the first {@code count} points of the columns, which are in the order of {@link
   * Attribute}.
   */
  public void addAll(double[][] columns, int count) {
    for (int done = 0; done < count; ) {
      int some = Math.min(count - done, capacity - size);
      if (extras == null && areValid(columns[0], columns[1], columns[2], done, done + some)) {
        copy(columns, done, some);
      } else {
        addEach(columns, done, done + some);
      }
      done += some;
    }
  }

  private static boolean areValid(double[] east, double[] north, double[] up, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!isValid(east[i], north[i], up[i])) {
        return false;
      }
    }
    return true;
  }

  private static boolean isValid(double east, double north, double up) {
    return Math.abs(east) + Math.abs(north) + Math.abs(up) < MAX_COORDINATE_SUM;
  }

  private void addEach(double[][] columns, int from, int to) {
    double[] point = new double[columns.length];
    for (int i = from; i < to; i++) {
      for (int k = 0; k < point.length; k++) {
        point[k] = columns[k][i];
      }
      add(point);
    }
  }

  private void copy(double[][] columns, int from, int count) {
    if (size == 0) {
      open();
    }
    System.arraycopy(columns[0], from, x, size, count);
    System.arraycopy(columns[1], from, y, size, count);
    System.arraycopy(columns[2], from, z, size, count);
    if (times != null) {
      System.arraycopy(columns[3], from, times, size, count);
    }
    if (intensities != null || classes != null || sources != null) {
      for (int i = 0; i < count; i++) {
        label(
            size + i, columns[4][from + i], (int) columns[5][from + i], (int) columns[6][from + i]);
      }
    }
    size += count;
    if (size == capacity) {
      flush();
    }
  }

  private void label(int place, double intensity, int kind, int source) {
    if (intensities != null) {
      intensities[place] = Float.isFinite((float) intensity) ? (float) intensity : 0;
    }
    if (classes != null) {
      classes[place] = (byte) kind;
    }
    if (returns != null) {
      returns[place] = (byte) (kind >> 8);
    }
    if (sources != null) {
      sources[place] = (short) source;
    }
  }

  /** Adds one to the count of beams without a valid return. */
  public void skip() {
    invalid++;
  }

  public void warn(Notice message) {
    warnings.add(message);
  }

  public List<Notice> warnings() {
    return warnings;
  }

  /** Counts a point that its file marks as deleted. */
  public void withhold() {
    withheld++;
  }

  /** Returns whether a reader should report progress after this number of records. */
  public static boolean isTimeToReport(long records) {
    return records % CHUNK == 0;
  }

  public void report(double fraction) {
    progress.accept(fraction);
  }

  public void flush() {
    if (size > 0) {
      PointCloud all = new PointCloud(x, y, z, times, intensities, classes, sources, returns);
      boolean full = size == capacity;
      int[] filled = Ranking.range(0, full ? 0 : size);
      consumer.accept(
          full ? all : all.select(filled),
          extras == null ? new PointExtras(0) : extras.first(size));
      if (extras == null) {
        capacity = full ? LONG_CHUNK : CHUNK;
      }
      size = 0;
    }
  }

  private void open() {
    x = new double[capacity];
    y = new double[capacity];
    z = new double[capacity];
    times = attributes.contains(Attribute.TIME) ? new double[capacity] : null;
    intensities = attributes.contains(Attribute.INTENSITY) ? new float[capacity] : null;
    classes = attributes.contains(Attribute.CLASS) ? new byte[capacity] : null;
    sources = attributes.contains(Attribute.SOURCE) ? new short[capacity] : null;
    returns = returned ? new byte[capacity] : null;
  }

  public long invalid() {
    return invalid;
  }

  public long withheld() {
    return withheld;
  }
}
