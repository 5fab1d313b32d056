package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.voxel.Column;

/** The measured grid patches, with queries for validating their matches in the later epoch. */
record Pairings(PatchLayout layout, List<PatchMeasurement> measured, double cell) {
  /** Distance in cells above which a patch may have been matched to a different surface. */
  private static final double MAX_NEAR_CELLS = 0.5;

  /** The cosine of 26 degrees, within which two patches may lie on one plane. */
  private static final double MIN_COPLANAR_COSINE = 0.9;

  /** Returns a copy with the distant matches of the given patches rejected. */
  Pairings refuting(IntStream patches) {
    List<PatchMeasurement> settled = new ArrayList<>(measured);
    patches
        .distinct()
        .forEach(patch -> settled.set(patch, measured.get(patch).refuted(Reason.NO_PARTNER)));
    return new Pairings(layout, settled, cell);
  }

  /** Returns the patch's distance, or NaN if it was not tested. */
  double distance(int patch) {
    return measured.get(patch).distance();
  }

  Patch patch(int number) {
    return layout.patches().get(number);
  }

  /**
   * Returns the patch's position in the later epoch. The patch is moved along the axis of its
   * column, or vertically if the later surface was found by a vertical search.
   */
  Vector3 target(int patch) {
    Vector3 normal = patch(patch).normal();
    Vector3 way =
        isFound(patch, PatchMeasurement.Found.PLUMB)
            ? Vector3.UP
            : layout.prisms().get(patch).column().axis().direction();
    return patch(patch)
        .centre()
        .plus(way.times(distance(patch) / measured.get(patch).replaced() / way.dot(normal)));
  }

  boolean isFar(int patch) {
    return Math.abs(distance(patch)) / measured.get(patch).replaced() > MAX_NEAR_CELLS * cell
        || isFound(patch, PatchMeasurement.Found.PLUMB);
  }

  boolean isFound(int patch, PatchMeasurement.Found how) {
    return measured.get(patch).found() == how;
  }

  boolean isStill(int patch) {
    return Math.abs(distance(patch)) < MAX_NEAR_CELLS * cell / 2;
  }

  /**
   * Returns whether {@code place} lies on the extended plane of an unmoved patch. {@code still} is
   * the index of that patch, which must also be parallel to the patch with index {@code other}.
   */
  boolean continues(int still, Vector3 place, int other) {
    Patch patch = patch(still);
    return isStill(still)
        && Math.abs(patch.normal().dot(patch(other).normal())) > MIN_COPLANAR_COSINE
        && Math.abs(place.minus(patch.centre()).dot(patch.normal())) < MAX_NEAR_CELLS * cell / 2;
  }

  int[] testedAround(int[] group) {
    return Arrays.stream(layout.graph().ringAround(group))
        .filter(other -> measured.get(other).isTested())
        .toArray();
  }

  /**
   * Returns the indices of the patches in one column of voxels, by binary search in the sorted
   * layout.
   */
  IntStream patchesIn(Column column) {
    List<Prism> prisms = layout.prisms();
    int from = 0;
    for (int to = prisms.size(); from < to; ) {
      int middle = (from + to) >>> 1;
      boolean before = prisms.get(middle).column().compareTo(column) < 0;
      from = before ? middle + 1 : from;
      to = before ? to : middle;
    }
    return IntStream.range(from, prisms.size())
        .takeWhile(patch -> prisms.get(patch).column().equals(column));
  }
}
