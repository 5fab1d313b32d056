package org.congruo.cli;

import java.nio.file.Path;
import org.congruo.analysis.info.CloudInfo;
import org.congruo.analysis.info.InfoJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code congruo info}. */
@Command(
    name = "info",
    description = "Describe a cloud: its points, extent, coordinate system and attributes.",
    footer = {"", "Example:", "  congruo info scan.laz"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InfoCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "A LAS, LAZ, PLY or XYZ text file.")
  private Path file;

  @Mixin private ReadingOptions reading;
  @Mixin private Output output;

  @Override
  public void run() {
    CloudInfo info = output.withProgress(new InfoJob(file, reading.crs, reading.columns)::run);
    output.print(info, info.warnings(), "", info.facts());
  }
}
