package org.congruo.core.deformation.patching;

import java.util.List;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Patch;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.congruo.core.voxel.VoxelPoints;

/**
 * A patch of the reference epoch: one layer of a column, with its plane. Stores the location of its
 * points, not the points.
 *
 * @param bottom the lowest voxel index along the column that holds points of the patch
 * @param top the highest such index
 * @param normal towards the positive side
 * @param relief the height range of the points, along the normal from the centre
 * @param slab the inlier height band, including noise
 * @param unseenRelief the estimated standard deviation of the surface between sparse points; 0 for
 *     dense ones
 */
public record Prism(
    Column column,
    long bottom,
    long top,
    Footprint footprint,
    Vector3 centre,
    Vector3 normal,
    Span relief,
    Span slab,
    double unseenRelief,
    int size,
    Kind kind,
    List<Facet> facets) {

  /** Minimum points for a reliable plane. Fewer can be coplanar by chance. */
  public static final int CONVINCING_POINTS = 12;

  /** The kind of geometry that the points form. */
  public enum Kind {
    /** One surface that covers the footprint, with any clutter left out. */
    SMOOTH,
    /**
     * Rough ground, a low step, or a few points whose normal is taken from the surrounding surface.
     */
    ROUGH,
    /** A single scan line. The surface normal is unknown, so the beam direction is used. */
    SCAN_LINE,
    /** Vegetation or debris without a normal; the column's axis is used. */
    SHAPELESS,
    /** Points on a line, which give no measuring direction. */
    LINE
  }

  /** Returns the patch's voxels, extended by {@code levels} voxels at each end of the column. */
  public VoxelBox box(int levels) {
    return column.box(bottom - levels, top + levels, 0);
  }

  public boolean holds(Facet facet) {
    return holds(facets, facet);
  }

  @SuppressWarnings("ReferenceEquality") // Facets are never copied, so compare by identity.
  static boolean holds(List<Facet> facets, Facet facet) {
    for (Facet own : facets) {
      if (own == facet) {
        return true;
      }
    }
    return false;
  }

  public double heightOf(Vector3 place) {
    return place.minus(centre).dot(normal);
  }

  /** Returns the mean cosine between the normal and the directions to the stations. */
  double view() {
    double view = 0;
    double points = 0;
    for (Facet facet : facets) {
      view += facet.size() * facet.sight().dot(normal);
      points += facet.size();
    }
    return view / points;
  }

  /**
   * Returns the given points in the patch's local coordinates: u, v and height along the normal.
   */
  public PatchPoints reduce(VoxelPoints voxels, int[] points) {
    return voxels.reduce(points, centre, column.axis().u(), column.axis().v(), normal);
  }

  /** Returns the vector on the surface for a unit step in u. */
  public Vector3 alongU() {
    return column.axis().lift(1, 0, Vector3.ZERO, normal);
  }

  public Vector3 alongV() {
    return column.axis().lift(0, 1, Vector3.ZERO, normal);
  }

  /**
   * Returns a copy of this steep patch that belongs to the vertical column through the patch's
   * centre. The later surface can then be sought straight above or below the patch.
   */
  public Prism plumb(double cell) {
    Voxel middle = Voxel.containing(centre, cell);
    Column upright = Column.through(middle, Axis.Z);
    Bounds box = Bounds.of(footprint.cornersOn(centre, normal));
    Footprint part =
        Footprint.square(upright, cell)
            .where((x, y) -> box.min().x() - x)
            .where((x, y) -> x - box.max().x())
            .where((x, y) -> box.min().y() - y)
            .where((x, y) -> y - box.max().y());
    return new Prism(
        upright,
        middle.z(),
        middle.z(),
        part,
        centre,
        normal,
        relief,
        slab,
        unseenRelief,
        size,
        Kind.ROUGH,
        facets);
  }

  /**
   * Returns this patch with a square footprint of the given side about its centre. The side may be
   * up to three cells.
   */
  public Prism widened(double side) {
    return new Prism(
        column,
        bottom,
        top,
        Footprint.around(column.axis(), centre, side),
        centre,
        normal,
        relief,
        slab.widened(3 * unseenRelief),
        unseenRelief,
        size,
        kind,
        facets);
  }

  Prism reversed() {
    return new Prism(
        column,
        bottom,
        top,
        footprint,
        centre,
        normal.times(-1),
        new Span(-relief.to(), -relief.from()),
        new Span(-slab.to(), -slab.from()),
        unseenRelief,
        size,
        kind,
        facets);
  }

  Patch toPatch() {
    // Adding zero removes negative zeros, which would not survive a round trip through a file.
    return new Patch(centre, Vector3.ZERO.plus(normal), footprint.cornersOn(centre, normal));
  }
}
