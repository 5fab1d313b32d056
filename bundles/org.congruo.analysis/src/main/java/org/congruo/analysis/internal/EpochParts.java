package org.congruo.analysis.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.Duplicates;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Numbers;

/** Joins the files of one epoch, and leaves out the points that they hold twice. */
final class EpochParts {
  private EpochParts() {}

  static Epoch merge(String name, List<Epoch> parts, List<Vector3> given, Consumer<String> warn) {
    double resolution = parts.stream().mapToDouble(Epoch::resolution).max().orElseThrow();
    List<Placement> placements =
        parts.stream().flatMap(part -> Stream.ofNullable(part.placement())).toList();
    Placement placement = parts.get(0).placement();
    List<Vector3> stations = given;
    PointCloud cloud = parts.get(0).cloud();
    if (parts.size() > 1) {
      boolean tripods =
          placements.size() == parts.size() && placements.stream().noneMatch(Placement::moves);
      stations =
          tripods && given.isEmpty()
              ? placements.stream().map(one -> one.places().get(0)).toList()
              : given;
      placement = tripods ? placement : null;
      if (!placements.isEmpty()) {
        warn.accept(
            tripods
                ? "the uncertainty of geo-referencing its first file stands for all its files."
                : "the uncertainty of geo-referencing its files is missing from the test. Give --registration-sigma or --stable.");
      }
      cloud = join(parts, stations.size() == parts.size());
    }
    PointCloud distinct = Duplicates.removed(cloud, resolution);
    if (distinct.size() < cloud.size()) {
      warn.accept(
          Numbers.count(cloud.size() - distinct.size())
              + " points are copies of others, and were left out.");
    }
    return new Epoch(name, distinct, resolution, stations, placement);
  }

  /** Each file counts as a scan of its own, unless the files number their scans themselves. */
  private static PointCloud join(List<Epoch> parts, boolean stationEach) {
    List<short[]> own =
        parts.stream().flatMap(part -> Stream.ofNullable(part.cloud().source())).toList();
    boolean numbered =
        !stationEach
            && own.size() == parts.size()
            && own.stream()
                .anyMatch(
                    ids -> IntStream.range(0, ids.length).anyMatch(i -> ids[i] != own.get(0)[0]));
    CloudCollector collector = new CloudCollector();
    for (int number = 0; number < parts.size(); number++) {
      PointCloud part = parts.get(number).cloud();
      short[] sources = new short[part.size()];
      Arrays.fill(sources, (short) number);
      collector.accept(numbered ? part : part.withSources(sources));
    }
    return collector.toCloud();
  }
}
