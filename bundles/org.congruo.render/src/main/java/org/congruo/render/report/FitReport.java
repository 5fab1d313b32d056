package org.congruo.render.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.fit.Fit;
import org.congruo.core.fit.OrderTest;
import org.congruo.core.fit.VarProcess;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Chart;

/** The report sections on the residuals of a shape fit and their autoregressive model. */
public final class FitReport {
  private static final int MAX_DOTS = 4000;
  private static final int LAGS = 30;

  private FitReport() {}

  public static void addOrders(HtmlPage page, List<OrderTest> tests) {
    if (!tests.isEmpty()) {
      page.heading("Order of the autoregression");
      page.paragraph(
          "Hosking's portmanteau test of the weighted white residuals. The smallest order that passes at 5% is taken.");
      page.table(
          List.of("Order", "Statistic", "Degrees of freedom", "p-value", "White"),
          tests.stream()
              .map(
                  test ->
                      List.of(
                          "" + test.order(),
                          Numbers.fixed(test.statistic(), 1),
                          "" + test.dof(),
                          Numbers.probability(test.pValue()),
                          test.passes() ? "yes" : "no"))
              .toList());
    }
  }

  public static void addMatrices(HtmlPage page, VarProcess process) {
    page.heading("The errors' process");
    addMatrix(page, "Scale Psi", process.scale().toArray2());
    for (int lag = 1; lag <= process.order(); lag++) {
      addMatrix(page, "A" + lag, process.matrix(lag));
    }
  }

  /**
   * Adds charts of the residuals and of their autocorrelation, for each axis. {@code unit} is the
   * factor that converts the residuals to the unit named in {@code titles}.
   */
  public static void addResiduals(
      HtmlPage page, Fit.Residuals residuals, List<String> titles, double unit) {
    int size = residuals.weights().length;
    int[] shown = Sampling.scattered(size, MAX_DOTS);
    double[] numbers = Arrays.stream(shown).asDoubleStream().toArray();
    UnaryOperator<double[]> pick =
        values -> Arrays.stream(shown).mapToDouble(i -> unit * values[i]).toArray();
    double[] lags = IntStream.rangeClosed(1, Math.min(LAGS, size / 2)).asDoubleStream().toArray();
    UnaryOperator<double[]> correlations =
        values ->
            Arrays.stream(lags)
                .map(
                    lag ->
                        Columns.laggedDot(values, values, (int) lag)
                            / (Columns.dot(values, values) + Double.MIN_NORMAL))
                .toArray();
    for (int axis = 0; axis < titles.size(); axis++) {
      double[] coloured = residuals.coloured()[axis];
      double[] white = residuals.white()[axis];
      double[] weighted =
          IntStream.range(0, size)
              .mapToDouble(t -> white[t] * Math.sqrt(residuals.weights()[t]))
              .toArray();
      page.heading("Residuals " + titles.get(axis));
      page.figure(
          Chart.linear("Number in the series", "Residual " + titles.get(axis))
              .dots("Coloured", Chart.ORANGE, numbers, pick.apply(coloured))
              .dots("White", Chart.BLUE, numbers, pick.apply(white)),
          "The coloured residuals, and the white residuals that remain after the autoregression.");
      page.figure(
          Chart.linear("Lag", "Autocorrelation")
              .line("Coloured", Chart.ORANGE, lags, correlations.apply(coloured))
              .line("White, weighted", Chart.BLUE, lags, correlations.apply(weighted)),
          "Their autocorrelations. Those of white noise mostly lie within "
              + Numbers.significant(1.96 / Math.sqrt(size), 2)
              + " of zero.");
    }
  }

  private static void addMatrix(HtmlPage page, String name, double[][] matrix) {
    page.table(
        IntStream.rangeClosed(0, matrix.length)
            .mapToObj(column -> column == 0 ? name : "" + column)
            .toList(),
        IntStream.range(0, matrix.length)
            .mapToObj(
                row ->
                    Stream.concat(
                            Stream.of("" + (row + 1)),
                            Arrays.stream(matrix[row])
                                .mapToObj(value -> String.format(Locale.ROOT, "%.4g", value)))
                        .toList())
            .toList());
  }

  /** Replaces the name of a shape parameter with its display name. */
  public static Fact inWords(Fact value) {
    String name = value.name();
    return new Fact(
        name.matches("c[xyz]")
            ? "Centre " + name.charAt(1) + " (m)"
            : name.matches("n[xyz]")
                ? "Direction " + name.charAt(1)
                : name.equals("r") ? "Radius (m)" : name.equals("d") ? "From the origin (m)" : name,
        value.value());
  }
}
