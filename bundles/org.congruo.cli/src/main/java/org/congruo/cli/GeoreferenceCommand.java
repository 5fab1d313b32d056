package org.congruo.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.congruo.analysis.georeference.GeoreferenceJob;
import org.congruo.analysis.georeference.GeoreferenceSettings;
import org.congruo.analysis.georeference.GeoreferenceSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code congruo georeference}. */
@Command(
    name = "georeference",
    description =
        "Put a static or kinematic scan on the map from GNSS trajectories, with its uncertainty.",
    footer = {
      "",
      "Example:",
      "  congruo georeference raw.las --trajectory rover.pos --mount mount.json --crs EPSG:25832"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class GeoreferenceCommand implements Runnable {
  @Parameters(paramLabel = "SCAN", description = "A cloud in the scanner's own frame.")
  private Path scan;

  @Option(
      names = "--trajectory",
      paramLabel = "FILE",
      required = true,
      description = "RTKLIB .pos, NMEA, SBET or CSV; once per antenna.")
  private List<Path> trajectories;

  @Option(
      names = "--mount",
      paramLabel = "FILE",
      required = true,
      description = "How the scanner sits relative to the antennas or the platform.")
  private Path mount;

  @Option(
      names = "--out",
      paramLabel = "CLOUD",
      description = "A .las file (default: NAME-georeferenced.las).")
  private @Nullable Path out;

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description = "The coordinate system of the output (default: the UTM zone).")
  private @Nullable String crs;

  @Option(
      names = "--trajectory-crs",
      paramLabel = "CRS",
      description = "That of the trajectory (default: the datum of --crs).")
  private @Nullable String trajectoryCrs;

  @Option(
      names = "--profiles",
      paramLabel = "CSV",
      description =
          "The head's angles as time,angle, and optionally roll,pitch (default: from the points).")
  private @Nullable Path profiles;

  @Option(
      names = "--position-sigma",
      paramLabel = "M",
      description =
          "A GNSS error that lasts through the scan, which its epochs cannot show (default: 0).")
  private double positionSigma;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "The columns of a text scan, in order, such as time,x,y,z.")
  private List<String> columns = new ArrayList<>();

  @Mixin private CollocationOptions model;
  @Mixin private Output output;

  @Override
  public void run() {
    GeoreferenceSettings usual = GeoreferenceSettings.of(scan, trajectories, mount);
    GeoreferenceSettings settings =
        usual
            .withOutput(Objects.requireNonNullElse(out, usual.out()), crs, trajectoryCrs)
            .withInputs(profiles, model.accuracy, columns)
            .withClock(model.timeOffset, model.maxGap)
            .withModel(model.method, model.toSettings(), positionSigma);
    GeoreferenceSummary summary = output.withProgress(new GeoreferenceJob(settings)::run);
    output.print(
        summary,
        summary.warnings(),
        summary.answer(),
        Output.withFiles(summary.facts(), settings.out(), settings.placement(), settings.report()));
  }
}
