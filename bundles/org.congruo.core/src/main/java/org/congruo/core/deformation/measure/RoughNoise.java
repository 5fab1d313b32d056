package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.adjustment.Quantiles;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.noise.ErrorCovariance;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.sensor.model.NoiseAccount;

/**
 * The noise of a rough scene, from local distances. The residuals of shared shapes are mostly
 * relief there, which passes for large and correlated noise. In the distances it has cancelled.
 *
 * @param sigma of a typical point
 * @param correlation how much of the correlation that the model expects the distances show, 0 to 1
 */
public record RoughNoise(double sigma, double correlation) {
  private static final int LEAST_PATCHES = 20;

  /** Tilts beyond so many standard deviations are movement. */
  private static final double CUT = 2.5;

  /** The variance of a normal variable that is cut there. */
  private static final double CUT_VARIANCE = 0.9112;

  private static final int STEPS = 50;

  /** One patch: the variance of its points, and the tilts of its distances along u and v. */
  public record Sample(double variance, List<Tilt> tilts) {
    static Sample of(OffsetFit fit, PatchNoise noise) {
      List<ErrorCovariance> errors =
          IntStream.range(0, 2).mapToObj(epoch -> noise.contribution(fit, epoch).points()).toList();
      return new Sample(
          (fit.residualVariance(0) + fit.residualVariance(1)) / 2,
          List.of(Tilt.of(fit, errors, PatchPoints::u), Tilt.of(fit, errors, PatchPoints::v)));
    }
  }

  /** A tilt's square, and the variance that the model expects, both over that of white noise. */
  record Tilt(double square, double expected) {
    static Tilt of(
        OffsetFit fit, List<ErrorCovariance> errors, Function<PatchPoints, double[]> along) {
      double value = 0;
      double white = 0;
      double expected = 0;
      for (int epoch = 0; epoch < 2; epoch++) {
        OffsetFit.Weighted own = fit.epochs().get(epoch);
        double[] places = along.apply(own.points());
        double middle = Columns.dot(own.weights(), places) / Arrays.stream(own.weights()).sum();
        double[] weights = new double[places.length];
        Arrays.setAll(weights, i -> own.weights()[i] * (places[i] - middle));
        value += Columns.dot(weights, own.residuals());
        white += own.variance() * Columns.dot(weights, weights);
        expected += errors.get(epoch).quadraticForm(new double[][] {weights}, 0).get(0, 0);
      }
      return white > 0 ? new Tilt(value * value / white, expected / white) : new Tilt(0, 1);
    }
  }

  /** Returns nothing if the patches are too few to tell. */
  public static Optional<RoughNoise> of(List<Sample> sample) {
    if (sample.size() < LEAST_PATCHES) {
      return Optional.empty();
    }
    List<Tilt> tilts = sample.stream().flatMap(patch -> patch.tilts().stream()).toList();
    // Noise is white unless the tilts are larger by more than chance, and by more than a tenth.
    boolean white = scatter(tilts, 0) < 1.1 + 2 * Math.sqrt(2.0 / tilts.size());
    int step = 0;
    while (!white && step < STEPS && scatter(tilts, Math.pow(1.0 * step / STEPS, 2)) > 1) {
      step++;
    }
    return Optional.of(
        new RoughNoise(
            Math.sqrt(Quantiles.median(sample.stream().mapToDouble(Sample::variance).toArray())),
            Math.pow(1.0 * step / STEPS, 2)));
  }

  /** Returns the tilts' variance over the expected one, with some share of the correlation. */
  private static double scatter(List<Tilt> tilts, double share) {
    double[] inside =
        tilts.stream()
            .mapToDouble(tilt -> tilt.square() / (1 + share * Math.max(0, tilt.expected() - 1)))
            .filter(square -> square < CUT * CUT)
            .toArray();
    return 2 * inside.length < tilts.size()
        ? Double.POSITIVE_INFINITY
        : Columns.mean(inside) / CUT_VARIANCE;
  }

  /** Returns an account that gives this noise in place of the relief. */
  public NoiseAccount amend(NoiseAccount account) {
    NoiseAccount.Estimate estimate = account.estimate();
    return estimate == null
        ? account
        : new NoiseAccount(
            account.setups(),
            account.patches(),
            new NoiseAccount.Estimate(
                sigma,
                estimate.hurst(),
                correlation * estimate.correlatedShare(),
                estimate.roughShare()),
            account.tau(),
            account.check());
  }
}
