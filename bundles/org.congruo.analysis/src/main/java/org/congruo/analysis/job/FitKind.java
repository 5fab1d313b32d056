package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.congruo.analysis.fit.FitJob;
import org.congruo.analysis.fit.FitSettings;
import org.congruo.analysis.fit.FitSummary;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.core.ErrorSettings;
import org.congruo.core.Keyword;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.ShapeKind;

/**
 * The {@code fit} job.
 *
 * @deprecated It is public for Congruo's own workbench. Use {@link JobKind#named} and {@link
 *     JobKind#parameter}.
 */
@Deprecated
public record FitKind() implements JobKind {
  /** The distribution of the innovations, the white noise that drives the autoregressive errors. */
  private enum Errors implements Keyword {
    NORMAL,
    T
  }

  public static final Parameter<Path> FILE =
      Common.input(
          "file",
          "Points",
          Syntax.CLOUDS,
          "A cloud; for a circle also x and y alone; for a drift a table");
  private static final Parameter<ShapeKind> SHAPE =
      Parameter.of(
              "shape",
              "Shape",
              Syntax.choice(ShapeKind.class),
              "plane, sphere, circle, cylinder or drift")
          .positional()
          .required();
  private static final Parameter<Path> OUT = Common.outFolder(FitSettings.DEFAULT_OUT);
  private static final Parameter<Errors> ERRORS =
      Parameter.of(
              "errors",
              "Distribution",
              Syntax.choice(Errors.class),
              "The distribution of the errors")
          .otherwise("t; normal with snooping or a sensor profile");
  private static final Parameter<Double> ALPHA =
      Common.ALPHA.explained("The chance that snooping removes any good point");
  private static final Parameter<Optional<Integer>> ORDER =
      Parameter.of(
              "var-order",
              "Autoregression order",
              Syntax.text("N|auto", FitKind::order),
              "The order of the errors' autoregression, 0 for white")
          .usually("auto");
  private static final Parameter<Boolean> PER_AXIS =
      Parameter.of(
          "per-axis",
          "Separate axes",
          Syntax.FLAG,
          "One autoregression per axis, in place of one for all");
  private static final Parameter<Integer> ROWS =
      Parameter.of("rows", "Rows", Syntax.COUNT, "Use only the first rows of a time series")
          .otherwise("all");

  @Override
  public About about() {
    return new About(
        "fit",
        "Fit Shape",
        "Fit a shape to an uncleaned cloud, or a drift to a time series, with correlated, heavy-tailed errors.",
        List.of("Writes fit.json, residuals.csv, report.html and, for a shape, shape.gpkg."),
        "sphere target.xyz --radius 0.0725");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Shape", SHAPE, FILE, Common.RADIUS, OUT),
        new Group("Errors", ERRORS, ORDER, PER_AXIS, Common.SNOOP, ALPHA),
        Common.SCANNER,
        new Group("Reading", Common.CRS, Common.COLUMNS, ROWS));
  }

  @Override
  public Task prepare(Answers answers) {
    boolean snoop = answers.isSet(Common.SNOOP);
    Errors errors = answers.orNull(ERRORS);
    Require.that(
        errors != Errors.T || answers.find(Common.SENSOR).isEmpty(),
        Message.of(Setting.SENSOR, " gives normal errors. Leave out ", Setting.ERRORS, " t."));
    FitSettings settings =
        FitSettings.of(answers.get(SHAPE), answers.get(FILE))
            .withOut(answers.get(OUT))
            .withSnooping(snoop ? Common.alpha(answers, ALPHA) : null)
            .withModel(
                Common.positive(answers, Common.RADIUS),
                new ErrorSettings(
                    errors == null ? !snoop : errors == Errors.T,
                    answers.get(ORDER).orElse(null),
                    answers.isSet(PER_AXIS)),
                Common.noise(answers))
            .withReading(
                answers.orNull(Common.CRS),
                answers.all(Common.COLUMNS),
                answers.find(ROWS).orElse(Integer.MAX_VALUE));
    return (cache, progress) -> {
      FitSummary summary = new FitJob(settings).run(progress);
      return JobOutcome.of(
          summary, summary.answer(), summary.notices(), summary.facts(), settings.out());
    };
  }

  private static Optional<Integer> order(String text) {
    Require.that(
        text.matches("auto|\\d{1,3}"), "'" + text + "' is neither auto nor a whole number.");
    return text.equals("auto") ? Optional.empty() : Optional.of(Integer.valueOf(text));
  }
}
