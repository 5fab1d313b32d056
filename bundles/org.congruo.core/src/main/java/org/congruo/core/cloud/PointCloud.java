package org.congruo.core.cloud;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * Points as columns of equal length, in file order: a whole epoch, or one chunk of a stream. The
 * arrays are shared, not copied, so they must not change once the cloud is passed on.
 *
 * @param time seconds, on the file's own clock
 * @param intensity in the file's own scale
 * @param classification ASPRS classes, unsigned
 * @param source the station or flight strip of each point (LAS point source id), unsigned
 * @param returns the number of each return in the low four bits, and how many its pulse had in the
 *     high four
 */
public record PointCloud(
    double[] x,
    double[] y,
    double[] z,
    double @Nullable [] time,
    float @Nullable [] intensity,
    byte @Nullable [] classification,
    short @Nullable [] source,
    byte @Nullable [] returns) {

  // This is not a compact constructor, because javac 17 would then omit the parameters' nullness
  // annotations from the class file.
  public PointCloud(
      double[] x,
      double[] y,
      double[] z,
      double @Nullable [] time,
      float @Nullable [] intensity,
      byte @Nullable [] classification,
      short @Nullable [] source,
      byte @Nullable [] returns) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.time = time;
    this.intensity = intensity;
    this.classification = classification;
    this.source = source;
    this.returns = returns;
    int size = x.length;
    if (y.length != size
        || z.length != size
        || (time != null && time.length != size)
        || (intensity != null && intensity.length != size)
        || (classification != null && classification.length != size)
        || (source != null && source.length != size)
        || (returns != null && returns.length != size)) {
      throw new IllegalArgumentException("The columns of a cloud differ in length");
    }
  }

  /** Creates a cloud without return numbers. */
  public PointCloud(
      double[] x,
      double[] y,
      double[] z,
      double @Nullable [] time,
      float @Nullable [] intensity,
      byte @Nullable [] classification,
      short @Nullable [] source) {
    this(x, y, z, time, intensity, classification, source, null);
  }

  /** Returns a cloud of bare coordinates. */
  public static PointCloud of(double[] x, double[] y, double[] z) {
    return new PointCloud(x, y, z, null, null, null, null);
  }

  public static PointCloud of(List<Vector3> points) {
    return of(
        points.stream().mapToDouble(Vector3::x).toArray(),
        points.stream().mapToDouble(Vector3::y).toArray(),
        points.stream().mapToDouble(Vector3::z).toArray());
  }

  public PointCloud withSources(short[] numbers) {
    return new PointCloud(x, y, z, time, intensity, classification, numbers, returns);
  }

  public PointCloud withClasses(byte[] classes) {
    return new PointCloud(x, y, z, time, intensity, classes, source, returns);
  }

  public int size() {
    return x.length;
  }

  public Vector3 point(int index) {
    return new Vector3(x[index], y[index], z[index]);
  }

  public List<Vector3> points() {
    return IntStream.range(0, size()).mapToObj(this::point).toList();
  }

  /** Moves a point in place. The cloud must not be shared yet. */
  public void set(int index, Vector3 place) {
    x[index] = place.x();
    y[index] = place.y();
    z[index] = place.z();
  }

  /** Moves every point in place. The cloud must not be shared yet. */
  public void transform(UnaryOperator<Vector3> move) {
    for (int i = 0; i < size(); i++) {
      set(i, move.apply(point(i)));
    }
  }

  /** Returns a transformed copy of the cloud. */
  public PointCloud moved(UnaryOperator<Vector3> move) {
    PointCloud copy =
        new PointCloud(
            x.clone(), y.clone(), z.clone(), time, intensity, classification, source, returns);
    copy.transform(move);
    return copy;
  }

  /** Returns the bounding box, or throws if the cloud is empty. */
  public Bounds bounds() {
    if (size() == 0) {
      throw new IllegalStateException("An empty cloud has no bounds");
    }
    Span east = Span.of(x);
    Span north = Span.of(y);
    Span up = Span.of(z);
    return new Bounds(
        new Vector3(east.from(), north.from(), up.from()),
        new Vector3(east.to(), north.to(), up.to()));
  }

  /**
   * Returns the extent along x (0), y (1) or z (2) of the points at one or more distinct indices.
   */
  public Span span(int axis, int[] indices) {
    double[] column = axis == 0 ? x : axis == 1 ? y : z;
    return Span.of(indices.length == column.length ? column : pick(column, indices));
  }

  /** Returns how far the points at these indices lie from an origin, along a unit direction. */
  public double[] along(Vector3 direction, Vector3 origin, int[] indices) {
    double[] distances = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      int point = indices[i];
      distances[i] =
          (x[point] - origin.x()) * direction.x()
              + (y[point] - origin.y()) * direction.y()
              + (z[point] - origin.z()) * direction.z();
    }
    return distances;
  }

  /**
   * Returns the points at these indices in the frame of an origin and three axes, without
   * attributes.
   */
  public PointCloud inFrame(Vector3 origin, Vector3 u, Vector3 v, Vector3 w, int[] indices) {
    double[] first = new double[indices.length];
    double[] second = new double[indices.length];
    double[] third = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      int point = indices[i];
      double east = x[point] - origin.x();
      double north = y[point] - origin.y();
      double up = z[point] - origin.z();
      first[i] = east * u.x() + north * u.y() + up * u.z();
      second[i] = east * v.x() + north * v.y() + up * v.z();
      third[i] = east * w.x() + north * w.y() + up * w.z();
    }
    return of(first, second, third);
  }

  /** Returns the points at these indices, in that order, with all their attributes. */
  public PointCloud select(int[] indices) {
    int size = indices.length;
    float[] intensities = null;
    if (intensity != null) {
      intensities = new float[size];
      for (int i = 0; i < size; i++) {
        intensities[i] = intensity[indices[i]];
      }
    }
    short[] sources = null;
    if (source != null) {
      sources = new short[size];
      for (int i = 0; i < size; i++) {
        sources[i] = source[indices[i]];
      }
    }
    return new PointCloud(
        pick(x, indices),
        pick(y, indices),
        pick(z, indices),
        time == null ? null : pick(time, indices),
        intensities,
        classification == null ? null : pick(classification, indices),
        sources,
        returns == null ? null : pick(returns, indices));
  }

  private static byte[] pick(byte[] column, int[] indices) {
    byte[] picked = new byte[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = column[indices[i]];
    }
    return picked;
  }

  /** Returns the given indices whose points pass a test. */
  public int[] filter(int[] indices, Predicate<Vector3> wanted) {
    int[] kept = new int[indices.length];
    int count = 0;
    for (int index : indices) {
      kept[count] = index;
      count += wanted.test(point(index)) ? 1 : 0;
    }
    return count == kept.length ? kept : Arrays.copyOf(kept, count);
  }

  public static int[] pick(int[] column, int[] indices) {
    int[] picked = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = column[indices[i]];
    }
    return picked;
  }

  public static double[] pick(double[] column, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = column[indices[i]];
    }
    return picked;
  }
}
