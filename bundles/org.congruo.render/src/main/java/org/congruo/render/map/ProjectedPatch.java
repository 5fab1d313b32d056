package org.congruo.render.map;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;

/**
 * A patch's outline projected onto the map, in metres.
 *
 * @param u the horizontal map coordinates of the corners
 * @param v the vertical map coordinates of the corners
 */
record ProjectedPatch(PatchResult row, double[] u, double[] v, Extent box) {
  static ProjectedPatch of(PatchResult row, Viewpoint viewpoint) {
    List<Vector3> outline = row.patch().outline();
    double[] u = new double[outline.size()];
    double[] v = new double[outline.size()];
    Extent box = Extent.EMPTY;
    for (int i = 0; i < u.length; i++) {
      u[i] = viewpoint.u(outline.get(i));
      v[i] = viewpoint.v(outline.get(i));
      box = box.union(new Extent(u[i], v[i], u[i], v[i]));
    }
    return new ProjectedPatch(row, u, v, box);
  }

  boolean contains(double placeU, double placeV) {
    if (!box.contains(placeU, placeV, 0)) {
      return false;
    }
    boolean inside = false;
    for (int i = 0; i < u.length; i++) {
      int next = (i + 1) % u.length;
      if ((v[i] > placeV) != (v[next] > placeV)
          && placeU - u[i] < (u[next] - u[i]) * (placeV - v[i]) / (v[next] - v[i])) {
        inside = !inside;
      }
    }
    return inside;
  }
}
