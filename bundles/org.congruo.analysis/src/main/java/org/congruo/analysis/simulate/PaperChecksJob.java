package org.congruo.analysis.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.Fact;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.TauMethod;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.noise.VarianceInflation;
import org.congruo.core.numeric.Columns;
import org.congruo.core.study.PaperPlane;
import org.congruo.core.study.WallStudy;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;

/**
 * Repeats the simulations of Kermarrec and others (2022), and shows where a single variance
 * inflation factor (tau) misses the nominal false-alarm rate.
 */
public record PaperChecksJob(int pairs, long seed) {
  private static final double HURST = 5.0 / 6;

  /** The fraction of the range noise's variance that is correlated; the rest is white noise. */
  private static final double CORRELATED_SHARE = 0.7;

  private static final double PAPER_TAU = 17;
  private static final int RUNS = 4000;

  /** One named result of the simulations. A false-alarm rate is given in percent. */
  public record Check(String name, double value) {}

  /** All checks, in the order of the paper. */
  public record Checks(List<Check> checks) {
    /** Returns the figures for display. The wording may change. */
    public List<Fact> facts() {
      return checks.stream()
          .map(check -> new Fact(check.name(), Numbers.fixed(check.value(), 1)))
          .toList();
    }
  }

  /** Runs the simulation. The same settings always give the same numbers. */
  public Checks run(Progress progress) {
    List<Check> checks = new ArrayList<>();
    Stages stages = new Stages(progress);
    Progress series = stages.add(1);
    Progress fullModel = stages.add(3);
    Progress diagonalModel = stages.add(3);
    Progress distanceTest = stages.add(3);
    series.step("Simulating series", 0);
    checks.add(
        new Check(
            "tau of the range", VarianceInflation.ofFractional(HURST, CORRELATED_SHARE, seed)));
    checks.add(new Check("tau of the angles", VarianceInflation.ofFlicker(0.6, seed)));
    for (double hurst : new double[] {0.75, 0.8, HURST}) {
      checks.add(
          new Check(
              "702 consecutive samples, diagonal, H " + Numbers.fixed(hurst, 3) + ": mean T",
              Columns.mean(
                  PaperPlane.whiteStatistics(27, 26, hurst, CORRELATED_SHARE, RUNS, seed))));
    }
    for (int[] grid : new int[][] {{7, 7}, {27, 26}, {50, 50}}) {
      checks.add(
          new Check(
              grid[0] * grid[1] + " consecutive samples, tau 17: % false alarms",
              flaggedWithTau(
                  PaperPlane.whiteStatistics(
                      grid[0], grid[1], HURST, CORRELATED_SHARE, RUNS, seed))));
    }
    checks.add(
        new Check(
            "wall, full: % false alarms",
            100 * wall(NoiseKind.FULL, TestKind.PLANE, fullModel).falseAlarms()));
    WallStudy.Outcome diagonal = wall(NoiseKind.DIAGONAL, TestKind.PLANE, diagonalModel);
    checks.add(new Check("wall, diagonal: % false alarms", 100 * diagonal.falseAlarms()));
    checks.add(new Check("wall, tau 17: % false alarms", flaggedWithTau(diagonal.statistics())));
    checks.add(
        new Check(
            "wall, white test of the distance alone, as in M3C2: % false alarms",
            100 * wall(NoiseKind.DIAGONAL, TestKind.DISTANCE, distanceTest).whiteFalseAlarms()));
    return new Checks(checks);
  }

  private WallStudy.Outcome wall(NoiseKind noise, TestKind test, Progress progress) {
    return new StudyJob(
            SimulatedWall.DEFAULT,
            true,
            true,
            noise,
            TauMethod.SIMULATED,
            new TestRule(test, 0.05, Correction.NONE),
            0,
            pairs,
            seed)
        .outcome(progress);
  }

  private static double flaggedWithTau(double[] whiteStatistics) {
    double critical =
        PAPER_TAU * new QuadraticFormTest(3, Double.POSITIVE_INFINITY).criticalValue(0.05);
    return 100.0
        * Arrays.stream(whiteStatistics).filter(statistic -> statistic > critical).count()
        / whiteStatistics.length;
  }
}
