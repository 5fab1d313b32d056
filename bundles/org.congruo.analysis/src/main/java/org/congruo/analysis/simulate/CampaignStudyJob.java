package org.congruo.analysis.simulate;

import java.util.List;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Fact;
import org.congruo.core.Progress;
import org.congruo.core.study.CampaignStudy;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;

/**
 * Measures how often the confidence intervals of velocities and volumes contain the true value, on
 * simulated surveys ({@link CampaignStudy}).
 */
public record CampaignStudyJob(boolean profile, boolean aligned, int campaigns, long seed) {
  /** The coverage of the 95% confidence intervals, as fractions. */
  public record Figures(int campaigns, double velocity, double volume, double independentVolume) {
    /** Returns the figures for display. The wording may change. */
    public List<Fact> facts() {
      return List.of(
          new Fact("Velocity covered", Numbers.fixed(100 * velocity, 1) + "%"),
          new Fact(
              "Volume covered",
              Numbers.fixed(100 * volume, 1)
                  + "%; "
                  + Numbers.fixed(100 * independentVolume, 1)
                  + "% with patches taken as independent"));
    }
  }

  /** Runs the simulation. The same settings always give the same numbers. */
  public Figures run(Progress progress) {
    Require.that(campaigns >= 1 && campaigns <= 100_000, "--campaigns must be from 1 to 100000.");
    CampaignStudy.Coverage found =
        new CampaignStudy(profile, aligned, campaigns, seed).run(Workers.allCores(), progress);
    return new Figures(campaigns, found.velocity(), found.volume(), found.independentVolume());
  }
}
