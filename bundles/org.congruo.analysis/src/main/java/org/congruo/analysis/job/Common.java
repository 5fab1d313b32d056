package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.convert.CloudFormat;
import org.congruo.core.NoiseKind;
import org.congruo.core.TauMethod;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.io.output.StagedOutput;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that several jobs share.
 *
 * @deprecated It is public for Congruo's own workbench. Use {@link JobKind#parameter}.
 */
@Deprecated
public final class Common {
  public static final Parameter<Path> SENSOR =
      Parameter.of(
              "sensor",
              "Sensor profile",
              Syntax.file("FILE", List.of("json"), NoiseSettings.BUILT_IN_SENSORS),
              "A sensor profile, or a built-in one such as kermarrec-2022")
          .otherwise("estimated from the scans");
  public static final Parameter<List<Vector3>> STATION =
      Parameter.of(
              "station",
              "Stations",
              Syntax.STATIONS,
              "Where the scanner stood: once, or once per epoch. Join several stations of one epoch with /. Movement towards it is positive")
          .taking(Parameter.Count.REPEATED);
  static final Parameter<NoiseKind> NOISE =
      Parameter.of(
              "noise",
              "Noise model",
              Syntax.choice(NoiseKind.class),
              "Which correlations of the errors to allow for")
          .usually(NoiseSettings.DEFAULT.model().keyword());
  static final Parameter<TauMethod> TAU =
      Parameter.of(
              "tau",
              "Inflation factor",
              Syntax.choice(TauMethod.class),
              "How the noise model vif gets its factor")
          .usually(NoiseSettings.DEFAULT.tau().keyword());
  static final Parameter<Long> SEED =
      Parameter.of("seed", "Seed", Syntax.SEED, "The seed of the simulation").usually("1");
  static final JobKind.Group SCANNER =
      new JobKind.Group("Scanner", STATION, SENSOR, NOISE, TAU, SEED);

  static final Parameter<Double> ALPHA =
      Parameter.of("alpha", "Alpha", Syntax.PROBABILITY, "The significance level")
          .usually(String.valueOf(TestRule.DEFAULT.alpha()));
  static final Parameter<TestKind> TEST =
      Parameter.of(
              "test",
              "Test of",
              Syntax.choice(TestKind.class),
              "Test every parameter, or the shift alone")
          .usually(TestRule.DEFAULT.test().keyword());
  static final Parameter<Correction> CORRECTION =
      Parameter.of(
              "correction",
              "Correction",
              Syntax.choice(Correction.class),
              "The correction for many tests: of the false discovery rate, of the chance of any false alarm, or none")
          .usually(TestRule.DEFAULT.correction().keyword());
  static final Parameter<Double> REGISTRATION =
      Parameter.of(
              "registration-sigma",
              "Registration sigma",
              Syntax.METRES,
              "The standard deviation of the epochs' alignment")
          .usually("0");
  static final Parameter<Boolean> SNOOP =
      Parameter.of(
          "snoop",
          "Remove outliers",
          Syntax.FLAG,
          "Remove outliers by iterative data snooping, at the level alpha");
  static final Parameter<Double> RADIUS =
      Parameter.of("radius", "Radius", Syntax.METRES, "The radius, where it is known")
          .otherwise("estimated");

  static final Parameter<String> CRS =
      Parameter.of(
              "crs",
              "Coordinate system",
              Syntax.CRS,
              "The coordinate system that the files are in, such as EPSG:25832 or EPSG:2991+6360")
          .otherwise("their own");
  static final Parameter<String> ENCODING =
      Parameter.of(
              "encoding",
              "Code page",
              Syntax.text("NAME", name -> name),
              "The code page of tables that are not UTF-8, such as CP1250")
          .otherwise("what they declare");
  static final Parameter<String> COLUMNS =
      Parameter.of(
              "columns",
              "Text columns",
              Syntax.text("NAME", Function.identity()),
              "The columns of text files, in order: x, y, z, time, intensity, class, source, or any other name to skip one")
          .taking(Parameter.Count.LIST)
          .otherwise("from the files");
  static final Parameter<CloudFormat> FORMAT =
      Parameter.of(
              "format",
              "Format",
              Syntax.choice(CloudFormat.class),
              "The format of the clouds that are written into a folder")
          .usually("las");
  static final Parameter<Boolean> POINT_SIGMAS =
      Parameter.of(
          "point-sigmas",
          "Sigmas of each point",
          Syntax.FLAG,
          "Give each point the uncertainty of its placement, as the extra bytes sigma_x, sigma_y and sigma_z");
  static final JobKind.Group READING = new JobKind.Group("Reading", CRS, COLUMNS);

  private Common() {}

  /**
   * Throws if an output with a default name would overwrite a file that Congruo did not write. An
   * output that the user named may always be overwritten.
   */
  static void requireReplaceable(Answers answers, Parameter<Path> out, Path file) {
    if (answers.textsOf(out).isEmpty()) {
      StagedOutput.requireOursOrAbsent(file);
    }
  }

  static Parameter<Path> outFolder(String usual) {
    return Parameter.of("out", "Result folder", Syntax.OUT_FOLDER, "The result folder")
        .usually(usual);
  }

  static Parameter<Path> input(String name, String label, List<String> extensions, String help) {
    return Parameter.of(name, label, Syntax.file(extensions), help).positional().required();
  }

  static NoiseSettings noise(Answers answers) {
    return NoiseSettings.DEFAULT
        .withModel(answers.get(NOISE))
        .withSensor(answers.orNull(SENSOR))
        .withStations(answers.all(STATION))
        .withTau(answers.get(TAU), answers.get(SEED));
  }

  /** Returns a probability, checked before any work is done. */
  static double alpha(Answers answers, Parameter<Double> parameter) {
    Require.probability(parameter.mention(), answers.get(parameter));
    return answers.get(parameter);
  }

  /** Returns a value that must be above zero, or null if it was not given. */
  static @Nullable Double positive(Answers answers, Parameter<Double> parameter) {
    Require.positive(parameter.mention(), answers.orNull(parameter));
    return answers.orNull(parameter);
  }
}
