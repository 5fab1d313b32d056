package org.congruo.core.deformation.measure;

import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.Reason;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.surface.PatchFit;
import org.congruo.core.surface.QuadricDifference;
import org.congruo.core.surface.SurfaceDifference;

/** A patch with what a later epoch shows of it. */
sealed interface Pairing {

  /**
   * Two equal, even spreads touch at a squared distance of 6 times the sum of their variances; at
   * this, they share half.
   */
  double OVERLAP = 1.5;

  int referencePoints();

  int laterPoints();

  /** Matches two surfaces, unless they lie in different parts of the patch. */
  static Pairing of(PatchPoints reference, PatchPoints later, Vector3 alongU, Vector3 alongV) {
    Spread before = Spread.of(reference);
    Spread after = Spread.of(later);
    double du = after.u() - before.u();
    double dv = after.v() - before.v();
    // Two even spreads touch when their means are 1.73 times the sum of their sigmas apart.
    return du * du + dv * dv <= OVERLAP * (before.along(du, dv) + after.along(du, dv))
        ? new Matched(reference, later, alongU, alongV)
        : new Unmatched(reference.size(), later.size(), Reason.NO_COMMON_AREA);
  }

  /**
   * Both epochs have a surface here.
   *
   * @param alongU the step on the surface that adds one to a point's u
   */
  record Matched(PatchPoints reference, PatchPoints later, Vector3 alongU, Vector3 alongV)
      implements Pairing {
    @Override
    public int referencePoints() {
      return reference.size();
    }

    @Override
    public int laterPoints() {
      return later.size();
    }

    /** Returns nothing if the points cannot tell a change from the shape. */
    Optional<SurfaceDifference> fit() {
      return SurfaceDifference.of(reference, later);
    }

    /** Returns the quickest fit that serves the plan's noise model. */
    Optional<PatchFit> fit(ScenePlan plan) {
      NoiseModel model = plan.model();
      boolean quick =
          (model == null || model.findsWhite())
              && reference.epoch().placement() == null
              && later.epoch().placement() == null;
      return (quick ? QuadricDifference.of(reference, later) : Optional.<QuadricDifference>empty())
          .map(PatchFit.class::cast)
          .or(this::fit);
    }
  }

  /** There is nothing to test. */
  record Unmatched(int referencePoints, int laterPoints, Reason reason) implements Pairing {}
}
