package org.congruo.analysis;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.NoiseKind;
import org.congruo.core.Setting;
import org.congruo.core.TauMethod;
import org.congruo.core.Vector3;
import org.congruo.io.sensor.ProfileFile;
import org.jspecify.annotations.Nullable;

/**
 * The scanner's noise settings. Start from {@link #DEFAULT}, which estimates the noise from the
 * epochs.
 *
 * @param sensor a profile file, or the name of a built-in profile
 * @param stations the scanner positions, as one list per epoch. A single list applies to all
 *     epochs. Empty if no positions are given.
 * @param seed the random seed of the simulation behind {@link TauMethod#SIMULATED}
 */
public record NoiseSettings(
    NoiseKind model,
    @Nullable Path sensor,
    List<List<Vector3>> stations,
    TauMethod tau,
    long seed) {
  /** The default: correlated range and angle noise, with no sensor profile and no stations. */
  public static final NoiseSettings DEFAULT =
      new NoiseSettings(NoiseKind.FULL, null, List.of(), TauMethod.SIMULATED, 1);

  /** The names that {@link #withSensor} takes in place of a file. */
  public static final List<String> BUILT_IN_SENSORS = ProfileFile.BUILT_IN;

  /** Returns a copy with another noise model. */
  public NoiseSettings withModel(NoiseKind kind) {
    return new NoiseSettings(kind, sensor, stations, tau, seed);
  }

  /** Returns a copy with a profile file, the name of a built-in profile, or null for none. */
  public NoiseSettings withSensor(@Nullable Path fileOrName) {
    return new NoiseSettings(model, fileOrName, stations, tau, seed);
  }

  /**
   * Returns a copy with other scanner positions: one list per epoch, or a single list that applies
   * to all epochs.
   */
  public NoiseSettings withStations(List<List<Vector3>> groups) {
    return new NoiseSettings(model, sensor, groups.stream().map(List::copyOf).toList(), tau, seed);
  }

  /**
   * Returns a copy with another method of finding the variance inflation factor of the {@code vif}
   * model.
   */
  public NoiseSettings withTau(TauMethod method, long simulationSeed) {
    return new NoiseSettings(model, sensor, stations, method, simulationSeed);
  }

  /** Returns the stations of an epoch, counted from 0. */
  public List<Vector3> stationsOf(int epoch) {
    return stations.isEmpty() ? List.of() : stations.get(stations.size() == 1 ? 0 : epoch);
  }

  /**
   * Throws {@link BadInputException} if there are several lists of stations, but not exactly one
   * list per epoch.
   */
  public void requireFor(int epochs) {
    Require.that(
        stations.size() <= 1 || stations.size() == epochs,
        Message.of(
            Setting.STATION,
            " is given "
                + stations.size()
                + " times for "
                + epochs
                + " epochs. Give it once, or once per epoch, and join the stations of one epoch with /."));
  }
}
