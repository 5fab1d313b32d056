package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.congruo.core.adjustment.PrincipalAxes;
import org.congruo.core.adjustment.Ranking;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.VoxelPoints;
import org.congruo.core.voxel.VoxelStore;

/**
 * Voxels that follow one another in a column, and whose surface faces along it. Each voxel is in
 * one stack, so the stacks of the three axes share out a surface without gap or overlap.
 *
 * @param facing that of its fullest voxel
 */
record Stack(Column column, long bottom, long top, VoxelShapes.Facing facing) {
  /** A second surface with a smaller share of the first one's points is only clutter. */
  private static final double CLUTTER_SHARE = 0.15;

  /** A strip with less than this share of the points around it is noise spilled over a border. */
  private static final double SPILLED_SHARE = 1 / 30.0;

  /** Returns a patch for each smooth layer, else one for all its points, or none for strays. */
  List<Prism> prisms(VoxelStore store) {
    VoxelPoints voxels = store.load(List.of(column.box(bottom - 1, top + 1, 0)));
    int[] own = voxels.in(List.of(column.box(bottom, top, 0)));
    if (isStray(store, voxels, own)) {
      return List.of();
    }
    List<Prism> layers = layers(voxels, own);
    return layers.isEmpty() ? List.of(whole(voxels, own)) : layers;
  }

  /** Returns one patch of all its points, whatever they are. */
  Prism whole(VoxelStore store) {
    VoxelPoints voxels = store.load(List.of(column.box(bottom, top, 0)));
    return whole(voxels, Ranking.range(0, voxels.cloud().size()));
  }

  private boolean isStray(VoxelStore store, VoxelPoints voxels, int[] own) {
    int around = store.table().within(column.box(bottom - 1, top + 1, 1)).map(store::sizeOf).sum();
    return around < 3
        || (own.length < SPILLED_SHARE * around
            && (own.length < Sheet.LEAST_POINTS
                || PrincipalAxes.of(voxels.cloud(), own).width() < 0.02 * store.cell()));
  }

  private List<Prism> layers(VoxelPoints voxels, int[] own) {
    Axis axis = column.axis();
    List<Sheet> sheets =
        new SheetFinder(voxels, axis)
            .find(run -> run.level(axis) >= bottom && run.level(axis) <= top);
    int most = sheets.stream().mapToInt(sheet -> sheet.points().length).max().orElse(0);
    List<Prism> layers = new ArrayList<>();
    for (Sheet sheet : sheets) {
      Footprint part = partOf(voxels, sheet.plane());
      int[] points = part.clip(voxels.cloud(), sheet.points());
      if (points.length >= Sheet.LEAST_POINTS
          && sheet.flaw() == null
          && isSurface(voxels, sheet)
          && Coverage.isWhole(voxels.cloud(), axis, points, part.clip(voxels.cloud(), own))) {
        Footprint trimmed = part.trimmedTo(voxels.cloud(), points, gapByChance(points.length));
        layers.add(
            Prism.of(
                voxels,
                column,
                trimmed.clip(voxels.cloud(), points),
                trimmed,
                sheet.normal(),
                Prism.Kind.SMOOTH));
      } else if (sheet.points().length >= CLUTTER_SHARE * most) {
        return List.of();
      }
    }
    return layers;
  }

  /** A narrow strip, or one seen at a grazing angle, must face as its surroundings do. */
  private boolean isSurface(VoxelPoints voxels, Sheet sheet) {
    int[] sample = Sheet.sample(sheet.points());
    return (facing.kind() == Prism.Kind.ROUGH && sheet.parallelism(facing.normal()) > 0.95)
        || VoxelShapes.isFacet(voxels.epoch(), sample, sheet.plane(), voxels.cell());
  }

  /** Returns the part of the square before a slope runs on into a stack of another axis. */
  private Footprint partOf(VoxelPoints voxels, PrincipalAxes plane) {
    Axis axis = column.axis();
    Footprint part = Footprint.square(column, voxels.cell());
    if (axis.dominance(plane.normal()) > 4) {
      return part;
    }
    DoubleBinaryOperator level =
        (u, v) -> axis.lift(u, v, plane.centroid(), plane.normal()).get(axis.index) / voxels.cell();
    if (voxels.runs().get(0).level(axis) < bottom) {
      part = part.where((u, v) -> bottom - level.applyAsDouble(u, v));
    }
    if (voxels.runs().get(voxels.runs().size() - 1).level(axis) > top) {
      part = part.where((u, v) -> level.applyAsDouble(u, v) - (top + 1));
    }
    return part;
  }

  private Prism whole(VoxelPoints voxels, int[] own) {
    PrincipalAxes plane = PrincipalAxes.of(voxels.cloud(), own);
    boolean facet =
        Math.abs(plane.normal().dot(column.axis().direction())) >= VoxelShapes.LEAST_ALONG_AXIS
            && VoxelShapes.isFacet(voxels.epoch(), Sheet.sample(own), plane, voxels.cell());
    boolean shared = own.length < voxels.cloud().size();
    return Prism.of(
        voxels,
        column,
        own,
        Footprint.square(column, voxels.cell())
            .trimmedTo(voxels.cloud(), own, shared ? 0.05 : gapByChance(own.length)),
        facet ? plane.normal() : facing.normal(),
        facet ? Prism.Kind.ROUGH : facing.kind());
  }

  /** Returns the share of a square that chance or the spacing of scan lines may leave empty. */
  private static double gapByChance(int points) {
    return Math.max(0.15, 5.0 / points);
  }
}
