package org.congruo.core.noise.model;

import java.util.List;
import java.util.Objects;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.TauMethod;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Span;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.noise.PointErrors;
import org.congruo.core.noise.VarianceInflation;
import org.congruo.core.noise.order.ScanPhase;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.ProfileErrors;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.surface.PolynomialShape;
import org.congruo.core.surface.SurfaceDifference;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The noise model of two epochs. It comes from a sensor profile if one is given and the stations
 * are known, and is otherwise estimated from the epochs' residuals.
 */
public final class NoiseModel {

  /**
   * Maximum number of patches used in the global test. With more patches, negligible errors of the
   * noise model would fail the test.
   */
  private static final int PATCHES_FOR_CHECK = 80;

  /**
   * The noise model that the user requested.
   *
   * @param seed of the simulation behind {@link TauMethod#SIMULATED}
   */
  public record Request(NoiseKind kind, @Nullable SensorProfile profile, TauMethod tau, long seed) {
    public static Request of(NoiseKind kind, @Nullable SensorProfile profile) {
      return new Request(kind, profile, TauMethod.SIMULATED, 1);
    }
  }

  private final Request request;
  private final List<SurfaceDifference> sample;
  private final List<ScanSetup> setups;
  private final SensorNoise noise;
  private List<Double> tau = List.of();

  private NoiseModel(Request request, ScanSetup setup) {
    this.request = request;
    sample = List.of();
    setups = List.of(setup);
    noise =
        new GivenNoise(new ProfileErrors(Objects.requireNonNull(request.profile())), setups, false);
  }

  private NoiseModel(NoiseModel built) {
    request = built.request;
    sample = List.of();
    setups = built.setups;
    noise =
        built.noise instanceof EstimatedNoise estimated ? estimated.withoutEvidence() : built.noise;
    tau = built.tau;
  }

  /**
   * Returns the errors that a profile predicts for the points of one epoch, whose station is known.
   */
  public static PointErrors errorsOf(Request request, EpochResiduals seen) {
    return new NoiseModel(
            request,
            ScanSetup.find(
                List.of(seen), Objects.requireNonNull(request.profile()).sampleRateHz(), true))
        .as(request.kind())
        .errors(seen);
  }

  /** Builds the model from a representative sample of patches. */
  public NoiseModel(
      Request request, List<SurfaceDifference> sample, Workers workers, Progress progress) {
    this.request = request;
    this.sample = sample;
    SensorProfile profile = request.profile();
    Stages stages = new Stages(progress);
    Progress ordering = stages.add(1);
    Progress estimating = stages.add(4);
    setups =
        workers.map(
            2,
            epoch ->
                ScanSetup.find(
                    sample.stream().map(fit -> EpochResiduals.of(fit, epoch)).toList(),
                    profile == null ? null : profile.sampleRateHz(),
                    profile != null),
            "Finding the scan order",
            ordering);
    noise =
        profile != null && setups.stream().allMatch(ScanSetup::knowsStation)
            ? new GivenNoise(new ProfileErrors(profile), setups, true)
            : new EstimatedNoise(sample, setups, profile, workers, estimating);
  }

  /**
   * Returns the same model without the patches that it was built from, which take tens of
   * megabytes. It can no longer give an {@link #account}.
   */
  public synchronized NoiseModel withoutSample() {
    return new NoiseModel(this);
  }

  /** Returns how the reference and the later epoch were scanned. */
  public List<ScanSetup> setups() {
    return setups;
  }

  /** Returns whether the size and the correlation of the noise come from the epochs. */
  public boolean isEstimated() {
    return noise instanceof EstimatedNoise;
  }

  /** Returns whether the requested model is just {@link PatchNoise#WHITE}. */
  public boolean isWhite() {
    return noise instanceof EstimatedNoise estimated
        && (request.kind() == NoiseKind.DIAGONAL
            || (request.kind() != NoiseKind.VIF && estimated.isWhite()));
  }

  /** Returns whether the model is white because the epochs show no correlation. */
  public boolean findsWhite() {
    return isWhite() && noise instanceof EstimatedNoise estimated && estimated.isWhite();
  }

  /** Returns the Hurst exponent of the errors that last over many scan lines. */
  public double hurst() {
    return noise instanceof EstimatedNoise estimated
        ? estimated.estimate().hurst()
        : Objects.requireNonNull(request.profile()).range().hurst();
  }

  /** Returns when, in the reference (0) or the later epoch (1), a patch was scanned. */
  public Span phase(int epoch, PatchPoints points) {
    return ScanPhase.of(setups.get(epoch), points);
  }

  /**
   * Returns this noise model, simplified to the correlations that the given {@link NoiseKind}
   * includes.
   */
  public PatchNoise as(NoiseKind kind) {
    return kind == NoiseKind.DIAGONAL && isEstimated() ? PatchNoise.WHITE : reduce(noise, kind);
  }

  /**
   * Returns a report of how the requested model was obtained, with its global test against the
   * residuals.
   */
  public NoiseAccount account(Workers workers, Progress progress) {
    // For VIF, test the fully correlated model instead: an inflated variance is not meant to match
    // the residuals.
    NoiseKind kind = request.kind() == NoiseKind.VIF ? NoiseKind.FULL : request.kind();
    PatchNoise tested =
        noise instanceof GivenNoise given
            ? reduce(new GivenNoise(given.profile(), setups, false), kind)
            : as(kind);
    NoiseAccount.Estimate estimate =
        noise instanceof EstimatedNoise estimated ? estimated.estimate() : null;
    NoiseAccount.Check check =
        GlobalTest.of(
            estimate != null && estimate.roughShare() > 0.5,
            sample.subList(0, Math.min(PATCHES_FOR_CHECK, sample.size())),
            patch ->
                noise instanceof EstimatedNoise estimated
                    ? estimated.pooledContrasts(patch)
                    : GlobalTest.contrasts(sample.get(patch), setups),
            tested,
            workers,
            progress);
    boolean oneTau = request.kind() == NoiseKind.VIF && request.tau() == TauMethod.SIMULATED;
    return new NoiseAccount(
        setups, sample.size(), estimate, oneTau ? simulatedTau() : List.of(), check);
  }

  /**
   * Returns whether the given patches' residuals pass the global test under the fully correlated
   * model.
   */
  public boolean explains(List<SurfaceDifference> patches, Workers workers, Progress progress) {
    return GlobalTest.of(
            noise instanceof EstimatedNoise estimated && estimated.estimate().roughShare() > 0.5,
            patches,
            patch -> GlobalTest.contrasts(patches.get(patch), setups),
            as(NoiseKind.FULL),
            workers,
            progress)
        .agrees();
  }

  private PatchNoise reduce(SensorNoise whole, NoiseKind kind) {
    return switch (kind) {
      case FULL -> whole::whole;
      case RANGE -> seen -> whole.origins(seen).assemble(range -> range, angle -> angle.asWhite(1));
      case DIAGONAL -> seen -> inflate(whole.origins(seen), 1, 1);
      case VIF ->
          request.tau() == TauMethod.SIMULATED
              ? inflatedAlike(whole, simulatedTau())
              : seen -> inflatedByResiduals(whole, seen);
    };
  }

  private static PatchNoise inflatedAlike(SensorNoise whole, List<Double> tau) {
    return seen -> inflate(whole.origins(seen), tau.get(0), tau.get(1));
  }

  private PointErrors inflatedByResiduals(SensorNoise whole, EpochResiduals seen) {
    double[] series =
        setups
            .get(seen.epoch())
            .sequence(seen)
            .inOrder(PolynomialShape.residuals(seen.points(), false));
    double own = Math.max(1, VarianceInflation.of(series, request.tau()));
    return inflate(whole.origins(seen), own, own);
  }

  private static PointErrors inflate(
      SensorNoise.Origins origins, double rangeTau, double angleTau) {
    return origins.assemble(range -> range.asWhite(rangeTau), angle -> angle.asWhite(angleTau));
  }

  private synchronized List<Double> simulatedTau() {
    if (tau.isEmpty()) {
      tau = simulateTau();
    }
    return tau;
  }

  private List<Double> simulateTau() {
    if (noise instanceof EstimatedNoise estimated) {
      double share = estimated.estimate().correlatedShare();
      return List.of(
          VarianceInflation.ofFractional(estimated.estimate().hurst(), share, request.seed()),
          VarianceInflation.ofFlicker(share, request.seed()));
    }
    SensorProfile profile = Objects.requireNonNull(request.profile());
    return List.of(
        VarianceInflation.ofFractional(
            profile.range().hurst(), profile.range().correlatedShare(), request.seed()),
        VarianceInflation.ofFlicker(profile.angle().flickerShare(), request.seed()));
  }
}
