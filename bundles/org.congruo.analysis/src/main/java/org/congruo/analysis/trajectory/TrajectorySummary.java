package org.congruo.analysis.trajectory;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.congruo.analysis.AxisModel;
import org.congruo.core.Fact;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.TrendKind;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The result of interpolating a trajectory. Lengths are metres.
 *
 * @param epochs the number of GNSS epochs read, without repeated ones
 * @param gpsWeek the GPS week from whose start the times are counted; null if unknown
 * @param outside the number of requested times that were left out because they lie before or after
 *     the trajectory
 * @param inGaps the number of requested times in long gaps of the trajectory. They are left out if
 *     a maximum gap was set, and predicted otherwise.
 * @param fixedShare the share of epochs with fixed ambiguities, if the file states it
 * @param medianSigma the median standard deviation of the predicted positions, for each axis
 */
public record TrajectorySummary(
    Path file,
    String format,
    int epochs,
    int unsorted,
    int repeated,
    int wrongFixes,
    @Nullable Integer gpsWeek,
    String clock,
    InterpolationMethod method,
    TrendKind trend,
    List<Double> periods,
    List<AxisModel> axes,
    int predicted,
    int outside,
    int inGaps,
    Vector3 medianSigma,
    Map<InterpolationMethod, Check> crossValidation,
    @Nullable String crs,
    List<String> warnings,
    List<Notice> notices,
    @Nullable Double fixedShare) {

  /**
   * Smallest acceptable fraction of withheld epochs inside the 95% band in cross-validation. The
   * user is warned if the fraction falls short by more than its sampling error.
   */
  private static final double MIN_COVERAGE = 0.93;

  /**
   * Suggest linear interpolation if its RMS error is below this fraction of the chosen method's.
   */
  private static final double LINEAR_RMS_RATIO = 0.98;

  /** Creates a summary with plain-text warnings and no share of fixed solutions. */
  public TrajectorySummary(
      Path file,
      String format,
      int epochs,
      int unsorted,
      int repeated,
      int wrongFixes,
      @Nullable Integer gpsWeek,
      String clock,
      InterpolationMethod method,
      TrendKind trend,
      List<Double> periods,
      List<AxisModel> axes,
      int predicted,
      int outside,
      int inGaps,
      Vector3 medianSigma,
      Map<InterpolationMethod, Check> crossValidation,
      @Nullable String crs,
      List<String> warnings) {
    this(
        file,
        format,
        epochs,
        unsorted,
        repeated,
        wrongFixes,
        gpsWeek,
        clock,
        method,
        trend,
        periods,
        axes,
        predicted,
        outside,
        inGaps,
        medianSigma,
        crossValidation,
        crs,
        warnings,
        Notices.behind(warnings),
        null);
  }

  /** The 3-D RMS error at withheld epochs, and the share of them inside the 95% band. */
  public record Check(double rms, double coverage) {}

  /** Returns the result in a sentence for display. The wording may change. */
  public String answer() {
    return Numbers.count(predicted)
        + " positions were predicted from "
        + Numbers.count(epochs)
        + " epochs"
        + (fixedShare == null ? "" : " (" + Numbers.percent(fixedShare) + " fixed solutions)")
        + ", typically to "
        + Numbers.length(medianSigma.length())
        + ".";
  }

  private List<Fact> doubts() {
    Check own = crossValidation.get(method);
    Check linear = crossValidation.get(InterpolationMethod.LINEAR);
    if (own == null || linear == null) {
      return List.of();
    }
    // Two binomial standard errors of the coverage. A fifth of the epochs is withheld and checked
    // on three axes, so the sample size is 3 * epochs / 5.
    double chance = 2 * Math.sqrt(0.95 * 0.05 / (0.6 * epochs));
    List<Fact> doubts = new ArrayList<>();
    if (own.coverage() < MIN_COVERAGE - chance) {
      doubts.add(
          new Fact(
              "Doubt",
              "The band is too narrow: it holds "
                  + Numbers.percent(own.coverage())
                  + " of the withheld epochs, not 95%"));
    }
    if (linear.rms() < LINEAR_RMS_RATIO * own.rms()) {
      doubts.add(
          new Fact(
              "Doubt",
              "Linear interpolation predicts withheld epochs better ("
                  + Numbers.length(linear.rms())
                  + " against "
                  + Numbers.length(own.rms())
                  + "): consider that method"));
    }
    return doubts;
  }

  /** Returns the figures and assumptions for display. The wording may change. */
  public List<Fact> facts() {
    List<Fact> facts = new ArrayList<>(doubts());
    facts.add(new Fact("Method", method.keyword()));
    facts.add(new Fact("Clock", clock));
    facts.add(
        new Fact(
            "Trend",
            trend.keyword()
                + periods.stream()
                    .map(period -> ", period " + Numbers.significant(period, 5) + " s")
                    .collect(Collectors.joining())));
    axes.forEach(axis -> facts.add(axis.fact()));
    if (!crossValidation.isEmpty()) {
      facts.add(
          new Fact(
              "Cross-validation",
              crossValidation.entrySet().stream()
                  .map(
                      check ->
                          check.getKey().keyword() + " " + Numbers.length(check.getValue().rms()))
                  .collect(Collectors.joining(", "))));
    }
    return facts;
  }
}
