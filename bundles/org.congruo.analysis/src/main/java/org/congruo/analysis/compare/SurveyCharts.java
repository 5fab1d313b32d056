package org.congruo.analysis.compare;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.congruo.core.cloud.Span;
import org.congruo.render.chart.Chart;
import org.congruo.render.report.HtmlPage;

/** The report's pictures of the survey error. */
final class SurveyCharts {
  private SurveyCharts() {}

  static void addTo(HtmlPage page, SurveyFigures survey) {
    List<SurveyFigures.SigmaClass> classes = survey.classes();
    double[] modelled = column(classes, one -> 1000 * one.modelled());
    double[] diagonal = {0, Span.of(modelled).to()};
    page.figure(
        Chart.linear("Standard deviation in the model (mm)", "Standard deviation (mm)")
            .line("Model", Chart.ORANGE, diagonal, diagonal)
            .dots("Noise alone", Chart.GREY, modelled, column(classes, one -> 1000 * one.noise()))
            .dots(
                "Stable ground",
                Chart.BLUE,
                modelled,
                column(classes, one -> 1000 * one.observed())),
        "The stable ground against the model, in classes of equally many patches. The model fits where the blue dots follow the line.");
    List<SurveyFigures.Lag> lags = survey.variogram();
    if (lags.size() > 1) {
      double[] separations = column(lags, SurveyFigures.Lag::separation);
      page.figure(
          Chart.linear("Separation (m)", "Semivariance over variance")
              .line("Model", Chart.ORANGE, separations, column(lags, SurveyFigures.Lag::modelled))
              .dots(
                  "Stable ground",
                  Chart.BLUE,
                  separations,
                  column(lags, SurveyFigures.Lag::semivariance)),
          "The variogram. Below 1, the errors of patches this far apart are correlated, and do not average out in a volume.");
    }
  }

  private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
