package org.congruo.cli;

import java.nio.file.Path;
import org.congruo.analysis.demo.DemoJob;
import org.congruo.analysis.demo.DriveDemoJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code congruo demo} command, which simulates and compares two surveys. */
@Command(
    name = "demo",
    description =
        "Simulate scans and GNSS of a bridge before and under load, geo-reference and compare them.",
    footer = {"", "Example:", "  congruo demo --out bridge"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DemoCommand implements Runnable {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the scans and the result (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of(DemoJob.DEFAULT_OUT);

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the simulated noise (default: ${DEFAULT-VALUE}).")
  private long seed = DemoJob.DEFAULT_SEED;

  @Option(
      names = "--drive",
      description = "Simulate two drives along a street instead, with a road that settles.")
  private boolean drive;

  @Mixin private Output output;

  @Override
  public void run() {
    output.print(
        output.withProgress(
            progress ->
                drive
                    ? new DriveDemoJob(out, seed).run(progress)
                    : new DemoJob(out, seed).run(progress)));
  }
}
