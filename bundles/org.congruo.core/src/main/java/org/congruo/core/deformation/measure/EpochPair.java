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

/** The facets of the reference and a later epoch, sorted by the same cell. Thread-safe. */
public record EpochPair(Facets facets, VoxelStore later) {
  /** The cosine of 80 degrees. A steeper patch has next to nothing above or below it. */
  private static final double LEAST_NORMAL_Z = 0.17;

  /** A window of two cells shares each point among so many patches. */
  private static final double MOST_SHARED = 4;

  /** In sigmas of a point: a distance so large shows in single points, and is checked on them. */
  private static final double LARGE = 5;

  /** Within so many of its own sigmas, a distance claims nothing that needs a check. */
  private static final double CLEAR = 1.5;

  /** With fewer points, a few scan lines around a corner can pass for one smooth surface. */
  private static final int SPARSE = 50;

  /** Measures one patch. It reads nothing but the columns in and around it. */
  public PatchMeasurement measure(Prism prism, ScenePlan scene) {
    ScenePlan plan = scene.withRelief(prism.unseenRelief());
    PatchMeasurement own = alongNormal(prism, plan);
    if (own.isTested()
        || prism.column().axis() == Axis.Z
        || Math.abs(prism.normal().z()) < LEAST_NORMAL_Z
        || later.sizeOf(prism.box(0)) > 0) {
      return own;
    }
    // A spire that fell, or a trench that was filled, leaves no surface beside it.
    Prism plumb = prism.plumb(later.cell());
    return Squares.of(column(plumb, plan.maxDistance()), plan)
        .withWhatWasReplaced()
        .map(fit -> PatchMeasurement.of(fit, DistanceMethod.MEAN_HEIGHTS, plumb, plan))
        .map(vertical -> vertical.before(own, PatchMeasurement.Found.PLUMB, 1))
        .orElse(own);
  }

  /** Returns the fit of a smooth patch that has a partner, and holds no points but its column's. */
  public Optional<SurfaceDifference> sharedShape(Prism prism, double maxDistance) {
    return SmoothPair.of(column(prism, maxDistance))
        .flatMap(Pairing.Matched::fit)
        .filter(fit -> PatchColumn.interpolates(fit) && !Relief.isNoise(fit));
  }

  /** Returns what the squares of a patch say of the noise, if they are enough. */
  public Optional<RoughNoise.Sample> roughSample(Prism prism, ScenePlan plan) {
    Squares squares = Squares.of(column(prism, plan.maxDistance()), plan);
    return squares
        .whatStayed()
        .filter(fit -> fit.points(0).size() >= 2 * ColumnSurface.LEAST_POINTS)
        .map(fit -> RoughNoise.Sample.of(fit, squares.scatter(), plan.noise()));
  }

  private PatchMeasurement alongNormal(Prism prism, ScenePlan plan) {
    PatchColumn column = column(prism, plan.maxDistance());
    PatchMeasurement own = column.measure(plan);
    PatchMeasurement found =
        (own.isTested() && column.size() >= ColumnSurface.LEAST_POINTS) || !column.isSeenAgain()
            ? own
            : widened(column, plan).orElse(own);
    boolean large =
        (found.method() != DistanceMethod.SHARED_SHAPE || column.size() < SPARSE)
            && plan.usualSigma() > 0
            && Math.abs(found.distance()) > LARGE * plan.usualSigma()
            && Math.abs(found.distance()) > CLEAR * found.sigma();
    // The ground to both sides of a narrow step would seem to run through it.
    return large
            && Persistence.refutes(found.distance(), column, later)
            && NarrowStep.in(column).isEmpty()
        ? found.refuted(Reason.NO_COMMON_AREA)
        : found;
  }

  /**
   * A sparse patch takes its support from the same surface around it, two or three cells wide. One
   * scan line is not held against the plane through two others, which may lie around a corner.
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
                fit.sharedBy(Math.max(1, Math.min(MOST_SHARED, borrowed))),
                DistanceMethod.MEAN_HEIGHTS,
                own.prism(),
                plan));
      }
    }
    return Optional.empty();
  }

  private boolean isArea(PatchPoints points) {
    return Spread.of(points).width() > ColumnSurface.LEAST_WIDTH * later.cell();
  }

  private PatchColumn column(Prism prism, double maxDistance) {
    return PatchColumn.load(facets, later, prism, maxDistance);
  }
}
