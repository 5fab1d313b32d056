package org.congruo.render.map;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;

/** The centres, normals, radii and distances of patches, in one array. */
final class PatchPlanes {
  private static final int NORMAL = 3;
  private static final int RADIUS = 6;
  private static final int DISTANCE = 7;
  private static final int FIELDS = 8;

  private final double[] values;

  /**
   * Copies the geometry of the patches. If {@code moved} is set, each plane is shifted along its
   * normal by the measured distance.
   */
  PatchPlanes(List<PatchResult> rows, boolean moved) {
    values = new double[FIELDS * rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      Patch patch = rows.get(i).patch();
      int at = FIELDS * i;
      for (int axis = 0; axis < 3; axis++) {
        values[at + axis] = patch.centre().get(axis);
        values[at + NORMAL + axis] = patch.normal().get(axis);
      }
      for (Vector3 corner : patch.outline()) {
        values[at + RADIUS] = Math.max(values[at + RADIUS], corner.minus(patch.centre()).length());
      }
      values[at + DISTANCE] =
          moved && rows.get(i).measurement() != null ? rows.get(i).distance() : 0;
    }
  }

  Vector3 centreOf(int patch) {
    return vectorAt(FIELDS * patch);
  }

  Vector3 normalOf(int patch) {
    return vectorAt(FIELDS * patch + NORMAL);
  }

  double radiusOf(int patch) {
    return values[FIELDS * patch + RADIUS];
  }

  /**
   * Returns the signed distance of a point from a moved patch. The moved patch is the patch's
   * plane, shifted along its normal by the measured movement.
   */
  double heightOver(int patch, Vector3 place) {
    return place.minus(centreOf(patch)).dot(normalOf(patch)) - values[FIELDS * patch + DISTANCE];
  }

  /** Returns whether {@code |point - centre| < radii * (radius + |movement|)} for a patch. */
  boolean holds(int patch, Vector3 point, double radii) {
    Vector3 lever = point.minus(centreOf(patch));
    double reach = radii * (radiusOf(patch) + Math.abs(values[FIELDS * patch + DISTANCE]));
    return lever.dot(lever) < reach * reach;
  }

  private Vector3 vectorAt(int at) {
    return new Vector3(values[at], values[at + 1], values[at + 2]);
  }
}
