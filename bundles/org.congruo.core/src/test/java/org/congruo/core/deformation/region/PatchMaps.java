package org.congruo.core.deformation.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Axis;
import org.congruo.core.work.Workers;

/** Builds patch results of one square metre each, with independent errors. */
final class PatchMaps {
  static final double SIGMA = 0.001;
  static final double ALPHA = 0.05;

  private PatchMaps() {}

  /**
   * Builds horizontal patches from a text map, one character per patch. The distances in sigmas
   * are: '+' = 10, '-' = -10, 'w' = 3 (significant), 'f' = 1.8 (not significant), 'g' = 1.1 and '.'
   * = 0. A '?' is an untested patch, and a blank is no patch.
   */
  static List<PatchResult> level(String... lines) {
    List<PatchResult> rows = new ArrayList<>();
    for (int y = 0; y < lines.length; y++) {
      for (int x = 0; x < lines[y].length(); x++) {
        int kind = "+-wfg.?".indexOf(lines[y].charAt(x));
        if (kind >= 0) {
          double sigmas = new double[] {10, -10, 3, 1.8, 1.1, 0, Double.NaN}[kind];
          rows.add(row(x + 0.5, y + 0.5, 0, Vector3.UP, sigmas * SIGMA));
        }
      }
    }
    return rows;
  }

  static PatchResult row(double x, double y, double z, Vector3 normal, double distance) {
    Vector3 centre = new Vector3(x, y, z);
    Axis axis = Axis.leadingIn(normal);
    List<Vector3> corners =
        Stream.of(new int[][] {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}})
            .map(
                way ->
                    axis.lift(
                        centre.get(axis.uIndex) + way[0] / 2.0,
                        centre.get(axis.vIndex) + way[1] / 2.0,
                        centre,
                        normal))
            .toList();
    return row(
        new Patch(centre, normal, new Face(corners).facing(normal), ""),
        distance,
        DistanceMethod.SHARED_SHAPE);
  }

  static PatchResult row(Patch patch, double distance, DistanceMethod method) {
    if (Double.isNaN(distance)) {
      return new PatchResult(1, patch, 100, 0, Verdict.UNTESTABLE, null, Reason.NO_PARTNER);
    }
    Verdict verdict =
        Math.abs(distance) < 2 * SIGMA
            ? Verdict.NOT_SIGNIFICANT
            : distance > 0 ? Verdict.POSITIVE : Verdict.NEGATIVE;
    return new PatchResult(
        1,
        patch,
        100,
        100,
        verdict,
        new Measurement(
            distance, SIGMA, 2 * SIGMA, 0, 1, 1, Double.NaN, Double.POSITIVE_INFINITY, method),
        null);
  }

  static double variance(int[] rows, double[] weights) {
    return Arrays.stream(weights).map(weight -> weight * weight * SIGMA * SIGMA).sum();
  }

  static SurveyedSurfaces surfaces(List<Vector3> before, List<Vector3> after) {
    List<VoxelStore> stores =
        Stream.of(before, after)
            .map(
                points ->
                    new VoxelStore(
                        StoredScan.of(new Epoch("scan", PointCloud.of(points), 0, List.of())),
                        1,
                        Progress.NONE))
            .toList();
    return new SurveyedSurfaces(
        1, stores::get, SmallMotion.NONE, List.of(place -> true, place -> true));
  }

  /**
   * Returns surfaces with too few points to measure a volume, so that every volume is summed from
   * its patches.
   */
  static SurveyedSurfaces tooFewPoints() {
    return surfaces(List.of(Vector3.ZERO), List.of(Vector3.ZERO));
  }

  static PatchGraph graph(List<PatchResult> rows) {
    return PatchGraph.of(rows.stream().map(PatchResult::patch).toList(), 1);
  }

  static ChangedVolumes volumes(List<PatchResult> rows, SurveyedSurfaces surfaces) {
    return new Regions(rows, graph(rows), PatchMaps::variance, surfaces)
        .find(ALPHA, new Workers(1), Progress.NONE);
  }

  static List<Region> regions(List<PatchResult> rows) {
    return volumes(rows, tooFewPoints()).regions();
  }
}
