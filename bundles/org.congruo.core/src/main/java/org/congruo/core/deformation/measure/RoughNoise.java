package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.noise.ErrorCovariance;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.noise.model.NoiseAccount;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;

/**
 * The noise of a rough scene, estimated from local distances between the epochs. Relief cancels in
 * these distances. The residuals of a smooth fit are not used: they are mostly relief, which looks
 * like large correlated noise.
 *
 * @param sigmas the standard deviation of a typical point, for each epoch
 * @param unshared the share of a grid square's residual variance that is noise; the rest is relief,
 *     which cancels between the epochs
 * @param correlation the observed correlation divided by the noise model's correlation; above 1
 *     where relief made the model's estimate too low
 */
public record RoughNoise(double[] sigmas, double unshared, double correlation) {
  private static final int MIN_PATCHES = 20;

  /**
   * The observed correlation may replace the noise model's correlation only if at least this many
   * patches were sampled.
   */
  private static final int MIN_PATCHES_TO_OVERRULE = 60;

  /** Assumed share of the patches whose tilt is real movement rather than noise. */
  private static final double MOVED_SHARE = 0.1;

  /** Variance of real tilts, as a multiple of the model's variance. */
  private static final double MOVED_VARIANCE_FACTOR = 25;

  /**
   * Gain in log-likelihood needed to replace the noise model's correlation. It is high because
   * patches along a scan line have correlated tilts.
   */
  private static final double MIN_LOG_LIKELIHOOD_GAIN = 6;

  private static final double MAX_CORRELATION_SCALE = 4;

  /** Number of steps in the grid search for the scale of the correlation. */
  private static final int STEPS = 50;

  /**
   * The noise statistics of one sampled patch.
   *
   * @param variances the variance of a point, for each epoch
   * @param tilt the patch's tilt along u or along v, whichever is more affected by correlated noise
   */
  public record Sample(double[] variances, SquareMean.Scatter scatter, Tilt tilt) {
    static Sample of(OffsetFit fit, SquareMean.Scatter scatter, PatchNoise noise) {
      List<ErrorCovariance> errors =
          IntStream.range(0, 2).mapToObj(epoch -> noise.contribution(fit, epoch).points()).toList();
      Tilt alongU = Tilt.of(fit, errors, PatchPoints::u);
      Tilt alongV = Tilt.of(fit, errors, PatchPoints::v);
      return new Sample(
          new double[] {fit.residualVariance(0), fit.residualVariance(1)},
          scatter,
          alongU.expected() > alongV.expected() ? alongU : alongV);
    }
  }

  /**
   * The observed and modelled size of a patch's tilt. Both values are divided by the variance that
   * white noise would give the tilt.
   *
   * @param square the observed tilt, squared
   * @param expected the variance of the tilt under the noise model
   */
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

  /**
   * Estimates the noise; empty if the sample has too few patches.
   *
   * @param withRelief the standard deviation of the points about smooth fitted surfaces, which
   *     includes relief; the noise model states its correlated noise as shares of this variance
   */
  public static Optional<RoughNoise> of(List<Sample> sample, double withRelief) {
    if (sample.size() < MIN_PATCHES) {
      return Optional.empty();
    }
    List<Tilt> tilts = sample.stream().map(Sample::tilt).toList();
    double[] sigmas = new double[2];
    Arrays.setAll(
        sigmas,
        epoch ->
            Math.sqrt(
                Quantiles.median(
                    sample.stream().mapToDouble(one -> one.variances()[epoch]).toArray())));
    double variance = Columns.dot(sigmas, sigmas) / 2;
    double whole = Math.max(1, Math.min(MAX_CORRELATION_SCALE, withRelief * withRelief / variance));
    double best =
        IntStream.rangeClosed(0, STEPS)
            .mapToObj(step -> whole * Math.pow(1.0 * step / STEPS, 2))
            .max(Comparator.comparingDouble(share -> likelihood(tilts, share)))
            .orElseThrow();
    // Keep the model's correlation unless the tilts clearly contradict it.
    double enough =
        tilts.size() < MIN_PATCHES_TO_OVERRULE
            ? Double.NEGATIVE_INFINITY
            : likelihood(tilts, best) - MIN_LOG_LIKELIHOOD_GAIN;
    return Optional.of(
        new RoughNoise(
            sigmas,
            unsharedIn(sample),
            likelihood(tilts, whole) > enough ? whole : likelihood(tilts, 0) > enough ? 0 : best));
  }

  /**
   * Estimates the share of the residual variance that does not cancel between the epochs. A patch
   * is left out if its squares' height changes scatter more than noise explains, because such a
   * patch gets a separate excess variance.
   */
  private static double unsharedIn(List<Sample> sample) {
    List<SquareMean.Scatter> agreeing =
        sample.stream().map(Sample::scatter).filter(scatter -> scatter.excess() == 0).toList();
    double dof = agreeing.stream().mapToInt(SquareMean.Scatter::dof).sum();
    double share = agreeing.stream().mapToDouble(SquareMean.Scatter::chiSquare).sum() / dof;
    // Add one standard error, so that a small sample reduces the variance only slightly.
    return dof == 0 || 2 * agreeing.size() < sample.size()
        ? 1
        : Math.min(1, share + Math.sqrt(2 / dof));
  }

  /**
   * Returns the log-likelihood of the tilts when the model's correlation is scaled by {@code
   * share}.
   */
  private static double likelihood(List<Tilt> tilts, double share) {
    double sum = 0;
    for (Tilt tilt : tilts) {
      double excess = Math.max(0, tilt.expected() - 1);
      sum +=
          Math.log(
              (1 - MOVED_SHARE) * density(tilt.square(), 1 + share * excess)
                  + MOVED_SHARE * density(tilt.square(), MOVED_VARIANCE_FACTOR * (1 + excess))
                  + Double.MIN_NORMAL);
    }
    return sum;
  }

  private static double density(double square, double variance) {
    return Math.exp(-square / variance / 2) / Math.sqrt(variance);
  }

  /** Returns the noise of a point, as the root mean square over both epochs. */
  public double sigma() {
    return Math.sqrt(Columns.dot(sigmas, sigmas) / 2 * unshared);
  }

  /**
   * Returns the noise description with its sigma and correlated share replaced by this estimate,
   * which excludes relief.
   */
  public NoiseAccount amend(NoiseAccount account) {
    NoiseAccount.Estimate estimate = account.estimate();
    return estimate == null
        ? account
        : new NoiseAccount(
            account.setups(),
            account.patches(),
            new NoiseAccount.Estimate(
                sigma(),
                estimate.hurst(),
                Math.min(1, correlation) * estimate.correlatedShare(),
                estimate.roughShare()),
            account.tau(),
            account.check());
  }
}
