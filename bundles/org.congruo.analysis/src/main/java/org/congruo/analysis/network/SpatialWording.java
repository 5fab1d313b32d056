package org.congruo.analysis.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.network.spatial.Mark;
import org.congruo.core.network.spatial.Movements;
import org.congruo.core.network.spatial.NetworkEpochs;
import org.congruo.core.network.spatial.Observed;
import org.congruo.core.network.spatial.Reduction;
import org.congruo.core.network.spatial.SpatialAdjustment;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.network.LookAlikes;
import org.congruo.render.report.SpatialTables;

/** Formats the facts and warnings of a 2-D or 3-D network. */
record SpatialWording(NetworkEpochs epochs, SpatialSource source, double alpha, boolean snoop) {
  static final Notice NO_NORTH =
      Notice.caution(
              "Nothing in the network gives north, so x and y, and the directions of any movement, are in axes of its own.")
          .withRemedy("Give the coordinates of two points with {}.", Setting.POINTS);

  private static final int MAX_NAMED = 10;

  /** Largest plausible angle sigma, in radians. More suggests a wrong unit. */
  private static final double MAX_ANGLE_SIGMA = Math.toRadians(0.05);

  /**
   * Above this variance factor, a warning asks the user to check the point ids, axes and angle
   * unit. Wrong a priori sigmas cannot explain so large a factor.
   */
  private static final double MAX_PLAUSIBLE_VARIANCE_FACTOR = 1e5;

  /** Largest plausible sigma of a length, in metres. */
  private static final double MAX_LENGTH_SIGMA = 0.25;

  /** Warn if distances are not reduced although the map scale differs from 1 by more than this. */
  private static final double MAX_NEGLIGIBLE_SCALE_ERROR = 5e-6;

  List<Notice> notices() {
    List<Notice> notices = new ArrayList<>();
    epochs
        .adjustments()
        .forEach(
            epoch ->
                Stream.concat(ofOutliers(epoch).stream(), ofWeights(epoch).stream())
                    .forEach(one -> notices.add(one.about(epoch.network().name()))));
    epochs
        .later()
        .forEach(
            later ->
                ofMovements(later)
                    .forEach(one -> notices.add(one.about(later.later().network().name()))));
    SpatialNetwork network = epochs.first().network();
    if (!network.axes().equals(SpatialNetwork.EAST_NORTH)) {
      notices.add(
          Notice.routine(
              "The summary and the report are in the file's axes. In the CSV files and the layers, x is east and y north."));
    }
    if (!epochs.later().isEmpty() && !epochs.released()) {
      notices.add(
          Notice.caution(
              "The network could not be adjusted without its fixed points, so those were assumed to stand still."));
    }
    ofEarth(network).forEach(notices::add);
    LookAlikes.among(
            epochs.adjustments().stream()
                .flatMap(epoch -> epoch.network().marks().stream())
                .map(Mark::id))
        .map(Notice::caution)
        .ifPresent(notices::add);
    return notices;
  }

  List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    Reduction reduction = epochs.first().network().reduction();
    for (Movements later : epochs.later()) {
      facts.add(
          new Fact(
              "Congruency",
              later.later().network().name()
                  + ": "
                  + inWords(later.ofAll())
                  + " for all points, "
                  + inWords(later.ofReferences())
                  + " for the reference points"));
    }
    facts.add(
        new Fact(
            "Datum",
            !epochs.later().isEmpty() && epochs.released()
                ? "the reference points that stood still; none is held fixed"
                : epochs.first().freedoms().isEmpty()
                    ? "held by the known points"
                    : "free in " + String.join(", ", epochs.first().freedoms())));
    facts.add(
        new Fact(
            "Earth",
            (Double.isFinite(reduction.radius())
                    ? "curved, with refraction " + reduction.refraction()
                    : "flat")
                + (reduction.scale() == 1
                    ? ""
                    : "; distances are multiplied by a map scale of "
                        + Numbers.fixed(reduction.scale(), 7)
                        + (Double.isFinite(reduction.radius())
                            ? ", after reduction to height 0"
                            : ""))));
    facts.add(
        new Fact(
            "Sigmas",
            epochs.first().scalesSigmas()
                ? "those of the coordinates are scaled by the variance factor"
                : epochs.first().components().stream()
                        .anyMatch(SpatialAdjustment.Component::applied)
                    ? "from the variance components"
                    : "from the stated accuracy"));
    for (SpatialAdjustment epoch : epochs.adjustments()) {
      facts.add(new Fact("File", epoch.network().name()));
      facts.addAll(
          NetworkSummary.testFacts(
              epoch.varianceFactor(),
              epoch.redundancy(),
              epoch.pValue(),
              epoch.snooping().criticalValue(),
              alpha));
      epoch.outliers().stream()
          .limit(MAX_NAMED)
          .forEach(
              step ->
                  facts.add(
                      new Fact(
                          epoch.removed().contains(step) ? "Removed" : "Suspect",
                          "observation "
                              + named(epoch, IntStream.of(step.observation()))
                              + ", w = "
                              + Numbers.fixed(step.w(), 2)
                              + ", off by "
                              + SpatialTables.small(
                                  epoch.network().observations().get(step.observation()).kind(),
                                  step.size()))));
    }
    return facts;
  }

  private static String inWords(Movements.Test test) {
    return test.dof() == 0 ? "untestable" : "p-value " + Numbers.probability(test.pValue());
  }

  private List<Notice> ofOutliers(SpatialAdjustment epoch) {
    List<Notice> notices = new ArrayList<>();
    if (!epoch.snooping().steps().isEmpty()) {
      notices.add(
          snoop
              ? Notice.serious("it holds more outliers than were removed.")
              : NetworkWarnings.OUTLIERS_STAY);
    }
    if (!epoch.snooping().overlap().isEmpty()) {
      notices.add(
          NetworkWarnings.overlap(
              named(epoch, epoch.snooping().overlap().stream().mapToInt(Integer::intValue))));
    }
    if (epoch.outliers().size() > Math.max(1, (epoch.redundancy() + epoch.removed().size()) / 10)) {
      notices.add(
          NetworkWarnings.TOO_MANY.withRemedy("{} estimates them.", Setting.VARIANCE_COMPONENTS));
    }
    int[] unchecked =
        epoch.tests().stream()
            .filter(one -> Double.isNaN(one.w()))
            .mapToInt(SpatialAdjustment.Tested::observation)
            .toArray();
    if (unchecked.length > 0) {
      notices.add(
          unchecked.length <= MAX_NAMED
              ? NetworkWarnings.unchecked(named(epoch, Arrays.stream(unchecked)))
              : Notice.caution(
                  "nothing checks "
                      + Numbers.count(unchecked.length)
                      + " of its "
                      + Numbers.count(epoch.network().observations().size())
                      + " observations, so an error there would not show. They have no w in observations.csv."));
    }
    return notices;
  }

  private List<Notice> ofWeights(SpatialAdjustment epoch) {
    List<Notice> notices = new ArrayList<>();
    if (!epochs.later().isEmpty() && epoch.pValue() > 1 - alpha) {
      notices.add(
          NetworkWarnings.TOO_SMALL.withRemedy("{} estimates them.", Setting.VARIANCE_COMPONENTS));
    }
    if (epoch.varianceFactor() > MAX_PLAUSIBLE_VARIANCE_FACTOR
        && !epoch.holdsBlunder(epoch.varianceFactor())) {
      notices.add(
          Notice.serious(
                  "its observations do not fit together at all. Check the ids, that x is east and y north, and the unit of the angles.")
              .withRemedy("{} sets that unit.", Setting.ANGLES));
    }
    double[] sigmas = epoch.network().sigmas();
    for (SpatialAdjustment.Component one : epoch.components()) {
      double usual =
          Quantiles.median(
              IntStream.range(0, sigmas.length)
                  .filter(i -> epoch.network().observations().get(i).kind() == one.kind())
                  .mapToDouble(i -> sigmas[i])
                  .toArray());
      if (usual > (one.kind().isAngle() ? MAX_ANGLE_SIGMA : MAX_LENGTH_SIGMA)) {
        notices.add(
            Notice.serious(
                "the usual sigma of a "
                    + one.kind().inWords()
                    + " is "
                    + SpatialTables.small(one.kind(), usual)
                    + ", which would hide blunders and movement. In a table, a sigma has the unit of its value unless it is written as 2\", 0.5 mgon or 1 mm."));
      }
    }
    return notices;
  }

  private List<Notice> ofMovements(Movements later) {
    List<Notice> notices = new ArrayList<>();
    if (later.blunder()) {
      return List.of(
          Notice.serious(
                  "a blunder in it or in the first epoch would hide movement, or pass for it.")
              .withRemedy(
                  "Remove it with {}, or by hand where that cannot tell which it is.",
                  Setting.SNOOP));
    }
    if (later.scaleExplains()) {
      notices.add(
          Notice.serious(
                  "its reference points would all agree if its distances had another scale, as a wrong temperature gives.")
              .withRemedy("Correct the distances, or give {}.", Setting.FREE_SCALE));
    }
    if (later.varianceFactor() > 1) {
      notices.add(NetworkWarnings.widened(later.varianceFactor()));
    }
    if (!later.decided() && !later.scaleExplains()) {
      notices.add(
          Notice.serious(
                  "no clear majority of the reference points stood still, or too few of them to hold the network.")
              .withRemedy("Name those that can be trusted with {}.", Setting.REFERENCE));
    } else if (later.ofStable().pValue() < alpha / 10) {
      notices.add(
          Notice.caution(
              "the reference points that count as stable changed their shape, though none stands out. Small movements of other points may be caused by that."));
    }
    SpatialNetwork first = epochs.first().network();
    BitSet measured = first.measured();
    String partly =
        first.idsOf(
            later.points().stream()
                .filter(
                    one ->
                        one.dimensions() > 0
                            && one.dimensions()
                                < measured.get(3 * one.point(), 3 * one.point() + 3).cardinality())
                .mapToInt(Movements.Moved::point));
    if (!partly.isEmpty()) {
      notices.add(
          Notice.serious(
              "nothing checks "
                  + partly
                  + " in some directions. If a reference point moved that way, all other points seem to move. Add reference points."));
    }
    return notices;
  }

  private List<Notice> ofEarth(SpatialNetwork network) {
    List<Notice> notices = new ArrayList<>();
    double[] sigmas = network.sigmas();
    if (!Double.isFinite(network.reduction().radius())
        && IntStream.range(0, sigmas.length)
            .anyMatch(
                i -> {
                  Observed one = network.observations().get(i);
                  return one.kind() == Observed.Kind.ZENITH
                      && epochs
                                  .first()
                                  .placeOf(one.to())
                                  .minus(epochs.first().placeOf(one.from()))
                                  .length()
                              / (2 * Reduction.EARTH_RADIUS)
                          > sigmas[i];
                })) {
      notices.add(
          Notice.caution(
                  "The earth was taken as flat, but its curvature changes some zenith angles by more than their sigma.")
              .withRemedy("Unless they are reduced already, give {}.", Setting.CURVATURE));
    }
    if (source.crs() != null
        && source.earth().scale() == 1
        && network.observations().stream()
            .anyMatch(
                one ->
                    one.kind() == Observed.Kind.DISTANCE
                        || one.kind() == Observed.Kind.SLOPE_DISTANCE)) {
      MapProjection map = MapProjection.named(source.crs());
      double excess =
          map.isFarFrom(network.centre())
              ? 0
              : map.scaleAt(network.centre()) - 1 - network.centre().z() / Reduction.EARTH_RADIUS;
      if (Math.abs(excess) > MAX_NEGLIGIBLE_SCALE_ERROR) {
        notices.add(
            Notice.caution(
                    "Distances were taken as they are, but the map's scale differs from 1 by "
                        + Math.round(1e6 * excess)
                        + " ppm here.")
                .withRemedy("Unless they are reduced already, set {} to crs.", Setting.MAP_SCALE));
      }
    }
    return notices;
  }

  private static String named(SpatialAdjustment epoch, IntStream observations) {
    int[] all = observations.toArray();
    return Arrays.stream(all)
            .limit(MAX_NAMED)
            .mapToObj(i -> (i + 1) + " (" + epoch.network().label(i) + ")")
            .collect(Collectors.joining(", "))
        + (all.length > MAX_NAMED ? " and " + (all.length - MAX_NAMED) + " more" : "");
  }
}
