package org.congruo.render.map;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.Verdict;

/** Builds layers of square patches, at UTM coordinates. */
final class Scene {
  static final Vector3 ORIGIN = new Vector3(552_000, 5_804_000, 50);

  private final double cell;
  private final List<PatchResult> rows = new ArrayList<>();

  Scene(double cell) {
    this.cell = cell;
  }

  static Vector3 horizontal(double azimuth) {
    return new Vector3(Math.sin(Math.toRadians(azimuth)), Math.cos(Math.toRadians(azimuth)), 0);
  }

  /** Adds a grid of patches. A distance of 0 is not significant, and NaN is untestable. */
  Scene surface(Vector3 offset, Vector3 normal, int across, int along, double distance) {
    Vector3 right = Math.abs(normal.z()) == 1 ? Vector3.EAST : Vector3.UP.cross(normal).unit();
    Vector3 u = right.times(cell);
    Vector3 v = normal.cross(right).times(cell);
    for (int i = 0; i < across; i++) {
      for (int j = 0; j < along; j++) {
        Vector3 corner = ORIGIN.plus(offset).plus(u.times(i)).plus(v.times(j));
        List<Vector3> outline =
            List.of(corner, corner.plus(u), corner.plus(u).plus(v), corner.plus(v));
        rows.add(row(new Patch(corner.plus(u.plus(v).times(0.5)), normal, outline), distance));
      }
    }
    return this;
  }

  Scene floor(double x, double y, double z, int across, int along, double distance) {
    return surface(new Vector3(x, y, z), Vector3.UP, across, along, distance);
  }

  DeformationLayer layer() {
    return new DeformationLayer(List.of("before.las", "after.las"), cell, TestRule.DEFAULT, rows);
  }

  List<FaceOnView> views() {
    return ViewFinder.views(layer(), 1);
  }

  private static PatchResult row(Patch patch, double distance) {
    if (Double.isNaN(distance)) {
      return new PatchResult(1, patch, 9, 0, Verdict.UNTESTABLE, null, Reason.NO_PARTNER);
    }
    Verdict moved = distance > 0 ? Verdict.POSITIVE : Verdict.NEGATIVE;
    Measurement numbers = new Measurement(distance, 0.0002, 0.0004, 3, 0.01, 0.02);
    return new PatchResult(
        1, patch, 40, 40, distance == 0 ? Verdict.NOT_SIGNIFICANT : moved, numbers, null);
  }
}
