package org.congruo.analysis.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;

/** A cloud file in memory, with what is known about it. */
public record LoadedCloud(Path file, PointCloud cloud, CloudFacts facts) {
  /** Reads a file, which must leave at least one point. */
  public static LoadedCloud read(Path file, ReadOptions options, Progress progress) {
    CloudCollector collector = new CloudCollector();
    CloudFacts facts = CloudReader.read(file, options, collector, progress);
    if (facts.points() == 0 && !facts.classes().isEmpty()) {
      throw new BadInputException(
          file
              + " has no points of the classes "
              + new TreeSet<>(options.classes())
              + ". Its classes are "
              + facts.classes().keySet()
              + ": change --classes.");
    }
    Require.that(facts.points() > 0, file + " holds no points. Export it again.");
    return new LoadedCloud(file, collector.toCloud(), facts);
  }

  public Epoch toEpoch(String name, List<Vector3> stations) {
    return new Epoch(name, cloud, facts.resolution(), stations);
  }
}
