package org.congruo.render.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.trajectory.CrossValidation;
import org.congruo.core.trajectory.FittedTrajectory;
import org.congruo.core.trajectory.collocation.Correlogram;
import org.congruo.core.trajectory.collocation.ModelledAxes;
import org.congruo.core.trajectory.collocation.Series;
import org.congruo.core.trajectory.collocation.SeriesModel;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;

/** The report sections that show a trajectory and the noise model of each coordinate. */
public final class TrajectoryReport {
  private static final int MAX_DOTS = 3000;
  private static final List<Integer> COLOURS = List.of(Chart.BLUE, Chart.ORANGE, Chart.GREEN);

  private final HtmlPage page;
  private final List<String> names;

  /** Creates the report parts, given the names of the three axes. */
  public TrajectoryReport(HtmlPage page, List<String> names) {
    this.page = page;
    this.names = names;
  }

  /** Adds the track, the residuals, the error band, the correlations and the cross-validation. */
  public void addPath(
      FittedTrajectory path, InterpolationMethod method, List<CrossValidation> checks) {
    ModelledAxes axes = path.axes();
    double[] times = path.timeline().times();
    int[] shown = thinned(IntStream.range(0, times.length).filter(i -> !axes.isWrong(i)).toArray());
    int[] wrong = thinned(IntStream.range(0, times.length).filter(axes::isWrong).toArray());
    Span span = path.timeline().span();
    double[] even =
        IntStream.rangeClosed(0, MAX_DOTS)
            .mapToDouble(k -> span.from() + span.length() * k / MAX_DOTS)
            .toArray();
    List<FittedTrajectory.Position> predicted =
        Arrays.stream(even).mapToObj(time -> path.at(time, method)).toList();
    BiFunction<Integer, int[], double[]> observed =
        (axis, epochs) ->
            Arrays.stream(epochs).mapToDouble(i -> axes.series().get(axis).values()[i]).toArray();
    IntFunction<double[]> line =
        axis ->
            predicted.stream()
                .mapToDouble(position -> position.place().minus(path.origin()).get(axis))
                .toArray();

    page.heading("Track");
    Chart track =
        Chart.linear(names.get(0) + " (m)", names.get(1) + " (m)")
            .dots("Epochs", Chart.GREY, observed.apply(0, shown), observed.apply(1, shown));
    if (wrong.length > 0) {
      track.dots("Wrong fixes", Chart.ORANGE, observed.apply(0, wrong), observed.apply(1, wrong));
    }
    page.figure(
        track.line("Predicted", Chart.BLUE, line.apply(0), line.apply(1)).toScale(),
        "The track in plan, relative to its position at the middle epoch.");

    page.heading("Residuals and error band");
    addResiduals(
        Arrays.stream(shown).mapToDouble(i -> times[i] - times[0]).toArray(),
        Arrays.stream(shown).mapToObj(path::residual).toList(),
        "Observed minus predicted position at each epoch, without wrong fixes.");
    Chart band = Chart.logarithmicY("Seconds from the start", "95% band (± mm)");
    for (int axis = 0; axis < 3; axis++) {
      int k = axis;
      band.line(
          names.get(k),
          COLOURS.get(k),
          Arrays.stream(even).map(time -> time - times[0]).toArray(),
          predicted.stream()
              .mapToDouble(position -> Math.max(1e-3, 1960 * position.sigma().get(k)))
              .toArray());
    }
    page.figure(
        band,
        "How far the truth may lie from the prediction, the trend's uncertainty included. It widens in gaps.");
    addCorrelations(
        IntStream.range(0, 3)
            .mapToObj(path::series)
            .map(series -> series.withValues(series.detrended()))
            .toList(),
        axes.models());
    if (!checks.isEmpty()) {
      page.heading("Cross-validation");
      page.paragraph(
          "Every fifth epoch was withheld and predicted from the others. The errors include that epoch's own noise.");
      page.table(
          List.of("Method", "3-D RMS", "Inside the 95% band"),
          checks.stream()
              .map(
                  check ->
                      List.of(
                          check.method().keyword(),
                          Numbers.length(check.rms()),
                          Numbers.percent(check.coverage())))
              .toList());
    }
  }

  /** Adds the residuals of a static adjustment, and their correlations. */
  public void addAdjusted(ModelledAxes residuals) {
    List<Series> axes = residuals.series();
    double[] times = axes.get(0).times();
    int[] shown =
        thinned(IntStream.range(0, times.length).filter(i -> !residuals.isWrong(i)).toArray());
    page.heading("Residuals");
    addResiduals(
        Arrays.stream(shown).mapToDouble(i -> times[i] - times[0]).toArray(),
        Arrays.stream(shown)
            .mapToObj(
                i -> Vector3.of(axes.stream().mapToDouble(axis -> axis.values()[i]).toArray()))
            .toList(),
        "GNSS position minus the adjusted circle at each epoch, without wrong fixes. Several antennas are averaged.");
    addCorrelations(axes, residuals.models());
  }

  private void addResiduals(double[] times, List<Vector3> residuals, String caption) {
    Chart chart = Chart.linear("Seconds from the start", "Residual (mm)");
    for (int axis = 2; axis >= 0; axis--) {
      int k = axis;
      chart.dots(
          names.get(k),
          COLOURS.get(k),
          times,
          residuals.stream().mapToDouble(residual -> 1000 * residual.get(k)).toArray());
    }
    page.figure(chart, caption);
  }

  private void addCorrelations(List<Series> detrended, List<SeriesModel> models) {
    List<Series> axes = detrended.stream().map(Series::withoutWrongFixes).toList();
    page.heading("Correlation functions");
    Chart own = Chart.linear("Lag (s)", "Autocorrelation");
    Chart cross = Chart.linear("Lag (s)", "Cross-correlation");
    for (int k = 0; k < 3; k++) {
      Series series = axes.get(k);
      Correlogram empirical = Correlogram.of(series.times(), series.values(), series.values());
      int[] lags =
          IntStream.iterate(
                  0,
                  lag -> lag < empirical.values().length,
                  lag -> lag + 1 + empirical.values().length / 150)
              .toArray();
      double[] seconds = Arrays.stream(lags).mapToDouble(lag -> lag * empirical.step()).toArray();
      Function<Correlogram, double[]> values =
          function -> Arrays.stream(lags).mapToDouble(lag -> function.values()[lag]).toArray();
      SeriesModel model = models.get(k);
      double signal = Math.pow(model.signal().sigma(), 2);
      double share =
          signal / (signal + Math.pow(model.noise(), 2) * Quantiles.median(series.weights()));
      own.dots(names.get(k), COLOURS.get(k), seconds, values.apply(empirical))
          .line(
              names.get(k) + ", model",
              COLOURS.get(k),
              seconds,
              Arrays.stream(seconds)
                  .map(lag -> lag == 0 ? 1 : share * model.signal().correlation(lag))
                  .toArray());
      cross.line(
          names.get(k) + " with " + names.get((k + 1) % 3),
          COLOURS.get(k),
          seconds,
          values.apply(
              Correlogram.of(series.times(), series.values(), axes.get((k + 1) % 3).values())));
    }
    page.figure(
        own,
        "The autocorrelation after removing the trend. The jump after lag 0 is the white noise.");
    page.figure(cross, "The cross-correlations. The model takes the axes as independent.");
  }

  private static int[] thinned(int[] epochs) {
    int count = Math.min(MAX_DOTS, epochs.length);
    return IntStream.range(0, count)
        .map(k -> epochs[(int) ((long) k * epochs.length / count)])
        .toArray();
  }
}
