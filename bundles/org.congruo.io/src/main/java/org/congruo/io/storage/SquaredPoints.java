package org.congruo.io.storage;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointAttributes;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.voxel.Voxel;

/**
 * The index of a scratch file whose points are grouped by the squares of an x-y grid. Any rectangle
 * of squares can be read separately, with its points in their original order.
 */
public record SquaredPoints(List<Run> runs) {
  /** Number of points grouped at a time. Results do not depend on it. */
  private static final int POINTS_PER_RUN =
      (int) Math.min(1 << 19, Runtime.getRuntime().maxMemory() / 2000);

  /**
   * A batch of consecutive input points, stored sorted by grid square.
   *
   * @param offset of the first byte in the file
   * @param squares the keys of the non-empty squares, ascending
   * @param starts each square's first point index, followed by the total count
   */
  public record Run(long offset, long[] squares, int[] starts, PointAttributes attributes) {
    int bytesPerPoint() {
      return Integer.BYTES
          + 3 * Double.BYTES
          + (attributes.timed() ? Double.BYTES : 0)
          + (attributes.hasSmallOnes() ? Double.BYTES : 0);
    }
  }

  /** Writes chunks of points to the scratch file, and builds its index. */
  public static final class Writer implements Consumer<PointCloud> {
    private final OutputStream out;
    private final double edge;
    private final List<Run> runs = new ArrayList<>();
    private CloudCollector waiting = new CloudCollector();
    private int count;
    private long bytes;

    public Writer(OutputStream out, double edge) {
      this.out = out;
      this.edge = edge;
    }

    @Override
    public void accept(PointCloud chunk) {
      waiting.accept(chunk);
      count += chunk.size();
      if (count >= POINTS_PER_RUN) {
        flush();
      }
    }

    /** Writes the buffered points and returns the index. The stream stays open. */
    public SquaredPoints finish() {
      if (count > 0) {
        flush();
      }
      return new SquaredPoints(runs);
    }

    private void flush() {
      PointCloud cloud = waiting.toCloud();
      waiting = new CloudCollector();
      count = 0;
      long[] keys = new long[cloud.size()];
      Arrays.setAll(
          keys, i -> PlanBox.keyOf(Voxel.step(cloud.x()[i], edge), Voxel.step(cloud.y()[i], edge)));
      long[] squares =
          IntStream.range(0, keys.length)
              .filter(i -> i == 0 || keys[i] != keys[i - 1])
              .mapToLong(i -> keys[i])
              .distinct()
              .sorted()
              .toArray();
      int[] squareOf = new int[keys.length];
      int[] starts = new int[squares.length + 1];
      for (int i = 0; i < keys.length; i++) {
        squareOf[i] =
            i > 0 && keys[i] == keys[i - 1]
                ? squareOf[i - 1]
                : Arrays.binarySearch(squares, keys[i]);
        starts[squareOf[i] + 1]++;
      }
      for (int square = 0; square < squares.length; square++) {
        starts[square + 1] += starts[square];
      }
      Run run = new Run(bytes, squares, starts, PointAttributes.of(cloud));
      byte[] packed = new byte[keys.length * run.bytesPerPoint()];
      ByteBuffer buffer = ByteBuffer.wrap(packed);
      int[] next = starts.clone();
      for (int i = 0; i < keys.length; i++) {
        pack(cloud, i, buffer.position(next[squareOf[i]]++ * run.bytesPerPoint()));
      }
      try {
        out.write(packed);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      bytes += packed.length;
      runs.add(run);
    }
  }

  /** Streams the points in a box, in the order in which they were written. */
  public void read(Storage.Source file, PlanBox box, Consumer<PointCloud> consumer)
      throws IOException {
    for (Run run : runs) {
      long[] squares = run.squares();
      int[] starts = run.starts();
      int[] wanted =
          IntStream.range(0, squares.length)
              .filter(i -> box.contains(PlanBox.xOf(squares[i]), PlanBox.yOf(squares[i])))
              .toArray();
      int size = run.bytesPerPoint();
      byte[] packed =
          new byte[size * Arrays.stream(wanted).map(i -> starts[i + 1] - starts[i]).sum()];
      int filled = 0;
      int first = 0;
      for (int last = 0; last < wanted.length; last++) {
        if (last + 1 == wanted.length || wanted[last + 1] > wanted[last] + 1) {
          int length = size * (starts[wanted[last] + 1] - starts[wanted[first]]);
          file.read(run.offset() + (long) size * starts[wanted[first]], packed, filled, length);
          filled += length;
          first = last + 1;
        }
      }
      if (filled > 0) {
        consumer.accept(unpack(run, ByteBuffer.wrap(packed)));
      }
    }
  }

  private static void pack(PointCloud cloud, int point, ByteBuffer out) {
    out.putInt(point)
        .putDouble(cloud.x()[point])
        .putDouble(cloud.y()[point])
        .putDouble(cloud.z()[point]);
    if (cloud.time() != null) {
      out.putDouble(cloud.time()[point]);
    }
    if (PointAttributes.of(cloud).hasSmallOnes()) {
      out.putDouble(PointAttributes.pack(cloud, point));
    }
  }

  private static PointCloud unpack(Run run, ByteBuffer in) {
    int size = in.capacity() / run.bytesPerPoint();
    // Restore the original point order. ends[i] is the buffer offset just after the record of the
    // run's point i, or 0 if that point was not read.
    int[] ends = new int[run.starts()[run.squares().length]];
    for (int at = 0; at < in.capacity(); at += run.bytesPerPoint()) {
      ends[in.getInt(at)] = at + run.bytesPerPoint();
    }
    PointCloud cloud = run.attributes().emptyCloud(size);
    int point = 0;
    for (int end : ends) {
      if (end > 0) {
        unpack(in.position(end - run.bytesPerPoint() + Integer.BYTES), cloud, point++);
      }
    }
    return cloud;
  }

  private static void unpack(ByteBuffer in, PointCloud cloud, int point) {
    cloud.x()[point] = in.getDouble();
    cloud.y()[point] = in.getDouble();
    cloud.z()[point] = in.getDouble();
    if (cloud.time() != null) {
      cloud.time()[point] = in.getDouble();
    }
    if (PointAttributes.of(cloud).hasSmallOnes()) {
      PointAttributes.unpack(in.getDouble(), cloud, point);
    }
  }
}
