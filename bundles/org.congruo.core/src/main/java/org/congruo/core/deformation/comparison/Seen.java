package org.congruo.core.deformation.comparison;

import java.util.Objects;
import java.util.Optional;
import org.congruo.core.adjustment.PatchFit;
import org.congruo.core.adjustment.QuadricDifference;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.Pairing;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.sensor.model.NoiseModel;
import org.jspecify.annotations.Nullable;

/** One patch in a later epoch, with either its change or the reason why it has none. */
record Seen(int referencePoints, int laterPoints, double @Nullable [] packed, Reason reason) {
  /** A patch that nobody asked for. */
  static final Seen SKIPPED = new Seen(0, 0, null, Reason.NO_PARTNER);

  static Seen of(Patch patch, Pairing pairing, @Nullable NoiseModel model, PatchNoise noise) {
    return new Seen(
        pairing.referencePoints(),
        pairing.laterPoints(),
        quickFit(pairing, model)
            .or(() -> fit(pairing))
            .map(fit -> PatchChange.of(patch, (Pairing.Matched) pairing, fit, model, noise).pack())
            .orElse(null),
        pairing instanceof Pairing.Unmatched unmatched
            ? unmatched.reason()
            : Reason.NO_COMMON_AREA);
  }

  boolean isTested() {
    return packed != null;
  }

  /** The patch must have been tested. */
  PatchChange change() {
    return PatchChange.unpack(Objects.requireNonNull(packed));
  }

  /** Returns one epoch's part in the errors of a tested patch. */
  PatchChange.Share share(int epoch) {
    return PatchChange.unpackShare(Objects.requireNonNull(packed), epoch);
  }

  private static Optional<PatchFit> quickFit(Pairing pairing, @Nullable NoiseModel model) {
    return model != null
            && model.findsWhite()
            && pairing instanceof Pairing.Matched matched
            && matched.reference().epoch().placement() == null
            && matched.later().epoch().placement() == null
        ? QuadricDifference.of(matched.reference(), matched.later()).map(PatchFit.class::cast)
        : Optional.empty();
  }

  static Optional<SurfaceDifference> fit(Pairing pairing) {
    return pairing instanceof Pairing.Matched matched
        ? SurfaceDifference.of(matched.reference(), matched.later())
        : Optional.empty();
  }
}
