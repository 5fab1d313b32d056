package org.congruo.cli;

import java.nio.file.Path;
import org.congruo.analysis.fit.FitJob;
import org.congruo.analysis.fit.FitSettings;
import org.congruo.analysis.fit.FitSummary;
import org.congruo.core.BadInputException;
import org.congruo.core.ErrorSettings;
import org.congruo.core.Keyword;
import org.congruo.core.ShapeKind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code congruo fit}. */
@Command(
    name = "fit",
    description =
        "Fit a shape to an uncleaned cloud, or a drift to a time series, with correlated, heavy-tailed errors.",
    footer = {
      "",
      "Writes fit.json, residuals.csv and report.html.",
      "",
      "Example:",
      "  congruo fit sphere target.xyz --radius 0.0725"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FitCommand implements Runnable {
  /** The distribution of the innovations. */
  enum Errors implements Keyword {
    NORMAL,
    T
  }

  @Parameters(
      index = "0",
      paramLabel = "SHAPE",
      description = "plane, sphere, circle, cylinder or drift.")
  private ShapeKind shape;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "A cloud; for a circle also x and y alone; for a drift a table.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder (default: ${DEFAULT-VALUE}).")
  private Path out = Path.of(FitSettings.DEFAULT_OUT);

  @Option(
      names = "--radius",
      paramLabel = "M",
      description = "The radius, where it is known (default: estimated).")
  private @Nullable Double radius;

  @Option(
      names = "--errors",
      paramLabel = "normal|t",
      description = "The distribution of the errors (default: t; normal with --snoop or --sensor).")
  private @Nullable Errors errors;

  @Option(
      names = "--snoop",
      description = "Remove outliers by iterative data snooping, and fit again.")
  private boolean snoop;

  @Option(
      names = "--alpha",
      paramLabel = "P",
      description = "The chance that snooping removes any good point (default: ${DEFAULT-VALUE}).")
  private double alpha = 0.05;

  @Option(
      names = "--var-order",
      paramLabel = "N|auto",
      description = "The order of their autoregression, 0 for white (default: auto).")
  private String order = "auto";

  @Option(
      names = "--per-axis",
      description = "One autoregression per axis, in place of one for all.")
  private boolean perAxis;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "Use only the first rows of a time series.")
  private int rows = Integer.MAX_VALUE;

  @Mixin private NoiseOptions noise;
  @Mixin private ReadingOptions reading;
  @Mixin private Output output;

  @Override
  public void run() {
    if (!order.matches("auto|\\d{1,3}")) {
      throw new BadInputException(
          "--var-order must be auto or a whole number, but is " + order + ".");
    }
    ErrorSettings model =
        new ErrorSettings(
            errors == null ? !snoop : errors == Errors.T,
            order.equals("auto") ? null : Integer.valueOf(order),
            perAxis);
    FitSettings settings =
        FitSettings.of(shape, file)
            .withOut(out)
            .withSnooping(snoop ? alpha : null)
            .withModel(radius, model, noise.toSettings())
            .withReading(reading.crs, reading.columns, rows);
    if (errors == Errors.T && settings.noise().sensor() != null) {
      throw new BadInputException("--sensor gives normal errors. Leave out --errors t.");
    }
    FitSummary summary = output.withProgress(new FitJob(settings)::run);
    output.print(
        summary, summary.warnings(), summary.answer(), Output.withFiles(summary.facts(), out));
  }
}
