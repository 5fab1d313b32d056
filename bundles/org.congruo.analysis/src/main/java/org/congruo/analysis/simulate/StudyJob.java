package org.congruo.analysis.simulate;

import java.util.List;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.TauMethod;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.numeric.Columns;
import org.congruo.core.study.GammaFit;
import org.congruo.core.study.WallStudy;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;

/**
 * Measures the false-alarm rate and the power of {@code compare} on a simulated wall.
 *
 * @param profileKnown whether the comparison gets the true profile
 * @param rule the test and its alpha; no multiple-testing correction is applied, so that alpha is
 *     the nominal rate
 * @param shift the wall's displacement for measuring the power, in metres; 0 measures no power
 */
public record StudyJob(
    SimulatedWall wall,
    boolean profileKnown,
    boolean stationKnown,
    NoiseKind noise,
    TauMethod tau,
    TestRule rule,
    double shift,
    int pairs,
    long seed) {
  /**
   * The study's results. Rates are shares of the tested patches, and lengths are metres.
   *
   * @param standardError the standard error of the false-alarm rate, from its scatter between pairs
   *     of scans
   * @param power NaN without a shift
   * @param whiteNoiseFalseAlarms the false-alarm rate of a test that assumes independent errors
   * @param gammaCriticalValue the 1 - alpha quantile of a Gamma distribution fitted to the test
   *     statistics
   */
  public record Rates(
      int pairs,
      int patches,
      double alpha,
      double falseAlarms,
      double standardError,
      double shift,
      double power,
      double whiteNoiseFalseAlarms,
      double medianLod,
      double meanStatistic,
      double gammaShape,
      double gammaScale,
      double gammaCriticalValue) {

    /** Returns the figures for display. The wording may change. */
    public List<Fact> facts() {
      return List.of(
          new Fact(
              "False alarms",
              Numbers.percent(falseAlarms)
                  + " ± "
                  + Numbers.percent(standardError)
                  + " at a nominal "
                  + Numbers.percent(alpha)
                  + ", over "
                  + Numbers.count(patches)
                  + " patches of "
                  + pairs
                  + " pairs"),
          new Fact("With white noise", Numbers.percent(whiteNoiseFalseAlarms)),
          new Fact(
              "Power",
              Double.isNaN(power)
                  ? "not measured"
                  : Numbers.percent(power) + " for a shift of " + Numbers.length(shift)),
          new Fact("Median lod", Numbers.length(medianLod)),
          new Fact(
              "Statistic T",
              "mean "
                  + Numbers.fixed(meanStatistic, 2)
                  + "; Gamma with shape "
                  + Numbers.fixed(gammaShape, 2)
                  + ", scale "
                  + Numbers.fixed(gammaScale, 2)
                  + " and critical value "
                  + Numbers.fixed(gammaCriticalValue, 2)));
    }
  }

  /** Runs the simulation. The same settings always give the same numbers. */
  public Rates run(Progress progress) {
    WallStudy.Outcome outcome = outcome(progress);
    GammaFit gamma = GammaFit.of(outcome.statistics());
    return new Rates(
        pairs,
        outcome.statistics().length,
        rule.alpha(),
        outcome.falseAlarms(),
        outcome.standardError(),
        shift,
        outcome.power(),
        outcome.whiteFalseAlarms(),
        outcome.medianLod(),
        Columns.mean(outcome.statistics()),
        gamma.shape(),
        gamma.scale(),
        gamma.criticalValue(rule.alpha()));
  }

  WallStudy.Outcome outcome(Progress progress) {
    Require.probability(Setting.ALPHA.mention(), rule.alpha());
    Require.that(
        pairs >= 2 && pairs <= 100_000,
        "--pairs must lie between 2 and 100000, but is " + pairs + ".");
    Require.that(
        Math.abs(shift) <= 0.1, "--shift must be at most 0.1 metres, but is " + shift + ".");
    SensorProfile truth = wall.truth();
    NoiseModel.Request request =
        new NoiseModel.Request(noise, profileKnown ? truth : null, tau, seed);
    TestRule uncorrected = new TestRule(rule.test(), rule.alpha(), Correction.NONE);
    return new WallStudy(
            wall.setup(),
            truth,
            wall.pointOrder(),
            stationKnown,
            request,
            uncorrected,
            shift,
            pairs,
            seed)
        .run(Workers.allCores(), progress);
  }
}
