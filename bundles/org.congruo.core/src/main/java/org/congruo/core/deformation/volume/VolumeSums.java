package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.significance.QValues;
import org.congruo.core.numeric.Sampling;
import org.hipparchus.special.Erf;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Sums the differences of one epoch over polygons, with their uncertainty. */
final class VolumeSums {
  /**
   * If more than this share of the observed area lies outside the polygons, stable ground is sought
   * only there.
   */
  private static final double MIN_OUTSIDE_SHARE = 0.15;

  /**
   * Systematic height error along a wall, as a share of the point scatter in the squares that
   * contain it.
   */
  private static final double STEP_ERROR = 0.1;

  /**
   * Noise makes both cut and fill too large. To allow for this bias, their sigmas get an extra
   * term: this share of the volume that comes from insignificant height differences.
   */
  private static final double NOISE_BIAS = 0.7;

  /** Uncertainty of a scan's edge where it cuts through a change, as a share of a block. */
  private static final double EDGE_ERROR = 0.3;

  /** A grid square counts as fully inside a polygon if at least this share of it is. */
  private static final double WHOLE = 0.999;

  private static final int TESTED_SAMPLE = 10_000;

  private final Differences differences;
  private final Blocks blocks;
  private final Site site;
  private final Judging judging;
  private final boolean bridges;
  private final StableBlocks stableBlocks;
  private final CorrelatedError error;
  private final List<PoseError> poses;
  private final Gaps gaps;
  private final BitSet significant = new BitSet();
  private final GroundAgreement agreement;

  /**
   * Prepares the sums.
   *
   * @param ground the whole area to sum; without polygons, the survey's convex outline
   */
  VolumeSums(
      Differences differences, Site site, Geometry ground, Judging judging, Bridging bridging) {
    this.differences = differences;
    this.site = site;
    this.judging = judging;
    bridges = bridging != Bridging.NONE;
    blocks = differences.blocks();
    BitSet seen = blocks.seen();
    Weights inside = Weights.of(ground, blocks.grid());
    Blocks.Windows windows = blocks.windows();
    StableBlocks found = findStableBlocks(seen, inside.members(), windows);
    error =
        new CorrelatedError(
            blocks,
            found,
            judging.stable() == Judging.Stable.MAJORITY
                || judging.stable() == Judging.Stable.DECLARED);
    boolean levelled = !error.plane().equals(TiltedLevel.ZERO);
    if (levelled) {
      differences.remove(error.plane());
      windows = blocks.windows();
    }
    stableBlocks =
        levelled
            ? StableBlocks.among(found.blocks(), blocks.grid(), windows, Judging.Stable.DECLARED)
            : found;
    poses =
        Stream.concat(
                judging.poses().stream(), judging.alignment().stream().filter(unused -> !levelled))
            .toList();
    gaps = new Gaps(blocks, bridging.among(inside, blocks));
    if (bridging != Bridging.ALL) {
      test(inside, windows);
    }
    agreement =
        new GroundAgreement(
            found.blocks().cardinality() / Math.max(1.0, seen.cardinality()),
            stableBlocks.level(),
            stableBlocks.noise(),
            stableBlocks.excess());
  }

  GroundAgreement agreement() {
    return agreement;
  }

  /** Returns a map of the blocks' height differences, observed or interpolated. */
  ChangeMap map() {
    float[] values = new float[blocks.grid().size()];
    IntStream.range(0, values.length)
        .forEach(
            block ->
                values[block] = (float) (bridges ? gaps.valueOf(block) : blocks.means()[block]));
    return new ChangeMap(blocks.grid(), values, blocks.seen(), significant);
  }

  /**
   * Sums the volumes over {@code ground}, the surveyed part of a polygon.
   *
   * @param area the area of the whole polygon; NaN if all ground in both surfaces is measured
   * @param baseSigma the standard deviation of the base surface's mean height
   */
  AreaVolume over(String name, double area, Geometry ground, double baseSigma) {
    Tally tally = tally(ground);
    Weights all = counted(ground);
    CutAndFill clear =
        estimates(
            all.where(significant::get), tally.significantCut, tally.significantFill, baseSigma);
    CutAndFill raw = estimates(all, tally.cut, tally.fill, baseSigma);
    return new AreaVolume(
        name,
        Double.isNaN(area) ? tally.seen + tally.unseen : area,
        tally.seen,
        tally.seen + (bridges ? tally.unseen : 0),
        new CutAndFill(
            withBias(raw.cut(), clear.cut()), withBias(raw.fill(), clear.fill()), raw.net()),
        clear,
        tally.bridged,
        tally.omitted,
        tally.outOfTolerance);
  }

  /**
   * Returns the net volume of a change that may extend beyond the scans.
   *
   * @param steps blocks at a step present in both epochs, where differing viewpoints cause a
   *     systematic error
   */
  LocalVolume netOver(Geometry ground, BitSet steps) {
    Tally tally = tally(ground);
    Weights all = counted(ground);
    double atSteps = all.where(steps::get).sum(gaps::departureAt);
    double atEdge =
        all.where(
                block ->
                    Arrays.stream(blocks.grid().beside(block))
                            .filter(other -> !Double.isNaN(gaps.valueOf(other)))
                            .count()
                        < 4)
            .sum(gaps::valueOf);
    return new LocalVolume(
        tally.fill - tally.cut,
        all.size() == 0 ? Double.NaN : error.varianceOf(all),
        unseenVariance(all) + Math.pow(EDGE_ERROR * atEdge, 2) + Math.pow(atSteps / 2, 2));
  }

  private Tally tally(Geometry ground) {
    Tally tally = new Tally();
    PolygonCover cover = new PolygonCover(ground, differences.grid());
    cover.rows().forEach(row -> tally.add(row, cover.firstColumn(), cover.in(row)));
    return tally;
  }

  private Weights counted(Geometry ground) {
    return Weights.of(ground, blocks.grid())
        .where(block -> bridges ? !Double.isNaN(gaps.valueOf(block)) : blocks.isSeen(block));
  }

  private static Estimate withBias(Estimate raw, Estimate clear) {
    return new Estimate(
        raw.value(), Math.hypot(raw.sigma(), NOISE_BIAS * (raw.value() - clear.value())));
  }

  private CutAndFill estimates(Weights weights, double cut, double fill, double baseSigma) {
    return new CutAndFill(
        new Estimate(cut, sigmaOf(weights.where(block -> gaps.valueOf(block) < 0), baseSigma)),
        new Estimate(fill, sigmaOf(weights.where(block -> gaps.valueOf(block) > 0), baseSigma)),
        new Estimate(fill - cut, sigmaOf(weights, baseSigma)));
  }

  private double sigmaOf(Weights weights, double baseSigma) {
    double area = weights.sum(block -> 1);
    return area == 0
        ? 0
        : Math.sqrt(
            error.varianceOf(weights)
                + unseenVariance(weights)
                + area * area * (poseVariance(weights) + baseSigma * baseSigma));
  }

  /**
   * Returns the variance due to interpolated gaps and vertical steps, which the points' error model
   * does not cover.
   */
  private double unseenVariance(Weights weights) {
    return gaps.varianceOf(weights)
        + Math.pow(STEP_ERROR * weights.sum(block -> blocks.steps()[block]), 2);
  }

  /**
   * Returns the variance of the mean height difference due to the epochs' position and orientation
   * errors.
   */
  private double poseVariance(Weights weights) {
    return poses.isEmpty()
        ? 0
        : Cluster.of(weights, blocks, 1).stream()
            .map(all -> site.flat().place(new Coordinate(all.place().x(), all.place().y())))
            .flatMapToDouble(
                middle ->
                    poses.stream()
                        .mapToDouble(pose -> pose.varianceAlong(site.flat().normal(), middle)))
            .sum();
  }

  private StableBlocks findStableBlocks(BitSet seen, BitSet inside, Blocks.Windows windows) {
    BitSet candidates = (BitSet) seen.clone();
    if (judging.stable() == Judging.Stable.NO_SURVEY) {
      return StableBlocks.NONE;
    }
    if (judging.stable() == Judging.Stable.DECLARED) {
      if (!site.stable().isEmpty()) {
        BitSet drawn = new BitSet();
        site.stable().forEach(polygon -> drawn.or(Weights.of(polygon, blocks.grid()).members()));
        candidates.and(drawn);
      }
    } else {
      candidates.andNot(inside);
      candidates =
          candidates.cardinality() > MIN_OUTSIDE_SHARE * seen.cardinality() ? candidates : seen;
    }
    return StableBlocks.among(candidates, blocks.grid(), windows, judging.stable());
  }

  /**
   * Marks the blocks that changed significantly, judged by the mean height difference over the 3 by
   * 3 blocks around each. With false discovery rate control, the critical value is estimated from a
   * sample of blocks. It never exceeds the Bonferroni critical value.
   */
  private void test(Weights inside, Blocks.Windows windows) {
    double common = stableBlocks.excess() * stableBlocks.excess() + poseVariance(inside);
    // A change in one block also affects its neighbours' 3 by 3 means. A block therefore counts as
    // changed only if its height difference has the same sign as its 3 by 3 mean.
    IntToDoubleFunction sigmas =
        block ->
            blocks.isSeen(block)
                ? (windows.means()[block] * blocks.means()[block] > 0
                        ? Math.abs(windows.means()[block])
                        : 0)
                    / Math.sqrt(common + windows.variances()[block])
                : Math.abs(gaps.valueOf(block))
                    / Math.sqrt(
                        common
                            + Math.pow(stableBlocks.noise(), 2)
                            + Math.pow(gaps.errorOf(block), 2));
    int[] tested = inside.where(blocks::isSeen).blocks();
    TestRule rule = judging.rule();
    double critical =
        Math.sqrt(2)
            * Erf.erfcInv(
                rule.alpha()
                    / (rule.correction() == Correction.NONE ? 1 : Math.max(1, tested.length)));
    double outside = critical;
    if (rule.correction() == Correction.FDR) {
      double[] sample =
          Arrays.stream(Sampling.scattered(tested.length, TESTED_SAMPLE))
              .mapToDouble(i -> sigmas.applyAsDouble(tested[i]))
              .toArray();
      double[] adjusted =
          QValues.of(
              Arrays.stream(sample).map(z -> Erf.erfc(z / Math.sqrt(2))).toArray(), Correction.FDR);
      long found = Arrays.stream(adjusted).filter(q -> q <= rule.alpha()).count();
      critical =
          found > 1 ? Math.sqrt(2) * Erf.erfcInv(rule.alpha() * found / sample.length) : critical;
    }
    BitSet summed = inside.members();
    for (int block = 0; block < blocks.grid().size(); block++) {
      significant.set(
          block, sigmas.applyAsDouble(block) > (summed.get(block) ? critical : outside));
    }
  }

  /** The sums over the squares of one polygon. */
  private final class Tally {
    private double cut;
    private double fill;
    private double significantCut;
    private double significantFill;
    private double seen;
    private double unseen;
    private double bridged;
    private double omitted;
    private double outOfTolerance;

    void add(int row, int firstColumn, PolygonCover.Row cover) {
      double[] shares = cover.shares();
      double[] values = differences.row(row, firstColumn, shares.length);
      double whole = Math.pow(differences.grid().side(), 2);
      for (int i = 0; i < shares.length; i++) {
        int block = differences.bands().blockOf(firstColumn + i, row);
        double area = shares[i] * whole;
        if (!Double.isNaN(values[i])) {
          seen += area;
          outOfTolerance += Math.abs(values[i]) > judging.tolerance() ? area : 0;
          // Correct partly covered squares for the slope between their centre and the covered
          // part's centroid.
          add(
              block,
              area * values[i]
                  + (shares[i] > 0 && shares[i] < WHOLE
                      ? whole
                          * differences.grid().side()
                          * (cover.east()[i] * blocks.slope(block, true)
                              + cover.north()[i] * blocks.slope(block, false))
                      : 0));
        } else if (!Double.isNaN(gaps.valueOf(block))) {
          double volume = bridges ? area * gaps.valueOf(block) : 0;
          unseen += area;
          bridged += volume;
          omitted += area * gaps.valueOf(block) - volume;
          add(block, volume);
        }
      }
    }

    private void add(int block, double volume) {
      double down = volume < 0 ? -volume : 0;
      double up = volume > 0 ? volume : 0;
      cut += down;
      fill += up;
      if (significant.get(block)) {
        significantCut += down;
        significantFill += up;
      }
    }
  }
}
