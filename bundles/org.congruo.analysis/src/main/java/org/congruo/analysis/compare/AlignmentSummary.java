package org.congruo.analysis.compare;

import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.alignment.AlignedComparison;
import org.congruo.core.deformation.alignment.Alignment;
import org.congruo.core.work.Numbers;

/**
 * The rigid motion that was taken out of a later epoch.
 *
 * @param centre about which it turns
 * @param covariance of the shift in metres and the turn in radians
 * @param open motions that the geometry does not fix, each as three shifts and three turns
 * @param alarmRate the share of the stable patches with a p-value up to alpha
 */
public record AlignmentSummary(
    Vector3 centre,
    Vector3 shift,
    Vector3 turnDeg,
    double[][] covariance,
    List<double[]> open,
    int stablePatches,
    double alpha,
    double alarmRate) {
  static AlignmentSummary of(AlignedComparison aligned, double alpha) {
    Alignment found = aligned.alignment();
    return new AlignmentSummary(
        found.centre(),
        found.shift(),
        found.turn().times(Math.toDegrees(1)),
        found.covariance().toArray2(),
        found.open(),
        found.stable().length,
        alpha,
        aligned.stableAlarmRate(alpha));
  }

  List<Fact> facts() {
    return List.of(
        new Fact(
            "Alignment",
            "a shift of "
                + Numbers.length(shift.length())
                + " and a turn of "
                + Numbers.significant(turnDeg.length(), 2)
                + " degrees were taken out, assuming that most of the scene is stable"
                + (open.isEmpty()
                    ? ""
                    : "; "
                        + open.size()
                        + " of the 6 directions slide the surface in itself, and were left alone")),
        new Fact(
            "Stable ground",
            Numbers.count(stablePatches)
                + " patches, of which "
                + Numbers.percent(alarmRate)
                + " are flagged without correction (nominal: "
                + Numbers.percent(alpha)
                + ")"));
  }
}
