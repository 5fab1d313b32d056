package org.congruo.analysis.internal.series;

import java.util.List;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.core.deformation.series.Distances;

/**
 * The results of one later epoch that a series needs.
 *
 * @param dof the degrees of freedom of each patch's sigma
 */
public record ScanFindings(Totals totals, Distances distances, float[] dof) {
  /**
   * The scene-wide results. They are stored as JSON, so the component names are part of that
   * format.
   *
   * @param answered the share of the scene that was tested
   * @param regions without their outlines
   */
  public record Totals(
      double answered, VolumeTotals volumes, List<Region> regions, List<ChangedObject> objects) {}

  public static ScanFindings of(
      List<PatchResult> rows,
      double[] referenceShares,
      double answered,
      ChangedVolumes volumes,
      List<ChangedObject> objects) {
    float[] dof = new float[rows.size()];
    for (int i = 0; i < dof.length; i++) {
      Measurement numbers = rows.get(i).measurement();
      dof[i] = numbers == null ? Float.POSITIVE_INFINITY : (float) numbers.dof();
    }
    return new ScanFindings(
        new Totals(
            answered,
            volumes.totals(),
            volumes.regions().stream()
                .map(region -> RegionPieces.withFaces(region, List.of()))
                .toList(),
            objects),
        Distances.of(rows, referenceShares),
        dof);
  }
}
