package org.congruo.analysis.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.analysis.Summaries;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Vector3;
import org.congruo.core.network.spatial.Mark;
import org.congruo.core.network.spatial.Movements;
import org.congruo.core.network.spatial.NetworkEpochs;
import org.congruo.core.network.spatial.SpatialAdjustment;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * An adjusted 2-D or 3-D network. Coordinates use the axes of the input file. Lengths are metres,
 * angles are degrees, and observations are numbered from 1.
 *
 * @param freedoms the datum defects of a free network
 * @param criticalValue the critical value for the largest absolute w-test statistic. If the network
 *     has no redundancy, this value, {@code varianceFactor} and {@code pValue} are null.
 * @param scaledSigmas whether the points' sigmas are scaled by the a posteriori variance factor
 * @param removed the observations that data snooping removed, in the order of removal
 * @param steps the outliers that data snooping identified, whether or not they were removed
 * @param overlap a group of observations that contains an outlier, where the test cannot tell which
 *     observation it is
 * @param later the last epoch, if there are several
 * @param changes the points' displacements from the first epoch to the last
 * @param epochs the comparison of each later epoch with the first
 */
public record SpatialSummary(
    String file,
    String datum,
    List<String> freedoms,
    Map<String, Coordinates> coordinates,
    int observations,
    int redundancy,
    double alpha,
    @Nullable Double varianceFactor,
    @Nullable Double pValue,
    @Nullable Double criticalValue,
    boolean scaledSigmas,
    List<Integer> removed,
    List<NetworkSummary.Step> steps,
    List<Integer> overlap,
    List<Component> components,
    @Nullable SpatialSummary later,
    Map<String, Change> changes,
    List<Epoch> epochs,
    List<String> warnings,
    List<Notice> notices) {
  private static final int MAX_NAMED = 8;

  /**
   * A point's adjusted coordinates and their standard deviations. A coordinate that was not
   * observed has no standard deviation. That coordinate keeps its given value, or is null if none
   * was given.
   */
  public record Coordinates(
      @Nullable Double x,
      @Nullable Double y,
      @Nullable Double z,
      @Nullable Double sx,
      @Nullable Double sy,
      @Nullable Double sz) {}

  /**
   * The variance component of one kind of observation.
   *
   * @param factor the ratio of estimated to a priori variance; null with too little redundancy
   * @param applied whether the adjustment was reweighted with the factor
   */
  public record Component(
      String kind, int observations, double redundancy, @Nullable Double factor, boolean applied) {}

  /**
   * A point's position in a later epoch minus its position in the first epoch. The verdict is
   * "moved", "not_significant" or "untestable".
   *
   * @param covariance the covariance matrix of dx, dy and dz, as a list of rows
   * @param semiAxes the semi-axes of the confidence ellipsoid, longest first
   * @param detectable the minimal detectable displacement at 80% power, in the worst direction
   */
  public record Change(
      @Nullable Double dx,
      @Nullable Double dy,
      @Nullable Double dz,
      @Nullable Double sx,
      @Nullable Double sy,
      @Nullable Double sz,
      @Nullable Double distance,
      List<List<Double>> covariance,
      List<Double> semiAxes,
      @Nullable Double pValue,
      @Nullable Double detectable,
      boolean reference,
      String verdict) {}

  /** A congruency test of a group of points. */
  public record Congruency(double statistic, int dof, @Nullable Double pValue) {}

  /**
   * One later epoch against the first.
   *
   * @param congruency the congruency test of all common points
   * @param references the congruency of the reference points
   * @param stable the reference points found stable; empty if that is untestable
   */
  public record Epoch(
      String file,
      Congruency congruency,
      Congruency references,
      List<String> stable,
      List<String> moved,
      Map<String, Change> changes) {}

  static SpatialSummary of(NetworkEpochs all, double alpha, List<Notice> notices) {
    List<Epoch> epochs =
        all.later().stream().map(one -> epochOf(all.first().network(), one, alpha)).toList();
    return of(
        all.first(),
        alpha,
        epochs.isEmpty()
            ? null
            : of(all.adjustments().get(epochs.size()), alpha, null, List.of(), List.of()),
        epochs,
        notices);
  }

  /** Returns the result in a sentence for display. The wording may change. */
  public String answer() {
    if (later == null) {
      long adjusted =
          coordinates.values().stream()
              .filter(
                  one ->
                      Stream.of(one.sx, one.sy, one.sz)
                          .anyMatch(sigma -> sigma != null && sigma > 0))
              .count();
      return adjusted
          + (adjusted == 1 ? " point was" : " points were")
          + " adjusted to "
          + Numbers.count(observations - removed.size())
          + " observations; "
          + NetworkSummary.fitInWords(pValue, alpha);
    }
    long tested = changes.values().stream().filter(one -> one.pValue != null).count();
    List<String> moved =
        changes.entrySet().stream()
            .filter(one -> one.getValue().verdict.equals("moved"))
            .sorted(
                Comparator.comparingDouble(one -> -Objects.requireNonNull(one.getValue().distance)))
            .map(
                one ->
                    one.getKey()
                        + " by "
                        + Numbers.length(Objects.requireNonNull(one.getValue().distance)))
            .toList();
    String when = epochs.size() > 1 ? " by the last epoch" : "";
    return tested == 0
        ? "Which points moved" + when + " is untestable."
        : moved.size()
            + " of "
            + tested
            + " tested points moved significantly"
            + when
            + (moved.isEmpty()
                ? ""
                : ": "
                    + String.join(", ", moved.subList(0, Math.min(MAX_NAMED, moved.size())))
                    + (moved.size() > MAX_NAMED ? " and others" : ""))
            + (tested < coordinates.size()
                ? "; " + (coordinates.size() - tested) + " more could not be tested."
                : ".");
  }

  private static SpatialSummary of(
      SpatialAdjustment epoch,
      double alpha,
      @Nullable SpatialSummary later,
      List<Epoch> epochs,
      List<Notice> notices) {
    SpatialNetwork network = epoch.network();
    Map<String, Coordinates> coordinates = new LinkedHashMap<>();
    for (int point = 0; point < network.marks().size(); point++) {
      Vector3 place = network.inAxes(epoch.placeOf(point));
      Vector3 sigma = epoch.sigmaOf(point, network.axes());
      coordinates.put(
          network.idOf(point),
          new Coordinates(
              Summaries.ifFinite(place.x()),
              Summaries.ifFinite(place.y()),
              Summaries.ifFinite(place.z()),
              Summaries.ifFinite(sigma.x()),
              Summaries.ifFinite(sigma.y()),
              Summaries.ifFinite(sigma.z())));
    }
    return new SpatialSummary(
        network.name(),
        network.marks().stream().anyMatch(Mark::isFixed)
            ? "fixed"
            : network.observations().stream().anyMatch(one -> one.from() < 0) ? "weighted" : "free",
        epoch.freedoms(),
        coordinates,
        network.observations().size(),
        epoch.redundancy(),
        alpha,
        Summaries.ifFinite(epoch.varianceFactor()),
        Summaries.ifFinite(epoch.pValue()),
        Summaries.ifFinite(epoch.snooping().criticalValue()),
        epoch.scalesSigmas(),
        epoch.removed().stream().map(step -> step.observation() + 1).toList(),
        epoch.outliers().stream()
            .map(
                step ->
                    new NetworkSummary.Step(
                        step.observation() + 1,
                        network.label(step.observation()),
                        step.w(),
                        step.size()
                            * network.observations().get(step.observation()).kind().shown()))
            .toList(),
        epoch.snooping().overlap().stream().map(i -> i + 1).toList(),
        epoch.components().stream()
            .map(
                one ->
                    new Component(
                        one.kind().keyword(),
                        one.observations(),
                        one.redundancy(),
                        Summaries.ifFinite(one.factor()),
                        one.applied()))
            .toList(),
        later,
        epochs.isEmpty() ? Map.of() : epochs.get(epochs.size() - 1).changes(),
        epochs,
        Notices.of(notices),
        Notices.ranked(notices));
  }

  private static Epoch epochOf(SpatialNetwork first, Movements movements, double alpha) {
    Map<String, Change> changes = new LinkedHashMap<>();
    for (Movements.Moved one : movements.points()) {
      Vector3 way = first.inAxes(one.movement());
      Vector3 sigma = one.sigma(first.axes());
      changes.put(
          first.idOf(one.point()),
          new Change(
              Summaries.ifFinite(way.x()),
              Summaries.ifFinite(way.y()),
              Summaries.ifFinite(way.z()),
              Summaries.ifFinite(sigma.x()),
              Summaries.ifFinite(sigma.y()),
              Summaries.ifFinite(sigma.z()),
              Summaries.ifFinite(one.distance()),
              Arrays.stream(SpatialNetwork.turned(one.covariance(), first.axes()).toArray2())
                  .limit(one.dimensions() == 0 ? 0 : 3)
                  .map(row -> Arrays.stream(row).boxed().toList())
                  .toList(),
              one.ellipsoid(alpha).semiAxes().stream()
                  .limit(one.dimensions())
                  .map(Vector3::length)
                  .toList(),
              Summaries.ifFinite(one.pValue()),
              Summaries.ifFinite(one.detectable()),
              one.reference(),
              one.verdict()));
    }
    Function<Predicate<Movements.Moved>, List<String>> ids =
        which ->
            movements.points().stream().filter(which).map(one -> first.idOf(one.point())).toList();
    Function<Movements.Test, Congruency> test =
        one -> new Congruency(one.statistic(), one.dof(), Summaries.ifFinite(one.pValue()));
    return new Epoch(
        movements.later().network().name(),
        test.apply(movements.ofAll()),
        test.apply(movements.ofReferences()),
        ids.apply(one -> one.reference() && one.dimensions() > 0 && !one.moved()),
        ids.apply(Movements.Moved::moved),
        changes);
  }
}
