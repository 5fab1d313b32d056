package org.congruo.core.classify;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Marks and removes the points of an epoch that are vegetation or noise. The marks are LAS classes
 * from the user-defined range. Marked points are removed only after the occlusion test, which needs
 * their laser beams.
 */
public final class Clutter {
  /** The class that marks vegetation, from the user-defined range of LAS. */
  private static final byte VEGETATION = (byte) 254;

  private static final byte NOISE = (byte) 255;

  /** Approximate number of marked points kept for a map. */
  private static final int SAMPLE = 20_000;

  private Clutter() {}

  /**
   * Counts and a sample of the points left out as vegetation or noise.
   *
   * @param layer the depth, in metres, of a layer that may be noise or grass; see {@link
   *     SurfaceLabels#doubtfulLayer}
   * @param sample a sample of the points left out, with the ASPRS classes of vegetation and noise
   */
  public record LeftOut(long points, long vegetation, long noise, double layer, PointCloud sample) {
    public static final LeftOut NOTHING = new LeftOut(0, 0, 0, 0, PointCloud.of(List.of()));

    /** Merges the counts and samples of two tiles, independently of their order. */
    public LeftOut plus(LeftOut other) {
      CloudCollector both = new CloudCollector();
      Stream.of(sample, other.sample).filter(some -> some.size() > 0).forEach(both);
      PointCloud all = both.toCloud();
      double[] hashes = new double[all.size()];
      Arrays.setAll(hashes, i -> new SplittableRandom(all.point(i).hashCode()).nextDouble());
      return new LeftOut(
          points + other.points,
          vegetation + other.vegetation,
          noise + other.noise,
          Math.max(layer, other.layer),
          all.select(Arrays.copyOf(Ranking.ascending(hashes), Math.min(SAMPLE, hashes.length))));
    }

    public long count() {
      return vegetation + noise;
    }
  }

  /** An epoch with its vegetation and noise marked. */
  public record Marked(StoredScan epoch, LeftOut leftOut) {}

  /**
   * Marks an epoch's vegetation and noise. If any point is marked, the epoch's point store is
   * closed and the result has a new one.
   */
  public static Marked mark(
      StoredScan epoch, Predicate<Vector3> bare, Workers workers, Progress progress) {
    Stages stages = new Stages(progress);
    Progress labelling = stages.add(19);
    Progress marking = stages.add(1);
    SurfaceLabels labels = new SurfaceLabels(epoch, bare, false, workers, labelling);
    int size = epoch.points().size();
    byte[] marks = new byte[size];
    long vegetation = 0;
    long noise = 0;
    for (int point = 0; point < size; point++) {
      Label label = labels.of(point);
      marks[point] = label == Label.VEGETATION ? VEGETATION : label == Label.NOISE ? NOISE : 0;
      vegetation += label == Label.VEGETATION ? 1 : 0;
      noise += label == Label.NOISE ? 1 : 0;
    }
    // Leave the epoch unmarked if no point, or every point, is clutter.
    if (vegetation + noise == 0 || vegetation + noise == size) {
      return new Marked(
          epoch, new LeftOut(size, 0, 0, labels.doubtfulLayer(), LeftOut.NOTHING.sample()));
    }
    SplittableRandom random = new SplittableRandom(1);
    double share = SAMPLE / (double) (vegetation + noise);
    int[] some =
        IntStream.range(0, size)
            .filter(point -> marks[point] != 0 && random.nextDouble() < share)
            .toArray();
    PointCloud sample = epoch.points().select(some);
    byte[] classes = new byte[some.length];
    for (int i = 0; i < some.length; i++) {
      classes[i] = marks[some[i]] == NOISE ? PointClasses.NOISE : PointClasses.MEDIUM_VEGETATION;
    }
    return new Marked(
        epoch.with(
            epoch
                .points()
                .rewrite(
                    (chunk, first) ->
                        chunk.withClasses(Arrays.copyOfRange(marks, first, first + chunk.size())),
                    "Marking vegetation",
                    marking)),
        new LeftOut(
            size,
            vegetation,
            noise,
            labels.doubtfulLayer(),
            PointCloud.of(sample.x(), sample.y(), sample.z()).withClasses(classes)));
  }

  /** Returns whether any point is marked. */
  public static boolean isAmong(PointStore points) {
    boolean[] found = {false};
    if (points.attributes().classed()) {
      points.forEach(
          (chunk, first) -> found[0] = found[0] || unmarkedIn(chunk).length < chunk.size());
    }
    return found[0];
  }

  /** Returns an epoch without its marked points, and closes its store. */
  public static StoredScan removedFrom(StoredScan epoch, Progress progress) {
    return epoch.with(
        epoch
            .points()
            .rewrite((chunk, first) -> solidIn(chunk), "Leaving out vegetation", progress));
  }

  /** Returns a copy of the unmarked points, with the epoch's motion applied. */
  public static StoredScan copyWithout(StoredScan epoch, Progress progress) {
    PointStore kept = new PointStore(epoch.points().spillSpace());
    epoch.forEach(
        "Leaving out vegetation",
        progress,
        (chunk, first) -> kept.accept(chunk.select(unmarkedIn(chunk))));
    return new StoredScan(
        epoch.name(), kept, epoch.resolution(), epoch.stations(), epoch.placement());
  }

  private static PointCloud solidIn(PointCloud chunk) {
    int[] solid = unmarkedIn(chunk);
    return solid.length == chunk.size() ? chunk : chunk.select(solid);
  }

  private static int[] unmarkedIn(PointCloud chunk) {
    byte[] marks = chunk.classification();
    int[] all = Ranking.range(0, chunk.size());
    return marks == null
        ? all
        : Ranking.where(all, i -> marks[i] != VEGETATION && marks[i] != NOISE);
  }

  /** Returns the points of a chunk that are marked as vegetation. */
  static int[] vegetationIn(PointCloud chunk) {
    byte[] marks = chunk.classification();
    return marks == null
        ? new int[0]
        : Ranking.where(Ranking.range(0, marks.length), i -> marks[i] == VEGETATION);
  }
}
