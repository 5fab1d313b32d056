package org.congruo.core.noise.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.congruo.core.Progress;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.ErrorCovariance;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.noise.Sequence;
import org.congruo.core.noise.order.ScanSetup;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.SurfaceDifference;
import org.congruo.core.work.Workers;

/**
 * Tests whether the residuals are as large as a noise model predicts. The prediction accounts for
 * the part of the correlated errors that the surface fit absorbs. The estimated variance factors
 * are therefore unbiased.
 */
final class GlobalTest {

  private record Ratio(boolean acrossLines, double value, double redundancy) {}

  private GlobalTest() {}

  /**
   * Runs the global test on sample patches. With {@code betweenLinesOnly}, meant for rough
   * surfaces, only the differences between scan lines decide the result.
   */
  static NoiseAccount.Check of(
      boolean betweenLinesOnly,
      List<SurfaceDifference> sample,
      IntFunction<List<HaarContrasts>> pooledContrasts,
      PatchNoise noise,
      Workers workers,
      Progress progress) {
    List<Ratio> ratios =
        workers
            .map(
                sample.size(),
                i -> ratios(sample.get(i), pooledContrasts.apply(i), noise),
                "Checking the noise model",
                progress)
            .stream()
            .flatMap(List::stream)
            .toList();
    List<Ratio> overall = ratios.stream().filter(ratio -> !ratio.acrossLines()).toList();
    List<Ratio> across = ratios.stream().filter(Ratio::acrossLines).toList();
    return new NoiseAccount.Check(
        pooled(overall),
        pooled(across),
        (betweenLinesOnly || agrees(overall, 1)) && agrees(across, 2));
  }

  /**
   * Returns the {@link HaarContrasts} of both epochs' residuals in a patch, pooled over the scales.
   */
  static List<HaarContrasts> contrasts(SurfaceDifference fit, List<ScanSetup> setups) {
    List<HaarContrasts> contrasts = new ArrayList<>();
    for (int epoch = 0; epoch < 2; epoch++) {
      Sequence sequence = setups.get(epoch).sequence(EpochResiduals.of(fit, epoch));
      contrasts.addAll(HaarContrasts.pooledOf(fit, epoch, sequence));
    }
    return contrasts;
  }

  private static List<Ratio> ratios(
      SurfaceDifference fit, List<HaarContrasts> contrasts, PatchNoise noise) {
    List<EpochResiduals> seen = List.of(EpochResiduals.of(fit, 0), EpochResiduals.of(fit, 1));
    List<ErrorCovariance> covariances =
        seen.stream().map(one -> noise.errors(one).along(point -> one.points().normal())).toList();
    List<Ratio> ratios = new ArrayList<>();
    for (HaarContrasts contrast : contrasts) {
      double[][] column = {contrast.column()};
      double expected =
          covariances.get(0).quadraticForm(column, 0).get(0)
              + covariances.get(1).quadraticForm(column, fit.firstRow(1)).get(0);
      if (expected > 0) {
        ratios.add(
            new Ratio(
                contrast.acrossLines(), contrast.squares() / expected, contrast.redundancy()));
      }
    }
    return ratios;
  }

  /**
   * Returns the pooled variance factor. Ratios above six times the median are left out, as due to
   * deformation or clutter.
   */
  private static double pooled(List<Ratio> ratios) {
    if (ratios.isEmpty()) {
      return Double.NaN;
    }
    double most = 6 * Quantiles.median(ratios.stream().mapToDouble(Ratio::value).toArray());
    List<Ratio> usual = ratios.stream().filter(ratio -> ratio.value() <= most).toList();
    return usual.stream().mapToDouble(ratio -> ratio.value() * ratio.redundancy()).sum()
        / usual.stream().mapToDouble(Ratio::redundancy).sum();
  }

  private static boolean agrees(List<Ratio> ratios, int tolerances) {
    double redundancy = ratios.stream().mapToDouble(Ratio::redundancy).sum();
    return ratios.isEmpty() || NoiseAccount.Check.isNearOne(pooled(ratios), redundancy, tolerances);
  }
}
