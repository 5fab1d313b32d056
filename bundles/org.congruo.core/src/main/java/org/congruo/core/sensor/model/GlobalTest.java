package org.congruo.core.sensor.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.congruo.core.Progress;
import org.congruo.core.adjustment.Quantiles;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.noise.ErrorCovariance;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.noise.Sequence;
import org.congruo.core.noise.Sighting;
import org.congruo.core.sensor.order.ScanSetup;
import org.congruo.core.work.Workers;

/**
 * Compares residuals with what a noise model expects of them. The expectation allows for the share
 * of correlated errors that the fit absorbs, so the factors are unbiased.
 */
final class GlobalTest {

  private record Ratio(boolean acrossLines, double value, double redundancy) {}

  private GlobalTest() {}

  /**
   * On a rough surface an estimated model leaves the finest scales to the shape, and is not judged
   * by them.
   */
  static NoiseAccount.Check of(
      boolean betweenLinesOnly,
      List<SurfaceDifference> sample,
      IntFunction<List<Probe>> pooledProbes,
      PatchNoise noise,
      Workers workers,
      Progress progress) {
    List<Ratio> ratios =
        workers
            .map(
                sample.size(),
                i -> ratios(sample.get(i), pooledProbes.apply(i), noise),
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

  /** Returns the pooled probes of both epochs. */
  static List<Probe> probes(SurfaceDifference fit, List<ScanSetup> setups) {
    List<Probe> probes = new ArrayList<>();
    for (int epoch = 0; epoch < 2; epoch++) {
      Sequence sequence = setups.get(epoch).sequence(Sighting.of(fit, epoch));
      probes.addAll(Probe.pooled(Probe.of(fit, epoch, sequence), fit.residuals().length));
    }
    return probes;
  }

  private static List<Ratio> ratios(SurfaceDifference fit, List<Probe> probes, PatchNoise noise) {
    List<Sighting> seen = List.of(Sighting.of(fit, 0), Sighting.of(fit, 1));
    List<ErrorCovariance> covariances =
        seen.stream().map(one -> noise.errors(one).along(point -> one.points().normal())).toList();
    List<Ratio> ratios = new ArrayList<>();
    for (Probe probe : probes) {
      double[][] column = {probe.column()};
      double expected =
          covariances.get(0).quadraticForm(column, 0).get(0)
              + covariances.get(1).quadraticForm(column, fit.firstRow(1)).get(0);
      if (expected > 0) {
        ratios.add(new Ratio(probe.acrossLines(), probe.squares() / expected, probe.redundancy()));
      }
    }
    return ratios;
  }

  /** Patches far above the others moved in themselves or hold clutter, and are left out. */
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
