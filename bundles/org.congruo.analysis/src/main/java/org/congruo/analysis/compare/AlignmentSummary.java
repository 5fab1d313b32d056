package org.congruo.analysis.compare;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Fact;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.geodesy.RigidMotion;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The rigid motion that was taken out of a later epoch.
 *
 * @param centre about which it turns
 * @param covariance of the shift in metres and the turn in radians
 * @param open motions that the geometry does not fix, each as three shifts and three turns
 * @param candidates the tested patches, or the targets, that were taken for stable
 * @param used those of them that agree with the motion
 * @param alarmRate the share of the stable patches with a p-value up to alpha, each under the
 *     survey error of the other half of them; NaN for targets
 * @param surveyError null for targets
 */
public record AlignmentSummary(
    Basis basis,
    Vector3 centre,
    Vector3 shift,
    Vector3 turnDeg,
    double[][] covariance,
    List<double[]> open,
    int candidates,
    int used,
    double alpha,
    double alarmRate,
    @Nullable SurveyFigures surveyError) {
  /** Makes the summary of an alignment without a survey error. */
  public AlignmentSummary(
      Basis basis,
      Vector3 centre,
      Vector3 shift,
      Vector3 turnDeg,
      double[][] covariance,
      List<double[]> open,
      int candidates,
      int used,
      double alpha,
      double alarmRate) {
    this(basis, centre, shift, turnDeg, covariance, open, candidates, used, alpha, alarmRate, null);
  }

  /** What was taken for stable. */
  public enum Basis implements Keyword {
    AUTO,
    POLYGONS,
    TARGETS,
    ALL
  }

  static AlignmentSummary of(Alignment found, Basis basis, double alpha) {
    RigidMotion motion = found.motion();
    return new AlignmentSummary(
        basis,
        motion.centre(),
        motion.shift(),
        motion.turn().times(Math.toDegrees(1)),
        found.covariance().toArray2(),
        found.open(),
        found.candidates(),
        found.used(),
        alpha,
        found.alarmRate(),
        found.agreement() == null ? null : SurveyFigures.of(found.agreement()));
  }

  List<Fact> facts() {
    String alarms =
        ". Of stable patches that were kept out of the fit of the survey error, "
            + (surveyError == null ? "" : Numbers.percent(alarmRate))
            + " are flagged without correction (nominal: "
            + Numbers.percent(alpha)
            + ")";
    return List.of(
        new Fact(
            "Alignment",
            "a shift of "
                + Numbers.length(shift.length())
                + " (sigma "
                + Numbers.length(sigma(0))
                + ") and a turn of "
                + Numbers.significant(turnDeg.length(), 2)
                + " degrees (sigma "
                + Numbers.significant(Math.toDegrees(sigma(3)), 2)
                + ") were taken out"
                + (open.isEmpty()
                    ? ""
                    : "; "
                        + open.size()
                        + " of the 6 directions do not show on the stable ground, and were left alone")),
        new Fact(
            "Stable ground",
            switch (basis) {
              case AUTO ->
                  "assumed to be the majority: "
                      + Numbers.count(used)
                      + " of "
                      + Numbers.count(candidates)
                      + " patches agree, and "
                      + Numbers.count(surveyError == null ? 0 : surveyError.leftOut())
                      + " were left out as coherent movement"
                      + alarms;
              case ALL ->
                  "all " + Numbers.count(candidates) + " tested patches, as declared" + alarms;
              case POLYGONS ->
                  Numbers.count(candidates)
                      + " patches in the polygons, of which "
                      + Numbers.count(used)
                      + " were used for the alignment"
                      + alarms;
              case TARGETS -> used + " of " + candidates + " sphere targets";
            }),
        new Fact(
            "Survey error",
            surveyError == null
                ? "not known, since targets do not show it"
                : surveyError.describe()));
  }

  private double sigma(int first) {
    return Math.sqrt(IntStream.range(first, first + 3).mapToDouble(i -> covariance[i][i]).sum());
  }
}
