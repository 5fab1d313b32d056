package org.congruo.analysis.simulate;

import java.util.List;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Fact;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.study.CircleStudy;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;

/**
 * Repeats the circle study of Kargoll and others (2021), with t-distributed errors of {@code nu}
 * degrees of freedom.
 */
public record CircleStudyJob(int runs, int nu, long seed) {
  /**
   * The study's statistics.
   *
   * @param scatter the RMS errors of the circle's cx, cy and r, in metres
   * @param coverage the fractions of runs whose 95% intervals contain the true cx, cy and r
   * @param scale the mean xx, xy and yy of Psi, the t distribution's scale matrix, in square metres
   */
  public record Figures(
      int runs, int converged, Vector3 scatter, Vector3 coverage, double nuBias, Vector3 scale) {
    /** Returns the figures for display. The wording may change. */
    public List<Fact> facts() {
      return List.of(
          new Fact("Converged", converged + " of " + runs),
          new Fact("Scatter of cx, cy, r (micrometres)", Numbers.point(scatter.times(1e6))),
          new Fact("Coverage of the 95% intervals", Numbers.point(coverage)),
          new Fact("Bias of nu", Numbers.fixed(nuBias, 2)),
          new Fact("Psi xx, xy, yy (1e-6; true 1, 0.5, 4)", Numbers.point(scale.times(1e6))));
    }
  }

  /** Runs the simulation. The same settings always give the same numbers. */
  public Figures run(Progress progress) {
    Require.that(
        runs >= 1 && runs <= 2000, "--runs must lie between 1 and 2000, but is " + runs + ".");
    Require.that(nu >= 3 && nu <= 100, "--nu must lie between 3 and 100, but is " + nu + ".");
    CircleStudy study = CircleStudy.run(runs, nu, seed, Workers.allCores(), progress);
    return new Figures(
        runs, study.converged(), study.scatter(), study.coverage(), study.nuBias(), study.scale());
  }
}
