package org.congruo.cli;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.simulate.CampaignStudyJob;
import org.congruo.analysis.simulate.CircleStudyJob;
import org.congruo.analysis.simulate.CliffJob;
import org.congruo.analysis.simulate.PaperChecksJob;
import org.congruo.analysis.simulate.ScanJob;
import org.congruo.analysis.simulate.SimulatedWall;
import org.congruo.analysis.simulate.StudyJob;
import org.congruo.core.NoiseKind;
import org.congruo.core.TauMethod;
import org.congruo.core.deformation.Correction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code congruo simulate} and its commands. */
@Command(
    name = "simulate",
    description = "Simulate scans, and measure false alarms and power against the known truth.",
    subcommands = {
      SimulateCommand.Scan.class,
      SimulateCommand.Cliff.class,
      SimulateCommand.Study.class,
      SimulateCommand.Checks.class,
      SimulateCommand.Campaigns.class,
      SimulateCommand.Circle.class
    },
    footer = {"", "Example:", "  congruo simulate study --points 700 --incidence 70 --json"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SimulateCommand {
  /** The options that describe the simulated wall and scanner. */
  static final class WallOptions {
    @Option(
        names = "--points",
        paramLabel = "N",
        description = "Points per patch of 0.25 m (default: ${DEFAULT-VALUE}).")
    private int points = SimulatedWall.DEFAULT.points();

    @Option(
        names = "--patches",
        paramLabel = "N",
        description = "Patches along each side of the wall (default: ${DEFAULT-VALUE}).")
    private int patches = SimulatedWall.DEFAULT.patches();

    @Option(
        names = "--range",
        paramLabel = "M",
        description = "The distance to the wall's middle (default: ${DEFAULT-VALUE}).")
    private double range = SimulatedWall.DEFAULT.range();

    @Option(
        names = "--incidence",
        paramLabel = "DEG",
        description = "The incidence angle at the wall's middle (default: 0).")
    private double incidence = SimulatedWall.DEFAULT.incidenceDeg();

    @Option(
        names = "--rough",
        description =
            "A curved wall with 2 mm of relief, which a later epoch sees from another station.")
    private boolean rough;

    @Option(
        names = "--order",
        paramLabel = "times|file|shuffled",
        description = "What is kept of the scan order (default: times).")
    private SimulatedWall.Order order = SimulatedWall.DEFAULT.order();

    @Option(
        names = "--sensor",
        paramLabel = "FILE",
        description =
            "The scanner's true profile (default: 1.5 mm, H 5/6, 70%% correlated; 0.005 degrees, 60%% flicker).")
    private @Nullable Path sensor;

    @Option(
        names = "--seed",
        paramLabel = "N",
        description = "The seed of the noise (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    SimulatedWall toWall() {
      return new SimulatedWall(points, patches, range, incidence, rough, order, sensor);
    }
  }

  @Command(
      name = "scan",
      description = "Write one scan of a wall at x = 5 m.",
      footer = {"", "Example:", "  congruo simulate scan --seed 2 --shift 0.002 --out after.las"})
  static final class Scan implements Runnable {
    @Option(
        names = "--out",
        paramLabel = "FILE",
        required = true,
        description = "A .las or .csv file.")
    private Path out;

    @Option(
        names = "--shift",
        paramLabel = "M",
        description = "Move the wall towards the scanner's side (default: 0).")
    private double shift;

    @Option(names = "--later", description = "See a rough wall from its second station.")
    private boolean later;

    @Mixin private WallOptions wall;
    @Mixin private Output output;

    @Override
    public void run() {
      ScanJob.Truth truth =
          output.withProgress(new ScanJob(wall.toWall(), shift, later, wall.seed, out)::run);
      output.print(truth, List.of(), "", truth.facts());
    }
  }

  @Command(
      name = "cliff",
      description =
          "Write two scans of a rock face, from two stations, before and after six falls.",
      footer = {"", "Example:", "  congruo simulate cliff --out cliff"})
  static final class Cliff implements Runnable {
    @Option(
        names = "--out",
        paramLabel = "DIR",
        required = true,
        description = "The folder for before.las, after.las and falls.csv.")
    private Path out;

    @Option(
        names = "--spacing",
        paramLabel = "M",
        description = "The distance between beams on the face (default: ${DEFAULT-VALUE}).")
    private double spacing = 0.03;

    @Option(
        names = "--range-sigma",
        paramLabel = "M",
        description = "The white noise of the ranges (default: ${DEFAULT-VALUE}).")
    private double rangeSigma = 0.004;

    @Option(
        names = "--seed",
        paramLabel = "N",
        description = "The seed of the rock and the noise (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Mixin private Output output;

    @Override
    public void run() {
      CliffJob.Truth truth = output.withProgress(new CliffJob(spacing, rangeSigma, seed, out)::run);
      output.print(truth, List.of(), "", truth.facts());
    }
  }

  @Command(
      name = "study",
      description = "Compare many pairs of scans, and count the flagged patches.",
      footer = {
        "",
        "Example:",
        "  congruo simulate study --no-profile --no-station --order shuffled"
      })
  static final class Study implements Runnable {
    @Option(
        names = "--pairs",
        paramLabel = "N",
        description = "The number of pairs (default: ${DEFAULT-VALUE}).")
    private int pairs = 50;

    @Option(
        names = "--shift",
        paramLabel = "M",
        description =
            "The movement at which the test's power is measured; 0 skips that (default: ${DEFAULT-VALUE}).")
    private double shift = 0.0015;

    @Option(
        names = "--no-profile",
        description = "Do not give the true sensor profile to the comparison.")
    private boolean noProfile;

    @Option(
        names = "--no-station",
        description = "Do not give the scanner's station to the comparison.")
    private boolean noStation;

    @Option(
        names = "--noise",
        paramLabel = "full|range|vif|diagonal",
        description = "The comparison's noise model (default: full).")
    private NoiseKind noise = NoiseSettings.DEFAULT.model();

    @Option(
        names = "--tau",
        paramLabel = "simulated|residual|geyer|ar",
        description = "How --noise vif gets its factor (default: simulated).")
    private TauMethod tau = NoiseSettings.DEFAULT.tau();

    @Mixin private TestOptions test;
    @Mixin private WallOptions wall;
    @Mixin private Output output;

    @Override
    public void run() {
      StudyJob.Rates rates =
          output.withProgress(
              new StudyJob(
                      wall.toWall(),
                      !noProfile,
                      !noStation,
                      noise,
                      tau,
                      test.toRule(Correction.NONE),
                      shift,
                      pairs,
                      wall.seed)
                  ::run);
      output.print(rates, List.of(), "", rates.facts());
    }
  }

  @Command(
      name = "campaign",
      description =
          "Monitor a wall in six epochs, and count how often the intervals of velocity and volume hold the truth.",
      footer = {"", "Example:", "  congruo simulate campaign --no-profile --align"})
  static final class Campaigns implements Runnable {
    @Option(
        names = "--campaigns",
        paramLabel = "N",
        description = "The number of campaigns (default: ${DEFAULT-VALUE}).")
    private int campaigns = 200;

    @Option(
        names = "--no-profile",
        description = "Do not give the sensor profile and the station to the comparison.")
    private boolean noProfile;

    @Option(names = "--align", description = "Put the epochs out of register, and align them.")
    private boolean align;

    @Option(
        names = "--seed",
        paramLabel = "N",
        description = "The seed of the noise (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Mixin private Output output;

    @Override
    public void run() {
      CampaignStudyJob.Figures figures =
          output.withProgress(new CampaignStudyJob(!noProfile, align, campaigns, seed)::run);
      output.print(figures, List.of(), "", figures.facts());
    }
  }

  @Command(
      name = "circle",
      description = "Repeat the published study of a circle with correlated t errors.",
      footer = {"", "Example:", "  congruo simulate circle --nu 7"})
  static final class Circle implements Runnable {
    @Option(
        names = "--runs",
        paramLabel = "N",
        description = "The number of circles (default: ${DEFAULT-VALUE}).")
    private int runs = 200;

    @Option(
        names = "--nu",
        paramLabel = "N",
        description = "The errors' degrees of freedom (default: ${DEFAULT-VALUE}).")
    private int nu = 4;

    @Option(
        names = "--seed",
        paramLabel = "N",
        description = "The seed of the errors (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Mixin private Output output;

    @Override
    public void run() {
      CircleStudyJob.Figures figures = output.withProgress(new CircleStudyJob(runs, nu, seed)::run);
      output.print(figures, List.of(), "", figures.facts());
    }
  }

  @Command(
      name = "checks",
      description = "Repeat the published simulations of the variance inflation factor.",
      footer = {"", "Example:", "  congruo simulate checks"})
  static final class Checks implements Runnable {
    @Option(
        names = "--pairs",
        paramLabel = "N",
        description = "The number of pairs of walls (default: ${DEFAULT-VALUE}).")
    private int pairs = 200;

    @Option(
        names = "--seed",
        paramLabel = "N",
        description = "The seed of the noise (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Mixin private Output output;

    @Override
    public void run() {
      PaperChecksJob.Checks checks = output.withProgress(new PaperChecksJob(pairs, seed)::run);
      output.print(checks, List.of(), "", checks.facts());
    }
  }
}
