package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PlaceGrid;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;

/**
 * A trench or a wall that is narrower than a patch, and runs through most of its squares. Its
 * points lie beside those of the surface that stayed, while clutter lies among them.
 *
 * @param fit the mean change over the patch, by the count of points
 * @param share of the later points that lie on the step
 */
record NarrowStep(OffsetFit fit, double share) {
  /** In standard deviations: how much more often than by chance neighbours share a level. */
  private static final double MIN_SEGREGATION = 2.5;

  private static final double MIN_SHARE = 0.1;

  /** The share of the reference under the step, over the step's share of the later points. */
  private static final double MIN_COVER = 0.7;

  /** The standard deviation of the step's heights, over their mean. */
  private static final double MAX_RELIEF = 0.2;

  /** In cells: points with a smaller standard deviation across are a wall, seen edge on. */
  private static final double MIN_WIDTH = 0.04;

  /** From so many points on, the squares resolve a step. */
  private static final int MAX_POINTS = 100;

  /**
   * Returns nothing unless the reference is one surface, which a part of the later epoch has left.
   */
  static Optional<NarrowStep> in(PatchColumn column) {
    Prism prism = column.prism();
    if (prism.kind() != Prism.Kind.SMOOTH || column.size() > MAX_POINTS) {
      return Optional.empty();
    }
    Span level = prism.slab().widened(prism.slab().length());
    int[] all = column.after().points();
    int off = all.length - column.after().within(level).length;
    if (Math.min(off, all.length - off) < Math.max(Squares.LEAST_POINTS, MIN_SHARE * all.length)) {
      return Optional.empty();
    }
    int[] own = column.before().within(level);
    PatchPoints after = prism.reduce(column.after().voxels(), all);
    if (own.length < (1 - MIN_SHARE / 2) * column.before().points().length
        || !isSegregated(after, level)
        || Spread.of(
                    after.select(
                        Ranking.where(
                            Ranking.range(0, all.length), i -> !level.contains(after.height()[i]))))
                .width()
            < MIN_WIDTH * column.facets().reference().cell()) {
      return Optional.empty();
    }
    PatchPoints before = prism.reduce(column.before().voxels(), own);
    if (!hasReplaced(before, after, level, (double) off / all.length)) {
      return Optional.empty();
    }
    return Optional.of(
        new NarrowStep(
            new OffsetFit(
                Columns.mean(after.height()) - Columns.mean(before.height()),
                List.of(meanOf(before, -1), meanOf(after, 1)),
                all.length - 1),
            (double) off / all.length));
  }

  /**
   * What only the later epoch saw adds points. A step takes the place of others: about its share of
   * the reference's points lie under it, and it is a level of its own.
   */
  private static boolean hasReplaced(
      PatchPoints before, PatchPoints after, Span level, double share) {
    PlaceGrid index = new PlaceGrid(placesOf(after), 0, 1);
    PointCloud places = placesOf(before);
    double[] over =
        IntStream.range(0, places.size())
            .mapToDouble(i -> after.height()[index.nearest(places.point(i), 1)[0]])
            .filter(height -> !level.contains(height))
            .toArray();
    return over.length > MIN_COVER * share * places.size()
        && Math.sqrt(Columns.variance(over)) < MAX_RELIEF * Math.abs(Columns.mean(over));
  }

  private static PointCloud placesOf(PatchPoints points) {
    return PointCloud.of(points.u(), points.v(), new double[points.size()]);
  }

  /** Pielou's test of segregation, on the nearest neighbours of the points off the level. */
  private static boolean isSegregated(PatchPoints points, Span level) {
    PointCloud places = placesOf(points);
    PlaceGrid index = new PlaceGrid(places, 0, 1);
    int off = 0;
    int alike = 0;
    for (int i = 0; i < points.size(); i++) {
      if (!level.contains(points.height()[i])) {
        off++;
        alike += level.contains(points.height()[index.nearest(places.point(i), 2)[1]]) ? 0 : 1;
      }
    }
    double chance = (off - 1.0) / (points.size() - 1);
    return alike > off * (1 + chance) / 2
        && alike - off * chance > MIN_SEGREGATION * Math.sqrt(off * chance * (1 - chance));
  }

  private static OffsetFit.Weighted meanOf(PatchPoints points, int sign) {
    double[] weights = new double[points.size()];
    Arrays.fill(weights, (double) sign / weights.length);
    // The step is shape, and says nothing of how the noise correlates.
    return new OffsetFit.Weighted(
        points, weights, new double[weights.length], Columns.variance(points.height()));
  }
}
