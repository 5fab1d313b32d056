package org.congruo.core.sensor.model;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.adjustment.Quantiles;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.noise.ErrorCovariance;
import org.congruo.core.noise.PatchNoise;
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
      List<ScanSetup> setups,
      PatchNoise noise,
      Workers workers,
      Progress progress) {
    List<Ratio> ratios =
        workers
            .map(sample, fit -> ratios(fit, setups, noise), "Checking the noise model", progress)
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

  /** Returns one ratio for all of each epoch's residuals, and one for those between its lines. */
  private static List<Ratio> ratios(
      SurfaceDifference fit, List<ScanSetup> setups, PatchNoise noise) {
    List<Sighting> seen = List.of(Sighting.of(fit, 0), Sighting.of(fit, 1));
    List<ErrorCovariance> covariances =
        seen.stream().map(one -> noise.errors(one).along(point -> one.points().normal())).toList();
    List<Ratio> ratios = new ArrayList<>();
    for (Sighting one : seen) {
      List<Probe> all = Probe.of(fit, one.epoch(), setups.get(one.epoch()).sequence(one));
      for (boolean across : new boolean[] {false, true}) {
        // Random signs keep the scales uncorrelated, so one column serves for their sum.
        double[][] column = {new double[fit.residuals().length]};
        double squares = 0;
        for (Probe probe : all) {
          if (!across || probe.acrossLines()) {
            Columns.add(column[0], 1, probe.column());
            squares += probe.squares();
          }
        }
        double expected =
            covariances.get(0).quadraticForm(column, 0).get(0)
                + covariances.get(1).quadraticForm(column, fit.firstRow(1)).get(0);
        if (expected > 0) {
          ratios.add(new Ratio(across, squares / expected, Columns.dot(column[0], column[0])));
        }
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
