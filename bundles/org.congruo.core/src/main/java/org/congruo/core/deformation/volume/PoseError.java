package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.StoredScan;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The uncertainty of a whole epoch's position and orientation.
 *
 * @param covariance the covariance of the motion parameters that {@code kind} defines
 * @param path the adjusted trajectory of a moving scanner, whose error varies along it; else null
 */
public record PoseError(SmallMotion kind, SimpleMatrix covariance, @Nullable Placement path) {
  private static final int PATH_SAMPLE = 500;

  public PoseError(SmallMotion kind, SimpleMatrix covariance) {
    this(kind, covariance, null);
  }

  public static PoseError ofShift(double sigma) {
    return new PoseError(
        SmallMotion.NONE, SimpleMatrix.diag(1, 1, 1, 0, 0, 0).scale(sigma * sigma));
  }

  /**
   * Returns the error in position and orientation of a geo-referenced scanner. For a moving
   * scanner, the covariance is the mean over the scan. Rotations are then taken about the scanner's
   * position halfway through the scan.
   */
  public static PoseError of(Placement placement) {
    double time = placement.timeline().span().centre();
    return new PoseError(
        SmallMotion.about(placement.placeAt(time)),
        placement.meanCovariance(),
        placement.moves() && placement.adjusted() != null ? placement : null);
  }

  /** Returns the error at a point, taken from the nearest position on the trajectory. */
  public PoseError at(Vector3 place) {
    Placement own = path;
    if (own == null) {
      return this;
    }
    int nearest =
        Collections.min(
            Arrays.stream(Sampling.scattered(own.places().size(), PATH_SAMPLE)).boxed().toList(),
            Comparator.comparingDouble(row -> own.places().get(row).minus(place).length()));
    return new PoseError(
        SmallMotion.about(own.places().get(nearest)),
        own.covarianceAt(own.timeline().times()[nearest]));
  }

  /**
   * Returns the epochs' pose errors. If the epochs were aligned, only the errors of adjusted
   * trajectories are returned: these vary along the path, so an alignment cannot remove them.
   */
  public static List<PoseError> of(List<StoredScan> epochs, boolean aligned) {
    return epochs.stream()
        .flatMap(epoch -> Stream.ofNullable(epoch.placement()))
        .map(PoseError::of)
        .filter(error -> !aligned || error.path() != null)
        .toList();
  }

  double varianceAlong(Vector3 direction, Vector3 place) {
    PoseError here = at(place);
    SimpleMatrix effect = new SimpleMatrix(here.kind.effect(place, direction));
    return effect.dot(here.covariance.mult(effect));
  }
}
