package org.congruo.core.deformation;

import java.util.List;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * One sphere target in one later epoch. Lengths are metres.
 *
 * @param place the centre in the reference epoch, or the search position if the target is
 *     untestable
 * @param movement null exactly when the target is untestable
 * @param reason why the target is untestable, or empty
 */
public record TargetResult(
    String id,
    int epoch,
    Vector3 place,
    @Nullable Movement movement,
    boolean significant,
    String reason) {
  /**
   * The displacement of a target's centre, with its test results.
   *
   * @param semiAxes the semi-axes of the confidence ellipsoid at 1 - alpha, as vectors, the longest
   *     first
   */
  public record Movement(
      Vector3 vector,
      Vector3 sigma,
      List<Vector3> semiAxes,
      double radius,
      double statistic,
      double pValue,
      double qValue) {}

  /** Returns the verdict as written in the result table. */
  public String verdict() {
    return movement == null ? "untestable" : significant ? "moved" : "not_significant";
  }
}
