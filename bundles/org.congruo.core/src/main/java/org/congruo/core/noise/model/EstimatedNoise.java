package org.congruo.core.noise.model;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.noise.Correlation;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.PointErrors;
import org.congruo.core.noise.PointErrors.Source;
import org.congruo.core.noise.Sequence;
import org.congruo.core.noise.model.MixLikelihood.Evidence;
import org.congruo.core.noise.model.NoiseMix.Exposure;
import org.congruo.core.noise.model.NoiseMix.Variances;
import org.congruo.core.noise.order.LineDirection;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.PolynomialShape;
import org.congruo.core.surface.ResidualCorrelation;
import org.congruo.core.surface.SurfaceDifference;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;

/** Noise that is estimated from the two epochs themselves. */
final class EstimatedNoise implements SensorNoise {
  /**
   * A patch counts as rough if its residuals correlate between the two epochs by more than this
   * value, plus a margin for sampling error. Relief repeats between epochs, while noise does not.
   */
  private static final double MAX_SHARED_VARIANCE = 0.06;

  private final List<ScanSetup> setups;
  private final boolean useStation;
  private final List<Evidence> evidence;
  private final NoiseMix mix;
  private final double[] usualLevels;
  private final Correlation fractional;
  private final Correlation flicker = Correlation.flicker(SensorProfile.Angle.USUAL_SPAN);
  private final NoiseAccount.Estimate estimate;

  EstimatedNoise(
      List<SurfaceDifference> sample,
      List<ScanSetup> setups,
      @Nullable SensorProfile given,
      Workers workers,
      Progress progress) {
    this.setups = setups;
    useStation = setups.stream().allMatch(ScanSetup::knowsStation);
    double[] shapes =
        workers
            .map(
                sample,
                EstimatedNoise::sharedShape,
                "Estimating the noise",
                Stages.weightless(progress))
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    boolean mostlyRough =
        Quantiles.median(shapes)
            > MAX_SHARED_VARIANCE
                + 2 / Math.sqrt(sample.stream().mapToInt(fit -> fit.points(0).size()).sum());
    IntPredicate rough =
        i ->
            mostlyRough
                || shapes[i] > MAX_SHARED_VARIANCE + 4 / Math.sqrt(sample.get(i).points(0).size());
    evidence =
        workers.map(
            sample.size(),
            i -> Evidence.of(sample.get(i), setups, useStation, rough.test(i)),
            "Estimating the noise",
            progress);
    MixLikelihood likelihood =
        new MixLikelihood(
            evidence,
            useStation,
            mostlyRough,
            setups.stream().anyMatch(setup -> setup.lines() == LineDirection.VARYING),
            given);
    mix = likelihood.fit().orElse(new NoiseMix(0.5, 0, 0, 0, 1, 1));
    usualLevels = likelihood.usualLevels(mix);
    fractional = Correlation.fractional(mix.hurst());
    List<Variances> all =
        evidence.stream()
            .map(patch -> mix.variances(patch.exposures().get(1), usualLevels[1]))
            .toList();
    estimate =
        new NoiseAccount.Estimate(
            Math.sqrt(Quantiles.median(all.stream().mapToDouble(Variances::total).toArray())),
            mix.hurst(),
            Quantiles.median(
                all.stream().mapToDouble(parts -> 1 - parts.white() / parts.total()).toArray()),
            (double) IntStream.range(0, shapes.length).filter(rough).count() / shapes.length);
  }

  private EstimatedNoise(EstimatedNoise fitted) {
    setups = fitted.setups;
    useStation = fitted.useStation;
    evidence = List.of();
    mix = fitted.mix;
    usualLevels = fitted.usualLevels;
    fractional = fitted.fractional;
    estimate = fitted.estimate;
  }

  /**
   * Returns a copy without the sample patches' data, to save memory. {@link #pooledContrasts} does
   * not work on it.
   */
  EstimatedNoise withoutEvidence() {
    return new EstimatedNoise(this);
  }

  NoiseAccount.Estimate estimate() {
    return estimate;
  }

  List<HaarContrasts> pooledContrasts(int patch) {
    return evidence.get(patch).pooled();
  }

  boolean isWhite() {
    return mix.fractional() == 0;
  }

  @Override
  public Origins origins(EpochResiduals seen) {
    if (isWhite()) {
      return new Origins(
          Sequence.unrelated(seen.size()),
          Source.alongNormal(Correlation.WHITE, seen.variance()),
          List.of(),
          List.of(),
          seen.redundancy());
    }
    ScanSetup setup = setups.get(seen.epoch());
    Exposure exposure = Exposure.of(seen, setup, useStation);
    Variances parts = mix.variances(exposure, usualLevels[seen.epoch()]);
    // Divide the white noise between range and angles in the same ratio as the correlated noise.
    double share = 1 - parts.white() / parts.total();
    return new Origins(
        setup.sequence(seen),
        Source.alongNormal(fractional.withShare(share), parts.fractional() / share),
        List.of(Source.alongNormal(flicker.withShare(share), parts.flicker() / share)),
        List.of(),
        exposure.effectiveRedundancy());
  }

  /** Merges range and angle noise into one series, which halves the work. */
  @Override
  public PointErrors whole(EpochResiduals seen) {
    if (isWhite()) {
      return origins(seen).whole();
    }
    ScanSetup setup = setups.get(seen.epoch());
    Exposure exposure = Exposure.of(seen, setup, useStation);
    Variances parts = mix.variances(exposure, usualLevels[seen.epoch()]);
    double correlated = parts.fractional() + parts.flicker();
    Correlation both =
        fractional
            .mixedWith(flicker, parts.flicker() / correlated)
            .withShare(correlated / parts.total());
    return new PointErrors(
        setup.sequence(seen),
        List.of(Source.alongNormal(both, parts.total())),
        exposure.effectiveRedundancy());
  }

  /** Returns the correlation between the two epochs' residuals from a quadric. */
  private static double sharedShape(SurfaceDifference fit) {
    double[] residuals =
        Columns.join(
            PolynomialShape.residuals(fit.points(0), true),
            PolynomialShape.residuals(fit.points(1), true));
    return ResidualCorrelation.of(fit.points(0), fit.points(1), residuals).share();
  }
}
