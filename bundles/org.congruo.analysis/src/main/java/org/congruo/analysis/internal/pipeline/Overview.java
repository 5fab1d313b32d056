package org.congruo.analysis.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.MultipleTesting;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;

/**
 * The patch results of one later epoch that the coordinating process keeps in memory: all of them,
 * or a regular sample.
 *
 * @param whiteRows the same patches under a test for independent errors, if that is wanted
 * @param referenceShares for each row, the share of its variance that comes from the reference
 */
public record Overview(
    List<PatchResult> rows, List<PatchResult> whiteRows, double[] referenceShares) {
  /**
   * Merges the overviews of all blocks, and applies the multiple-testing correction to the
   * white-noise rows.
   */
  static Overview joined(List<Overview> all, TestRule rule) {
    return new Overview(
        all.stream().flatMap(one -> one.rows.stream()).toList(),
        MultipleTesting.judge(all.stream().flatMap(one -> one.whiteRows.stream()).toList(), rule),
        all.stream().flatMapToDouble(one -> Arrays.stream(one.referenceShares)).toArray());
  }

  Overview among(Predicate<Patch> chosen) {
    return select(where(chosen), UnaryOperator.identity());
  }

  /**
   * Returns a sample with one patch per square of {@code step} x {@code step} patches. Each sampled
   * patch is enlarged to cover its square.
   */
  Overview thinned(int step, double cell) {
    if (step == 1) {
      return this;
    }
    // Select by position only, so that the sample is unbiased and equal in all epochs.
    int[] chosen =
        where(
            patch -> {
              Voxel voxel = Voxel.containing(patch.centre(), cell);
              Axis axis = Axis.leadingIn(patch.normal());
              return Math.floorMod(voxel.get(axis.uIndex), step) == step / 2
                  && Math.floorMod(voxel.get(axis.vIndex), step) == step / 2;
            });
    // In a narrow strip the sampling may select no patch; keep the middle row so that the block
    // still appears.
    return select(
        chosen.length > 0 ? chosen : new int[] {rows.size() / 2},
        row -> enlarged(row, step * cell));
  }

  private int[] where(Predicate<Patch> chosen) {
    return Ranking.where(Ranking.range(0, rows.size()), row -> chosen.test(rows.get(row).patch()));
  }

  private Overview select(int[] chosen, UnaryOperator<PatchResult> shape) {
    return new Overview(
        Arrays.stream(chosen).mapToObj(rows::get).map(shape).toList(),
        whiteRows.isEmpty()
            ? whiteRows
            : Arrays.stream(chosen).mapToObj(whiteRows::get).map(shape).toList(),
        PointCloud.pick(referenceShares, chosen));
  }

  private static PatchResult enlarged(PatchResult row, double edge) {
    Patch patch = row.patch();
    Axis axis = Axis.leadingIn(patch.normal());
    Voxel square = Voxel.containing(patch.centre(), edge);
    Face face =
        new Face(
            IntStream.range(0, 4)
                .mapToObj(
                    corner ->
                        axis.lift(
                            edge * (double) (square.get(axis.uIndex) + (corner + 1) / 2 % 2),
                            edge * (double) (square.get(axis.vIndex) + corner / 2),
                            patch.centre(),
                            patch.normal()))
                .toList());
    return new PatchResult(
        row.epoch(),
        new Patch(patch.centre(), patch.normal(), face.facing(patch.normal()), ""),
        row.referencePoints(),
        row.epochPoints(),
        row.verdict(),
        row.measurement(),
        row.reason());
  }
}
