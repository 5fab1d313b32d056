package org.congruo.core.cloud;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Joins streamed chunks into one cloud. An attribute is kept only if every chunk has it. */
public final class CloudCollector implements Consumer<PointCloud> {
  private final List<PointCloud> chunks = new ArrayList<>();
  private int size;

  @Override
  public void accept(PointCloud chunk) {
    size = Math.addExact(size, chunk.size());
    chunks.add(chunk);
  }

  public PointCloud toCloud() {
    return new PointCloud(
        join(PointCloud::x, double[]::new),
        join(PointCloud::y, double[]::new),
        join(PointCloud::z, double[]::new),
        joinIfPresent(PointCloud::time, double[]::new),
        joinIfPresent(PointCloud::intensity, float[]::new),
        joinIfPresent(PointCloud::classification, byte[]::new),
        joinIfPresent(PointCloud::source, short[]::new),
        joinIfPresent(PointCloud::returns, byte[]::new));
  }

  private <A> @Nullable A joinIfPresent(Function<PointCloud, A> column, IntFunction<A> allocate) {
    boolean present = !chunks.isEmpty() && chunks.stream().allMatch(c -> column.apply(c) != null);
    return present ? join(column, allocate) : null;
  }

  private <A> A join(Function<PointCloud, A> column, IntFunction<A> allocate) {
    A joined = allocate.apply(size);
    int filled = 0;
    for (PointCloud chunk : chunks) {
      System.arraycopy(column.apply(chunk), 0, joined, filled, chunk.size());
      filled += chunk.size();
    }
    return joined;
  }
}
