package org.congruo.core.deformation.measure;

import java.util.Objects;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.numeric.Columns;
import org.congruo.core.surface.PatchFit;
import org.jspecify.annotations.Nullable;

/**
 * The measurement of one patch in a later epoch. It holds either the patch's change or the reason
 * why the patch is untestable.
 *
 * @param packed the change as encoded by {@link PatchChange#pack}; null if the patch is untestable
 * @param roughness the standard deviation of the reference's points about the patch's plane
 * @param replaced the share of the patch's area that was replaced by another surface
 * @param nearer the measurement to use instead if the match to a distant surface is rejected; may
 *     be null
 */
public record PatchMeasurement(
    int referencePoints,
    int laterPoints,
    double @Nullable [] packed,
    double roughness,
    DistanceMethod method,
    Reason reason,
    @Nullable PatchMeasurement nearer,
    Found found,
    double replaced) {
  /** Where the later surface was found. */
  public enum Found {
    /** In front of or behind the whole patch. */
    WHOLE,
    /** In front of or behind only part of the patch, whose other part is unchanged. */
    PARTLY,
    /** Straight above or below a steep patch. */
    PLUMB
  }

  /** Placeholder for a patch outside the requested scope. */
  public static final PatchMeasurement SKIPPED = untestable(0, 0, Reason.NO_PARTNER);

  public static PatchMeasurement untestable(int referencePoints, int laterPoints, Reason reason) {
    return new PatchMeasurement(
        referencePoints,
        laterPoints,
        null,
        0,
        DistanceMethod.SHARED_SHAPE,
        reason,
        null,
        Found.WHOLE,
        1);
  }

  static PatchMeasurement of(PatchFit fit, DistanceMethod method, Prism prism, ScenePlan plan) {
    return of(fit, method, prism.alongU(), prism.alongV(), plan);
  }

  static PatchMeasurement of(
      PatchFit fit, DistanceMethod method, Vector3 alongU, Vector3 alongV, ScenePlan plan) {
    return new PatchMeasurement(
        fit.points(0).size(),
        fit.points(1).size(),
        PatchChange.of(fit, alongU, alongV, plan).pack(),
        Math.sqrt(Columns.variance(fit.points(0).height())),
        method,
        Reason.NO_PARTNER,
        null,
        Found.WHOLE,
        1);
  }

  public boolean isTested() {
    return packed != null;
  }

  /** Returns the distance before any alignment, or NaN if there is none. */
  public double distance() {
    return packed == null ? Double.NaN : packed[0];
  }

  /** Returns the sigma of a tested patch's distance, before any alignment. */
  public double sigma() {
    return Math.sqrt(change().covariance().matrix().get(0, 0));
  }

  /** Returns the change of a tested patch. */
  public PatchChange change() {
    return PatchChange.unpack(Objects.requireNonNull(packed));
  }

  /** Returns one epoch's contribution to the errors of a tested patch. */
  public PatchChange.Share share(int epoch) {
    return PatchChange.unpackShare(Objects.requireNonNull(packed), epoch);
  }

  /**
   * Rejects this measurement. Returns the fallback {@code nearer}, or an untestable measurement if
   * there is no fallback or its distance exceeds half of the rejected one.
   */
  public PatchMeasurement refuted(Reason why) {
    return nearer != null && !(Math.abs(nearer.distance()) > Math.abs(distance()) / 2)
        ? nearer
        : untestable(referencePoints, why == Reason.NO_PARTNER ? 0 : laterPoints, why);
  }

  PatchMeasurement before(PatchMeasurement fallback, Found how, double share) {
    return new PatchMeasurement(
        referencePoints, laterPoints, packed, roughness, method, reason, fallback, how, share);
  }
}
