package org.congruo.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.congruo.analysis.network.NetworkSource;
import org.congruo.core.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a levelling file is read. */
final class LevellingOptions {
  @Option(
      names = "--fix",
      paramLabel = "POINT=HEIGHT",
      description = "A known height. May be repeated.")
  private List<String> fixed = new ArrayList<>();

  @Option(names = "--free", description = "Let all points carry a free datum.")
  private boolean free;

  @Option(
      names = "--sigma-km",
      paramLabel = "M",
      description = "The sigma of 1 km, for a table with lengths (default: ${DEFAULT-VALUE}).")
  private double sigmaPerKilometre = NetworkSource.DEFAULT.sigmaPerKilometre();

  NetworkSource toSource(@Nullable Path points) {
    Map<String, Double> heights = new LinkedHashMap<>();
    for (String one : fixed) {
      int equals = one.lastIndexOf('=');
      if (!one.matches(".+=[+-]?\\d+(\\.\\d*)?")
          || heights.put(one.substring(0, equals), Double.valueOf(one.substring(equals + 1)))
              != null) {
        throw new BadInputException(
            "--fix " + one + " must name each point once, with its height, as in --fix A=102.5.");
      }
    }
    return new NetworkSource(heights, free, sigmaPerKilometre, points);
  }
}
