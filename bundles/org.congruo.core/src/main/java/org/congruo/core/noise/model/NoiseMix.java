package org.congruo.core.noise.model;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.noise.sensor.Beam;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Sampling;

/**
 * The parameters that split a patch's residual variance into white, fractional and flicker noise.
 * They are used when there is no sensor profile. Each patch has its own variance, but these
 * parameters apply to the whole scene.
 *
 * @param fractional fractional noise variance / residual variance, on a surface where only range
 *     errors act along the normal
 * @param flicker flicker noise variance / residual variance, on a surface where only angle errors
 *     act along the normal
 * @param angleRatio angle variance / range variance
 * @param growth how the correlated noise grows with a patch's variance. At 1 it grows in
 *     proportion, as on dark surfaces. At 0 all extra variance is white, as on rough surfaces.
 * @param white a factor on the white noise variance
 */
record NoiseMix(
    double hurst,
    double fractional,
    double flicker,
    double angleRatio,
    double growth,
    double white) {
  /**
   * Approximate share of the correlated noise that remains in a patch's residuals after the fit.
   * The estimated factor {@code white} compensates for errors in this value.
   */
  private static final double SHARE_LEFT_IN_RESIDUALS = 0.5;

  /** Number of beams sampled for a patch's mean incidence. */
  private static final int BEAMS = 64;

  /** Minimum white share of the variance, which keeps the covariance positive definite. */
  private static final double MIN_WHITE_SHARE = 0.02;

  /**
   * Lower bound of {@link Beam#rangeGain} (the squared cosine of incidence), which keeps its
   * logarithm finite at grazing incidence.
   */
  private static final double MIN_RANGE_GAIN = 1e-4;

  /**
   * When a variance is estimated, this many correlated residuals count as one independent residual.
   */
  private static final double RESIDUALS_PER_INDEPENDENT = 1.3;

  /**
   * A patch's residual variance, with its mean {@link Beam#rangeGain} and {@link Beam#angleGain}.
   * Both gains are 1 if the station is unknown.
   */
  record Exposure(double variance, double redundancy, double rangeGain, double angleGain) {
    /** Returns the redundancy, reduced for the residuals' correlation. */
    double effectiveRedundancy() {
      return redundancy / RESIDUALS_PER_INDEPENDENT;
    }

    /** Returns the sampling variance of the variance's logarithm. */
    double logUncertainty() {
      return 2 / effectiveRedundancy();
    }

    Exposure scaled(double factor) {
      return new Exposure(factor * variance, redundancy, rangeGain, angleGain);
    }

    static Exposure of(EpochResiduals seen, ScanSetup setup, boolean useStation) {
      if (!useStation) {
        return new Exposure(seen.variance(), seen.redundancy(), 1, 1);
      }
      PatchPoints points = seen.points();
      int[] some = Sampling.scattered(points.size(), BEAMS);
      double range = 0;
      double angle = 0;
      for (int point : some) {
        Beam beam = setup.beam(points, point);
        range += beam.rangeGain(points.normal());
        angle += beam.angleGain(points.normal());
      }
      return new Exposure(
          seen.variance(),
          seen.redundancy(),
          MIN_RANGE_GAIN + range / some.length,
          1e-9 + angle / some.length);
    }
  }

  /** The white, fractional and flicker noise variances of one patch, in square metres. */
  record Variances(double white, double fractional, double flicker) {
    double total() {
      return white + fractional + flicker;
    }
  }

  /**
   * Returns the logarithm of a patch's variance, after dividing out the effects of range and
   * incidence angle.
   */
  double logLevel(Exposure patch) {
    return Math.log(patch.variance() / (patch.rangeGain() + angleRatio * patch.angleGain()))
        + patch.logUncertainty() / 2;
  }

  /**
   * Returns the patches with their variances shrunk towards the mean (empirical Bayes). A small
   * patch's variance is computed from the very residuals that the noise model must predict. Without
   * shrinking, this would bias the fit.
   */
  List<Exposure> moderated(List<Exposure> patches) {
    double[] levels = patches.stream().mapToDouble(this::logLevel).toArray();
    double usual = Columns.mean(levels);
    double real =
        Math.max(
            0,
            Columns.variance(levels)
                - patches.stream().mapToDouble(Exposure::logUncertainty).average().orElse(0));
    return IntStream.range(0, levels.length)
        .mapToObj(
            i -> {
              double chance = patches.get(i).logUncertainty();
              return patches
                  .get(i)
                  .scaled(Math.exp(chance / 2 - (levels[i] - usual) * chance / (real + chance)));
            })
        .toList();
  }

  /**
   * Splits a patch's variance into white, fractional and flicker noise. {@code usualLevel} is the
   * epoch's mean {@link #logLevel}.
   */
  Variances variances(Exposure patch, double usualLevel) {
    double rangeShare = patch.rangeGain() / (patch.rangeGain() + angleRatio * patch.angleGain());
    double size = patch.variance() * Math.exp((growth - 1) * (logLevel(patch) - usualLevel));
    double inRange = fractional * rangeShare * size;
    double inAngles = flicker * (1 - rangeShare) * size;
    double rest =
        Math.max(
            MIN_WHITE_SHARE * patch.variance(),
            patch.variance() - SHARE_LEFT_IN_RESIDUALS * (inRange + inAngles));
    return new Variances(white * rest, inRange, inAngles);
  }
}
