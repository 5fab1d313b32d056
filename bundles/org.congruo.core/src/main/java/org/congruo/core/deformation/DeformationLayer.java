package org.congruo.core.deformation;

import java.util.List;

/**
 * The result of a comparison, as maps and files show it. Coordinates are metres.
 *
 * @param epochNames the reference epoch, then each later one
 * @param cell the edge of a patch's footprint in metres
 * @param rows one per patch and later epoch, ordered by epoch
 * @param holdsSurveyError whether the error between the surveys was measured on stable ground, and
 *     is part of the sigmas
 */
public record DeformationLayer(
    List<String> epochNames,
    double cell,
    TestRule rule,
    List<PatchResult> rows,
    boolean holdsSurveyError) {
  /** Makes a layer whose sigmas hold no survey error. */
  public DeformationLayer(
      List<String> epochNames, double cell, TestRule rule, List<PatchResult> rows) {
    this(epochNames, cell, rule, rows, false);
  }

  public DeformationLayer {
    epochNames = List.copyOf(epochNames);
    rows = List.copyOf(rows);
  }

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
