package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Columns;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the grid axis along which each {@link Facet} is measured. The choice follows the "broad
 * normal": the mean normal of the smooth facets nearby, which is stable on rough ground. Where no
 * facet is smooth, as between sparse scan lines, the normal is fitted to the surrounding points.
 *
 * @param planes the facets of each voxel, from {@link PlaneSegmentation}
 */
record BroadNormals(VoxelStore store, List<List<Facet>> planes) {
  /**
   * The cosine of 60 degrees. A facet is not measured along an axis that is further than that from
   * its normal.
   */
  static final double MIN_ALONG_AXIS = 0.5;

  /**
   * The cosine of 18 degrees. A plane that is narrow, or scanned at grazing incidence, has an
   * uncertain normal. That normal is accepted if it lies within 18 degrees of the surrounding
   * surface's normal.
   */
  static final double CONFIRMED = 0.95;

  /**
   * Smallest total area of nearby smooth facets, in square cells, from which a mean normal is
   * computed.
   */
  private static final double MIN_SMOOTH_AREA = 0.5;

  /**
   * A facet that is not smooth is dropped as clutter if it has less than this share of its voxel's
   * points.
   */
  private static final double MIN_ROUGH_SHARE = 0.15;

  /**
   * Neighbouring planes are weighted by 1 / (this constant + gap^2), with the gap in cells. It
   * keeps the weight finite.
   */
  private static final double GAP_REGULARISATION = 0.05;

  /**
   * Returns the facets of a voxel with their measuring axes set, omitting those that are clutter.
   */
  List<Facet> orient(int voxel) {
    List<Facet> near = around(store.table().voxel(voxel), 1);
    List<Facet> oriented = new ArrayList<>(planes.get(voxel).size());
    for (Facet facet : planes.get(voxel)) {
      Facet turned = orient(facet, near);
      if (turned.isSmooth() || turned.size() >= MIN_ROUGH_SHARE * store.sizeOf(voxel)) {
        oriented.add(turned);
      }
    }
    return List.copyOf(oriented);
  }

  private Facet orient(Facet facet, List<Facet> near) {
    Vector3 broad = fromPlanes(facet, near);
    if (facet.isSmooth()) {
      Axis axis = broad == null ? facet.axis() : Axis.leadingIn(broad);
      return Math.abs(facet.normal().get(axis.index)) < MIN_ALONG_AXIS ? facet : facet.onAxis(axis);
    }
    Facet rough =
        broad == null
            ? fromPlaces(facet, near, 1)
            : facet.facing(broad, Prism.Kind.ROUGH, store.cell());
    return facet.kind() == Prism.Kind.ROUGH
            && rough.kind() == Prism.Kind.ROUGH
            && Math.abs(facet.normal().dot(rough.normal())) > CONFIRMED
        ? facet.onAxis(rough.axis())
        : rough;
  }

  /**
   * Returns the area-weighted mean normal of the smooth facets nearby; null if their total area is
   * too small. If {@code facet} is not smooth, a neighbour gets more weight the closer its plane
   * passes to {@code facet}.
   */
  private @Nullable Vector3 fromPlanes(Facet facet, List<Facet> near) {
    double[][] tensor = new double[3][3];
    double areas = 0;
    for (Facet other : near) {
      if (other.isSmooth()) {
        // Area of a uniformly filled rectangle, whose sides are sqrt(12) standard deviations long.
        double area = 12 * other.plane().length() * other.plane().width();
        double gap = other.heightOf(facet.centroid()) / store.cell();
        addSquare(
            tensor, other.normal(), area / (facet.isSmooth() ? 1 : GAP_REGULARISATION + gap * gap));
        areas += area;
      }
    }
    return areas < MIN_SMOOTH_AREA * store.cell() * store.cell()
        ? null
        : PrincipalAxes.of(Vector3.ZERO, tensor).along();
  }

  private Facet fromPlaces(Facet facet, List<Facet> near, int radius) {
    double cell = store.cell();
    PrincipalAxes spread = spreadOf(near);
    boolean flat = spread.width() > ColumnSurface.MIN_FLATNESS * spread.thickness();
    if (spread.width() >= ColumnSurface.MIN_WIDTH * cell) {
      return flat
          ? facet.facing(spread.normal(), Prism.Kind.ROUGH, cell)
          : facet.facing(Vector3.UP, Prism.Kind.SHAPELESS, cell);
    }
    if (radius == 1) {
      return fromPlaces(facet, around(facet.voxel(), 2), 2);
    }
    // Measure a lone scan line along the beam, which is the direction in which range noise widens
    // it.
    if (flat && spread.thickness() > 0 && facet.size() >= ColumnSurface.MIN_POINTS) {
      return facet.facing(spread.across(), Prism.Kind.SCAN_LINE, cell);
    }
    // Use a horizontal axis for a vertical line, which would project to one dot in plan.
    boolean upright = Axis.leadingIn(spread.along()) == Axis.Z && spread.length() > 0;
    return facet.facing(upright ? Vector3.EAST : Vector3.UP, Prism.Kind.LINE, cell);
  }

  /**
   * Returns the principal axes of the facets' points. Weights are capped, so that a dense scan line
   * does not dominate.
   */
  static PrincipalAxes spreadOf(List<Facet> facets) {
    double total = 0;
    for (Facet facet : facets) {
      total += Math.min(ColumnSurface.MIN_POINTS, facet.size());
    }
    Vector3 origin = facets.get(0).centroid();
    Vector3 mean = Vector3.ZERO;
    double[][] scatter = new double[3][3];
    for (Facet facet : facets) {
      double weight = Math.min(ColumnSurface.MIN_POINTS, facet.size()) / total;
      PrincipalAxes plane = facet.plane();
      Vector3 offset = plane.centroid().minus(origin);
      mean = mean.plus(offset.times(weight));
      addSquare(scatter, offset, weight);
      addSquare(scatter, plane.along().times(plane.length()), weight);
      addSquare(scatter, plane.across().times(plane.width()), weight);
      addSquare(scatter, plane.normal().times(plane.thickness()), weight);
    }
    addSquare(scatter, mean, -1);
    return PrincipalAxes.of(origin.plus(mean), scatter);
  }

  private List<Facet> around(Voxel voxel, int radius) {
    List<Facet> near = new ArrayList<>();
    store
        .table()
        .forEachIn(VoxelBox.around(voxel, radius), other -> near.addAll(planes.get(other)));
    return near;
  }

  private static void addSquare(double[][] tensor, Vector3 vector, double weight) {
    double[] values = {vector.x(), vector.y(), vector.z()};
    Columns.addOuter(tensor, weight, values, values);
  }
}
