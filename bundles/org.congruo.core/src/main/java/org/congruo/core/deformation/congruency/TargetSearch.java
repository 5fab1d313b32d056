package org.congruo.core.deformation.congruency;

import java.util.Objects;
import java.util.Optional;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.ShapeKind;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.alignment.TargetFit;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.shape.TargetFinder;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds a sphere target in two epochs, and tests whether its centre moved. A step that fails throws
 * a {@link BadInputException} with the reason.
 *
 * @param radius the targets' radius in metres, or null if unknown
 * @param search the largest distance of a target's centre from its given position, in metres
 */
public record TargetSearch(@Nullable Double radius, double search, NoiseModel.Request request) {
  /** Default search radius around a target's given position, in metres. */
  public static final double USUAL_SEARCH = 0.1;

  /** The largest target in common use has this radius, in metres. */
  private static final double LARGEST_RADIUS = 0.1;

  public PatchCongruency pair(Vector3 place, Epoch reference, Epoch later) {
    return new PatchCongruency(
        ShapeKind.SPHERE,
        radius,
        cut(place, reference),
        cut(place, later),
        request,
        new Workers(1),
        Progress.NONE);
  }

  public PatchCongruency.Outcome test(
      PatchCongruency spheres, double alpha, double registrationSigma) {
    PatchCongruency.Outcome outcome =
        spheres.test(
            request.kind(),
            new TestRule(TestKind.DISTANCE, alpha, Correction.NONE),
            registrationSigma,
            Progress.NONE);
    if (!outcome.converged()) {
      throw new BadInputException("the fit did not converge");
    }
    return outcome;
  }

  /** Returns a target's displacement for an alignment; empty unless it is found in both epochs. */
  public Optional<TargetFit.Target> tie(
      String id, Vector3 place, StoredScan reference, StoredScan later, double alpha) {
    try {
      PatchCongruency.Outcome moved =
          test(pair(place, near(place, reference), near(place, later)), alpha, 0);
      return Optional.of(
          new TargetFit.Target(
              id,
              Vector3.of(moved.first()),
              moved.first()[3],
              Vector3.of(moved.shift().getDDRM().getData()),
              moved.shiftCovariance()));
    } catch (BadInputException notFound) {
      return Optional.empty();
    }
  }

  /** Returns the part of an epoch in which a target may lie. */
  public Epoch near(Vector3 place, StoredScan scan) {
    return scan.holding(scan.points().collect(point -> point.minus(place).length() <= reach()));
  }

  /** Returns how far a target's surface may lie from its given position, in metres. */
  public double reach() {
    return search + Objects.requireNonNullElse(radius, LARGEST_RADIUS);
  }

  private Epoch cut(Vector3 place, Epoch scan) {
    return TargetFinder.cut(scan, place, reach(), radius)
        .orElseThrow(() -> new BadInputException("no sphere found in " + scan.name()));
  }
}
