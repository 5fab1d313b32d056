package org.congruo.render.map;

import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;

/**
 * A single elevation of a steep, rough rock face that includes its ledges, flanks and overhangs.
 */
record CliffView(Viewpoint viewpoint, List<PatchResult> rows) {
  /** With fewer tested steep patches than this, no cliff view is made. */
  private static final int MIN_PATCHES = 50;

  /**
   * Threshold for telling a building from a cliff. A building must have more than this fraction of
   * its normals aligned with the two main wall directions.
   */
  private static final double MIN_WALL_NORMAL_SHARE = 0.6;

  /** Minimum cosine between a normal and a wall direction for them to count as aligned. */
  private static final double MIN_ALIGNED_COSINE = Math.cos(Math.toRadians(6));

  /**
   * Maximum thickness of a cliff face, as a fraction of its length. Both are measured along the
   * principal axes of the patch centres. A thicker set of patches gets no cliff view.
   */
  private static final double MAX_THICKNESS_TO_LENGTH = 0.25;

  /**
   * Minimum dot product of the mean patch normal and the normal of the best-fitting plane. Below
   * it, the patches face too many different directions to be one cliff face.
   */
  private static final double MIN_MEAN_FACING = 0.5;

  /**
   * Minimum cosine of the angle between a patch's normal and the direction to the viewer; -0.3 is
   * 107 degrees. Patches that face further away are left out of the view.
   */
  private static final double MIN_FACING = -0.3;

  /** Finds the cliff face that the steep patches form, if any. */
  static Optional<CliffView> of(List<PatchResult> rows, List<PatchResult> steep, double cell) {
    List<PatchResult> tested = steep.stream().filter(row -> row.measurement() != null).toList();
    if (tested.size() < MIN_PATCHES) {
      return Optional.empty();
    }
    List<Viewpoint> walls = WallDirections.of(tested).stream().limit(2).toList();
    Vector3 facing =
        tested.stream()
            .map(row -> row.patch().normal())
            .reduce(Vector3.ZERO, Vector3::plus)
            .times(1.0 / tested.size());
    PointCloud centres = PointCloud.of(tested.stream().map(row -> row.patch().centre()).toList());
    PrincipalAxes axes = PrincipalAxes.of(centres, Ranking.range(0, centres.size()));
    Vector3 normal = axes.normal().times(Math.signum(axes.normal().dot(facing)));
    boolean built =
        tested.stream()
                    .filter(
                        row ->
                            walls.stream()
                                .anyMatch(
                                    wall ->
                                        wall.towardsViewer().dot(row.patch().normal())
                                            > MIN_ALIGNED_COSINE))
                    .count()
                > MIN_WALL_NORMAL_SHARE * tested.size()
            && walls.size() > 1
            && tested.stream()
                    .filter(
                        row ->
                            walls.get(1).towardsViewer().dot(row.patch().normal())
                                > MIN_ALIGNED_COSINE)
                    .count()
                > (1 - MIN_WALL_NORMAL_SHARE) / 4 * tested.size();
    if (built
        || axes.thickness() > MAX_THICKNESS_TO_LENGTH * axes.length()
        || facing.dot(normal) < MIN_MEAN_FACING
        || Math.abs(normal.z()) > 0.7) {
      return Optional.empty();
    }
    double azimuth = Math.toDegrees(Math.atan2(normal.x(), normal.y()));
    Viewpoint viewpoint =
        Viewpoint.facing(
            Math.abs(azimuth - 90 * Math.rint(azimuth / 90)) <= 2
                ? 90 * Math.rint(azimuth / 90)
                : Math.rint(azimuth));
    // Find the cliff's height range. Nearly level patches outside this range are the ground at the
    // foot or top of the cliff, and belong in the plan view.
    Span heights = new Span(Quantiles.of(centres.z(), 0.02), Quantiles.of(centres.z(), 0.98));
    Span length =
        Span.of(centres.along(viewpoint.right(), axes.centroid(), Ranking.range(0, centres.size())))
            .widened(cell);
    return Optional.of(
        new CliffView(
            viewpoint,
            rows.stream()
                .filter(
                    row -> {
                      Vector3 lever = row.patch().centre().minus(axes.centroid());
                      return Math.abs(lever.dot(normal)) < 4 * axes.thickness() + cell
                          && length.contains(viewpoint.u(lever))
                          && row.patch().normal().dot(viewpoint.towardsViewer()) > MIN_FACING
                          && (row.patch().normal().z() < 0.9
                              || heights.contains(row.patch().centre().z()));
                    })
                .toList()));
  }
}
