package org.congruo.core.deformation.alignment;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.survey.Agreement;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The motion that was taken out of a later epoch.
 *
 * @param motion from the reference to the later epoch
 * @param covariance of the motion's values
 * @param open motions that the stable ground does not show; they are left alone
 * @param candidates the tested patches, or the targets, that were taken for stable
 * @param used those of them that agree with the motion
 * @param misfit how many of their standard deviations those still scatter
 * @param alarmRate the share of the stable ground that a test without correction flags; NaN for
 *     targets
 * @param agreement of the surveys on the stable ground; null for targets
 */
public record Alignment(
    SmallMotion motion,
    SimpleMatrix covariance,
    List<double[]> open,
    int candidates,
    int used,
    double alarmRate,
    double misfit,
    @Nullable Agreement agreement) {
  /** An open motion that runs along a patch's normal by more than this share bends its distance. */
  private static final double SENSITIVE = 0.3;

  /** Returns whether a motion that was left alone would show as movement of a patch. */
  public boolean leavesOpen(Patch patch) {
    return leavesOpen(patch.centre(), patch.normal());
  }

  /** Returns how much the motions that were left alone would move a patch along its normal. */
  public double exposureOf(Patch patch) {
    return open.stream()
        .mapToDouble(
            values -> Math.abs(Columns.dot(values, motion.effect(patch.centre(), patch.normal()))))
        .sum();
  }

  /** Returns whether such a motion would show at a place along a unit direction. */
  public boolean leavesOpen(Vector3 place, Vector3 direction) {
    return open.stream()
        .map(values -> motion.with(values).displacementAt(place))
        .anyMatch(
            moved -> Math.abs(moved.dot(direction)) > SENSITIVE * Math.max(1, moved.length()));
  }

  /** Returns whether a bow was fitted of which the stable ground leaves a part open. */
  public boolean leavesDomeOpen() {
    return open.stream()
        .map(values -> motion.with(values).dome())
        .anyMatch(dome -> dome.height() > 1);
  }

  /** Returns whether so many candidates agree that they can hardly be the ones that moved. */
  public boolean hasClearMajority() {
    return used >= CLEAR_MAJORITY * candidates;
  }

  /**
   * Returns whether the stable ground is flagged at over twice alpha, by three sigmas of chance.
   */
  public boolean raisesTooManyAlarms(double alpha) {
    return alarmRate > 2 * alpha + 3 * Math.sqrt(alpha / used);
  }

  /** The share of the candidates that must agree; with barely half, either half may have moved. */
  public static final double CLEAR_MAJORITY = 0.6;
}
