package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.zone.SquareGrid;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;

/**
 * The ground that shows how well two surveys agree.
 *
 * @param level its mean difference
 * @param excess the standard deviation of its differences beyond their noise
 * @param noise the standard deviation that noise gives a typical one
 */
record QuietGround(BitSet blocks, double level, double excess, double noise) {
  static final QuietGround NONE = new QuietGround(new BitSet(), 0, 0, 0);

  private static final int LEAST_BLOCKS = 24;
  private static final int SAMPLE = 20_000;
  private static final int ROUNDS = 25;

  /** Blocks beyond so many sigmas are taken to have changed. */
  private static final double CLIP = 3;

  /** Beyond so many sigmas lies change, whose fringe is left out with it. */
  private static final double CLEAR = 5;

  /** So many rings of blocks around a change are left out with it. */
  private static final int FRINGE = 2;

  /** No two surveys disagree by so many metres, and so many times their noise: that is change. */
  private static final double LARGEST_ERROR = 0.15;

  /**
   * An error of so many times the noise is taken for change, where nobody declared the ground
   * stable.
   */
  private static final double FAR_BEYOND_NOISE = 10;

  /** How far candidates are believed. */
  enum Trust {
    /** All but what clearly stands out. */
    DECLARED,
    /** Those around 0, since an alignment put the stable ground there. */
    ALIGNED,
    /** Those around the commonest difference. */
    COMMONEST
  }

  /** Grows the quiet ground from a start, for as long as it looks like one normal distribution. */
  static QuietGround among(
      BitSet candidates, SquareGrid grid, Blocks.Windows windows, Trust trust) {
    int[] all = candidates.stream().toArray();
    if (all.length < LEAST_BLOCKS) {
      return NONE;
    }
    int[] some = PointCloud.pick(all, Sampling.scattered(all.length, SAMPLE));
    double[] values = Arrays.stream(some).mapToDouble(block -> windows.means()[block]).toArray();
    double[] noises =
        Arrays.stream(some).mapToDouble(block -> windows.variances()[block]).toArray();
    double clip = trust == Trust.DECLARED ? CLEAR : CLIP;
    Span start = start(values, trust);
    QuietGround found =
        new QuietGround(
            new BitSet(), start.centre(), start.length() / 2, Math.sqrt(Quantiles.median(noises)));
    for (int round = 0; round < ROUNDS; round++) {
      QuietGround last = found;
      int[] kept =
          IntStream.range(0, some.length)
              .filter(i -> last.sigmasOff(values[i], noises[i]) <= clip)
              .toArray();
      if (kept.length < 2) {
        return NONE;
      }
      double[] quiet = PointCloud.pick(values, kept);
      found =
          new QuietGround(
              last.blocks,
              Columns.mean(quiet),
              Math.sqrt(
                  Math.max(
                      0, Columns.variance(quiet) - Columns.mean(PointCloud.pick(noises, kept)))),
              last.noise);
    }
    if (trust == Trust.COMMONEST
        && found.excess > Math.max(LARGEST_ERROR, FAR_BEYOND_NOISE * found.noise)) {
      return NONE;
    }
    found.mark(all, grid, windows, clip);
    return found.blocks.cardinality() < LEAST_BLOCKS ? NONE : found;
  }

  private static Span start(double[] values, Trust trust) {
    if (trust == Trust.ALIGNED) {
      return new Span(0, 0)
          .widened(Quantiles.of(Arrays.stream(values).map(Math::abs).toArray(), 0.25));
    }
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int count = sorted.length / (trust == Trust.DECLARED ? 2 : 4);
    return IntStream.range(count, sorted.length)
        .mapToObj(end -> new Span(sorted[end - count], sorted[end]))
        .min(Comparator.comparingDouble(Span::length))
        .orElseThrow();
  }

  private double sigmasOff(double value, double noiseVariance) {
    return Math.abs(value - level) / Math.sqrt(noiseVariance + excess * excess);
  }

  private void mark(int[] candidates, SquareGrid grid, Blocks.Windows windows, double clip) {
    BitSet changed = new BitSet();
    for (int block : candidates) {
      double sigmas = sigmasOff(windows.means()[block], windows.variances()[block]);
      blocks.set(block, sigmas <= clip);
      changed.set(block, sigmas > CLEAR);
    }
    for (int ring = 0; ring < FRINGE; ring++) {
      for (int block : changed.stream().toArray()) {
        for (int other : grid.beside(block)) {
          changed.set(other);
        }
      }
    }
    blocks.andNot(changed);
  }
}
