package org.congruo.render.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.survey.ExcessScatter;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Sense;

/** What a comparison found, in words for someone who was not there. */
public final class PlainAnswer {
  /** With less of the scene answered, finding nothing is no all-clear. */
  private static final double ENOUGH = 0.5;

  /** One patch is no false alarm if chance gives one so clear on only this share of all maps. */
  private static final double BEYOND_CHANCE = 0.001;

  private final DeformationLayer layer;
  private final int epoch;
  private final PatchTotals tally;
  private String objects = "";

  public PlainAnswer(DeformationLayer layer, int epoch) {
    this(layer, epoch, PatchTotals.of(layer.rowsOf(epoch)));
  }

  /** Takes the totals of all rows, of which the layer may hold only an even sample. */
  public PlainAnswer(DeformationLayer layer, int epoch, PatchTotals totals) {
    this.layer = layer;
    this.epoch = epoch;
    tally = totals;
  }

  /** Has the headline count the objects of the epoch too. */
  public PlainAnswer beside(List<ChangedObject> found) {
    objects = ObjectReport.counts(found);
    return this;
  }

  /** Returns the answer in a few words. */
  public String headline() {
    return (objects.isEmpty() ? "" : objects + ". ") + ofSurface();
  }

  private String ofSurface() {
    if (tally.tested() == 0) {
      return "Nothing could be tested";
    }
    double answered = tally.answered();
    String share = wholePercent(answered) + " of the scene";
    if (tally.significant() > 0 && !withinChance()) {
      double moved = tally.movedArea() / tally.testedArea();
      return Numbers.percent(moved)
          + " of the tested surface moved; "
          + (answered < ENOUGH ? "only " : "")
          + share
          + " was tested"
          + doubt();
    }
    if (answered < ENOUGH) {
      return "Inconclusive: only " + share + " could be tested";
    }
    return (tally.significant() == 0
            ? "No significant movement was found"
            : "No more patches were flagged than chance explains")
        + " in the "
        + share
        + " that was tested";
  }

  /** Returns the headline and the details, and then more sentences. */
  public String followedBy(String more) {
    return (headline() + ". " + details() + " " + more).strip();
  }

  private String doubt() {
    OptionalDouble scatter =
        layer.holdsSurveyError() ? OptionalDouble.empty() : ExcessScatter.of(layer.rowsOf(epoch));
    return scatter.isEmpty()
        ? ""
        : ". This may be survey error: most distances scatter by "
            + Numbers.length(scatter.getAsDouble())
            + ", beyond their noise. Naming the stable ground would take it out";
  }

  /** Rounds down, so that a part never reads as the whole, nor under half as half. */
  public static String wholePercent(double share) {
    int percent = (int) (100 * share + 1e-9);
    return percent == 0 ? "under 1%" : percent + "%";
  }

  /** Returns the answer in a few sentences. */
  public String details() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Between "
            + layer.epochNames().get(0)
            + " and "
            + layer.epochNames().get(epoch)
            + ", "
            + Numbers.count(tally.significant())
            + " of "
            + Numbers.count(tally.tested())
            + " tested patches changed significantly.");
    Optional.ofNullable(tally.largest())
        .filter(row -> !withinChance())
        .ifPresent(
            row ->
                sentences.add(
                    "The largest movement is "
                        + movement(row)
                        + (Sense.of(layer.rowsOf(epoch)) != Sense.OUT
                            ? ""
                            : row.distance() < 0 ? ", a loss" : ", a gain")
                        + ", at "
                        + Numbers.point(row.patch().centre())
                        + "."));
    Tally typical = Tally.of(layer.rowsOf(epoch));
    if (typical.medianDistance() != null && typical.medianLod() != null) {
      sentences.add(
          "The median distance is "
              + Numbers.length(Math.abs(typical.medianDistance()))
              + " "
              + Sense.of(layer.rowsOf(epoch)).describe(typical.medianDistance())
              + ", and a typical patch cannot tell less than "
              + Numbers.length(typical.medianLod())
              + " from noise.");
    }
    long untestable = tally.count(Verdict.UNTESTABLE);
    if (untestable > 0) {
      sentences.add(
          "Nothing is known of "
              + Numbers.count(untestable)
              + (untestable == 1 ? " patch" : " patches")
              + " that could not be tested"
              + obstructions()
              + ".");
    }
    return String.join(" ", sentences);
  }

  private String obstructions() {
    String counts =
        Stream.of(
                Map.entry(Reason.VEGETATION, " under vegetation"),
                Map.entry(Reason.HIDDEN, " hidden"),
                Map.entry(Reason.DISAPPEARED, " on objects that went"))
            .filter(reason -> tally.reasons().containsKey(reason.getKey()))
            .map(
                reason ->
                    Numbers.count(tally.reasons().getOrDefault(reason.getKey(), 0L))
                        + reason.getValue())
            .collect(Collectors.joining(", "));
    return counts.isEmpty() ? "" : " (" + counts + ")";
  }

  /** Says what the significance level promises under a rule. */
  public static String promise(TestRule rule) {
    String level = Numbers.percent(rule.alpha());
    return switch (rule.correction()) {
      case FDR ->
          "on average at most "
              + level
              + " of the flagged patches are false alarms  (Benjamini-Hochberg)";
      case FWER -> "the chance of even one false alarm on the map is at most " + level + " (Holm)";
      case NONE ->
          level + " of the patches that did not move are flagged by chance (no correction)";
    };
  }

  boolean withinChance() {
    double expected = layer.rule().alpha() * (double) tally.tested();
    return layer.rule().correction() == Correction.NONE
        && tally.significant() <= expected + 2 * Math.sqrt(expected)
        && tally.leastPValue() * (double) tally.tested() >= BEYOND_CHANCE;
  }

  private static String movement(PatchResult row) {
    Vector3 way = row.patch().normal().times(Math.signum(row.distance()));
    String direction;
    if (Math.abs(way.z()) > 0.7) {
      direction = way.z() > 0 ? "up" : "down";
    } else if (Math.min(Math.abs(way.x()), Math.abs(way.y())) > 0.38) {
      direction =
          "towards the " + (way.y() > 0 ? "north" : "south") + (way.x() > 0 ? "-east" : "-west");
    } else if (Math.abs(way.x()) > Math.abs(way.y())) {
      direction = way.x() > 0 ? "towards +x (east)" : "towards -x (west)";
    } else {
      direction = way.y() > 0 ? "towards +y (north)" : "towards -y (south)";
    }
    return Numbers.length(Math.abs(row.distance()))
        + " "
        + direction
        + " (± "
        + Numbers.length(Objects.requireNonNull(row.measurement()).sigma())
        + ")";
  }
}
