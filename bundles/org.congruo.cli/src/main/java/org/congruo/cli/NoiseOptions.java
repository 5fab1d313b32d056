package org.congruo.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.congruo.analysis.NoiseSettings;
import org.congruo.core.NoiseKind;
import org.congruo.core.TauMethod;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is known of the scanner. */
final class NoiseOptions {
  /** The stations of one epoch. */
  record Stations(List<Vector3> places) {}

  @Option(
      names = "--noise",
      paramLabel = "full|range|vif|diagonal",
      description = "Which correlations of the errors to allow for (default: full).")
  private NoiseKind model = NoiseSettings.DEFAULT.model();

  @Option(
      names = "--sensor",
      paramLabel = "FILE",
      description =
          "A sensor profile, or a built-in one such as kermarrec-2022 (default: estimate the noise from the epochs).")
  private @Nullable Path sensor;

  @Option(
      names = "--station",
      paramLabel = "X,Y,Z",
      description =
          "Where the scanner stood: once, or once per epoch. Join several stations of one epoch with /. Movement towards it is positive.")
  private List<Stations> stations = new ArrayList<>();

  @Option(
      names = "--tau",
      paramLabel = "simulated|residual|geyer|ar",
      description = "How --noise vif gets its factor (default: simulated).")
  private TauMethod tau = NoiseSettings.DEFAULT.tau();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of that simulation (default: ${DEFAULT-VALUE}).")
  private long seed = NoiseSettings.DEFAULT.seed();

  NoiseSettings toSettings() {
    return NoiseSettings.DEFAULT
        .withModel(model)
        .withSensor(sensor)
        .withStations(stations.stream().map(Stations::places).toList())
        .withTau(tau, seed);
  }
}
