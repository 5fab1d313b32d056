package org.congruo.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.congruo.analysis.SnoopingSummary;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.ShapeKind;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The result of a fit. Lengths are metres. The components from {@code nu} to {@code processes}
 * describe the vector-autoregressive (VAR) errors, and are null or empty if a sensor profile was
 * used.
 *
 * @param covariance the covariance matrix of the parameters, in their order
 * @param nu the degrees of freedom of the errors' t distribution; null for normal errors. If the
 *     axes were fitted separately, this is the smallest value.
 * @param scale the innovations' scale matrix
 * @param varOrder the order of the VAR process. If the axes were fitted separately, this is the
 *     highest order.
 * @param var the VAR coefficient matrices, one per lag
 * @param processes a single error model for all axes, or one model per axis
 * @param varianceFactor the a posteriori variance factor, near 1 if the residuals agree with the
 *     sensor profile; null without a profile
 */
public record FitSummary(
    ShapeKind shape,
    int points,
    int used,
    Map<String, Double> parameters,
    Map<String, Double> sigmas,
    double[][] covariance,
    @Nullable Double nu,
    double[][] scale,
    @Nullable Integer varOrder,
    List<double[][]> var,
    List<AxisErrors> processes,
    @Nullable Double varianceFactor,
    boolean converged,
    String note,
    List<SnoopingSummary> snooping,
    List<String> warnings,
    List<Notice> notices) {

  /** Creates an instance with plain-text warnings. */
  public FitSummary(
      ShapeKind shape,
      int points,
      int used,
      Map<String, Double> parameters,
      Map<String, Double> sigmas,
      double[][] covariance,
      @Nullable Double nu,
      double[][] scale,
      @Nullable Integer varOrder,
      List<double[][]> var,
      List<AxisErrors> processes,
      @Nullable Double varianceFactor,
      boolean converged,
      String note,
      List<SnoopingSummary> snooping,
      List<String> warnings) {
    this(
        shape,
        points,
        used,
        parameters,
        sigmas,
        covariance,
        nu,
        scale,
        varOrder,
        var,
        processes,
        varianceFactor,
        converged,
        note,
        snooping,
        warnings,
        Notices.behind(warnings));
  }

  /** The error model of a group of axes, with the VAR orders that were tried. */
  public record AxisErrors(@Nullable Double nu, int varOrder, List<Order> orders) {}

  /** The portmanteau test for whiteness of the residuals at one autoregressive order. */
  public record Order(int order, double statistic, int dof, double pValue) {}

  /** Returns the result in a sentence for display. The wording may change. */
  public String answer() {
    return (converged
            ? "The " + shape.keyword() + " was fitted to "
            : "The fit did not converge, so its values are not to be relied on; it used ")
        + Numbers.count(used)
        + " of "
        + Numbers.count(points)
        + (shape == ShapeKind.DRIFT ? " rows." : " points.");
  }

  /** Returns the figures and assumptions for display. The wording may change. */
  public List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    parameters.forEach(
        (name, value) ->
            facts.add(new Fact(name, Numbers.withSigma(value, sigmas.getOrDefault(name, 0.0)))));
    processes.forEach(
        process ->
            facts.add(
                new Fact(
                    "Errors",
                    (process.nu() == null
                            ? "normal"
                            : "t with nu = " + Numbers.significant(process.nu(), 3))
                        + (process.varOrder() == 0
                            ? ", white"
                            : ", autoregressive of order " + process.varOrder()))));
    if (varianceFactor != null) {
      facts.add(
          new Fact(
              "Errors",
              "from the sensor profile; variance factor " + Numbers.fixed(varianceFactor, 2)));
    }
    snooping.forEach(log -> facts.add(log.fact()));
    if (!note.isBlank()) {
      facts.add(new Fact("Note", note));
    }
    if (shape != ShapeKind.DRIFT) {
      facts.add(
          new Fact(
              "Sigmas",
              "hold the random scatter only, and leave out the scanner's systematic error, which is often larger"));
    }
    return facts;
  }
}
