package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.survey.Residual;
import org.congruo.core.deformation.survey.StableChoice;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.deformation.survey.VarianceFit;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.voxel.SquareGrid;

/**
 * The blocks of a grid that {@link StableChoice} selects as stable ground.
 *
 * @param level their mean height difference
 * @param excess the standard deviation of the survey error in a typical mean over 3 by 3 blocks
 * @param noise the standard deviation of the noise in such a mean
 */
record StableBlocks(BitSet blocks, double level, double excess, double noise) {
  static final StableBlocks NONE = new StableBlocks(new BitSet(), 0, 0, 0);

  private static final int MIN_BLOCKS = 24;
  private static final int MAX_WINDOWS = 6000;

  /**
   * A block whose height difference exceeds this many standard deviations is never stable, even if
   * it is isolated or was declared stable.
   */
  private static final double OUTLIER_SIGMAS = 5;

  /**
   * Limit on the survey error's sigma, in metres, when no stable ground is known. A sigma that
   * exceeds both this limit and {@link #MAX_ERROR_TO_NOISE} times the noise sigma indicates real
   * change. No ground is then taken as stable.
   */
  private static final double MAX_ERROR = 0.15;

  /**
   * Limit on the survey error's sigma, as a multiple of the noise sigma, when no stable ground is
   * known. If both this limit and {@link #MAX_ERROR} are exceeded, no ground is taken as stable.
   */
  private static final double MAX_ERROR_TO_NOISE = 10;

  /**
   * Selects the stable blocks among the candidates. Only one block is tested in each cell of a
   * coarser grid, and the result applies to the other blocks in that cell.
   */
  static StableBlocks among(
      BitSet candidates, SquareGrid grid, Blocks.Windows windows, Judging.Stable known) {
    if (candidates.cardinality() < MIN_BLOCKS) {
      return NONE;
    }
    int step = (int) Math.ceil(Math.sqrt((double) candidates.cardinality() / MAX_WINDOWS));
    IntUnaryOperator nodeOf =
        block -> block / grid.columns() / step * grid.columns() + block % grid.columns() / step;
    BitSet taken = new BitSet();
    int[] nodes = new int[candidates.cardinality()];
    int count = 0;
    for (int block : candidates.stream().toArray()) {
      nodes[count] = block;
      count += taken.get(nodeOf.applyAsInt(block)) ? 0 : 1;
      taken.set(nodeOf.applyAsInt(block));
    }
    int[] sample = Arrays.copyOf(nodes, count);
    double[] values = Arrays.stream(sample).mapToDouble(block -> windows.means()[block]).toArray();
    boolean declared = known == Judging.Stable.DECLARED;
    double[] level = {known == Judging.Stable.MAJORITY ? 0 : mode(values, declared ? 2 : 4)};
    IntFunction<Residual> residualOf =
        block ->
            Residual.along(
                Flat.PLAN.place(grid.middleOf(block)),
                Vector3.UP,
                new Estimate(
                    windows.means()[block] - level[0], Math.sqrt(windows.variances()[block])));
    StableChoice choice =
        StableChoice.of(
            Arrays.stream(sample).mapToObj(residualOf).toList(),
            declared,
            (stable, error) -> {
              int[] near = Ranking.where(stable, i -> isInlier(residualOf.apply(sample[i]), error));
              level[0] = near.length == 0 ? level[0] : Columns.mean(PointCloud.pick(values, near));
              return Arrays.stream(sample).mapToObj(residualOf).toList();
            });
    SurveyError error = choice.error();
    double noise =
        Quantiles.median(
            Arrays.stream(sample).mapToDouble(block -> windows.variances()[block]).toArray());
    double excess = Math.sqrt(error.perNoise() * noise + error.vertical());
    BitSet stableNodes = new BitSet();
    Arrays.stream(choice.stable()).forEach(i -> stableNodes.set(nodeOf.applyAsInt(sample[i])));
    BitSet stable = new BitSet();
    BitSet changed = new BitSet();
    candidates.stream()
        .forEach(
            block -> {
              stable.set(block, stableNodes.get(nodeOf.applyAsInt(block)));
              double variance =
                  (1 + error.perNoise()) * windows.variances()[block] + error.vertical();
              changed.set(
                  block,
                  Math.abs(windows.means()[block] - level[0])
                      > OUTLIER_SIGMAS * Math.sqrt(variance));
            });
    stable.andNot(grid.grown(changed, 1));
    return stable.cardinality() < MIN_BLOCKS
            || (known == Judging.Stable.UNKNOWN
                && excess > Math.max(MAX_ERROR, MAX_ERROR_TO_NOISE * Math.sqrt(noise)))
        ? NONE
        : new StableBlocks(stable, level[0], excess, Math.sqrt(noise));
  }

  private static boolean isInlier(Residual residual, SurveyError error) {
    return Math.abs(residual.standardised(error)) <= VarianceFit.Cut.WIDE.sigmas();
  }

  /**
   * Estimates the mode as the midpoint of the shortest interval holding 1/{@code parts} of the
   * values.
   */
  private static double mode(double[] values, int parts) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int count = sorted.length / parts;
    return IntStream.range(count, sorted.length)
        .mapToObj(end -> new Span(sorted[end - count], sorted[end]))
        .min(Comparator.comparingDouble(Span::length))
        .orElseThrow()
        .centre();
  }
}
