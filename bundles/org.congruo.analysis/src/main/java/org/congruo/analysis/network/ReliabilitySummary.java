package org.congruo.analysis.network;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The reliability of an adjustment model under data snooping. Standard deviations and biases are in
 * the unit of their observation.
 *
 * @param criticalValue the critical value at alpha for the largest absolute w-test statistic, found
 *     by Monte Carlo simulation
 * @param points the expected precision of each point; empty unless the model is a 2-D or 3-D
 *     network
 */
public record ReliabilitySummary(
    double alpha,
    double power,
    int trials,
    long seed,
    int redundancy,
    double criticalValue,
    List<Level> criticalValues,
    List<Observation> observations,
    Map<String, Point> points,
    List<String> warnings,
    List<Notice> notices) {

  /** Creates a summary without points. */
  public ReliabilitySummary(
      double alpha,
      double power,
      int trials,
      long seed,
      int redundancy,
      double criticalValue,
      List<Level> criticalValues,
      List<Observation> observations,
      List<String> warnings,
      List<Notice> notices) {
    this(
        alpha,
        power,
        trials,
        seed,
        redundancy,
        criticalValue,
        criticalValues,
        observations,
        Map.of(),
        warnings,
        notices);
  }

  /**
   * The expected precision of a point. Its sigmas are in the axes of the file.
   *
   * @param major the semi-major axis of its standard ellipse
   * @param azimuth of the major axis, in degrees clockwise from north
   * @param detectable the minimal detectable displacement between two epochs, in the worst
   *     direction; null if a direction is undetectable
   */
  public record Point(
      @Nullable Double sx,
      @Nullable Double sy,
      @Nullable Double sz,
      double major,
      double minor,
      double azimuth,
      @Nullable Double detectable) {}

  /** Creates an instance with plain-text warnings. */
  public ReliabilitySummary(
      double alpha,
      double power,
      int trials,
      long seed,
      int redundancy,
      double criticalValue,
      List<Level> criticalValues,
      List<Observation> observations,
      List<String> warnings) {
    this(
        alpha,
        power,
        trials,
        seed,
        redundancy,
        criticalValue,
        criticalValues,
        observations,
        warnings,
        Notices.behind(warnings));
  }

  /** The critical values at one alpha. */
  public record Level(double alpha, double monteCarlo, double bonferroni) {}

  /**
   * The reliability of one observation. A minimal bias (MDB or MIB) is null if no outlier, however
   * large, is found with the required power.
   *
   * @param number from 1
   * @param lambdaMdb the non-centrality at the MDB
   * @param inseparableFrom the numbers of the observations whose w-test statistics are fully
   *     correlated with this one's
   */
  public record Observation(
      int number,
      String label,
      double sigma,
      double redundancy,
      double reliability,
      @Nullable Double outlierSigma,
      @Nullable Double mdb,
      @Nullable Double mib,
      @Nullable Double lambdaMdb,
      @Nullable Double lambdaMib,
      List<Integer> inseparableFrom) {}

  /** Returns the result in a sentence for display. The wording may change. */
  public String answer() {
    long identifiable = observations.stream().filter(one -> one.mib != null).count();
    DoubleSummaryStatistics detectable =
        points.values().stream()
            .flatMap(one -> Stream.ofNullable(one.detectable))
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    return "An outlier can be identified in "
        + identifiable
        + " of "
        + observations.size()
        + " observations, with a rate of "
        + Numbers.percent(power)
        + "."
        + (detectable.getCount() == 0
            ? ""
            : " Movements of "
                + Numbers.length(detectable.getMin())
                + " to "
                + Numbers.length(detectable.getMax())
                + " would show at "
                + detectable.getCount()
                + " of "
                + points.size()
                + " points.");
  }

  /** Returns the figures and assumptions for display. The wording may change. */
  public List<Fact> facts() {
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new Fact(
                    "Critical value",
                    Numbers.fixed(criticalValue, 2)
                        + " at alpha "
                        + alpha
                        + ", from "
                        + Numbers.count(trials)
                        + " trials"),
                new Fact("Redundancy", "" + redundancy)));
    if (!points.isEmpty()) {
      facts.add(new Fact("Units", "metres, and degrees for angles"));
    }
    facts.addAll(listed("Detectable only", one -> one.mdb != null && one.mib == null));
    facts.addAll(listed("Not even detectable", one -> one.mdb == null));
    observations.stream()
        .filter(one -> !one.inseparableFrom.isEmpty() && one.number < one.inseparableFrom.get(0))
        .forEach(
            one ->
                facts.add(
                    new Fact(
                        "Cannot be told apart",
                        Stream.concat(Stream.of(one.number), one.inseparableFrom.stream())
                            .map(number -> observations.get(number - 1).label)
                            .collect(Collectors.joining("; ")))));
    return facts;
  }

  /** Returns the observations with a header row. */
  public List<List<String>> table() {
    return Stream.concat(
            Stream.of(
                List.of(
                    "Observation",
                    "Sigma",
                    "Redundancy",
                    "Reliability",
                    "MDB",
                    "MIB",
                    "Lambda MDB",
                    "Lambda MIB")),
            observations.stream()
                .map(
                    one ->
                        List.of(
                            one.label,
                            text(one.sigma),
                            Numbers.fixed(one.redundancy, 2),
                            Numbers.fixed(one.reliability, 2),
                            text(one.mdb),
                            text(one.mib),
                            text(one.lambdaMdb),
                            text(one.lambdaMib))))
        .toList();
  }

  private static String text(@Nullable Double value) {
    return value == null ? "none" : Numbers.significant(value, 3);
  }

  private List<Fact> listed(String name, Predicate<Observation> which) {
    List<String> labels = observations.stream().filter(which).map(Observation::label).toList();
    return labels.isEmpty()
        ? List.of()
        : List.of(
            new Fact(
                name,
                labels.size() > 10
                    ? labels.size() + " observations"
                    : "observation " + String.join("; ", labels)));
  }
}
