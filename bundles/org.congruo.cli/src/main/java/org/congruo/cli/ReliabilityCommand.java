package org.congruo.cli;

import java.nio.file.Path;
import org.congruo.analysis.network.ReliabilityJob;
import org.congruo.analysis.network.ReliabilitySummary;
import org.congruo.core.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code congruo reliability}. */
@Command(
    name = "reliability",
    description =
        "Find the smallest outliers that can be detected and identified in a network or any linear model.",
    footer = {
      "",
      "Writes report.html, summary.json, correlation.csv, rates.csv and wrong-exclusions.csv.",
      "",
      "Example:",
      "  congruo reliability --design A.csv --covariance Q.csv --alpha 0.01"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReliabilityCommand implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "NETWORK",
      description = "A levelling table, or GNU Gama's .gkf.")
  private @Nullable Path network;

  @Option(
      names = "--design",
      paramLabel = "CSV",
      description = "The design matrix, one row per observation.")
  private @Nullable Path design;

  @Option(
      names = "--covariance",
      paramLabel = "CSV",
      description = "The observations' covariance, or one column of variances.")
  private @Nullable Path covariance;

  @Option(
      names = "--power",
      paramLabel = "P",
      description = "The rate at which the smallest biases are found (default: ${DEFAULT-VALUE}).")
  private double power = 0.8;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "The simulated adjustments (default: 200000, or fewer beyond 20 observations).")
  private @Nullable Integer trials;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of(ReliabilityJob.DEFAULT_OUT);

  @Mixin private SnoopingOptions test;
  @Mixin private LevellingOptions levelling;
  @Mixin private Output output;

  @Override
  public void run() {
    ReliabilitySummary summary =
        output.withProgress(
            new ReliabilityJob(model(), out, test.alpha, power, trials, test.seed)::run);
    output.print(
        summary, summary.warnings(), summary.answer(), Output.withFiles(summary.facts(), out));
    output.printTable(summary.table());
  }

  private ReliabilityJob.Model model() {
    if (network != null && design == null && covariance == null) {
      return new ReliabilityJob.OfNetwork(network, levelling.toSource(null));
    }
    if (network == null && design != null && covariance != null) {
      return new ReliabilityJob.OfMatrices(design, covariance);
    }
    throw new BadInputException("Give either a network, or both --design and --covariance.");
  }
}
