package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.congruo.core.CollocationSettings;
import org.congruo.core.CovarianceKind;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.TrendKind;

/** The parameters that say how a trajectory is read, modelled and matched to another clock. */
final class Collocating {
  static final Parameter<String> TRAJECTORY_CRS =
      Parameter.of(
              "trajectory-crs",
              "Trajectory's system",
              Syntax.CRS,
              "The coordinate system of the trajectory")
          .otherwise("the datum of the output");
  static final Parameter<Path> ACCURACY =
      Parameter.of(
              "smrmsg",
              "SBET accuracy",
              Syntax.file(List.of("out")),
              "The accuracy file of an SBET")
          .otherwise("the one named like it");
  static final Parameter<Double> TIME_OFFSET =
      Parameter.of(
              "time-offset",
              "Time offset",
              Syntax.SECONDS,
              "Seconds to add to the other clock's times; weeks and kinds of GPS time need none")
          .usually("0");
  static final Parameter<Double> MAX_GAP =
      Parameter.of(
              "max-gap",
              "Longest gap",
              Syntax.SECONDS,
              "Leave out points or times in a trajectory gap longer than this")
          .otherwise("no limit");
  static final Parameter<InterpolationMethod> METHOD =
      Parameter.of(
              "method", "Method", Syntax.choice(InterpolationMethod.class), "How to interpolate")
          .usually("collocation");
  private static final Parameter<TrendKind> TREND =
      Parameter.of("trend", "Trend", Syntax.choice(TrendKind.class), "The systematic part")
          .usually("auto");
  private static final Parameter<CovarianceKind> COVARIANCE =
      Parameter.of(
              "covariance",
              "Covariance",
              Syntax.choice(CovarianceKind.class),
              "The signal's covariance function; auto takes the likeliest")
          .usually("auto");
  private static final Parameter<Double> SIGNAL =
      Parameter.of("signal-sigma", "Signal sigma", Syntax.METRES, "The signal's standard deviation")
          .otherwise("estimated");
  private static final Parameter<Double> TIME =
      Parameter.of(
              "correlation-time",
              "Correlation time",
              Syntax.SECONDS,
              "The signal's correlation time")
          .otherwise("estimated");
  private static final Parameter<Double> NOISE =
      Parameter.of(
              "noise-sigma",
              "Noise sigma",
              Syntax.METRES,
              "The white noise, in place of the file's sigmas")
          .otherwise("estimated");
  private static final Parameter<Boolean> EMPIRICAL =
      Parameter.of(
          "empirical-fit",
          "Empirical fit",
          Syntax.FLAG,
          "Fit the covariance to the empirical correlation function, not by likelihood");
  private static final Parameter<Boolean> KEEP_WRONG =
      Parameter.of(
          "keep-wrong-fixes",
          "Keep wrong fixes",
          Syntax.FLAG,
          "Give epochs that jump away from the track their full weight");

  static final JobKind.Group MODEL =
      new JobKind.Group(
          "Model", METHOD, TREND, COVARIANCE, SIGNAL, TIME, NOISE, EMPIRICAL, KEEP_WRONG);
  static final JobKind.Group CLOCK = new JobKind.Group("Clock", TIME_OFFSET, MAX_GAP, ACCURACY);

  private Collocating() {}

  static CollocationSettings settings(Answers answers) {
    return CollocationSettings.DEFAULT
        .withModel(answers.get(TREND), answers.get(COVARIANCE))
        .withNumbers(answers.orNull(SIGNAL), answers.orNull(TIME), answers.orNull(NOISE))
        .withFit(answers.isSet(EMPIRICAL), !answers.isSet(KEEP_WRONG));
  }

  static Parameter<String> columns(String option) {
    return Parameter.of(
            option,
            "Trajectory columns",
            Syntax.text("NAME", Function.identity()),
            "The columns of a trajectory table, in order: time, week, lat, lon, height or x, y, z, sx, sy, sz, roll, pitch, heading or qx, qy, qz, qw, each with a unit such as height_ft if wanted, or any other name to skip one")
        .taking(Parameter.Count.LIST)
        .otherwise("from the file");
  }
}
