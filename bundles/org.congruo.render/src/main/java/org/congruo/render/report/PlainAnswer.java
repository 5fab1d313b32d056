package org.congruo.render.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Tally;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.survey.ExcessScatter;
import org.congruo.core.work.Numbers;
import org.congruo.render.map.Sense;
import org.jspecify.annotations.Nullable;

/** Summarises a comparison in plain language. */
public final class PlainAnswer {
  /** Minimum tested fraction of the scene for reporting "no change" without a caveat. */
  private static final double MIN_ANSWERED_SHARE = 0.5;

  /**
   * Limit on the smallest p-value of all patches, after Bonferroni correction. Below this limit,
   * the summary reports movement even if the number of significant patches could be explained by
   * chance.
   */
  private static final double MAX_FAMILY_P_VALUE = 0.001;

  private final DeformationLayer layer;
  private final int epoch;
  private final PatchTotals tally;
  private String scene = "the scene";
  private List<Region> regions = List.of();
  private List<ChangedObject> objects = List.of();
  private @Nullable VolumeTotals volumes;

  public PlainAnswer(DeformationLayer layer, int epoch) {
    this(layer, epoch, PatchTotals.of(layer.rowsOf(epoch)));
  }

  /**
   * Prepares the summary of a later epoch. {@code totals} must count all patches of the result.
   * {@code layer} may hold just a uniform sample of the patches.
   */
  public PlainAnswer(DeformationLayer layer, int epoch, PatchTotals totals) {
    this.layer = layer;
    this.epoch = epoch;
    tally = totals;
  }

  /**
   * Adds the epoch's moved regions, their total volumes (null if unknown), and its changed objects.
   */
  public PlainAnswer beside(
      List<Region> moved, @Nullable VolumeTotals totals, List<ChangedObject> found) {
    regions = moved;
    volumes = totals;
    objects = found;
    return this;
  }

  /** Sets whether the summary speaks of "the area of interest" instead of "the scene". */
  public PlainAnswer inArea(boolean only) {
    scene = only ? "the area of interest" : scene;
    return this;
  }

  /**
   * Builds the summary sentence and its table of key figures, with {@code more} appended to the
   * table.
   */
  public Answer with(List<Fact> more) {
    List<PatchResult> rows = layer.rowsOf(epoch);
    Sense sense = Sense.of(rows);
    boolean moved = tally.significant() > 0 && !withinChance();
    OptionalDouble scatter =
        layer.holdsSurveyError() || !moved ? OptionalDouble.empty() : ExcessScatter.of(rows);
    List<Fact> figures = new ArrayList<>();
    figures.add(
        new Fact("Epochs", layer.epochNames().get(0) + " to " + layer.epochNames().get(epoch)));
    figures.add(
        new Fact(
            "Moved",
            Numbers.count(tally.significant())
                + " of "
                + Numbers.count(tally.tested())
                + " tested patches"
                + (moved ? inRegions() : "")));
    Optional.ofNullable(tally.largest())
        .filter(row -> moved)
        .ifPresent(row -> figures.addAll(largest(row, sense)));
    if (moved && volumes != null && !regions.isEmpty()) {
      figures.add(new Fact("Volume", volumesOf(volumes)));
    }
    if (!objects.isEmpty()) {
      figures.add(new Fact("Largest object", ObjectReport.largest(objects)));
    }
    Tally typical = Tally.of(rows);
    if (typical.medianDistance() != null && typical.medianLod() != null) {
      figures.add(
          new Fact(
              "Median distance",
              Numbers.length(Math.abs(typical.medianDistance()))
                  + " "
                  + sense.word(typical.medianDistance())));
      figures.add(
          new Fact(
              "Level of detection", Numbers.length(typical.medianLod()) + " for a typical patch"));
    }
    figures.add(new Fact("Tested", wholePercent(tally.answered()) + " of " + scene + untested()));
    scatter.ifPresent(
        size ->
            figures.add(
                new Fact(
                    "Doubt",
                    "most distances scatter by "
                        + Numbers.length(size)
                        + ", beyond their noise. Naming the stable ground would take that out")));
    figures.addAll(more);
    return new Answer(
        ofSurface()
            + (scatter.isEmpty() ? "" : ", but this may be survey error")
            + (objects.isEmpty() ? "" : "; " + ObjectReport.counts(objects))
            + ".",
        figures);
  }

  private String inRegions() {
    return regions.isEmpty()
        ? ""
        : "; "
            + Numbers.count(regions.size())
            + (regions.size() == 1 ? " region of " : " regions of ")
            + Numbers.significant(regions.stream().mapToDouble(Region::area).sum(), 3)
            + " m²";
  }

  /**
   * Returns the key figures of the largest movement. If the largest movement is in an isolated
   * patch, it may be an edge artefact. In that case the largest region is listed before the patch.
   */
  private List<Fact> largest(PatchResult row, Sense sense) {
    Fact ofPatch =
        new Fact("Largest", movement(row, sense) + ", at " + Numbers.point(row.patch().centre()));
    boolean alone =
        row.patch().name().isEmpty()
            && regions.stream()
                .noneMatch(
                    region ->
                        region.patches() > 1
                            && Math.abs(region.extreme().value()) >= Math.abs(row.distance()));
    return regions.stream()
        .filter(region -> alone && region.patches() > 1)
        .map(
            region ->
                new Fact(
                    "Largest region",
                    "up to "
                        + Numbers.lengthWithSigma(
                            Math.abs(region.extreme().value()), region.extreme().sigma())
                        + " "
                        + Sense.of(region).describe(region.extreme().value())
                        + ", at "
                        + Numbers.point(region.centre())))
        .findFirst()
        .map(ofRegion -> List.of(ofRegion, new Fact("Largest lone patch", ofPatch.value())))
        .orElse(List.of(ofPatch));
  }

  /**
   * Describes the gained and lost volumes. For a downward-facing surface, such as the underside of
   * a sagging deck, the words are "came down" and "went up". If any region faces downwards, the
   * totals are recomputed by summing the regions. The sigmas are then added linearly, as if the
   * errors were fully correlated.
   */
  private String volumesOf(VolumeTotals totals) {
    Map<String, Estimate> parts = new LinkedHashMap<>();
    boolean undersides = regions.stream().anyMatch(region -> Sense.of(region) == Sense.DOWN);
    for (Region region : regions) {
      boolean positive = region.volume().value() > 0;
      String word =
          Sense.of(region) == Sense.DOWN
              ? (positive ? "came down" : "went up")
              : positive ? "gain" : "loss";
      if (undersides) {
        parts.merge(
            word,
            region.volume(),
            (sum, more) -> new Estimate(sum.value() + more.value(), sum.sigma() + more.sigma()));
      } else {
        parts.put(word, positive ? totals.gain() : totals.loss());
      }
    }
    List<String> said = new ArrayList<>();
    parts.forEach(
        (word, volume) ->
            said.add(Numbers.withSigma(Math.abs(volume.value()), volume.sigma()) + " m³ " + word));
    long scattered =
        totals.gain().value() == 0
            ? tally.count(Verdict.POSITIVE)
            : totals.loss().value() == 0 ? tally.count(Verdict.NEGATIVE) : 0;
    if (scattered > 0) {
      said.add(
          Numbers.count(scattered)
              + (scattered == 1 ? " patch" : " scattered patches")
              + " moved the other way, in no region");
    } else if (!undersides && parts.size() > 1) {
      said.add("net " + Numbers.withSigma(totals.net().value(), totals.net().sigma()) + " m³");
    }
    return String.join("; ", said);
  }

  private String untested() {
    long untestable = tally.count(Verdict.UNTESTABLE);
    return untestable == 0
        ? ""
        : "; nothing is known of "
            + Numbers.count(untestable)
            + (untestable == 1 ? " patch" : " patches")
            + obstructions();
  }

  private String ofSurface() {
    if (tally.tested() == 0) {
      return "Nothing could be tested";
    }
    double answered = tally.answered();
    String share = wholePercent(answered) + " of " + scene;
    if (tally.significant() > 0 && !withinChance()) {
      double moved = tally.movedArea() / tally.testedArea();
      return Numbers.percent(moved)
          + " of the tested surface moved; "
          + (answered < MIN_ANSWERED_SHARE ? "only " : "")
          + share
          + " was tested";
    }
    if (answered < MIN_ANSWERED_SHARE) {
      return "Inconclusive: only " + share + " could be tested";
    }
    return (tally.significant() == 0
            ? "No significant movement was found"
            : "No more patches were flagged than chance explains")
        + " in the "
        + share
        + " that was tested";
  }

  /** Formats a percentage, rounded down so that 99.9% never reads as 100%, nor 49.9% as 50%. */
  public static String wholePercent(double share) {
    int percent = (int) (100 * share + 1e-9);
    return percent == 0 ? "under 1%" : percent + "%";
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

  /**
   * Describes the false-alarm rate guaranteed by a test rule, given its alpha and its
   * multiple-testing correction.
   */
  public static String promise(TestRule rule) {
    String level = Numbers.percent(rule.alpha());
    return switch (rule.correction()) {
      case FDR ->
          "on average at most "
              + level
              + " of the flagged patches are false alarms (Benjamini-Hochberg)";
      case FWER -> "the chance of even one false alarm on the map is at most " + level + " (Holm)";
      case NONE ->
          level + " of the patches that did not move are flagged by chance (no correction)";
    };
  }

  private boolean withinChance() {
    double expected = layer.rule().alpha() * (double) tally.tested();
    return layer.rule().correction() == Correction.NONE
        && tally.significant() <= expected + 2 * Math.sqrt(expected)
        && tally.leastPValue() * (double) tally.tested() >= MAX_FAMILY_P_VALUE;
  }

  private static String movement(PatchResult row, Sense sense) {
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
    return Numbers.lengthWithSigma(
            Math.abs(row.distance()), Objects.requireNonNull(row.measurement()).sigma())
        + " "
        + direction
        + (sense != Sense.OUT || Sense.of(row.patch().normal()) == Sense.DOWN
            ? ""
            : row.distance() < 0 ? ", a loss" : ", a gain");
  }
}
