package org.congruo.core.deformation;

import java.util.List;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * The result of a comparison, as maps and files show it. Coordinates are metres.
 *
 * @param epochNames the reference epoch, then each later one
 * @param cell the edge of a patch's footprint in metres
 * @param rows one per patch and later epoch, ordered by epoch
 * @param holdsSurveyError whether the error between the surveys was measured on stable ground, and
 *     is part of the sigmas
 * @param tolerance the largest acceptable absolute distance; null if none was given
 * @param axis the vertices of a tunnel's or shaft's axis; empty for other scenes
 * @param corridor null unless the scene lies along a road, a railway or a dyke
 */
public record DeformationLayer(
    List<String> epochNames,
    double cell,
    TestRule rule,
    List<PatchResult> rows,
    boolean holdsSurveyError,
    @Nullable Double tolerance,
    List<Vector3> axis,
    @Nullable Corridor corridor) {
  /** Creates a layer without a corridor. */
  public DeformationLayer(
      List<String> epochNames,
      double cell,
      TestRule rule,
      List<PatchResult> rows,
      boolean holdsSurveyError,
      @Nullable Double tolerance,
      List<Vector3> axis) {
    this(epochNames, cell, rule, rows, holdsSurveyError, tolerance, axis, null);
  }

  /** Creates a layer without a tolerance or a tube axis. */
  public DeformationLayer(
      List<String> epochNames,
      double cell,
      TestRule rule,
      List<PatchResult> rows,
      boolean holdsSurveyError) {
    this(epochNames, cell, rule, rows, holdsSurveyError, null, List.of());
  }

  /** Creates a layer whose sigmas include no survey error. */
  public DeformationLayer(
      List<String> epochNames, double cell, TestRule rule, List<PatchResult> rows) {
    this(epochNames, cell, rule, rows, false);
  }

  public DeformationLayer {
    epochNames = List.copyOf(epochNames);
    rows = List.copyOf(rows);
    axis = List.copyOf(axis);
  }

  /** Returns how many epochs were compared with the reference. */
  public int laterEpochs() {
    return epochNames.size() - 1;
  }

  /** Returns the rows of one later epoch, counted from 1. */
  public List<PatchResult> rowsOf(int epoch) {
    return rows.subList(firstOf(epoch), firstOf(epoch + 1));
  }

  private int firstOf(int epoch) {
    int low = 0;
    int high = rows.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rows.get(middle).epoch() < epoch) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
