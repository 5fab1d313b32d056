package org.congruo.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.congruo.analysis.trajectory.TrajectoryJob;
import org.congruo.analysis.trajectory.TrajectorySettings;
import org.congruo.analysis.trajectory.TrajectorySummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code congruo trajectory}. */
@Command(
    name = "trajectory",
    description = "Filter and interpolate a GNSS trajectory by least-squares collocation.",
    footer = {"", "Example:", "  congruo trajectory rover.pos --rate 50 --out rover.csv"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TrajectoryCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "RTKLIB .pos, NMEA, SBET or CSV.")
  private Path file;

  @Option(
      names = "--at",
      paramLabel = "TIMES_FILE",
      description = "The times to predict, one per line (default: the trajectory's own).")
  private @Nullable Path at;

  @Option(names = "--rate", paramLabel = "HZ", description = "Predict at this rate instead.")
  private @Nullable Double rate;

  @Option(
      names = "--out",
      paramLabel = "CSV",
      description =
          "The table; a GeoPackage and a report are written beside it (default: NAME-predicted.csv).")
  private @Nullable Path out;

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description = "The coordinate system of the GeoPackage (default: the UTM zone).")
  private @Nullable String crs;

  @Mixin private CollocationOptions model;
  @Mixin private Output output;

  @Override
  public void run() {
    TrajectorySettings usual = TrajectorySettings.of(file);
    TrajectorySettings settings =
        usual
            .withAccuracy(model.accuracy)
            .withOutput(Objects.requireNonNullElse(out, usual.out()), crs)
            .withTimes(at, rate, model.timeOffset, model.maxGap)
            .withModel(model.method, model.toSettings());
    TrajectorySummary summary = output.withProgress(new TrajectoryJob(settings)::run);
    output.print(
        summary,
        summary.warnings(),
        summary.answer(),
        Output.withFiles(summary.facts(), settings.out(), settings.layer(), settings.report()));
  }
}
