package org.congruo.core.displacement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.deformation.significance.QValues;
import org.congruo.core.matching.Match;
import org.congruo.core.matching.OrientedCloud;
import org.congruo.core.matching.WindowMatcher;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Measures a vector in each window of the reference.
 *
 * @param window the edge of a window
 * @param range the longest shift that is sought
 */
public record DisplacementField(double window, double range, Workers workers) {
  /**
   * A window on a wall may be wrongly matched to the wall's other face. The check for this error
   * runs only if the squared Mahalanobis length of the window's shift exceeds this value.
   */
  private static final double MIN_FAR_SIDE_STATISTIC = 2500;

  /**
   * A window's variance factor is divided by this value before use. The factor is estimated from
   * the sub-blocks of that one window, and can therefore be large by chance.
   */
  private static final double CHANCE_BLOCK_SCATTER = 1.7;

  /** Target number of windows: enough arrows to show a moving area, and few enough to read. */
  private static final int AIMED_WINDOWS = 500;

  private static final int MIN_AIMED_POINTS = 700;

  /**
   * A match is rejected if its misfit exceeds {@link WindowMatcher#MAX_MISFIT} times the scene's
   * median misfit. In that product, the median is capped at this value.
   */
  private static final double MAX_TYPICAL_MISFIT = 2.5;

  /**
   * Returns a round window edge that gives the sparser epoch several hundred points per window, and
   * the scene at most several hundred windows.
   */
  public static double defaultWindow(List<StoredScan> epochs) {
    return epochs.stream()
        .mapToDouble(
            epoch ->
                DefaultCell.forPoints(
                    epoch.points(),
                    Math.max(MIN_AIMED_POINTS, epoch.points().size() / AIMED_WINDOWS)))
        .max()
        .orElseThrow();
  }

  /**
   * Returns each window's displacement vector, not yet tested. The covariances include the noise
   * and the scatter between sub-blocks of a window.
   */
  public List<Displacement> measure(StoredScan reference, StoredScan later, Progress progress) {
    Stages stages = new Stages(progress);
    Progress sampling = stages.add(1);
    Progress matching = stages.add(19);
    List<PointStore> samples =
        workers.map(
            List.of(reference, later),
            epoch -> WindowSample.of(epoch, window, Stages.weightless(progress)),
            "Sampling",
            sampling);
    try {
      List<List<WindowGrid.Cubes>> tiles = new WindowGrid(samples.get(0), window).tiles();
      List<Displacement> field = new ArrayList<>();
      for (int i = 0; i < tiles.size(); i++) {
        field.addAll(measure(tiles.get(i), samples, Stages.item(matching, i, tiles.size())));
      }
      return withBlockScatter(
          withoutMisfits(
              field.stream()
                  .map(
                      one ->
                          isFarSide(one, reference, later) ? one.with(Match.Lost.NO_PARTNER) : one)
                  .toList()));
    } finally {
      samples.forEach(PointStore::close);
    }
  }

  /** Tests each vector in its determined directions. */
  public static List<Displacement> test(
      List<Displacement> field, double alpha, Correction correction) {
    double[] pValues =
        field.stream()
            .filter(Displacement::isTested)
            .map(Displacement::shift)
            .mapToDouble(
                shift ->
                    new QuadraticFormTest(shift.dimensions(), Double.POSITIVE_INFINITY)
                        .pValue(shift.statistic()))
            .toArray();
    double[] qValues = QValues.of(pValues, correction);
    List<Displacement> tested = new ArrayList<>();
    int next = 0;
    for (Displacement one : field) {
      tested.add(
          one.isTested()
              ? new Displacement(
                  one.place(),
                  one.points(),
                  one.match(),
                  pValues[next],
                  qValues[next],
                  qValues[next++] <= alpha)
              : one);
    }
    return tested;
  }

  private List<Displacement> measure(
      List<WindowGrid.Cubes> tile, List<PointStore> samples, Progress progress) {
    Bounds box = WindowGrid.boxOf(tile);
    Stages stages = new Stages(progress);
    Progress orienting = stages.add(3);
    Progress matching = stages.add(7);
    List<OrientedCloud> clouds =
        IntStream.range(0, 2)
            .mapToObj(
                epoch ->
                    OrientedCloud.of(
                        samples
                            .get(epoch)
                            .collect(place -> box.gapTo(new Bounds(place, place)) < range + window),
                        workers,
                        Stages.item(orienting, epoch, 2)))
            .toList();
    PointCloud points = clouds.get(0).points();
    Map<Voxel, IntStream.Builder> collected = new HashMap<>();
    for (int i = 0; i < points.size(); i++) {
      collected
          .computeIfAbsent(Voxel.containing(points.point(i), window), cube -> IntStream.builder())
          .add(i);
    }
    WindowMatcher matcher = new WindowMatcher(clouds.get(0), clouds.get(1), window, range);
    return workers.map(
        tile,
        cubes -> {
          int[] own =
              cubes.cubes().stream()
                  .map(collected::get)
                  .filter(Objects::nonNull)
                  .flatMapToInt(IntStream.Builder::build)
                  .toArray();
          Vector3 centre =
              own.length == 0 ? cubes.box().centre() : PrincipalAxes.of(points, own).centroid();
          return new Displacement(centre, cubes.points(), matcher.match(own, centre));
        },
        "Matching the windows",
        matching);
  }

  /**
   * Returns whether a window was matched to the back of its own wall, which the epochs scanned from
   * opposite sides.
   */
  private static boolean isFarSide(Displacement one, StoredScan reference, StoredScan later) {
    if (!one.isTested()
        || one.shift().dimensions() == 3
        || reference.stations().isEmpty()
        || later.stations().isEmpty()) {
      return false;
    }
    Vector3 way = one.shift().vector();
    return one.shift().statistic() > MIN_FAR_SIDE_STATISTIC
        && reference.stations().stream()
            .allMatch(station -> station.minus(one.place()).dot(way) < 0)
        && later.stations().stream()
            .allMatch(station -> station.minus(one.place().plus(way)).dot(way) > 0);
  }

  private static List<Displacement> withoutMisfits(List<Displacement> field) {
    double most =
        WindowMatcher.MAX_MISFIT
            * Math.min(MAX_TYPICAL_MISFIT, Math.max(1, median(field, Match.Found::misfit)));
    return field.stream()
        .map(
            one ->
                one.found().filter(found -> found.misfit() > most).isPresent()
                    ? one.with(Match.Lost.CHANGED_SHAPE)
                    : one)
        .toList();
  }

  /**
   * Inflates each covariance for correlated residuals: by the scene's median variance factor, or by
   * the window's own if that is clearly larger.
   */
  private static List<Displacement> withBlockScatter(List<Displacement> field) {
    double usual = median(field, Match.Found::blockScatter);
    return field.stream()
        .map(
            one ->
                one.map(
                    shift ->
                        shift.timesVariance(
                            Math.max(
                                1,
                                Math.max(
                                    usual,
                                    one.found().orElseThrow().blockScatter()
                                        / CHANCE_BLOCK_SCATTER)))))
        .toList();
  }

  private static double median(List<Displacement> field, ToDoubleFunction<Match.Found> value) {
    double[] values =
        field.stream().flatMap(one -> one.found().stream()).mapToDouble(value).toArray();
    return values.length == 0 ? 1 : Quantiles.median(values);
  }
}
