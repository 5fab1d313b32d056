package org.congruo.analysis.compare;

import java.util.List;
import org.congruo.analysis.internal.wording.MotionWording;
import org.congruo.core.Fact;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The motion that the alignment removed from a later epoch.
 *
 * @param centre the centre of rotation
 * @param covariance the covariance matrix of the translation (metres), the rotation (radians) and
 *     any dome terms, in that order
 * @param open the motions that the stable ground does not constrain. Each is a vector with the
 *     parameter order of {@code covariance}.
 * @param candidates the number of tested patches or targets that were assumed to be stable
 * @param used the number of inliers among the candidates
 * @param alarmRate the share of stable patches with a p-value of at most alpha; NaN for targets. It
 *     is cross-validated: each half of the patches is tested with the survey error fitted to the
 *     other half.
 * @param surveyError null for an alignment on targets
 * @param dome null unless one was fitted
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
    @Nullable SurveyFigures surveyError,
    @Nullable Bow dome) {
  /**
   * The non-rigid part of an alignment: a scale and a quadratic dome. With n the unit normal of the
   * plane of u and v, the point {@code centre + a*u + b*v} is displaced by
   *
   * <pre>
   * scale*(a*u + b*v) + (terms[1]*a^2 + terms[2]*a*b + terms[3]*b^2)*n
   * </pre>
   *
   * @param terms the coefficients in metres, with {@code terms[0] = scale * length(u)}
   */
  public record Bow(Vector3 centre, Vector3 u, Vector3 v, List<Double> terms, double scale) {}

  /** Makes the summary of a rigid alignment. */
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
      double alarmRate,
      @Nullable SurveyFigures surveyError) {
    this(
        basis,
        centre,
        shift,
        turnDeg,
        covariance,
        open,
        candidates,
        used,
        alpha,
        alarmRate,
        surveyError,
        null);
  }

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

  /** How the stable ground for the alignment was chosen. */
  public enum Basis implements Keyword {
    AUTO,
    POLYGONS,
    TARGETS,
    ALL
  }

  static AlignmentSummary of(Alignment found, Basis basis, double alpha) {
    SmallMotion motion = found.motion();
    Dome dome = motion.dome();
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
        found.agreement() == null ? null : SurveyFigures.of(found.agreement()),
        dome.size() == 0
            ? null
            : new Bow(dome.centre(), dome.u(), dome.v(), dome.terms(), dome.scale()));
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
            MotionWording.takenOut(
                new SmallMotion(
                    centre,
                    shift,
                    turnDeg.times(Math.toRadians(1)),
                    dome == null
                        ? Dome.NONE
                        : new Dome(dome.centre(), dome.u(), dome.v(), dome.terms())),
                covariance,
                open.size())),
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
                      + " patches on the ground that the polygons mark as stable, of which "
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
}
