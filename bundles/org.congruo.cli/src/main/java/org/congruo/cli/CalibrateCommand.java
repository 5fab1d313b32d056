package org.congruo.cli;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.calibrate.CalibrateJob;
import org.congruo.analysis.calibrate.CalibratedProfile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code congruo calibrate}. */
@Command(
    name = "calibrate",
    description =
        "Estimate a scanner's noise from the flat surfaces of a scan, as a sensor profile.",
    footer = {"", "Example:", "  congruo calibrate hall.las --station 0,0,0 --out sensor.json"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CalibrateCommand implements Runnable {
  @Parameters(paramLabel = "CLOUD", description = "An unthinned scan with smooth, flat surfaces.")
  private Path scan;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The profile; a report is written beside it (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of(CalibrateJob.DEFAULT_OUT);

  @Option(
      names = "--station",
      paramLabel = "X,Y,Z",
      description =
          "Where the scanner stood; join several with / (default: from the scan pattern).")
  private NoiseOptions.Stations stations = new NoiseOptions.Stations(List.of());

  @Option(
      names = "--sensor",
      paramLabel = "FILE",
      description =
          "A profile whose angle noise is kept if the scan cannot determine it (default: 0.005 degrees, 60%% flicker).")
  private @Nullable Path dataSheet;

  @Mixin private ReadingOptions reading;
  @Mixin private Output output;

  @Override
  public void run() {
    CalibrateJob job =
        new CalibrateJob(scan, out, stations.places(), dataSheet, reading.crs, reading.columns);
    CalibratedProfile profile = output.withProgress(job::run);
    output.print(
        profile,
        profile.warnings(),
        "",
        Output.withFiles(profile.calibration().statements(), out, job.report()));
  }
}
