package org.congruo.analysis.internal.displacement;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.congruo.analysis.InputFile;
import org.congruo.analysis.OtherInput;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.displacement.FieldError;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.work.Numbers;
import org.congruo.render.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * What the {@code summary.json} of {@code displacement} holds. Lengths are metres.
 *
 * @param tested the number of matching windows that have a displacement vector
 * @param whole the number of tested windows whose vector is determined in all three directions
 * @param answered the fraction of the surface that lies in tested windows
 * @param reasons for each reason, the number of windows whose vector is missing or only partly
 *     determined
 * @param years the time between the epochs; null without dates
 * @param facing the direction from which the map shows the scene
 */
public record DisplacementSummary(
    int format,
    String version,
    String answer,
    int windows,
    int tested,
    int whole,
    int significant,
    double answered,
    double window,
    double maxDistance,
    Map<String, Long> reasons,
    List<Moving> bodies,
    List<String> dates,
    @Nullable Double years,
    Vector3 facing,
    @Nullable Aligned alignment,
    @Nullable FieldError surveyError,
    @Nullable String crs,
    List<String> warnings,
    List<Fact> assumptions,
    List<InputFile> inputs,
    List<OtherInput> otherInputs,
    List<Notice> notices,
    List<Fact> figures) {
  static final int FORMAT = 1;

  private static final int MAX_ROWS = 20;

  /**
   * A rigid body, with the translation of its centre and the rotation about it. Velocity is in
   * metres per year.
   */
  public record Moving(
      int body,
      int windows,
      Vector3 centre,
      Vector3 shift,
      Vector3 sigma,
      Vector3 turnDeg,
      int openMotions,
      @Nullable Vector3 velocity) {}

  /**
   * The motion that the alignment ({@code --stable}) removed.
   *
   * @param candidates the number of matching windows, or targets, assumed stable
   * @param used the number of inliers among the candidates
   */
  public record Aligned(
      Vector3 centre,
      Vector3 shift,
      Vector3 turnDeg,
      double scale,
      double dome,
      int candidates,
      int used) {
    static Aligned of(Alignment found) {
      SmallMotion motion = found.motion();
      return new Aligned(
          motion.centre(),
          motion.shift(),
          motion.turn().times(Math.toDegrees(1)),
          motion.dome().scale(),
          motion.dome().height(),
          found.candidates(),
          found.used());
    }
  }

  /** Returns the largest bodies as rows of text with a header row, or nothing. */
  public List<List<String>> table() {
    return bodies.isEmpty()
        ? List.of()
        : Stream.concat(
                Stream.of(List.of("Body", "Windows", "Centre", "Moved", "Turn (degrees)", "Speed")),
                bodies.stream()
                    .limit(MAX_ROWS)
                    .map(
                        one ->
                            List.of(
                                String.valueOf(one.body()),
                                String.valueOf(one.windows()),
                                Numbers.point(one.centre()),
                                DisplacementWording.direction(one.shift(), one.sigma()),
                                Numbers.significant(one.turnDeg().length(), 2),
                                one.velocity() == null
                                    ? ""
                                    : Numbers.length(one.velocity().length()) + " a year")))
            .map(row -> years == null ? row.subList(0, row.size() - 1) : row)
            .toList();
  }

  Table bodyTable() {
    return new Table(
        "Bodies that moved as one",
        table(),
        bodies.size() > MAX_ROWS ? "These are the largest; bodies.csv has all." : "");
  }
}
