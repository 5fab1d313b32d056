package org.congruo.cli;

import java.nio.file.Path;
import org.congruo.analysis.info.FileInfo;
import org.congruo.analysis.info.InfoJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code congruo info} command, which describes a point cloud or a trajectory file. */
@Command(
    name = "info",
    description =
        "Describe a cloud or a trajectory: its points, extent, coordinate system and attributes.",
    footer = {"", "Example:", "  congruo info scan.laz"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InfoCommand implements Runnable {
  @Parameters(
      paramLabel = "FILE",
      description = "LAS, LAZ, E57, PLY, PTX, PTS or text; or RTKLIB .pos, NMEA, SBET or CSV.")
  private Path file;

  @Mixin private ReadingOptions reading;
  @Mixin private Output output;

  @Override
  public void run() {
    FileInfo info = output.withProgress(new InfoJob(file, reading.crs, reading.columns)::run);
    output.print(info, info.notices(), "", info.facts());
  }
}
