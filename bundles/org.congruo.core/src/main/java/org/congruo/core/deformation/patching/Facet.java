package org.congruo.core.deformation.patching;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;

/**
 * The points of one reference voxel that lie on one plane, or the remainder that lies on none.
 *
 * @param normal the unit normal, of arbitrary sign; fitted to the facet if it is smooth, else taken
 *     from its surroundings
 * @param band the inlier heights along the normal, relative to the centroid
 * @param sight the mean unit vector towards the scanner stations; zero if they are unknown
 */
public record Facet(
    Voxel voxel,
    PrincipalAxes plane,
    Vector3 normal,
    Span band,
    int size,
    Prism.Kind kind,
    Axis axis,
    Vector3 sight) {

  /** The cosine of 45 degrees, beyond which two surfaces meet in an edge. */
  private static final double MAX_EDGE_COSINE = 0.7;

  /**
   * Half-width of the inlier height range of a facet that has no plane of its own, in standard
   * deviations of its points.
   */
  private static final double ROUGH_BAND = 2.5;

  public Vector3 centroid() {
    return plane.centroid();
  }

  public double heightOf(Vector3 place) {
    return place.minus(centroid()).dot(normal);
  }

  boolean isSmooth() {
    return kind == Prism.Kind.SMOOTH;
  }

  /** Returns whether this facet is smooth and forms an edge with a surface of the given normal. */
  boolean crosses(Vector3 otherNormal) {
    return isSmooth() && Math.abs(normal.dot(otherNormal)) < MAX_EDGE_COSINE;
  }

  /** Returns whether a point projects onto this facet's extent. */
  boolean covers(Vector3 place) {
    Vector3 offset = place.minus(centroid());
    return Math.hypot(
            offset.dot(plane.along()) / plane.length(), offset.dot(plane.across()) / plane.width())
        < Math.sqrt(2);
  }

  /** Returns the cosine between the normal and the direction to the stations. */
  double view() {
    return sight.dot(normal);
  }

  Facet onAxis(Axis along) {
    return new Facet(voxel, plane, normal, band, size, Prism.Kind.SMOOTH, along, sight);
  }

  /** Returns this facet with a normal taken from its surroundings. */
  Facet facing(Vector3 broad, Prism.Kind newKind, double cell) {
    double spread =
        new Vector3(
                plane.along().dot(broad) * plane.length(),
                plane.across().dot(broad) * plane.width(),
                plane.normal().dot(broad) * plane.thickness())
            .length();
    return new Facet(
        voxel,
        plane,
        broad,
        new Span(0, 0).widened(ROUGH_BAND * spread + Facets.NARROWEST * cell / 2),
        size,
        newKind,
        Axis.leadingIn(broad),
        sight);
  }
}
