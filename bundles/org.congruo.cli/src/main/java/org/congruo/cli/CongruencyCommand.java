package org.congruo.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.congruo.analysis.SnoopingSummary;
import org.congruo.analysis.congruency.CongruencyJob;
import org.congruo.analysis.congruency.CongruencySummary;
import org.congruo.core.ShapeKind;
import org.congruo.core.deformation.Correction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code congruo congruency}. */
@Command(
    name = "congruency",
    description =
        "Test whether two cut-out patches are the same plane or sphere, under each noise model.",
    footer = {
      "",
      "Example:",
      "  congruo congruency before.xyz after.xyz --sensor sensor.json --station 0,0,0"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CongruencyCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "A", description = "The patch in the first epoch.")
  private Path first;

  @Parameters(index = "1", paramLabel = "B", description = "The same patch in the second.")
  private Path second;

  @Option(
      names = "--shape",
      paramLabel = "plane|sphere",
      description = "What the patches are (default: plane).")
  private ShapeKind shape = ShapeKind.PLANE;

  @Mixin private TestOptions test;

  @Mixin private RegistrationOption registration;

  @Option(
      names = "--snoop",
      description = "First remove outliers by iterative data snooping, at --alpha.")
  private boolean snoop;

  @Mixin private NoiseOptions noise;
  @Mixin private ReadingOptions reading;
  @Mixin private Output output;

  @Override
  public void run() {
    CongruencyJob job =
        new CongruencyJob(
            first,
            second,
            shape,
            noise.toSettings(),
            test.toRule(Correction.NONE),
            registration.sigma,
            reading.crs,
            reading.columns,
            snoop);
    CongruencySummary summary = output.withProgress(job::run);
    output.print(
        summary,
        summary.warnings(),
        summary.answer(),
        Stream.concat(
                summary.noise().statements().stream(),
                summary.snooping().stream().map(SnoopingSummary::fact))
            .toList());
    output.printTable(summary.table());
  }
}
