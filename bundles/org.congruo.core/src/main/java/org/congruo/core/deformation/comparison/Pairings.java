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

/** The measured patches of the grid, with the questions that a check of their partners asks. */
record Pairings(PatchLayout layout, List<PatchMeasurement> measured, double cell) {
  /** A patch that moved by more than this share of a cell may have found another surface. */
  private static final double FAR = 0.5;

  /** The cosine of 26 degrees, within which two patches may lie on one plane. */
  private static final double PARALLEL = 0.9;

  /** Returns the same, with the far partners of some patches taken back. */
  Pairings refuting(IntStream patches) {
    List<PatchMeasurement> settled = new ArrayList<>(measured);
    patches
        .distinct()
        .forEach(patch -> settled.set(patch, measured.get(patch).refuted(Reason.NO_PARTNER)));
    return new Pairings(layout, settled, cell);
  }

  /** Returns NaN for a patch that was not tested. */
  double distance(int patch) {
    return measured.get(patch).distance();
  }

  Patch patch(int number) {
    return layout.patches().get(number);
  }

  /**
   * Returns where the later epoch has a patch. A far partner is sought along the patch's column.
   */
  Vector3 target(int patch) {
    Vector3 normal = patch(patch).normal();
    Vector3 way =
        isFound(patch, PatchMeasurement.Found.PLUMB)
            ? normal
            : layout.prisms().get(patch).column().axis().direction();
    return patch(patch)
        .centre()
        .plus(way.times(distance(patch) / measured.get(patch).replaced() / way.dot(normal)));
  }

  boolean isFar(int patch) {
    return Math.abs(distance(patch)) / measured.get(patch).replaced() > FAR * cell
        || isFound(patch, PatchMeasurement.Found.PLUMB);
  }

  boolean isFound(int patch, PatchMeasurement.Found how) {
    return measured.get(patch).found() == how;
  }

  boolean isStill(int patch) {
    return Math.abs(distance(patch)) < FAR * cell / 2;
  }

  /** Returns whether a patch that stood still has a place on its plane, and faces as another. */
  boolean continues(int still, Vector3 place, int other) {
    Patch patch = patch(still);
    return isStill(still)
        && Math.abs(patch.normal().dot(patch(other).normal())) > PARALLEL
        && Math.abs(place.minus(patch.centre()).dot(patch.normal())) < FAR * cell / 2;
  }

  int[] testedAround(int[] group) {
    return Arrays.stream(layout.graph().ringAround(group))
        .filter(other -> measured.get(other).isTested())
        .toArray();
  }

  /** Returns the patches of a column, which follow each other in the layout. */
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
