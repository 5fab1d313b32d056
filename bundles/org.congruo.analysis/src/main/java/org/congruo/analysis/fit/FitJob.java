package org.congruo.analysis.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.BadInputException;
import org.congruo.core.ErrorSettings;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.NoiseKind;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.ShapeKind;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.fit.DriftFit;
import org.congruo.core.fit.Fit;
import org.congruo.core.fit.ShapeFit;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.numeric.Columns;
import org.congruo.core.reliability.Snooping;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.Json;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.SeriesFile;
import org.congruo.render.report.FitReport;
import org.congruo.render.report.HtmlPage;

/**
 * Fits a shape or a drift, and writes {@code fit.json}, {@code residuals.csv} and {@code
 * report.html}.
 */
public record FitJob(FitSettings settings) {
  /**
   * A finished fit, with the data for its residual table and charts.
   *
   * @param unit the factor applied to residuals in the charts, such as 1000 for millimetres
   */
  private record Done(
      FitSummary summary,
      List<Fit> fits,
      List<String> titles,
      double unit,
      ResidualTable table,
      Optional<FittedShape> shape) {}

  private interface ResidualTable {
    void write(Path file, List<Fit.Residuals> residuals) throws IOException;
  }

  /**
   * Runs the job, and writes either all of its files or none. Throws a {@code BadInputException}
   * for a fault in the input, and a {@code CancellationException} if it is cancelled.
   */
  public FitSummary run(Progress progress) {
    check();
    try (StagedOutput output = ResultFolder.FIT.stage(settings.out())) {
      Stages stages = new Stages(progress);
      Progress fitting = stages.add(17);
      Progress writing = stages.add(3);
      Done done = settings.shape() == ShapeKind.DRIFT ? fitDrift(fitting) : fitShape(fitting);
      writing.step("Writing the residuals", 0);
      List<Fit.Residuals> residuals =
          done.fits().stream().map(fit -> fit.residuals().get()).toList();
      Workers.allCores()
          .run(
              () -> Reports.write(output, report(done, residuals)),
              () -> {
                output.write("residuals.csv", file -> done.table().write(file, residuals));
                done.shape().ifPresent(shape -> output.write(FittedShape.GEOPACKAGE, shape::write));
                output.writeText("fit.json", Json.write(done.summary()));
              });
      progress.step("Finishing", 1);
      output.commit();
      return done.summary();
    }
  }

  private void check() {
    Require.positive(Setting.RADIUS.mention(), settings.radius());
    Integer order = settings.errors().order();
    Require.that(
        order == null || (order >= 0 && order <= ErrorSettings.HIGHEST_ORDER),
        Message.of(
            Setting.VAR_ORDER, " must be auto, or from 0 to " + ErrorSettings.HIGHEST_ORDER + "."));
    boolean round =
        switch (settings.shape()) {
          case SPHERE, CIRCLE, CYLINDER -> true;
          case PLANE, DRIFT -> false;
        };
    Require.that(
        round || settings.radius() == null,
        Message.of(
            "A " + settings.shape().keyword() + " has no ", Setting.RADIUS, ". Leave it out."));
    boolean profile = settings.noise().sensor() != null;
    Require.that(
        !profile || settings.shape() != ShapeKind.DRIFT,
        Message.of(
            Setting.SENSOR,
            " describes a laser scanner, and does not apply to a drift. Leave it out."));
    Require.that(
        profile || settings.noise().model() == NoiseKind.FULL,
        Message.of(
            Setting.NOISE,
            " chooses among the models of a ",
            Setting.SENSOR,
            " profile. Give one, or use ",
            Setting.ERRORS,
            " and ",
            Setting.VAR_ORDER,
            "."));
    Require.that(
        !profile || (order == null && !settings.errors().perAxis()),
        Message.of(
            Setting.SENSOR,
            " gives the errors, so ",
            Setting.VAR_ORDER,
            " and ",
            Setting.PER_AXIS,
            " do not apply. Leave them out."));
    Require.that(
        settings.rows() == Integer.MAX_VALUE
            || (settings.rows() > 0 && settings.shape() == ShapeKind.DRIFT),
        Message.of(Setting.ROWS, " takes a number above 0, and goes with a drift."));
    Double alpha = settings.snoopingAlpha();
    if (alpha != null) {
      Require.probability(Setting.ALPHA.mention(), alpha);
      Require.that(
          profile || !settings.errors().heavyTails(),
          Message.of(
              Setting.SNOOP,
              " tests against normal errors, while t errors weigh outliers down. Choose one of the two."));
    }
    settings.noise().requireFor(1);
  }

  private Done fitShape(Progress progress) {
    NoiseModel.Request request = NoiseWording.request(settings.noise());
    ReadOptions options =
        new ReadOptions(
            settings.crs(), Set.of(), settings.columns(), settings.shape() == ShapeKind.CIRCLE);
    Stages stages = new Stages(progress);
    Progress loading = stages.add(1);
    Progress fitting = stages.add(9);
    EpochSet.InHeap set =
        EpochSet.load(
            List.of(settings.file()), options, settings.noise(), Workers.allCores(), loading);
    Epoch epoch = set.epochs().get(0);
    Require.that(
        request.profile() == null || epoch.knowsStation(),
        Message.of(
            Setting.SENSOR,
            " needs ",
            Setting.STATION,
            ", to compute each point's noise from the profile."));
    List<Snooping.Log> logs = new ArrayList<>();
    Fit fit =
        snooped(
                epoch.cloud().size(),
                (rows, part) -> {
                  Epoch some = rows.length == epoch.cloud().size() ? epoch : epoch.select(rows);
                  return List.of(
                      request.profile() == null
                          ? ShapeFit.of(
                              some,
                              settings.shape(),
                              settings.radius(),
                              settings.errors(),
                              Workers.allCores(),
                              part)
                          : ShapeFit.of(some, settings.shape(), settings.radius(), request, part));
                },
                logs,
                fitting)
            .get(0);
    String note = fit.used().length < epoch.cloud().size() ? "The others are clutter." : "";
    FitSummary summary =
        new FitParts(List.of(fit))
            .summarise(
                settings.shape(),
                epoch.cloud().size(),
                note,
                logs,
                withRounding(List.of(fit), set.warnings()));
    return new Done(
        summary,
        List.of(fit),
        List.of("along the normal (mm)"),
        1000,
        (file, residuals) -> writePoints(file, epoch.cloud(), fit, residuals.get(0)),
        Optional.of(
            new FittedShape(settings.shape(), fit, epoch.cloud().select(fit.used()), set.crs())));
  }

  /**
   * Fits all observations. If data snooping is enabled, the outliers are then removed and the
   * remaining observations are fitted again. Each fit's snooping log is appended to {@code logs}.
   */
  private List<Fit> snooped(
      int size,
      BiFunction<int[], Progress, List<Fit>> fitRows,
      List<Snooping.Log> logs,
      Progress progress) {
    Double alpha = settings.snoopingAlpha();
    Stages stages = new Stages(progress);
    Progress fitting = stages.add(2);
    Progress snooping = stages.add(alpha == null ? 0 : 1);
    Progress refitting = stages.add(alpha == null ? 0 : 2);
    List<Fit> fits = fitRows.apply(IntStream.range(0, size).toArray(), fitting);
    if (alpha == null) {
      return fits;
    }
    fits.forEach(fit -> logs.add(fit.snooper().snoop(alpha / fits.size(), snooping)));
    Set<Integer> gone =
        logs.stream()
            .flatMap(log -> Arrays.stream(log.removed()).boxed())
            .collect(Collectors.toSet());
    int[] kept = IntStream.range(0, size).filter(row -> !gone.contains(row)).toArray();
    return gone.isEmpty()
        ? fits
        : fitRows.apply(kept, refitting).stream().map(fit -> fit.among(kept)).toList();
  }

  private List<Fit> fitAxes(SeriesFile series, int[] rows, Progress progress) {
    UnaryOperator<double[]> pick =
        column -> Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    int count = series.axes().size();
    int each = settings.errors().perAxis() ? 1 : count;
    List<Fit> fits = new ArrayList<>();
    try {
      for (int first = 0; first < count; first += each) {
        fits.add(
            DriftFit.of(
                series.axes().subList(first, first + each),
                pick.apply(series.times()),
                Arrays.stream(series.values(), first, first + each)
                    .map(pick)
                    .toArray(double[][]::new),
                settings.errors(),
                Stages.items(progress, first, first + each, count)));
      }
    } catch (BadInputException e) {
      throw new BadInputException(Message.of(settings.file() + ": ", e.message()), e);
    }
    return fits;
  }

  private Done fitDrift(Progress progress) {
    SeriesFile series = SeriesFile.read(settings.file(), settings.columns(), settings.rows());
    List<Snooping.Log> logs = new ArrayList<>();
    List<Fit> fits =
        snooped(series.times().length, (rows, part) -> fitAxes(series, rows, part), logs, progress);
    FitSummary summary =
        new FitParts(fits)
            .summarise(
                ShapeKind.DRIFT,
                series.times().length,
                "Offsets hold at the first of them, and drifts are per " + series.clock() + ".",
                logs,
                withRounding(fits, List.of()));
    return new Done(
        summary,
        fits,
        series.axes().stream().map(axis -> "of axis " + axis).toList(),
        1,
        (file, residuals) -> writeSeries(file, series, fits.get(0).used(), residuals),
        Optional.empty());
  }

  private List<Notice> withRounding(List<Fit> fits, List<Notice> warnings) {
    boolean replaced =
        settings.errors().heavyTails()
            && fits.stream()
                .flatMap(fit -> Stream.ofNullable(fit.process()))
                .anyMatch(process -> Double.isInfinite(process.nu()));
    return Stream.concat(
            warnings.stream(),
            Stream.ofNullable(
                replaced
                    ? Notice.caution(
                        "The values are rounded more coarsely than they scatter, so normal errors were used in place of t errors.")
                    : null))
        .toList();
  }

  /** Writes the residual table. Outliers have weight 0 and no residuals. */
  private static void writePoints(Path file, PointCloud cloud, Fit fit, Fit.Residuals residuals)
      throws IOException {
    int[] places = new int[cloud.size()];
    Arrays.fill(places, -1);
    IntStream.range(0, fit.used().length).forEach(place -> places[fit.used()[place]] = place);
    try (CsvWriter csv =
        new CsvWriter(file, List.of("x", "y", "z", "residual", "white", "weight"))) {
      for (int i = 0; i < places.length; i++) {
        int place = places[i];
        csv.row(
            cloud.x()[i],
            cloud.y()[i],
            cloud.z()[i],
            place < 0 ? Double.NaN : residuals.coloured()[0][place],
            place < 0 ? Double.NaN : residuals.white()[0][place],
            place < 0 ? 0 : residuals.weights()[place]);
      }
    }
  }

  private static void writeSeries(
      Path file, SeriesFile series, int[] used, List<Fit.Residuals> parts) throws IOException {
    List<String> header = new ArrayList<>(List.of("time"));
    series
        .axes()
        .forEach(
            axis -> header.addAll(List.of("residual_" + axis, "white_" + axis, "weight_" + axis)));
    List<double[]> columns =
        new ArrayList<>(
            List.of(Arrays.stream(used).mapToDouble(row -> series.times()[row]).toArray()));
    parts.forEach(
        part ->
            IntStream.range(0, part.white().length)
                .forEach(
                    axis ->
                        columns.addAll(
                            List.of(part.coloured()[axis], part.white()[axis], part.weights()))));
    try (CsvWriter csv = new CsvWriter(file, header)) {
      for (int i = 0; i < used.length; i++) {
        int row = i;
        csv.row(columns.stream().mapToDouble(column -> column[row]).toArray());
      }
    }
  }

  private HtmlPage report(Done done, List<Fit.Residuals> residuals) {
    HtmlPage page =
        new HtmlPage("The " + settings.shape().keyword() + " of " + settings.file().getFileName());
    page.lead(done.summary().answer());
    page.warnings(done.summary().notices());
    done.shape()
        .ifPresent(
            shape -> {
              double[] off = residuals.get(0).coloured()[0];
              page.lead(
                  "The points lie "
                      + Numbers.length(Math.sqrt(Columns.dot(off, off) / off.length))
                      + " RMS from it.");
              page.figure(
                  shape.picture(),
                  "The fitted " + settings.shape().keyword() + ", and the points that were used.");
            });
    List<Fact> facts = done.summary().facts();
    int values = done.summary().parameters().size();
    page.facts(facts.subList(0, values).stream().map(FitReport::inWords).toList());
    page.technical(true);
    page.facts(facts.subList(values, facts.size()));
    int axes = done.titles().size() / residuals.size();
    for (int k = 0; k < residuals.size(); k++) {
      Fit fit = done.fits().get(k);
      FitReport.addResiduals(
          page, residuals.get(k), done.titles().subList(k * axes, (k + 1) * axes), done.unit());
      FitReport.addOrders(page, fit.orders());
      if (fit.process() != null) {
        FitReport.addMatrices(page, fit.process());
      }
    }
    return page;
  }
}
