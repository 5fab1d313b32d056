package org.congruo.cli;

import java.nio.file.Path;
import org.congruo.core.CollocationSettings;
import org.congruo.core.CovarianceKind;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.TrendKind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a trajectory is read, modelled and matched to another clock. */
final class CollocationOptions {
  @Option(
      names = "--smrmsg",
      paramLabel = "FILE",
      description = "The accuracy file of an SBET (default: the one named like it).")
  @Nullable Path accuracy;

  @Option(
      names = "--time-offset",
      paramLabel = "S",
      description =
          "Seconds to add to the other clock's times. Weeks and kinds of GPS time need none.")
  double timeOffset;

  @Option(
      names = "--max-gap",
      paramLabel = "S",
      description = "Leave out what lies in a longer gap of the trajectory.")
  @Nullable Double maxGap;

  @Option(
      names = "--method",
      paramLabel = "collocation|linear|kalman",
      description = "How to interpolate (default: collocation).")
  InterpolationMethod method = InterpolationMethod.COLLOCATION;

  @Option(
      names = "--trend",
      paramLabel = "auto|constant|linear|circle",
      description = "The systematic part (default: auto).")
  private TrendKind trend = TrendKind.AUTO;

  @Option(
      names = "--covariance",
      paramLabel = "KIND",
      description = "auto, exponential, matern32 or matern52 (default: auto, the likeliest).")
  private CovarianceKind covariance = CovarianceKind.AUTO;

  @Option(
      names = "--signal-sigma",
      paramLabel = "M",
      description = "The signal's standard deviation (default: estimated).")
  private @Nullable Double signalSigma;

  @Option(
      names = "--correlation-time",
      paramLabel = "S",
      description = "The signal's correlation time (default: estimated).")
  private @Nullable Double correlationTime;

  @Option(
      names = "--noise-sigma",
      paramLabel = "M",
      description = "The white noise, in place of the file's sigmas (default: estimated).")
  private @Nullable Double noiseSigma;

  @Option(
      names = "--empirical-fit",
      description = "Fit the covariance to the empirical correlation function, not by likelihood.")
  private boolean empiricalFit;

  @Option(
      names = "--keep-wrong-fixes",
      description = "Give epochs that jump away from the track their full weight.")
  private boolean keepWrongFixes;

  CollocationSettings toSettings() {
    return CollocationSettings.DEFAULT
        .withModel(trend, covariance)
        .withNumbers(signalSigma, correlationTime, noiseSigma)
        .withFit(empiricalFit, !keepWrongFixes);
  }
}
