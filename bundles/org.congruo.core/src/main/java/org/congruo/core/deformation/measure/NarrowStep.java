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
 * A new trench or wall that is narrower than a patch and too narrow for {@link Squares} to resolve.
 * Its points form a cluster in plan. That distinguishes it from clutter, whose points are mixed
 * with the points of the unchanged surface.
 *
 * @param fit the difference of the epochs' mean point heights
 * @param share the share of the later epoch's points that lie on the trench or wall
 */
record NarrowStep(OffsetFit fit, double share) {
  /**
   * Threshold of Pielou's segregation test, in standard deviations. Points on the step must be each
   * other's nearest neighbours this much more often than by chance.
   */
  private static final double MIN_SEGREGATION = 2.5;

  /**
   * At least this share of the later epoch's points must lie on the step, and at least this share
   * beside it.
   */
  private static final double MIN_SHARE = 0.1;

  /**
   * Threshold that tells a new trench or wall from a surface that has merely become visible. Let s
   * be the fraction of the later points that lie on the trench or wall. In plan, the trench or wall
   * must cover a fraction of the reference points greater than {@code MIN_COVER * s}.
   */
  private static final double MIN_COVER = 0.7;

  /** Largest coefficient of variation of the step's heights. */
  private static final double MAX_RELIEF = 0.2;

  /**
   * Minimum horizontal spread of the step's points, in cells. Narrower sets are a wall seen edge
   * on.
   */
  private static final double MIN_WIDTH = 0.04;

  /**
   * Patches with more points are not searched for a step, since {@link Squares} can resolve one
   * there.
   */
  private static final int MAX_POINTS = 100;

  /**
   * Detects a narrow trench or wall; empty unless the reference is one smooth surface and some of
   * the later points lie above or below it.
   */
  static Optional<NarrowStep> in(PatchColumn column) {
    Prism prism = column.prism();
    if (prism.kind() != Prism.Kind.SMOOTH || column.size() > MAX_POINTS) {
      return Optional.empty();
    }
    Span level = prism.slab().widened(prism.slab().length());
    int[] all = column.after().points();
    int off = all.length - column.after().within(level).length;
    if (Math.min(off, all.length - off) < Math.max(Squares.MIN_POINTS, MIN_SHARE * all.length)) {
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
   * Returns whether the trench or wall has a uniform height and covers a matching share of the
   * reference points. A newly visible surface would only add points.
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

  /**
   * Returns whether the points outside the height range {@code level} cluster in plan, by Pielou's
   * nearest-neighbour test of segregation.
   */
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
    // Pass zero residuals: the step's heights are real geometry, and must not be taken for
    // correlated noise.
    return new OffsetFit.Weighted(
        points, weights, new double[weights.length], Columns.variance(points.height()));
  }
}
