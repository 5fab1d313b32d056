package org.congruo.core.deformation.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.patching.ColumnSurface;
import org.congruo.core.deformation.patching.Coverage;
import org.congruo.core.deformation.patching.Facet;
import org.congruo.core.deformation.patching.Facets;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.RobustSurface;

/** Matches a smooth patch to the corresponding smooth surface of a later epoch. */
final class SmoothPair {
  /** The cosine of 35 degrees. A surface that rotated further is not matched. */
  static final double MIN_PARALLELISM = Math.cos(Math.toRadians(35));

  /**
   * Smallest share of a column's points that counts as a layer, meaning a cluster of heights
   * separated from others by a gap.
   */
  private static final double MIN_LAYER_SHARE = 0.1;

  /** Smallest gap, in cells, that separates two stacked surfaces in a column. */
  private static final double MIN_GAP_CELLS = 1 / 16.0;

  /**
   * Two stacked surfaces count as having moved together if their shifts differ by less than {@code
   * MOVEMENT_TOLERANCE * min(separation of the surfaces, cell size)}.
   */
  private static final double MOVEMENT_TOLERANCE = 0.05;

  private SmoothPair() {}

  static Optional<Pairing.Matched> of(PatchColumn column) {
    Prism prism = column.prism();
    if (prism.kind() != Prism.Kind.SMOOTH) {
      return Optional.empty();
    }
    Optional<ColumnSurface> partner =
        partnerLayer(column)
            .flatMap(layer -> wholeSurface(column.after(), layer, prism))
            .filter(surface -> surface.parallelism(prism.normal()) >= MIN_PARALLELISM);
    return partner
        .flatMap(unused -> layersOf(column.before(), prism).stream().findFirst())
        .flatMap(layer -> wholeSurface(column.before(), layer, prism))
        .map(
            own ->
                Pairing.of(
                    prism.reduce(column.before().voxels(), own.points()),
                    prism.reduce(column.after().voxels(), partner.orElseThrow().points()),
                    prism.alongU(),
                    prism.alongV()))
        .filter(Pairing.Matched.class::isInstance)
        .map(Pairing.Matched.class::cast);
  }

  /**
   * Returns the surface formed by the points within a height range; empty unless it extends over
   * the area of all the candidate points.
   */
  private static Optional<ColumnSurface> wholeSurface(
      Facets.Candidates all, Span heights, Prism prism) {
    int[] points = ColumnSurface.inliers(all.voxels(), all.within(heights));
    // Reject a surface with many points behind it: clutter may lie in front of a real surface, but
    // beams cannot pass through it.
    int behind = all.within(new Span(Double.NEGATIVE_INFINITY, heights.from())).length;
    if (points.length < Math.max(behind / 2, ColumnSurface.MIN_POINTS)) {
      return Optional.empty();
    }
    ColumnSurface sample = ColumnSurface.of(all.voxels(), RobustSurface.sample(points));
    return sample.flaw() == null
            && Coverage.isWhole(all.voxels().cloud(), prism.column().axis(), points, all.points())
        ? Optional.of(new ColumnSurface(points, sample.plane(), null))
        : Optional.empty();
  }

  /**
   * Returns the height range of the later surface that matches the patch. If there are several
   * later surfaces, a surface is preferred if it lies as far from another surface as the patch did
   * in the reference epoch. This keeps the two faces of a slab from being confused.
   */
  private static Optional<Span> partnerLayer(PatchColumn column) {
    List<Span> layers = layersOf(column.after(), column.prism());
    if (layers.size() < 2) {
      return layers.stream().findFirst();
    }
    Prism prism = column.prism();
    double cell = column.facets().reference().cell();
    List<Double> others = new ArrayList<>();
    for (long level = prism.bottom() - PatchColumn.REACH;
        level <= prism.top() + PatchColumn.REACH;
        level++) {
      for (Facet other : column.facets().in(prism.column().at(level))) {
        if (!prism.holds(other) && other.axis() == prism.column().axis()) {
          others.add(prism.heightOf(other.centroid()));
        }
      }
    }
    Predicate<Span> inStep =
        own ->
            others.stream()
                .anyMatch(
                    apart ->
                        layers.stream()
                            .anyMatch(
                                layer ->
                                    Math.abs(layer.centre() - apart - own.centre())
                                        < MOVEMENT_TOLERANCE * Math.min(Math.abs(apart), cell)));
    return layers.stream().filter(inStep).findFirst().or(() -> Optional.of(layers.get(0)));
  }

  /**
   * Splits one epoch's point heights at gaps, and returns the resulting height ranges, the nearest
   * to the patch first.
   */
  private static List<Span> layersOf(Facets.Candidates epoch, Prism prism) {
    double[] heights = epoch.heights();
    heights = PointCloud.pick(heights, RobustSurface.sample(Ranking.range(0, heights.length)));
    Arrays.sort(heights);
    double gap = Math.max(prism.slab().length(), MIN_GAP_CELLS * epoch.voxels().cell());
    List<Span> layers = new ArrayList<>(2);
    for (int from = 0, to = 1; to <= heights.length; to++) {
      if (to == heights.length || heights[to] - heights[to - 1] > gap) {
        if (to - from >= MIN_LAYER_SHARE * heights.length) {
          layers.add(new Span(heights[from], heights[to - 1]).widened(gap / 2));
        }
        from = to;
      }
    }
    layers.sort(Comparator.comparingDouble(layer -> Math.max(layer.from(), -layer.to())));
    return layers;
  }
}
