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
 * The noise of a rough scene, from local distances. The residuals of shared shapes are mostly
 * relief there, which passes for large and correlated noise. In the distances it has cancelled.
 *
 * @param sigmas of a typical point of each epoch
 * @param unshared the share of a square's residual variance that shows in its change. The rest is
 *     relief, which both epochs sample evenly
 * @param correlation how much of the correlation that the model expects the distances show; above 1
 *     where relief diluted the model's shares
 */
public record RoughNoise(double[] sigmas, double unshared, double correlation) {
  private static final int LEAST_PATCHES = 20;

  /** Fewer patches lie on too few scan lines to speak against the model. */
  private static final int LEAST_AGAINST = 60;

  /** This share of the tilts may be movement, with so many times the model's variance. */
  private static final double MOVED = 0.1;

  /** Patches that really tilted are taken to scatter with so many times the variance. */
  private static final double WIDER = 25;

  /**
   * A log-likelihood that is larger by this is clearly larger, though scan lines tie tilts
   * together.
   */
  private static final double CLEAR = 6;

  private static final double MOST_SHARE = 4;

  private static final int STEPS = 50;

  /**
   * One patch: the variance of each epoch's points, and the tilt that correlation would show in
   * most.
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

  /**
   * Returns nothing if the patches are too few to tell.
   *
   * @param withRelief the scatter about the shared shapes, of which the model's shares are parts
   */
  public static Optional<RoughNoise> of(List<Sample> sample, double withRelief) {
    if (sample.size() < LEAST_PATCHES) {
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
    double whole = Math.max(1, Math.min(MOST_SHARE, withRelief * withRelief / variance));
    double best =
        IntStream.rangeClosed(0, STEPS)
            .mapToObj(step -> whole * Math.pow(1.0 * step / STEPS, 2))
            .max(Comparator.comparingDouble(share -> likelihood(tilts, share)))
            .orElseThrow();
    // The model stands unless the tilts speak clearly against it.
    double enough =
        tilts.size() < LEAST_AGAINST ? Double.NEGATIVE_INFINITY : likelihood(tilts, best) - CLEAR;
    return Optional.of(
        new RoughNoise(
            sigmas,
            unsharedIn(sample),
            likelihood(tilts, whole) > enough ? whole : likelihood(tilts, 0) > enough ? 0 : best));
  }

  /** Patches whose squares disagree are left out, since they carry their own scatter. */
  private static double unsharedIn(List<Sample> sample) {
    List<SquareMean.Scatter> agreeing =
        sample.stream().map(Sample::scatter).filter(scatter -> scatter.excess() == 0).toList();
    double dof = agreeing.stream().mapToInt(SquareMean.Scatter::dof).sum();
    double share = agreeing.stream().mapToDouble(SquareMean.Scatter::chiSquare).sum() / dof;
    // One standard error is added, so that a small sample takes little off.
    return dof == 0 || 2 * agreeing.size() < sample.size()
        ? 1
        : Math.min(1, share + Math.sqrt(2 / dof));
  }

  /** Returns the log-likelihood of the tilts, with some share of the model's correlation. */
  private static double likelihood(List<Tilt> tilts, double share) {
    double sum = 0;
    for (Tilt tilt : tilts) {
      double excess = Math.max(0, tilt.expected() - 1);
      sum +=
          Math.log(
              (1 - MOVED) * density(tilt.square(), 1 + share * excess)
                  + MOVED * density(tilt.square(), WIDER * (1 + excess))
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

  /** Returns an account that gives this noise in place of the relief. */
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
