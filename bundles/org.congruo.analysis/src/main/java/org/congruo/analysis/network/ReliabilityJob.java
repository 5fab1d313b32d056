package org.congruo.analysis.network;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.analysis.Summaries;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.network.Network;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.reliability.MinimalBias;
import org.congruo.core.reliability.Reliability;
import org.congruo.core.reliability.Trials;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.file.Json;
import org.congruo.io.network.ReliabilityTables;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.MatrixFile;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.ReliabilityReport;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Computes each observation's minimal detectable and identifiable bias (MDB, MIB) under data
 * snooping. It needs no measured values.
 *
 * @param trials the number of Monte Carlo trials; null to choose it from the model's size
 */
public record ReliabilityJob(
    Model model, Path out, double alpha, double power, @Nullable Integer trials, long seed) {
  /** The default output path, relative to the working folder. */
  public static final String DEFAULT_OUT = "congruo-reliability";

  /** Where the model comes from. */
  public sealed interface Model permits OfNetwork, OfPlan, OfMatrices {}

  /** A levelling network. */
  public record OfNetwork(Path file, NetworkSource source) implements Model {}

  /** A network in 2-D or 3-D, which may be only planned. */
  public record OfPlan(Path file, SpatialSource source) implements Model {}

  /**
   * A design matrix and a covariance matrix, as tables with one row per observation. The covariance
   * may be one column of variances.
   */
  public record OfMatrices(Path design, Path covariance) implements Model {}

  private record Loaded(
      LinearModel model, List<String> labels, Path file, @Nullable NetworkPlan plan) {}

  /**
   * Runs the job, and writes either all of its files or none. Throws a {@code BadInputException}
   * for a fault in the input, and a {@code CancellationException} if it is cancelled.
   */
  public ReliabilitySummary run(Progress progress) {
    Require.probability(Setting.ALPHA.mention(), alpha);
    Require.probability(Setting.POWER.mention(), power);
    Require.that(
        power > alpha,
        Message.of(
            Setting.POWER,
            " must be above ",
            Setting.ALPHA,
            ", which is the rate of alarms without any outlier."));
    try (StagedOutput output = ResultFolder.RELIABILITY.stage(out)) {
      progress.step("Reading the model", 0);
      Stages stages = new Stages(progress);
      Progress loading = stages.add(1);
      Progress simulating = stages.add(17);
      Progress writing = stages.add(2);
      Loaded loaded = load(loading);
      Optional<NetworkPlan> plan = Optional.ofNullable(loaded.plan());
      int size = loaded.model().size();
      Require.that(
          loaded.model().redundancy() > 0,
          loaded.file() + " has no redundancy, so no outlier can show. Add observations.");
      int count = trials == null ? Trials.usualCount(size) : trials;
      Require.that(
          count >= 100 && count <= Trials.MAX_NUMBERS / size,
          Message.of(
              Setting.TRIALS,
              " must be from 100 to "
                  + Trials.MAX_NUMBERS / size
                  + " for "
                  + size
                  + " observations."));
      Reliability result =
          Reliability.of(loaded.model(), alpha, power, count, seed, Workers.allCores(), simulating);
      List<Notice> notices =
          new ArrayList<>(
              count < Math.max(2000, 5 * size)
                  ? List.of(
                      Notice.caution(
                              "With so few trials, the figures are uncertain by a few percent.")
                          .withRemedy("Raise {}.", Setting.TRIALS))
                  : List.of());
      plan.ifPresent(one -> notices.addAll(one.notices()));
      ReliabilitySummary summary =
          new ReliabilitySummary(
              alpha,
              power,
              count,
              seed,
              loaded.model().redundancy(),
              result.criticalValue(),
              result.levels().stream()
                  .map(
                      level ->
                          new ReliabilitySummary.Level(
                              level.alpha(), level.monteCarlo(), level.bonferroni()))
                  .toList(),
              IntStream.range(0, size)
                  .mapToObj(i -> describe(result, i, loaded.labels().get(i)))
                  .toList(),
              plan.map(NetworkPlan::points).orElse(Map.of()),
              Notices.of(notices),
              Notices.ranked(notices));
      writing.step("Writing the report", 0);
      output.write(
          "correlation.csv", file -> ReliabilityTables.writeCorrelations(file, loaded.model()));
      output.write("rates.csv", file -> ReliabilityTables.writeRates(file, result));
      output.write(
          "wrong-exclusions.csv", file -> ReliabilityTables.writeWrongExclusions(file, result));
      Reports.write(output, report(summary, result, loaded));
      plan.ifPresent(one -> one.writeTo(output));
      output.writeText("summary.json", Json.write(summary));
      output.commit();
      return summary;
    }
  }

  private Loaded load(Progress progress) {
    if (model instanceof OfPlan given) {
      NetworkPlan plan =
          NetworkPlan.of(given, new NetworkAdjustment.Testing(alpha, false, seed), power, progress);
      return new Loaded(plan.adjustment().model(), plan.labels(), given.file(), plan);
    }
    if (model instanceof OfNetwork given) {
      Network network = given.source().read(given.file());
      return new Loaded(
          network.model(),
          IntStream.range(0, network.observations().size())
              .mapToObj(i -> (i + 1) + " (" + network.label(i) + ")")
              .toList(),
          given.file(),
          null);
    }
    OfMatrices given = (OfMatrices) model;
    SimpleMatrix design = MatrixFile.read(given.design(), LinearModel.MAX_OBSERVATIONS);
    SimpleMatrix covariance = MatrixFile.read(given.covariance(), LinearModel.MAX_OBSERVATIONS);
    int size = design.getNumRows();
    Require.that(
        covariance.getNumRows() == size
            && (covariance.getNumCols() == size || covariance.getNumCols() == 1),
        given.covariance()
            + " is "
            + covariance.getNumRows()
            + " by "
            + covariance.getNumCols()
            + ", but "
            + given.design()
            + " has "
            + size
            + " rows. Give a square matrix of that size, or one column of variances.");
    try {
      return new Loaded(
          LinearModel.of(design, covariance.getNumCols() == 1 ? covariance.diag() : covariance),
          IntStream.rangeClosed(1, size).mapToObj(String::valueOf).toList(),
          given.design(),
          null);
    } catch (BadInputException e) {
      throw new BadInputException(given.covariance() + ": " + e.getMessage(), e);
    }
  }

  private static ReliabilitySummary.Observation describe(Reliability result, int i, String label) {
    LinearModel linear = result.model();
    MinimalBias bias = result.observations().get(i).bias();
    double sigma = linear.outlierSigma(i);
    return new ReliabilitySummary.Observation(
        i + 1,
        label,
        linear.sigma(i),
        linear.redundancyNumber(i),
        linear.reliabilityNumber(i),
        Summaries.ifFinite(sigma),
        Summaries.ifFinite(sigma * bias.detectable()),
        Summaries.ifFinite(sigma * bias.identifiable()),
        Summaries.ifFinite(Math.pow(bias.detectable(), 2)),
        Summaries.ifFinite(Math.pow(bias.identifiable(), 2)),
        linear.inseparableFrom(i).stream().map(twin -> twin + 1).toList());
  }

  private static HtmlPage report(ReliabilitySummary summary, Reliability result, Loaded loaded) {
    HtmlPage page = new HtmlPage("Which outliers can be found?");
    page.lead(summary.answer());
    page.warnings(summary.notices());
    page.facts(summary.facts());
    if (loaded.plan() != null) {
      loaded.plan().addTo(page);
    }
    page.heading("Observations");
    page.paragraph(
        "The minimal detectable bias (MDB) raises an alarm at the stated rate. At the minimal identifiable bias (MIB), snooping removes that observation and no other. Both are in the observation's unit, which for an angle is degrees, and lambda is their non-centrality.");
    page.table(summary.table().get(0), summary.table().stream().skip(1).toList());
    page.heading("Critical values of the largest |w|");
    page.table(
        List.of("Alpha", "Monte Carlo", "Bonferroni"),
        summary.criticalValues().stream()
            .map(
                level ->
                    List.of(
                        "" + level.alpha(),
                        Numbers.fixed(level.monteCarlo(), 2),
                        Numbers.fixed(level.bonferroni(), 2)))
            .toList());
    ReliabilityReport.addCurves(page, result, loaded.labels());
    return page;
  }
}
