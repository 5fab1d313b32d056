package org.congruo.analysis.internal.displacement;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.compare.Ground;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Correction;
import org.congruo.io.cloud.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the {@code displacement} job. Lengths are metres. If {@code window} or {@code
 * range} is null, its value is chosen from the data.
 *
 * @param epochs the reference epoch, then the later epoch
 * @param range the maximum displacement searched for
 * @param stations the scanner positions of each epoch, or none
 * @param matrix an initial transformation of the later epoch; null for none
 */
public record DisplacementSettings(
    List<EpochFiles> epochs,
    List<Instant> dates,
    Path out,
    @Nullable Double window,
    @Nullable Double range,
    Ground ground,
    @Nullable Path matrix,
    ReadOptions reading,
    List<List<Vector3>> stations,
    double alpha,
    Correction correction,
    double registrationSigma,
    int threads,
    @Nullable Path scratch) {
  public static final String DEFAULT_OUT = "congruo-displacement";

  /** Maximum search range, in window sizes. */
  static final double MAX_RANGE_IN_WINDOWS = 3;

  public DisplacementSettings {
    Require.datesFor(epochs.stream().map(EpochFiles::name).toList(), dates);
    NoiseSettings.DEFAULT.withStations(stations).requireFor(epochs.size());
    Require.positive(Setting.WINDOW.mention(), window);
    Require.positive(Setting.MAX_DISTANCE.mention(), range);
    Require.positive(Setting.TARGET_RADIUS.mention(), ground.targetRadius());
    Require.probability(Setting.ALPHA.mention(), alpha);
    Require.notNegative(Setting.REGISTRATION_SIGMA.mention(), registrationSigma);
    Require.classes(reading.classes());
    Require.that(threads >= 1, Message.of(Setting.THREADS, " must be 1 or more."));
  }

  /** Returns the years between the epochs, or NaN without dates. */
  double years() {
    return dates.isEmpty()
        ? Double.NaN
        : Duration.between(dates.get(0), dates.get(1)).toSeconds() / (365.25 * 86_400);
  }
}
