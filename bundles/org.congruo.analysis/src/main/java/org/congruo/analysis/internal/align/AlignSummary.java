package org.congruo.analysis.internal.align;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code align}. Lengths are metres, except in the matrix.
 *
 * @param matrix the transformation from the later file's coordinates to the reference's coordinates
 * @param overlap the fraction of the smaller scan's surface that overlaps the other scan
 * @param rms the RMS distance in the overlap; null without overlap
 * @param pairs the residual of each picked pair
 */
public record AlignSummary(
    int format,
    String version,
    String answer,
    double[][] matrix,
    double overlap,
    @Nullable Double rms,
    double turnDeg,
    List<Residual> pairs,
    @Nullable String crs,
    List<String> warnings,
    List<Fact> assumptions,
    List<Notice> notices) {
  static final int FORMAT = 1;

  /** The residual of one picked pair, in metres. */
  public record Residual(String id, double distance) {}
}
