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
 * @param covariance the covariance of the motion's parameters
 * @param open motions that the stable ground does not constrain; they are not corrected
 * @param candidates the number of tested patches, or of targets, that were assumed stable
 * @param used the number of inliers among the candidates
 * @param misfit scatter of the inliers' residuals, in a priori standard deviations
 * @param alarmRate the share of stable patches that are significant without multiple-testing
 *     correction; NaN for targets
 * @param agreement how well the two surveys agree on stable ground; null for targets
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
   * Threshold for deciding whether an unconstrained motion biases a patch's distance. It does if
   * the displacement along the patch's normal exceeds this fraction of the patch's total
   * displacement, or of 1 m if that is larger.
   */
  private static final double MAX_NORMAL_SHARE = 0.3;

  /**
   * Returns whether a motion that the stable ground does not constrain could be mistaken for
   * movement of the patch.
   */
  public boolean leavesOpen(Patch patch) {
    return leavesOpen(patch.centre(), patch.normal());
  }

  /**
   * Returns how strongly the unconstrained motions affect the patch's distance: the sum of their
   * absolute displacements along its normal.
   */
  public double exposureOf(Patch patch) {
    return open.stream()
        .mapToDouble(
            values -> Math.abs(Columns.dot(values, motion.effect(patch.centre(), patch.normal()))))
        .sum();
  }

  /**
   * Returns whether a motion that the stable ground does not constrain would displace a point along
   * the given unit direction.
   */
  public boolean leavesOpen(Vector3 place, Vector3 direction) {
    return open.stream()
        .map(values -> motion.with(values).displacementAt(place))
        .anyMatch(
            moved ->
                Math.abs(moved.dot(direction)) > MAX_NORMAL_SHARE * Math.max(1, moved.length()));
  }

  /**
   * Returns whether the stable ground fails to constrain the fitted {@code Dome}, the bowl-shaped
   * bending of a survey.
   */
  public boolean leavesDomeOpen() {
    return open.stream()
        .map(values -> motion.with(values).dome())
        .anyMatch(dome -> dome.height() > 1);
  }

  /** Returns whether the inliers make up at least {@link #CLEAR_MAJORITY} of the candidates. */
  public boolean hasClearMajority() {
    return used >= CLEAR_MAJORITY * candidates;
  }

  /**
   * Returns whether the false alarm rate on stable ground exceeds {@code 2 * alpha} by more than
   * three standard deviations.
   */
  public boolean raisesTooManyAlarms(double alpha) {
    return alarmRate > 2 * alpha + 3 * Math.sqrt(alpha / used);
  }

  /**
   * Minimum inlier share for a trustworthy alignment; near one half, the inliers may be the moved
   * part.
   */
  public static final double CLEAR_MAJORITY = 0.6;
}
