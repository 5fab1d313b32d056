package org.congruo.core.deformation;

import java.util.List;
import org.congruo.core.Vector3;

/**
 * A piece of the reference surface.
 *
 * @param centre where the distance is measured, on the surface
 * @param normal the unit direction in which a distance is positive
 * @param outline the corners on the surface, counter-clockwise seen from the normal's side; the
 *     first is not repeated
 */
public record Patch(Vector3 centre, Vector3 normal, List<Vector3> outline) {
  public Patch {
    outline = List.copyOf(outline);
  }
}
