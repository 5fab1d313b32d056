package org.congruo.core.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointAttributes;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Stores an epoch's points in file order, so that they can be read repeatedly. Chunks are kept in
 * the heap until the budget of the {@link SpillSpace} is used up. Further chunks go to disk. Fill
 * the store from one thread, and do not modify its chunks.
 */
public final class PointStore implements Consumer<PointCloud>, AutoCloseable {
  private static final int BYTES_PER_POINT = 40;

  private final SpillSpace spillSpace;
  private final List<Supplier<PointCloud>> chunks = new ArrayList<>();
  private final List<Integer> firsts = new ArrayList<>();
  private SpillSpace.@Nullable SpillFile spillFile;
  private @Nullable Bounds bounds;
  private long reserved;
  private int size;
  private PointAttributes attributes = PointAttributes.ALL;

  /** Receives each chunk with the index of its first point. */
  public interface Visitor {
    void visit(PointCloud chunk, int first);
  }

  public PointStore(SpillSpace spillSpace) {
    this.spillSpace = spillSpace;
  }

  public static PointStore of(PointCloud cloud) {
    PointStore store = new PointStore(SpillSpace.HEAP);
    store.accept(cloud);
    return store;
  }

  @Override
  public void accept(PointCloud chunk) {
    if (chunk.size() == 0) {
      return;
    }
    if (size + chunk.size() < 0) {
      throw new BadInputException(
          "An epoch may have up to "
              + Numbers.count(Integer.MAX_VALUE)
              + " points. Cut the reference into tiles, and give their folder.");
    }
    firsts.add(size);
    size += chunk.size();
    bounds = bounds == null ? chunk.bounds() : bounds.union(chunk.bounds());
    attributes = attributes.and(PointAttributes.of(chunk));
    long bytes = (long) BYTES_PER_POINT * chunk.size();
    if (spillSpace.reserve(bytes)) {
      reserved += bytes;
      chunks.add(() -> chunk);
    } else {
      spillFile = spillFile == null ? spillSpace.spillFile() : spillFile;
      chunks.add(SpilledChunk.of(chunk, spillFile)::read);
    }
  }

  public int size() {
    return size;
  }

  /** Returns the bounding box. The store must not be empty. */
  public Bounds bounds() {
    return Objects.requireNonNull(bounds);
  }

  public SpillSpace spillSpace() {
    return spillSpace;
  }

  /** Returns the attributes that all points have. */
  public PointAttributes attributes() {
    return attributes;
  }

  /** Returns whether all points have times. */
  public boolean hasTimes() {
    return attributes.timed();
  }

  public boolean hasSources() {
    return attributes.sourced();
  }

  public void forEach(Visitor visitor) {
    for (int i = 0; i < chunks.size(); i++) {
      visitor.visit(chunks.get(i).get(), firsts.get(i));
    }
  }

  public void forEach(String stage, Progress progress, Visitor visitor) {
    forEach(
        (chunk, first) -> {
          progress.step(stage, (double) first / size);
          visitor.visit(chunk, first);
        });
  }

  /** Visits the chunks in parallel, in any order. */
  public void forEach(Workers workers, String stage, Progress progress, Visitor visitor) {
    workers.map(
        chunks.size(),
        i -> {
          visitor.visit(chunks.get(i).get(), firsts.get(i));
          return i;
        },
        stage,
        progress);
  }

  /**
   * Returns a store of transformed chunks, and closes this one. The function also receives the
   * index of each chunk's first point.
   */
  public PointStore rewrite(
      BiFunction<PointCloud, Integer, PointCloud> change, String stage, Progress progress) {
    PointStore changed = new PointStore(spillSpace);
    for (int i = 0; i < chunks.size(); i++) {
      int first = firsts.get(i);
      progress.step(stage, (double) first / size);
      // Release each old chunk at once, so that the heap never holds two copies of the epoch.
      PointCloud chunk = chunks.set(i, () -> PointCloud.of(List.of())).get();
      long freed = Math.min(reserved, (long) BYTES_PER_POINT * chunk.size());
      spillSpace.release(freed);
      reserved -= freed;
      changed.accept(change.apply(chunk, first));
    }
    close();
    return changed;
  }

  /** Returns the points at these ascending indices. */
  public PointCloud select(int[] numbers) {
    CloudCollector found = new CloudCollector();
    int[] next = {0};
    forEach(
        (chunk, first) -> {
          int from = next[0];
          while (next[0] < numbers.length && numbers[next[0]] < first + chunk.size()) {
            next[0]++;
          }
          found.accept(
              chunk.select(
                  Arrays.stream(numbers, from, next[0]).map(number -> number - first).toArray()));
        });
    return found.toCloud();
  }

  /** Returns the points that pass a test, as one cloud in the heap. */
  public PointCloud collect(Predicate<Vector3> wanted) {
    CloudCollector found = new CloudCollector();
    forEach(
        (chunk, first) ->
            found.accept(
                chunk.select(
                    IntStream.range(0, chunk.size())
                        .filter(i -> wanted.test(chunk.point(i)))
                        .toArray())));
    return found.toCloud();
  }

  /** Returns all points as one cloud in the heap. */
  public PointCloud toCloud() {
    CloudCollector all = new CloudCollector();
    forEach((chunk, first) -> all.accept(chunk));
    return all.toCloud();
  }

  /** Frees the points. Their count and bounding box remain available. */
  @Override
  public void close() {
    chunks.clear();
    spillSpace.release(reserved);
    reserved = 0;
    if (spillFile != null) {
      spillFile.close();
    }
  }
}
