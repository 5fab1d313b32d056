package org.congruo.core.deformation.measure;

import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.Reason;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.surface.PatchFit;
import org.congruo.core.surface.QuadricDifference;
import org.congruo.core.surface.SurfaceDifference;

/** A patch and its matching points in a later epoch, or the reason why there is no match. */
sealed interface Pairing {

  /**
   * Limit for deciding whether two point sets cover the same area. Each set's standard deviation is
   * taken along the line between the two centroids. The centroids may be at most this multiple of
   * the sum of both standard deviations apart. Uniformly filled sets stop overlapping at a multiple
   * of 1.73.
   */
  double MAX_CENTROID_SEPARATION = 1.5;

  int referencePoints();

  int laterPoints();

  /** Matches two point sets, unless they cover different parts of the patch. */
  static Pairing of(PatchPoints reference, PatchPoints later, Vector3 alongU, Vector3 alongV) {
    Spread before = Spread.of(reference);
    Spread after = Spread.of(later);
    double du = after.u() - before.u();
    double dv = after.v() - before.v();
    // The test is: separation <= MAX_CENTROID_SEPARATION * (sigma1 + sigma2). Here both sides are
    // multiplied by the separation, which is the length of (du, dv).
    return du * du + dv * dv
            <= MAX_CENTROID_SEPARATION * (before.along(du, dv) + after.along(du, dv))
        ? new Matched(reference, later, alongU, alongV)
        : new Unmatched(reference.size(), later.size(), Reason.NO_COMMON_AREA);
  }

  /**
   * Both epochs have a surface here.
   *
   * @param alongU the 3-D vector in the patch's plane that corresponds to a unit step in u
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

    /**
     * Fits one surface shape to both epochs; empty if the change cannot be separated from that
     * shape.
     */
    Optional<SurfaceDifference> fit() {
      return SurfaceDifference.of(reference, later);
    }

    /** Returns the fastest fit that supports the plan's noise model. */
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

  /** No matching surface, so the patch is untestable. */
  record Unmatched(int referencePoints, int laterPoints, Reason reason) implements Pairing {}
}
