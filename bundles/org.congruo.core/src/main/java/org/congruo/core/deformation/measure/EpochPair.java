package org.congruo.core.deformation.measure;

import java.util.Optional;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.ColumnSurface;
import org.congruo.core.deformation.patching.Facets;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.surface.SurfaceDifference;
import org.congruo.core.voxel.Axis;

/**
 * The reference epoch's local planes ({@link Facets}) and a later epoch's points, on the same voxel
 * grid. Thread-safe.
 */
public record EpochPair(Facets facets, VoxelStore later) {
  /**
   * The cosine of 80 degrees. For a steeper patch, the later surface is not searched for
   * vertically.
   */
  private static final double MIN_NORMAL_Z = 0.17;

  /**
   * Upper limit of the factor by which a variance is inflated when patches share points. With a
   * window two cells wide, each point is used by four patches.
   */
  private static final double MAX_PATCHES_PER_POINT = 4;

  /**
   * The {@link Persistence} check for false distances runs only if the distance exceeds this
   * multiple of a single point's standard deviation.
   */
  private static final double MIN_CHECKED_POINT_SIGMAS = 5;

  /**
   * The {@link Persistence} check for false distances runs only if the distance exceeds this
   * multiple of the distance's standard deviation.
   */
  private static final double MIN_CHECKED_SIGMAS = 1.5;

  /**
   * With fewer points than this, even a smooth fit is checked by {@link Persistence}: a few scan
   * lines around a corner can look like one surface.
   */
  private static final int MIN_DENSE_POINTS = 50;

  /** Measures one patch. Only the points in its own and the adjacent voxel columns are read. */
  public PatchMeasurement measure(Prism prism, ScenePlan scene) {
    ScenePlan plan = scene.withRelief(prism.unseenRelief());
    PatchMeasurement own = alongNormal(prism, plan);
    if (own.isTested()
        || prism.column().axis() == Axis.Z
        || Math.abs(prism.normal().z()) < MIN_NORMAL_Z
        || later.sizeOf(prism.box(0)) > 0) {
      return own;
    }
    // No surface was found along the normal, as happens when a spire has fallen or a trench was
    // filled. Search vertically instead.
    Prism plumb = prism.plumb(later.cell());
    return Squares.of(column(plumb, plan.maxDistance()), plan)
        .withWhatWasReplaced()
        .map(fit -> PatchMeasurement.of(fit, DistanceMethod.MEAN_HEIGHTS, plumb, plan))
        .map(vertical -> vertical.before(own, PatchMeasurement.Found.PLUMB, 1))
        .orElse(own);
  }

  /**
   * Fits one surface to both epochs' points of a smooth patch; empty if there is no reliable fit.
   */
  public Optional<SurfaceDifference> sharedShape(Prism prism, double maxDistance) {
    return SmoothPair.of(column(prism, maxDistance))
        .flatMap(Pairing.Matched::fit)
        .filter(fit -> PatchColumn.interpolates(fit) && !Relief.isNoise(fit));
  }

  /**
   * Returns the patch's contribution to the {@link RoughNoise} estimate, or empty if it has too few
   * points.
   */
  public Optional<RoughNoise.Sample> roughSample(Prism prism, ScenePlan plan) {
    Squares squares = Squares.of(column(prism, plan.maxDistance()), plan);
    return squares
        .whatStayed()
        .filter(fit -> fit.points(0).size() >= 2 * ColumnSurface.MIN_POINTS)
        .map(fit -> RoughNoise.Sample.of(fit, squares.scatter(), plan.noise()));
  }

  private PatchMeasurement alongNormal(Prism prism, ScenePlan plan) {
    PatchColumn column = column(prism, plan.maxDistance());
    PatchMeasurement own = column.measure(plan);
    PatchMeasurement found =
        (own.isTested() && column.size() >= ColumnSurface.MIN_POINTS) || !column.isSeenAgain()
            ? own
            : widened(column, plan).orElse(own);
    boolean large =
        (found.method() != DistanceMethod.SHARED_SHAPE || column.size() < MIN_DENSE_POINTS)
            && plan.usualSigma() > 0
            && Math.abs(found.distance()) > MIN_CHECKED_POINT_SIGMAS * plan.usualSigma()
            && Math.abs(found.distance()) > MIN_CHECKED_SIGMAS * found.sigma();
    // Reject a large distance if the old surface is still there, except at a narrow trench or wall,
    // which has unchanged ground on both sides.
    return large
            && Persistence.refutes(found.distance(), column, later)
            && NarrowStep.in(column).isEmpty()
        ? found.refuted(Reason.NO_COMMON_AREA)
        : found;
  }

  /**
   * Measures a sparse patch over a window of two or three cells. A single scan line is never
   * compared with a plane, which might span a corner.
   */
  private Optional<PatchMeasurement> widened(PatchColumn own, ScenePlan plan) {
    for (int cells = 2; cells <= 3; cells++) {
      Prism wide = own.prism().widened(cells * later.cell());
      OffsetFit fit =
          Squares.of(PatchColumn.loadWide(facets, later, wide, plan.maxDistance()), plan)
              .whatStayed()
              .orElse(null);
      if (fit != null && isArea(fit.points(0)) == isArea(fit.points(1))) {
        double borrowed =
            Math.min(fit.points(0).size(), fit.points(1).size()) / (double) own.size();
        return Optional.of(
            PatchMeasurement.of(
                fit.sharedBy(Math.max(1, Math.min(MAX_PATCHES_PER_POINT, borrowed))),
                DistanceMethod.MEAN_HEIGHTS,
                own.prism(),
                plan));
      }
    }
    return Optional.empty();
  }

  private boolean isArea(PatchPoints points) {
    return Spread.of(points).width() > ColumnSurface.MIN_WIDTH * later.cell();
  }

  private PatchColumn column(Prism prism, double maxDistance) {
    return PatchColumn.load(facets, later, prism, maxDistance);
  }
}
