package org.congruo.analysis.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * An adjusted levelling network. Lengths are metres, and observations are numbered from 1.
 *
 * @param criticalValue the critical value for the largest absolute w-test statistic. If the network
 *     has no redundancy, this value, {@code varianceFactor} and {@code pValue} are null.
 * @param scaledSigmas whether the heights' sigmas are scaled by the a posteriori variance factor
 * @param removed the observations that data snooping removed, in the order of removal
 * @param steps the outliers that data snooping identified, whether or not they were removed
 * @param overlap a group of observations that contains an outlier, where the test cannot tell which
 *     observation it is
 * @param later the second epoch, if there is one
 * @param changes the height changes of the benchmarks that occur in both epochs
 */
public record NetworkSummary(
    String file,
    String datum,
    Map<String, Height> heights,
    int observations,
    int redundancy,
    double alpha,
    @Nullable Double varianceFactor,
    @Nullable Double pValue,
    @Nullable Double criticalValue,
    boolean scaledSigmas,
    List<Integer> removed,
    List<Step> steps,
    List<Integer> overlap,
    @Nullable NetworkSummary later,
    Map<String, Change> changes,
    List<String> warnings,
    List<Notice> notices) {

  /** Creates an instance with plain-text warnings. */
  public NetworkSummary(
      String file,
      String datum,
      Map<String, Height> heights,
      int observations,
      int redundancy,
      double alpha,
      @Nullable Double varianceFactor,
      @Nullable Double pValue,
      @Nullable Double criticalValue,
      boolean scaledSigmas,
      List<Integer> removed,
      List<Step> steps,
      List<Integer> overlap,
      @Nullable NetworkSummary later,
      Map<String, Change> changes,
      List<String> warnings) {
    this(
        file,
        datum,
        heights,
        observations,
        redundancy,
        alpha,
        varianceFactor,
        pValue,
        criticalValue,
        scaledSigmas,
        removed,
        steps,
        overlap,
        later,
        changes,
        warnings,
        Notices.behind(warnings));
  }

  /** One adjusted height. */
  public record Height(double height, double sigma) {}

  /** One step of snooping, with the outlier's estimated size. */
  public record Step(int observation, String label, double w, double size) {}

  /**
   * A benchmark's height in the later epoch minus its height in the first epoch. The verdict is
   * "moved", "not_significant" or "untestable".
   */
  public record Change(double change, double sigma, String verdict) {}

  /** Returns the result in a sentence for display. The wording may change. */
  public String answer() {
    if (later != null) {
      List<String> moved =
          changes.entrySet().stream()
              .filter(one -> one.getValue().verdict.equals("moved"))
              .map(
                  one ->
                      one.getKey()
                          + (one.getValue().change < 0 ? " down by " : " up by ")
                          + Numbers.length(Math.abs(one.getValue().change)))
              .toList();
      long tested =
          changes.values().stream().filter(one -> !one.verdict.equals("untestable")).count();
      return tested == 0
          ? "Which benchmarks moved is untestable."
          : moved.size()
              + " of "
              + tested
              + " tested benchmarks moved significantly"
              + (moved.isEmpty() ? "." : ": " + String.join(", ", moved) + ".");
    }
    long fixed =
        datum.equals("fixed") ? heights.values().stream().filter(one -> one.sigma == 0).count() : 0;
    return (heights.size() - fixed)
        + (heights.size() - fixed == 1 ? " height was" : " heights were")
        + " adjusted to "
        + (observations - removed.size())
        + " observations"
        + (fixed == 0 ? "" : ", with " + fixed + " more held fixed")
        + "; "
        + fitInWords(pValue, alpha);
  }

  static String fitInWords(@Nullable Double pValue, double alpha) {
    return pValue == null
        ? "without redundancy they are untestable."
        : pValue < alpha
            ? "the residuals are too large for the stated accuracy."
            : pValue > 1 - alpha
                ? "the residuals are too small for the stated accuracy: if its sigmas are too large, blunders may hide."
                : "the residuals agree with the stated accuracy.";
  }

  static List<Fact> testFacts(
      double varianceFactor, int redundancy, double pValue, double criticalValue, double alpha) {
    return redundancy == 0
        ? List.of()
        : List.of(
            new Fact(
                "Global test",
                "variance factor "
                    + Numbers.significant(varianceFactor, 3)
                    + " with "
                    + redundancy
                    + " degrees of freedom, p-value "
                    + Numbers.probability(pValue)),
            new Fact(
                "Critical value",
                Numbers.fixed(criticalValue, 2) + " for the largest |w| at alpha " + alpha));
  }

  /** Returns the figures and assumptions for display. The wording may change. */
  public List<Fact> facts() {
    List<Fact> facts = new ArrayList<>(List.of(new Fact("File", file), new Fact("Datum", datum)));
    if (pValue != null && varianceFactor != null && criticalValue != null) {
      facts.addAll(testFacts(varianceFactor, redundancy, pValue, criticalValue, alpha));
    }
    facts.add(
        new Fact(
            "Sigmas", scaledSigmas ? "scaled by the variance factor" : "from the stated accuracy"));
    steps.forEach(
        step ->
            facts.add(
                new Fact(
                    removed.isEmpty() ? "Suspect" : "Removed",
                    "observation "
                        + step.observation
                        + " ("
                        + step.label
                        + "), w = "
                        + Numbers.fixed(step.w, 2)
                        + ", off by "
                        + Numbers.signedLength(step.size))));
    facts.addAll(later == null ? List.of() : later.facts());
    return facts;
  }

  /** Returns the heights, with their changes if there are two epochs, with a header row. */
  public List<List<String>> table() {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Point",
                    later == null ? "Height (m)" : "First height (m)",
                    "Sigma (mm)",
                    "Change (mm)",
                    "Its sigma",
                    "Verdict")));
    heights.forEach(
        (id, one) -> {
          Change change = changes.get(id);
          rows.add(
              Stream.concat(
                      Stream.of(
                          id, Numbers.fixed(one.height, 5), Numbers.fixed(1000 * one.sigma, 2)),
                      change == null
                          ? Stream.of("", "", "fixed, or in one epoch only")
                          : Stream.of(
                              Numbers.fixed(1000 * change.change, 2),
                              Numbers.fixed(1000 * change.sigma, 2),
                              change.verdict.replace('_', ' ')))
                  .toList());
        });
    return rows.stream().map(row -> row.subList(0, later == null ? 3 : 6)).toList();
  }
}
