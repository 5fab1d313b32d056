package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.numeric.Columns;

/** The tested patches of a scene, with queries for merging and measuring regions. */
record PatchChanges(
    List<PatchResult> rows, PatchGraph graph, DistanceSums sums, SurveyedSurfaces surfaces) {
  /**
   * A patch at a region's edge may straddle a step if its distance exceeds this many sigmas of a
   * single point.
   */
  private static final double MIN_STEP_SIGMAS = 3;

  /** A change of more than this share of a cell may have altered a patch's shape. */
  private static final double MIN_LARGE_CELLS = 0.1;

  /** A patch with fewer tested neighbours than this lies at an edge or a gap. */
  private static final int SURROUNDED = 8;

  int side(int row) {
    Verdict verdict = rows.get(row).verdict();
    return verdict == Verdict.POSITIVE ? 1 : verdict == Verdict.NEGATIVE ? -1 : 0;
  }

  /** Returns whether the user drew the patch. Drawn patches may overlap, and are never merged. */
  boolean isDrawn(int row) {
    return !rows.get(row).patch().name().isEmpty();
  }

  boolean movedTo(int row, int side) {
    Measurement numbers = rows.get(row).measurement();
    return numbers != null && numbers.distance() * side > numbers.sigma();
  }

  boolean needsPoints(RegionRows extent) {
    return Arrays.stream(extent.core()).anyMatch(row -> isLarge(row) || endsAtStep(row));
  }

  /**
   * Returns whether a step in the change may run through a patch. The patch's fit would then follow
   * the larger side of the step, and reject the points on the smaller side as outliers.
   */
  boolean endsAtStep(int row) {
    PatchResult own = rows.get(row);
    double scatter =
        Objects.requireNonNull(own.measurement()).sigma()
            * Math.sqrt(Math.min(own.referencePoints(), own.epochPoints()));
    int[] near = tested(graph.neighbours(row));
    boolean large = isLarge(row);
    return (large && near.length < SURROUNDED && !isDrawn(row))
        || ((large || Math.abs(own.distance()) > MIN_STEP_SIGMAS * scatter)
            && Arrays.stream(near).anyMatch(other -> side(other) != side(row)));
  }

  boolean isLarge(int row) {
    return Math.abs(rows.get(row).distance()) > MIN_LARGE_CELLS * surfaces.cell();
  }

  int[] tested(int[] some) {
    return Arrays.stream(some).filter(row -> rows.get(row).measurement() != null).toArray();
  }

  double[] areas(int[] some) {
    return Arrays.stream(some).mapToDouble(row -> rows.get(row).patch().face().area()).toArray();
  }

  double volumeOf(int[] tested) {
    return Columns.dot(
        areas(tested),
        Arrays.stream(tested).mapToDouble(row -> rows.get(row).distance()).toArray());
  }

  double varianceOf(int[] tested) {
    if (tested.length == 1) {
      Measurement numbers = Objects.requireNonNull(rows.get(tested[0]).measurement());
      return Math.pow(areas(tested)[0] * numbers.sigma(), 2);
    }
    return tested.length == 0 ? 0 : sums.variance(tested, areas(tested));
  }
}
