package org.congruo.core.deformation.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.surface.PatchGrid;
import org.congruo.core.voxel.Axis;

/**
 * Divides a patch into squares of a few points, and pairs the epochs in each. Relief cancels, since
 * both epochs see it, and no neighbours are searched.
 *
 * <p>Where the later epoch has points at the reference's height, the square's surface stayed. Where
 * it has them only before or behind, the surface was replaced. Where it has none, it was not seen.
 */
final class Squares {

  /** The fewest points of each epoch that support a distance. */
  static final int LEAST_POINTS = 4;

  private static final double POINTS_PER_SQUARE = 6;
  private static final int MOST_SQUARES_A_SIDE = 8;

  /** So many squares support a distance, as does half of a patch that has fewer. */
  private static final int SUPPORTING_SQUARES = 3;

  /** In sides of a square: how far the surface may have moved, and still have stayed. */
  private static final double NEAR = 0.75;

  /** A replaced surface must cover this share of the patch, and be this share of what is paired. */
  private static final double LEAST_COVER = 1 / 3.0;

  private static final double LEAST_REPLACED = 0.1;

  /** Points that scatter by more than this share of a side are a wall, seen edge on. */
  private static final double THICKEST = 0.3;

  /**
   * An epoch that scatters so many times more than the other, and than usual, shows another face.
   */
  private static final double FOREIGN = 4;

  /** The standard deviation of a slope that no points show, on a surface and on one scan line. */
  private static final double UNKNOWN_SLOPE = 0.3;

  private static final double SLOPE_ACROSS_LINE = 5;

  private final ScenePlan plan;
  private final double unknownSlope;
  private final double thickest;
  private final PatchGrid grid;
  private final SquareSums before;
  private final List<Square> stayed = new ArrayList<>();
  private final List<Square> replaced = new ArrayList<>();

  /** The least and the greatest height of the patch's own points in each square. */
  private final double[] lowest;

  private final double[] highest;

  /** The squares in which the reference has enough points. */
  private int shown;

  private int pairedPoints;

  /** Takes larger squares while under half of the patch is paired, as between scan lines. */
  static Squares of(PatchColumn column, ScenePlan plan) {
    Prism prism = column.prism();
    PatchPoints before = prism.reduce(column.before().voxels(), column.before().points());
    PatchPoints after = prism.reduce(column.after().voxels(), column.after().points());
    int points = Math.max(1, Math.min(column.before().within(prism.slab()).length, after.size()));
    double area = prism.footprint().area();
    double side =
        Math.sqrt(area)
            * Math.max(1.0 / MOST_SQUARES_A_SIDE, Math.sqrt(POINTS_PER_SQUARE / points));
    double thickest = THICKEST * side;
    Squares best = new Squares(prism, before, after, side, thickest, plan);
    for (Squares last = best; 2 * best.pairedPoints < points && last.grid.count() > 1; ) {
      side *= 2;
      last = new Squares(prism, before, after, side, thickest, plan);
      best = last.pairedPoints > 2 * best.pairedPoints ? last : best;
    }
    return best;
  }

  private Squares(
      Prism prism,
      PatchPoints first,
      PatchPoints second,
      double side,
      double thickest,
      ScenePlan plan) {
    this.plan = plan;
    this.thickest = thickest;
    unknownSlope = prism.kind() == Prism.Kind.SCAN_LINE ? SLOPE_ACROSS_LINE : UNKNOWN_SLOPE;
    Axis axis = prism.column().axis();
    grid =
        PatchGrid.of(
            prism.footprint().u().shifted(-prism.centre().get(axis.uIndex)),
            prism.footprint().v().shifted(-prism.centre().get(axis.vIndex)),
            side);
    int[] squares = grid.squaresOf(first.u(), first.v());
    lowest = new double[grid.count()];
    highest = new double[grid.count()];
    findRelief(first.height(), squares, prism.slab());
    double[] level = new double[grid.count()];
    double[] half = new double[grid.count()];
    for (int square = 0; square < level.length; square++) {
      double relief = (highest[square] - lowest[square]) / 2;
      level[square] = lowest[square] + relief;
      half[square] = relief + Math.max(relief, NEAR * grid.side());
    }
    // Both epochs are cut alike, so that the cut itself shifts neither.
    before = new SquareSums(first, squares, level, half);
    SquareSums near = new SquareSums(second, grid.squaresOf(second.u(), second.v()), level, half);
    double[] unpaired = level.clone();
    for (int square = 0; square < level.length; square++) {
      shown += before.count[square] < 2 ? 0 : 1;
      Square pair =
          near.isSeenThrough(square)
              ? null
              : Square.of(square, before, near, grid.side(), unknownSlope);
      if (pair != null && isOneSurface(pair)) {
        add(pair, stayed);
      }
      unpaired[square] = pair == null && before.count[square] >= 2 ? level[square] : Double.NaN;
    }
    if (stayed.size() < (1 - LEAST_REPLACED) * shown) {
      findReplaced(near, unpaired);
      if (runsOnBehind(near)) {
        replaced.removeIf(square -> square.difference() < 0);
      }
    }
  }

  /** Returns the distance where the surface stayed about where it was. */
  Optional<OffsetFit> whatStayed() {
    return stayed.size() < Math.min(SUPPORTING_SQUARES, shown / 2.0)
        ? Optional.empty()
        : SquareMean.weighted(stayed, before, plan);
  }

  /** Returns the mean distance over the patch, if enough of its surface was replaced. */
  Optional<OffsetFit> withWhatWasReplaced() {
    List<Square> all = new ArrayList<>(stayed);
    all.addAll(replaced);
    return replaced.size() < Math.max(Math.min(2, shown / 2.0), LEAST_REPLACED * all.size())
            || all.size() < LEAST_COVER * shown
        ? Optional.empty()
        : SquareMean.byArea(all, stayed.isEmpty() ? 0 : replaced.size(), before, plan);
  }

  /** Returns how the squares that stayed differ from each other. There must be one. */
  SquareMean.Scatter scatter() {
    return SquareMean.scatterOf(stayed, before, plan);
  }

  double replacedShare() {
    return replaced.size() / (double) (replaced.size() + stayed.size());
  }

  boolean hasStayed() {
    return !stayed.isEmpty();
  }

  /** Returns whether the patch is one square, in which no relief cancels but a slope. */
  boolean isSingle() {
    return grid.count() == 1;
  }

  /** At an edge, one epoch may see a wall that rises from the surface, and scatters far more. */
  private boolean isOneSurface(Square square) {
    for (int epoch = 0; epoch < 2; epoch++) {
      double noise = FOREIGN * plan.usualSigmas()[epoch];
      if (square.scatter(epoch) > noise
          && ((noise > 0 && square.scatter(epoch) > FOREIGN * square.scatter(1 - epoch))
              || !isSurface(square.number(), epoch == 0 ? before : square.later(), epoch))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether an epoch's points in a square, under their own slope, are no wall edge on. */
  private boolean isSurface(int square, SquareSums sums, int epoch) {
    Square own = Objects.requireNonNull(Square.of(square, sums, sums, grid.side(), 0));
    double noise = FOREIGN * plan.usualSigmas()[epoch];
    boolean edgeOn = noise > 0 && own.isLine() && sums.count[square] > 2 * POINTS_PER_SQUARE;
    return own.scatter(0) <= Math.max(noise, edgeOn ? 0 : thickest);
  }

  private void add(Square square, List<Square> kind) {
    kind.add(square);
    pairedPoints += Math.min(before.count[square.number()], square.later().count[square.number()]);
  }

  private void findRelief(double[] heights, int[] squares, Span slab) {
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < heights.length; i++) {
      double height = heights[i];
      if (slab.contains(height)) {
        lowest[squares[i]] = height < lowest[squares[i]] ? height : lowest[squares[i]];
        highest[squares[i]] = height > highest[squares[i]] ? height : highest[squares[i]];
      }
    }
  }

  /** Pairs the squares that have a level with the later layer nearest to it, however steep. */
  private void findReplaced(SquareSums near, double[] level) {
    double[] heights = near.points.height();
    double[] nearest = new double[level.length];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int i = 0; i < heights.length; i++) {
      int square = near.squares[i];
      if (Math.abs(heights[i] - level[square]) < Math.abs(nearest[square] - level[square])
          && !(near.isSeenThrough(square) && near.holds(i))) {
        nearest[square] = heights[i];
      }
    }
    double[] half = new double[level.length];
    Arrays.fill(half, 2 * NEAR * grid.side() + Math.max(grid.u().length(), grid.v().length()) / 2);
    SquareSums far = new SquareSums(near.points, near.squares, nearest, half);
    for (int square = 0; square < level.length; square++) {
      Square pair = Square.of(square, before, far, grid.side(), unknownSlope);
      if (pair != null
          && isSurface(square, far, 1)
          && !isOtherSideOfAStep(square, far.height(square))) {
        add(pair, replaced);
      }
    }
  }

  /** What shows behind the squares that stayed too is the far side of a wall, and not a hollow. */
  private boolean runsOnBehind(SquareSums near) {
    return stayed.size() > SUPPORTING_SQUARES
        && stayed.stream().filter(square -> near.countBehind[square.number()] > 0).count()
            > (1 - LEAST_COVER) * stayed.size();
  }

  /** At a step, each epoch may have seen another of the two levels. */
  private boolean isOtherSideOfAStep(int square, double height) {
    for (int other : grid.around(square)) {
      if (height > lowest[other] - NEAR * grid.side() / 2
          && height < highest[other] + NEAR * grid.side() / 2) {
        return true;
      }
    }
    return false;
  }
}
