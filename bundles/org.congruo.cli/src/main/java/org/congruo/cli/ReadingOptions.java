package org.congruo.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that supply or override the coordinate system and columns of a point cloud file. */
final class ReadingOptions {
  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description =
          "The coordinate system that the files are in, such as EPSG:25832 or EPSG:2991+6360. Replaces their own.")
  @Nullable String crs;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description =
          "The columns of text files, in order: x, y, z, time, intensity, class, source, or any other name to skip one.")
  List<String> columns = new ArrayList<>();
}
