package org.congruo.analysis.info;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.cloud.Span;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.jspecify.annotations.Nullable;

/**
 * Describes a cloud file from all of its points, without holding them.
 *
 * @param crs replaces the file's coordinate system
 * @param columns names the columns of a text file; found from the file if empty
 */
public record InfoJob(Path file, @Nullable String crs, List<String> columns) {
  public CloudInfo run(Progress progress) {
    CloudFacts facts =
        CloudReader.read(file, new ReadOptions(crs, Set.of(), columns), chunk -> {}, progress);
    Bounds bounds = facts.bounds();
    MetricFrame frame = facts.frame();
    SpatialReference system = frame.reference();
    return new CloudInfo(
        file,
        facts.format(),
        facts.points(),
        facts.skipped(),
        bounds == null ? null : bounds.min(),
        bounds == null ? null : bounds.max(),
        system == null ? null : system.identifier(),
        system == null ? null : system.name(),
        frame.heightSystem(),
        frame.unit(),
        frame.heightInMetres(1),
        facts.resolution(),
        ends(facts.time()),
        ends(facts.intensity()),
        facts.classes(),
        facts.warnings());
  }

  private static List<Double> ends(@Nullable Span span) {
    return span == null ? List.of() : List.of(span.from(), span.to());
  }
}
