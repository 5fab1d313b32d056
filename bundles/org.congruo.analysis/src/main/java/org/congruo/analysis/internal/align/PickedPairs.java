package org.congruo.analysis.internal.align;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.matching.Pose;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.work.Numbers;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.table.PointPairs;

/** Corresponding points picked in both scans, in metres, and the pose that they give. */
record PickedPairs(List<String> ids, List<Vector3> reference, List<Vector3> later) {
  /**
   * The expected picking error, as a fraction of the spread of the picked points. The pairs are
   * rejected if a residual reaches three times this error, or if their spread across their main
   * axis is at most half this error.
   */
  private static final double PICK_TOLERANCE = 0.05;

  /** Reads the pairs, using the clouds to decide which three columns belong to which scan. */
  static PickedPairs read(Path file, List<MetricFrame> frames, List<PointCloud> clouds) {
    List<PointPairs.Pair> rows = PointPairs.read(file);
    List<PlaceIndex> indexes = clouds.stream().map(PlaceIndex::new).toList();
    List<PickedPairs> readings =
        Stream.of(false, true)
            .map(
                swapped ->
                    new PickedPairs(
                        rows.stream().map(PointPairs.Pair::id).toList(),
                        places(rows, swapped, frames.get(0)),
                        places(rows, !swapped, frames.get(1))))
            .toList();
    double[] gaps =
        readings.stream()
            .mapToDouble(
                pairs ->
                    gap(pairs.reference, clouds.get(0), indexes.get(0))
                        + gap(pairs.later, clouds.get(1), indexes.get(1)))
            .toArray();
    PickedPairs pairs = readings.get(gaps[1] < gaps[0] / 3 ? 1 : 0);
    pairs.check(file);
    return pairs;
  }

  Pose pose() {
    return Pose.fit(later, reference);
  }

  List<AlignSummary.Residual> residuals(Pose pose) {
    return IntStream.range(0, ids.size())
        .mapToObj(
            i ->
                new AlignSummary.Residual(
                    ids.get(i), pose.apply(later.get(i)).minus(reference.get(i)).length()))
        .toList();
  }

  AlignSummary.Residual worst(Pose pose) {
    return Collections.max(
        residuals(pose), Comparator.comparingDouble(AlignSummary.Residual::distance));
  }

  private void check(Path file) {
    PrincipalAxes axes =
        PrincipalAxes.of(PointCloud.of(reference), Ranking.range(0, reference.size()));
    Require.that(
        axes.width() > PICK_TOLERANCE / 2 * axes.length(),
        file
            + ": the pairs lie along one line, which leaves a rotation undetermined. Add one to the side.");
    AlignSummary.Residual worst = worst(pose());
    Require.that(
        worst.distance() < 3 * PICK_TOLERANCE * axes.length(),
        file
            + ": no shift and turn brings these pairs together; pair "
            + worst.id()
            + " stays "
            + Numbers.length(worst.distance())
            + " apart. Check for mixed-up points, swapped x and y, and different units.");
  }

  private static List<Vector3> places(
      List<PointPairs.Pair> rows, boolean second, MetricFrame frame) {
    return rows.stream()
        .map(
            row -> {
              Vector3 place = second ? row.second() : row.first();
              return row.inMetres() ? place : frame.inMetres(place);
            })
        .toList();
  }

  private static double gap(List<Vector3> places, PointCloud cloud, PlaceIndex index) {
    return places.stream()
        .mapToDouble(place -> cloud.point(index.nearest(place, 1)[0]).minus(place).length())
        .sum();
  }
}
