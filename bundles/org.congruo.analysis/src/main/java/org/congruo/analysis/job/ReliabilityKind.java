package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.network.ReliabilityJob;
import org.congruo.analysis.network.ReliabilitySummary;
import org.congruo.core.Message;
import org.congruo.core.Setting;

/** The {@code reliability} job. */
record ReliabilityKind() implements JobKind {
  private static final Parameter<Path> NETWORK =
      Parameter.of(
              "network",
              "Network",
              Syntax.file(Syntax.TABLES),
              "A table, GNU Gama's .gkf, or Leica GSI; it needs no measured values")
          .positional();
  private static final Parameter<Path> DESIGN =
      Parameter.of(
          "design",
          "Design matrix",
          Syntax.file(Syntax.TABLES),
          "In place of a network: the design matrix, one row per observation");
  private static final Parameter<Path> COVARIANCE =
      Parameter.of(
          "covariance",
          "Covariance",
          Syntax.file(Syntax.TABLES),
          "The observations' covariance, or one column of variances");
  private static final Parameter<Double> POWER =
      Parameter.of(
              "power",
              "Power",
              Syntax.PROBABILITY,
              "The probability with which the minimal biases must be found")
          .usually("0.8");
  private static final Parameter<Integer> TRIALS =
      Parameter.of("trials", "Trials", Syntax.COUNT, "The number of simulated adjustments")
          .otherwise("200000, or fewer beyond 20 observations");
  private static final Parameter<Path> OUT = Common.outFolder(ReliabilityJob.DEFAULT_OUT);

  @Override
  public About about() {
    return new About(
        "reliability",
        "Analyse Reliability",
        "Find the smallest outliers that can be detected and identified in a network or any linear model.",
        List.of(
            "Writes report.html, summary.json, correlation.csv, rates.csv and wrong-exclusions.csv."),
        "--design A.csv --covariance Q.csv --alpha 0.01");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Model", NETWORK, DESIGN, COVARIANCE, OUT),
        new Group("Test", Levelling.ALPHA, POWER, TRIALS, Common.SEED),
        Levelling.DATUM,
        SpatialInput.PLACES,
        SpatialInput.TOTAL_STATION);
  }

  @Override
  public Task prepare(Answers answers) {
    Optional<Path> network = answers.find(NETWORK);
    Require.that(
        answers.find(DESIGN).isPresent() == network.isEmpty()
            && answers.find(COVARIANCE).isPresent() == network.isEmpty(),
        Message.of(
            "Give either a network, or both ", Setting.DESIGN, " and ", Setting.COVARIANCE, "."));
    return (cache, progress) -> {
      ReliabilityJob job =
          new ReliabilityJob(
              network.isPresent()
                  ? modelOf(network.get(), answers)
                  : new ReliabilityJob.OfMatrices(answers.get(DESIGN), answers.get(COVARIANCE)),
              answers.get(OUT),
              Common.alpha(answers, Levelling.ALPHA),
              Common.alpha(answers, POWER),
              answers.orNull(TRIALS),
              answers.get(Common.SEED));
      ReliabilitySummary summary = job.run(progress);
      return JobOutcome.of(summary, summary.answer(), summary.notices(), summary.facts(), job.out())
          .withTable(summary.table());
    };
  }

  private static ReliabilityJob.Model modelOf(Path network, Answers answers) {
    if (SpatialInput.isIn(network, answers)) {
      return new ReliabilityJob.OfPlan(network, SpatialInput.source(answers));
    }
    SpatialInput.requireUnused(answers, network);
    return new ReliabilityJob.OfNetwork(network, Levelling.source(answers, null));
  }
}
