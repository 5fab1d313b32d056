package org.congruo.core.deformation.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.ColumnSurface;
import org.congruo.core.deformation.patching.Facets;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.surface.PatchFit;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.congruo.core.voxel.VoxelPoints;

/**
 * One patch with its candidate points from both epochs, from which it chooses the measuring method.
 * The result does not depend on the tile or block that loads the points.
 */
record PatchColumn(Facets facets, Prism prism, Facets.Candidates before, Facets.Candidates after) {
  /** Number of voxels in front of and behind a patch that are always searched for points. */
  static final int REACH = 2;

  private static final int MAX_FAR_VOXELS_PER_SIDE = 16;

  /**
   * A patch is divided into {@link Squares}, some of which may have moved far. Those squares are
   * included in the patch's distance only if including them changes the distance by more than this
   * many standard deviations.
   */
  private static final double MIN_DISAGREEMENT_SIGMAS = 3;

  /**
   * Limit for the variance of a fitted offset, as a multiple of the variance of a plain difference
   * of mean heights. Beyond the limit, the fit counts as an extrapolation. Points that cover only
   * half of a patch give a multiple of 4.
   */
  private static final double MAX_LEVERAGE = 4;

  static PatchColumn load(Facets facets, VoxelStore later, Prism prism, double maxDistance) {
    VoxelStore reference = facets.reference();

    List<VoxelBox> boxes = new ArrayList<>(List.of(prism.box(REACH)));
    addFarVoxels(prism, reference, later, maxDistance, boxes);
    return of(
        facets, prism, reference.load(List.of(prism.box(REACH))), later.load(boxes), maxDistance);
  }

  /** Loads the points of a patch whose footprint was widened into the adjacent voxel columns. */
  static PatchColumn loadWide(Facets facets, VoxelStore later, Prism prism, double maxDistance) {
    List<VoxelBox> box = List.of(prism.column().box(prism.bottom() - 1, prism.top() + 1, 1));
    return of(facets, prism, facets.reference().load(box), later.load(box), maxDistance);
  }

  private static PatchColumn of(
      Facets facets, Prism prism, VoxelPoints before, VoxelPoints after, double maxDistance) {
    boolean sided = before.epoch().knowsStation() && after.epoch().knowsStation();
    return new PatchColumn(
        facets,
        prism,
        facets.candidates(prism, before, maxDistance, sided),
        facets.candidates(prism, after, maxDistance, sided));
  }

  /**
   * Returns whether the patch has a normal, and the later epoch has points within one cell of it.
   */
  boolean isSeenAgain() {
    return prism.kind() != Prism.Kind.LINE && laterPointsNear() > 0;
  }

  /** Returns the smaller of the two epochs' point counts. */
  int size() {
    return Math.min(prism.size(), after.points().length);
  }

  private int laterPointsNear() {
    return after.within(prism.relief().widened(facets.reference().cell())).length;
  }

  /**
   * Adds the later epoch's voxels further along the column to {@code boxes}. Stops at the first
   * voxel occupied in both epochs, since nothing can have moved through an unchanged surface.
   */
  private static void addFarVoxels(
      Prism prism, VoxelStore reference, VoxelStore later, double reach, List<VoxelBox> boxes) {
    int axis = prism.column().axis().index;
    double levels = reach / Math.abs(prism.normal().get(axis)) / later.cell() + 1;
    double ratio = 1.0 * reference.epoch().points().size() / later.epoch().points().size();
    int[] column = later.table().in(prism.column());
    for (int way = -1; way <= 1; way += 2) {
      for (int i = 0, found = 0; i < column.length && found < MAX_FAR_VOXELS_PER_SIDE; i++) {
        Voxel voxel = later.table().voxel(column[way > 0 ? i : column.length - 1 - i]);
        long beyond = way > 0 ? voxel.get(axis) - prism.top() : prism.bottom() - voxel.get(axis);
        if (beyond > REACH) {
          if (beyond > levels || reference.sizeOf(voxel) >= ratio * later.sizeOf(voxel) / 2) {
            break;
          }
          boxes.add(VoxelBox.around(voxel, 0));
          found++;
        }
      }
    }
  }

  PatchMeasurement measure(ScenePlan plan) {
    PatchMeasurement broad = byShapeOrSquares(plan);
    return NarrowStep.in(this)
        .filter(step -> !(Math.abs(broad.distance()) > Math.abs(step.fit().distance()) / 2))
        .map(
            step ->
                PatchMeasurement.of(step.fit(), DistanceMethod.MEAN_HEIGHTS, prism, plan)
                    .before(broad, PatchMeasurement.Found.PARTLY, step.share()))
        .orElse(broad);
  }

  private PatchMeasurement byShapeOrSquares(ScenePlan plan) {
    Optional<PatchFit> shape =
        plan.rough()
            ? Optional.empty()
            : SmoothPair.of(this).flatMap(pair -> pair.fit(plan)).filter(PatchColumn::interpolates);
    if (shape.isPresent() && !Relief.spoils(shape.get())) {
      return PatchMeasurement.of(shape.get(), DistanceMethod.SHARED_SHAPE, prism, plan);
    }
    return bySquares(plan)
        .or(
            () ->
                shape
                    .filter(fit -> !Relief.isNoise(fit))
                    .map(fit -> PatchMeasurement.of(fit, DistanceMethod.SHARED_SHAPE, prism, plan)))
        .orElseGet(this::untestable);
  }

  /**
   * Returns whether the epochs' points overlap well enough for the fitted shape to be interpolated.
   * Between separate scan lines it would be extrapolated.
   */
  static boolean interpolates(PatchFit fit) {
    return fit.influenceProducts(0).a11 + fit.influenceProducts(1).a11
        < MAX_LEVERAGE * (1.0 / fit.points(0).size() + 1.0 / fit.points(1).size());
  }

  private Optional<PatchMeasurement> bySquares(ScenePlan plan) {
    if (prism.kind() == Prism.Kind.LINE) {
      return Optional.empty();
    }
    Squares squares = Squares.of(this, plan);
    Optional<PatchMeasurement> stayed =
        squares
            .whatStayed()
            .map(
                fit ->
                    PatchMeasurement.of(
                        fit,
                        squares.isSingle()
                            ? DistanceMethod.MEAN_HEIGHTS
                            : DistanceMethod.LOCAL_DISTANCES,
                        prism,
                        plan));
    // A patch of one scan line is never matched to a distant surface, which would just be other
    // ground that the same beams hit.
    return (prism.kind() == Prism.Kind.SCAN_LINE
            ? Optional.<OffsetFit>empty()
            : squares.withWhatWasReplaced())
        .filter(fit -> stayed.isEmpty() || fit.differsFrom(stayed.get(), MIN_DISAGREEMENT_SIGMAS))
        .map(
            fit ->
                PatchMeasurement.of(fit, DistanceMethod.MEAN_HEIGHTS, prism, plan)
                    .before(
                        stayed.orElseGet(this::untestable),
                        squares.hasStayed()
                            ? PatchMeasurement.Found.PARTLY
                            : PatchMeasurement.Found.WHOLE,
                        squares.replacedShare()))
        .or(() -> stayed);
  }

  private PatchMeasurement untestable() {
    int near = laterPointsNear();
    Reason reason;
    if (prism.size() < Squares.MIN_POINTS) {
      reason = Reason.TOO_FEW_POINTS;
    } else if (prism.kind() == Prism.Kind.LINE) {
      reason = Reason.SINGLE_LINE;
    } else if (near == 0) {
      reason = Reason.NO_PARTNER;
    } else if (Math.min(near, prism.size()) < ColumnSurface.MIN_POINTS) {
      reason = Reason.TOO_FEW_POINTS;
    } else {
      reason = prism.kind() == Prism.Kind.SHAPELESS ? Reason.NOT_PLANAR : Reason.NO_COMMON_AREA;
    }
    return PatchMeasurement.untestable(prism.size(), after.points().length, reason);
  }
}
