package org.congruo.analysis.internal.classify;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.classify.PointClasses;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What {@code classify --json} prints.
 *
 * @param classes the count of points with each ASPRS code
 * @param crs null for a local frame
 */
public record ClassifySummary(
    String version,
    String answer,
    Path file,
    long points,
    Map<Integer, Long> classes,
    @Nullable String crs,
    List<String> warnings,
    List<Fact> assumptions,
    List<Notice> notices) {

  /** Returns the classes as rows of text with a header row. */
  public List<List<String>> table() {
    return Stream.concat(
            Stream.of(List.of("Class", "Meaning", "Points", "Share")),
            classes.entrySet().stream()
                .map(
                    one ->
                        List.of(
                            String.valueOf(one.getKey()),
                            meaningOf(one.getKey()),
                            Numbers.count(one.getValue()),
                            Numbers.percent((double) one.getValue() / (double) points))))
        .toList();
  }

  private static String meaningOf(int code) {
    return switch (code) {
      case PointClasses.GROUND -> "ground and rock";
      case PointClasses.LOW_VEGETATION -> "vegetation under 0.5 m";
      case PointClasses.MEDIUM_VEGETATION -> "vegetation under 2 m";
      case PointClasses.HIGH_VEGETATION -> "higher vegetation";
      case PointClasses.BUILT -> "walls and roofs";
      case PointClasses.NOISE -> "noise";
      default -> "other";
    };
  }
}
