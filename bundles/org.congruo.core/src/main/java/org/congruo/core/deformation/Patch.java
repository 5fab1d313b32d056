package org.congruo.core.deformation;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * A piece of the reference surface.
 *
 * @param centre the point on the surface at which the distance is measured
 * @param normal the unit direction in which a distance is positive
 * @param face the patch's polygon on the surface; it runs counter-clockwise when the normal points
 *     at the viewer
 * @param name the name of the user's polygon; empty for a grid patch
 */
public record Patch(Vector3 centre, Vector3 normal, Face face, String name) {
  /** Makes a patch of the grid. */
  public Patch(Vector3 centre, Vector3 normal, List<Vector3> outline) {
    this(centre, normal, new Face(outline), "");
  }

  /** Returns the corners of the patch's outer ring. */
  public List<Vector3> outline() {
    return face.outline();
  }
}
