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
 * The registration correction applied to a later epoch.
 *
 * @param motion from the reference to the later epoch
 * @param covariance of the motion's parameters
 * @param open motions that the stable ground does not constrain; they are not corrected
 * @param candidates the tested patches, or the targets, that were taken for stable
 * @param used the number of inliers among the candidates
 * @param misfit scatter of the inliers' residuals, in a priori standard deviations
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
  /**
   * An unconstrained motion biases a distance if more than this share of it is along the normal.
   */
  private static final double MAX_NORMAL_SHARE = 0.3;

  /** Returns whether an unconstrained motion would appear as movement of the patch. */
  public boolean leavesOpen(Patch patch) {
    return leavesOpen(patch.centre(), patch.normal());
  }

  /** Returns the summed effect of the unconstrained motions along the patch's normal. */
  public double exposureOf(Patch patch) {
    return open.stream()
        .mapToDouble(
            values -> Math.abs(Columns.dot(values, motion.effect(patch.centre(), patch.normal()))))
        .sum();
  }

  /** Returns whether an unconstrained motion would appear at a point along a unit direction. */
  public boolean leavesOpen(Vector3 place, Vector3 direction) {
    return open.stream()
        .map(values -> motion.with(values).displacementAt(place))
        .anyMatch(
            moved ->
                Math.abs(moved.dot(direction)) > MAX_NORMAL_SHARE * Math.max(1, moved.length()));
  }

  /** Returns whether the stable ground leaves part of the fitted dome unconstrained. */
  public boolean leavesDomeOpen() {
    return open.stream()
        .map(values -> motion.with(values).dome())
        .anyMatch(dome -> dome.height() > 1);
  }

  /** Returns whether the inliers make up at least {@link #CLEAR_MAJORITY} of the candidates. */
  public boolean hasClearMajority() {
    return used >= CLEAR_MAJORITY * candidates;
  }

  /** Returns whether the false alarm rate on stable ground exceeds twice alpha by three sigmas. */
  public boolean raisesTooManyAlarms(double alpha) {
    return alarmRate > 2 * alpha + 3 * Math.sqrt(alpha / used);
  }

  /**
   * Minimum inlier share for a trustworthy alignment; near one half, the inliers may be the moved
   * part.
   */
  public static final double CLEAR_MAJORITY = 0.6;
}
