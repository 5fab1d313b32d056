package org.congruo.core.deformation.patching;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;

/**
 * The points of one voxel of the reference that lie on one plane, or those that lie on none.
 *
 * @param normal of either sign: its own if it is smooth, else that of its surroundings
 * @param band the heights along the normal, from the centroid, that belong to it
 * @param sight the mean direction towards the stations that saw it; zero if they are not known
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
  private static final double EDGE_COSINE = 0.7;

  /**
   * The half-width of the band of a facet without a plane, in standard deviations of its points.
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

  /** Returns whether it is a plane that meets a surface with another normal in an edge. */
  boolean crosses(Vector3 otherNormal) {
    return isSmooth() && Math.abs(normal.dot(otherNormal)) < EDGE_COSINE;
  }

  /** Returns whether a place lies before or behind its points, and not beside them. */
  boolean covers(Vector3 place) {
    Vector3 offset = place.minus(centroid());
    return Math.hypot(
            offset.dot(plane.along()) / plane.length(), offset.dot(plane.across()) / plane.width())
        < Math.sqrt(2);
  }

  /** Returns the cosine between its normal and the way to its stations. */
  double view() {
    return sight.dot(normal);
  }

  Facet onAxis(Axis along) {
    return new Facet(voxel, plane, normal, band, size, Prism.Kind.SMOOTH, along, sight);
  }

  /** Returns the same points as a part of a surface that only their surroundings show. */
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
