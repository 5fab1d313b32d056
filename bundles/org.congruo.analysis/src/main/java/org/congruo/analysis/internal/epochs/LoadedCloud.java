package org.congruo.analysis.internal.epochs;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;

/** The points of a cloud file, with what is known about it. */
public record LoadedCloud(Path file, PointStore points, CloudFacts facts) {
  /** The ASPRS classes of vegetation, water and noise. */
  private static final Set<Integer> DROPPED_CLASSES = Set.of(3, 4, 5, 7, 9, 18);

  /** The notice for an empty tile of an epoch with several tiles. */
  public static final Notice NOTHING_KEPT =
      Notice.routine("it holds no points of the chosen classes, and was left out.");

  /** Reads a file, and throws if no point remains after filtering. */
  public static LoadedCloud read(
      Path file, ReadOptions options, SpillSpace spillSpace, Progress progress) {
    LoadedCloud cloud = readEvenIfEmpty(file, options, spillSpace, Workers.ONE, progress);
    cloud.requirePoints(options);
    return cloud;
  }

  public static LoadedCloud readEvenIfEmpty(
      Path file, ReadOptions options, SpillSpace spillSpace, Workers workers, Progress progress) {
    PointStore points = new PointStore(spillSpace);
    return new LoadedCloud(
        file, points, CloudReader.read(file, options, points, workers, progress));
  }

  void requirePoints(ReadOptions options) {
    if (facts.points() == 0 && !facts.classes().isEmpty()) {
      throw new BadInputException(
          Message.of(
              file
                  + " has no points of the classes "
                  + new TreeSet<>(options.classes())
                  + ". Its classes are "
                  + facts.classes().keySet()
                  + ": change ",
              Setting.CLASSES,
              "."));
    }
    Require.that(facts.points() > 0, file + " holds no points. Export it again.");
  }

  /** Leaves out vegetation, water and noise, unless the file has nothing else. */
  PointStore withoutUnsteadyClasses(Consumer<Notice> warn, Progress progress) {
    List<Integer> present = unsteadyIn(facts);
    if (present.isEmpty() || present.size() == facts.classes().size()) {
      return points;
    }
    PointStore kept =
        points.rewrite((chunk, first) -> steadyIn(chunk), "Leaving out vegetation", progress);
    warn.accept(leftOut((long) points.size() - kept.size(), facts));
    return kept;
  }

  /** Returns the points that are not classed as vegetation, water or noise. */
  public static PointCloud steadyIn(PointCloud chunk) {
    byte[] classes = chunk.classification();
    return classes == null
        ? chunk
        : chunk.select(
            IntStream.range(0, classes.length)
                .filter(i -> !DROPPED_CLASSES.contains(classes[i] & 0xFF))
                .toArray());
  }

  /** Returns a notice of how many points were dropped as vegetation, water or noise. */
  private static Notice leftOut(long points, CloudFacts facts) {
    return Notice.routine(
            Numbers.count(points)
                + " points classed as vegetation, water or noise "
                + unsteadyIn(facts)
                + " were left out.")
        .withRemedy("Choose others with {}.", Setting.CLASSES);
  }

  private static List<Integer> unsteadyIn(CloudFacts facts) {
    return facts.classes().keySet().stream().filter(DROPPED_CLASSES::contains).toList();
  }
}
