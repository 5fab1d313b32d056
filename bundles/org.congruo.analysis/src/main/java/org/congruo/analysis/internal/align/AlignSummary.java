package org.congruo.analysis.internal.align;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code align} put a scan. Lengths are metres, but for the matrix.
 *
 * @param matrix from the coordinates of the later file to those of the reference
 * @param overlap the share of the smaller scan's surface that lies on the other
 * @param rms of its distances there; null if there is none
 * @param pairs how far apart each given pair lies afterwards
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

  /** One pair. */
  public record Residual(String id, double distance) {}
}
