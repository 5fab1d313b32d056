package org.congruo.analysis.congruency;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.congruo.analysis.NoiseSummary;
import org.congruo.analysis.SnoopingSummary;
import org.congruo.core.NoiseKind;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.ShapeKind;
import org.congruo.core.work.Numbers;

/**
 * The result of the congruency test of two patches. The top-level figures are those of the chosen
 * noise model, and lengths are metres.
 *
 * @param distance the distance between the two fitted shapes. For planes, it is measured along the
 *     normal at the first patch's centre. For spheres, it is measured between the centres.
 * @param points the number of points used from each patch. Points that lie off the fitted shape are
 *     not counted.
 */
public record CongruencySummary(
    ShapeKind shape,
    double statistic,
    int dof,
    double criticalValue,
    double pValue,
    double distance,
    double sigma,
    boolean significant,
    List<Integer> points,
    Map<NoiseKind, Model> models,
    NoiseSummary noise,
    List<SnoopingSummary> snooping,
    List<String> warnings,
    List<Notice> notices) {

  /** Creates an instance with plain-text warnings. */
  public CongruencySummary(
      ShapeKind shape,
      double statistic,
      int dof,
      double criticalValue,
      double pValue,
      double distance,
      double sigma,
      boolean significant,
      List<Integer> points,
      Map<NoiseKind, Model> models,
      NoiseSummary noise,
      List<SnoopingSummary> snooping,
      List<String> warnings) {
    this(
        shape,
        statistic,
        dof,
        criticalValue,
        pValue,
        distance,
        sigma,
        significant,
        points,
        models,
        noise,
        snooping,
        warnings,
        Notices.behind(warnings));
  }

  /** The test under one noise model, with the variance factor of each epoch's adjustment. */
  public record Model(
      double statistic,
      double criticalValue,
      double pValue,
      double distance,
      double sigma,
      List<Double> varianceFactors,
      boolean converged) {}

  /** Returns the result in a sentence. */
  public String answer() {
    return "The two "
        + shape.keyword()
        + "s "
        + (significant ? "differ significantly" : "do not differ significantly")
        + ": they are "
        + (shape == ShapeKind.PLANE ? Numbers.signedLength(distance) : Numbers.length(distance))
        + " apart, with a standard deviation of "
        + Numbers.length(sigma)
        + ".";
  }

  /** Returns the four models side by side, with a header row. */
  public List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Noise",
            "Distance",
            "Sigma",
            "T (" + dof + " dof)",
            "Critical",
            "p-value",
            "Variance factors"));
    models.forEach(
        (kind, model) ->
            rows.add(
                List.of(
                    kind.keyword() + (kind == noise.model() ? " *" : ""),
                    Numbers.length(model.distance()),
                    Numbers.length(model.sigma()),
                    model.converged() ? Numbers.fixed(model.statistic(), 2) : "did not converge",
                    Numbers.fixed(model.criticalValue(), 2),
                    model.converged() ? Numbers.probability(model.pValue()) : "",
                    model.varianceFactors().stream()
                        .map(factor -> Numbers.fixed(factor, 2))
                        .collect(Collectors.joining(", ")))));
    return rows;
  }
}
