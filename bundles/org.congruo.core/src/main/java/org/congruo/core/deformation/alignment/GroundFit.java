package org.congruo.core.deformation.alignment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.geodesy.Dome;
import org.ejml.simple.SimpleMatrix;

/**
 * A robust fit of a small motion to the distances of the patches that may be stable.
 *
 * @param candidates the indices of all patches that may be stable; {@code alignment.ties()} lists
 *     the inliers among them
 * @param misfit the scatter of the inliers' residuals, in units of their a priori standard
 *     deviation
 */
public record GroundFit(
    Realignment alignment, List<double[]> open, int[] candidates, double misfit) {
  /**
   * If the residuals scatter by more than this many a priori standard deviations, the ground counts
   * as deformed rather than rigid.
   */
  public static final double NOT_RIGID = 4;

  public static final int MIN_PATCHES = 6;

  /**
   * Maximum number of spatial blocks. The residuals are summed per block to estimate their spatial
   * correlation.
   */
  static final int MAX_BLOCKS = 25;

  /** Fits the motion to the stable, tested grid patches; empty if there are too few. */
  public static Optional<GroundFit> of(EpochChanges changes, Predicate<Patch> stable, Dome dome) {
    return of(
        changes,
        Arrays.stream(changes.testedOnGrid())
            .filter(i -> stable.test(changes.patches().get(i)))
            .toArray(),
        dome);
  }

  static Optional<GroundFit> of(EpochChanges changes, int[] candidates, Dome dome) {
    if (candidates.length < MIN_PATCHES) {
      return Optional.empty();
    }
    List<Motions.Tie> ties =
        Arrays.stream(candidates).mapToObj(i -> Motions.Tie.of(changes.patches().get(i))).toList();
    Motions motions = Motions.of(ties, dome);
    if (candidates.length < 2 * motions.basis().getNumCols()) {
      return Optional.empty();
    }
    List<Estimate> distances = Arrays.stream(candidates).mapToObj(changes::distanceOf).toList();
    double[][] design = new double[candidates.length][];
    Arrays.setAll(design, k -> motions.row(ties.get(k), distances.get(k).sigma()));
    Consensus consensus =
        Consensus.of(design, distances.stream().mapToDouble(d -> d.value() / d.sigma()).toArray());
    int[] members = consensus.members();
    SimpleMatrix cofactors = consensus.cofactors();
    SimpleMatrix weighted =
        new SimpleMatrix(
            Arrays.stream(members)
                .mapToObj(
                    k ->
                        Arrays.stream(design[k])
                            .map(value -> value / distances.get(k).sigma())
                            .toArray())
                .toArray(double[][]::new));
    Realignment modelled =
        new Realignment(
            motions.motion(consensus.solution()),
            Arrays.stream(members).map(k -> candidates[k]).toArray(),
            motions.basis().mult(cofactors).mult(weighted.transpose()).toArray2(),
            new SimpleMatrix(motions.none().size(), motions.none().size()));
    // Real residuals are often more correlated in space than the noise model predicts. Estimate the
    // excess variance from their sums over spatial blocks.
    SimpleMatrix independent = motions.covariance(cofactors);
    double expected =
        independent.pseudoInverse().mult(changes.covariance(modelled).ofMotion()).trace()
            / cofactors.getNumRows();
    int blocks = Math.min(MAX_BLOCKS, candidates.length);
    // Add no excess variance if the ground is not rigid: its deformation would inflate the sigmas
    // and so escape detection.
    double excess =
        consensus.misfit() > NOT_RIGID
            ? 0
            : Math.max(
                0,
                consensus.blockScatter(blocks(ties, motions.centre(), blocks), blocks) - expected);
    return Optional.of(
        new GroundFit(
            new Realignment(
                modelled.motion(), modelled.ties(), modelled.gains(), independent.scale(excess)),
            motions.open(),
            candidates,
            consensus.misfit()));
  }

  /**
   * Assigns each observation to one of {@code count} spatial blocks, whose centres are chosen by
   * farthest-point sampling.
   */
  static int[] blocks(List<Motions.Tie> ties, Vector3 centre, int count) {
    int[] blocks = new int[ties.size()];
    double[] gaps = ties.stream().mapToDouble(tie -> tie.place().minus(centre).length()).toArray();
    for (int block = 1; block < count; block++) {
      Vector3 seed =
          ties.get(
                  IntStream.range(0, gaps.length)
                      .reduce((a, b) -> gaps[b] > gaps[a] ? b : a)
                      .orElseThrow())
              .place();
      for (int i = 0; i < gaps.length; i++) {
        double gap = ties.get(i).place().minus(seed).length();
        if (gap < gaps[i]) {
          gaps[i] = gap;
          blocks[i] = block;
        }
      }
    }
    return blocks;
  }
}
