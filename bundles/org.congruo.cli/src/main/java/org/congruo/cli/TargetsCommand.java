package org.congruo.cli;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.targets.TargetsJob;
import org.congruo.analysis.targets.TargetsSummary;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code congruo targets}. */
@Command(
    name = "targets",
    description = "Find sphere targets in each epoch, and test the movement of their centres.",
    footer = {
      "",
      "Writes targets.gpkg, targets.csv, report.html and summary.json.",
      "",
      "Example:",
      "  congruo targets before.las after.las --positions spheres.csv --radius 0.0725"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TargetsCommand implements Runnable {
  @Parameters(
      arity = "2..*",
      paramLabel = "EPOCH",
      description = "The reference epoch, then the later ones.")
  private List<Path> epochs;

  @Option(
      names = "--positions",
      paramLabel = "CSV",
      required = true,
      description = "The targets' approximate places, as id,x,y,z.")
  private Path positions;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of(TargetsJob.DEFAULT_OUT);

  @Option(
      names = "--radius",
      paramLabel = "M",
      description = "The targets' radius (default: estimated, up to about 0.1).")
  private @Nullable Double radius;

  @Option(
      names = "--search",
      paramLabel = "M",
      description = "How far a centre may lie from its given place (default: ${DEFAULT-VALUE}).")
  private double search = TargetsJob.DEFAULT_SEARCH;

  @Option(
      names = "--alpha",
      paramLabel = "P",
      description = "The significance level (default: ${DEFAULT-VALUE}).")
  private double alpha = TestRule.DEFAULT.alpha();

  @Option(
      names = "--correction",
      paramLabel = "fdr|fwer|none",
      description = "The correction for testing many targets (default: fdr).")
  private Correction correction = TestRule.DEFAULT.correction();

  @Mixin private RegistrationOption registration;

  @Mixin private NoiseOptions noise;
  @Mixin private ReadingOptions reading;
  @Mixin private Output output;

  @Override
  public void run() {
    TestRule rule = new TestRule(TestKind.DISTANCE, alpha, correction);
    TargetsSummary summary =
        output.withProgress(
            new TargetsJob(
                    epochs,
                    positions,
                    out,
                    radius,
                    search,
                    noise.toSettings(),
                    rule,
                    registration.sigma,
                    reading.crs,
                    reading.columns)
                ::run);
    output.print(summary, summary.warnings(), summary.answer(), Output.withFiles(List.of(), out));
    output.printTable(summary.table());
  }
}
