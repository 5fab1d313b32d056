package org.congruo.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.congruo.analysis.network.NetworkSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a levelling file is read. */
final class LevellingOptions {
  @Option(
      names = "--fix",
      paramLabel = "POINT=HEIGHT",
      description = "A known height. May be repeated.")
  private Map<String, Double> fixed = new LinkedHashMap<>();

  @Option(names = "--free", description = "Let all points carry a free datum.")
  private boolean free;

  @Option(
      names = "--sigma-km",
      paramLabel = "M",
      description = "The sigma of 1 km, for a table with lengths (default: ${DEFAULT-VALUE}).")
  private double sigmaPerKilometre = NetworkSource.DEFAULT.sigmaPerKilometre();

  NetworkSource toSource(@Nullable Path points) {
    return new NetworkSource(fixed, free, sigmaPerKilometre, points);
  }
}
