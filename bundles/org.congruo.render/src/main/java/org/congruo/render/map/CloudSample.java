package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;

/** Collects the points that a map draws: a whole cloud, or an even sample of a large one. */
public final class CloudSample implements Consumer<PointCloud> {
  /** Number of floats per point in {@link #chunks()}. */
  static final int STRIDE = 5;

  private final int most;
  private final List<float[]> chunks = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);
  private Vector3 origin = Vector3.ZERO;
  private double share = 1;
  private long size;

  /**
   * Creates a sample of at most 12 million points, or one point per 200 bytes of heap if that is
   * fewer.
   */
  public CloudSample() {
    this((int) Math.min(12_000_000, Runtime.getRuntime().maxMemory() / 200));
  }

  /**
   * Creates a sample of at most {@code most} points. Whenever it overflows, half of its points are
   * dropped at random.
   */
  public CloudSample(int most) {
    this.most = most;
  }

  /** Returns the collected points, sorted by level of detail; empty if there are none. */
  public Optional<ScanPoints> sorted() {
    return size == 0 ? Optional.empty() : Optional.of(new ScanPoints(this));
  }

  @Override
  public void accept(PointCloud chunk) {
    accept(chunk, point -> 0);
  }

  /** Adds a chunk of points. {@code colours} gives the colour of each point index as 0xRRGGBB. */
  public void accept(PointCloud chunk, IntUnaryOperator colours) {
    if (chunk.size() == 0) {
      return;
    }
    byte[] classes = chunk.classification();
    origin = chunks.isEmpty() ? chunk.point(0) : origin;
    float[] intensity = chunk.intensity();
    float[] values = new float[STRIDE * chunk.size()];
    int end = 0;
    for (int i = 0; i < chunk.size(); i++) {
      if (share == 1 || random.nextDouble() < share) {
        values[end++] = (float) (chunk.x()[i] - origin.x());
        values[end++] = (float) (chunk.y()[i] - origin.y());
        values[end++] = (float) (chunk.z()[i] - origin.z());
        values[end++] = intensity == null ? 0 : intensity[i];
        values[end++] =
            CloudColours.pack(classes == null ? 0 : classes[i] & 0xFF, colours.applyAsInt(i));
      }
    }
    chunks.add(end < values.length ? Arrays.copyOf(values, end) : values);
    size += end / STRIDE;
    while (size > most) {
      share /= 2;
      chunks.replaceAll(old -> halved(old));
      size = chunks.stream().mapToLong(kept -> kept.length / STRIDE).sum();
    }
  }

  Vector3 origin() {
    return origin;
  }

  /**
   * Returns the collected chunks, with five floats per point: x, y and z relative to the origin,
   * intensity, and packed class and colour.
   */
  List<float[]> chunks() {
    return chunks;
  }

  long size() {
    return size;
  }

  double share() {
    return share;
  }

  private float[] halved(float[] values) {
    float[] some = new float[values.length];
    int end = 0;
    for (int at = 0; at < values.length; at += STRIDE) {
      if (random.nextBoolean()) {
        System.arraycopy(values, at, some, end, STRIDE);
        end += STRIDE;
      }
    }
    return Arrays.copyOf(some, end);
  }
}
