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
 * Measures a patch on rough ground by dividing it into squares of a few points, and comparing the
 * epochs in each. Relief cancels, since both epochs see it, and no nearest-neighbour search is
 * needed.
 *
 * <p>A square's surface "stayed" if the later epoch has points at the reference's height, and was
 * "replaced" if it has points only in front or behind. Without later points, the square is
 * unobserved.
 */
final class Squares {

  /** Minimum number of points per epoch for a distance. */
  static final int MIN_POINTS = 4;

  private static final double POINTS_PER_SQUARE = 6;
  private static final int MAX_SQUARES_PER_SIDE = 8;

  /**
   * A distance is computed only if at least this many squares show the same surface in both epochs.
   * For a sparse patch, the limit drops to half the number of squares that contain reference
   * points.
   */
  private static final int MIN_SQUARES = 3;

  /**
   * Largest height change, as a share of a square's side, at which both epochs count as showing the
   * same surface. Beyond it the surface counts as replaced.
   */
  private static final double MAX_STAYED_SIDES = 0.75;

  /**
   * Share of a patch's squares that must have points of both epochs for a replaced surface to be
   * measured.
   */
  private static final double MIN_PAIRED_SHARE = 1 / 3.0;

  /**
   * A patch's surface counts as replaced only if it was replaced in at least this share of the
   * squares that both epochs cover.
   */
  private static final double MIN_REPLACED_SHARE = 0.1;

  /**
   * Points whose heights scatter by more than this share of a square's side are taken for a wall
   * seen edge on.
   */
  private static final double MAX_SCATTER_SIDES = 0.3;

  /**
   * Threshold for deciding that the epochs see different surfaces in a square. One epoch's scatter
   * must exceed this multiple of the other epoch's scatter, and this multiple of the scene's
   * typical scatter.
   */
  private static final double MAX_SCATTER_RATIO = 4;

  /** Prior standard deviation of a slope that the points do not determine. */
  private static final double UNKNOWN_SLOPE = 0.3;

  /** Prior standard deviation of the slope across a single scan line. */
  private static final double SLOPE_ACROSS_LINE = 5;

  private final ScenePlan plan;
  private final double unknownSlope;
  private final double thickest;
  private final PatchGrid grid;
  private final SquareSums before;
  private final List<Square> stayed = new ArrayList<>();
  private final List<Square> replaced = new ArrayList<>();

  /** For each square, the least height of the patch's own reference points. */
  private final double[] lowest;

  /** For each square, the greatest height of the patch's own reference points. */
  private final double[] highest;

  /** The number of squares with at least two reference points. */
  private int shown;

  private int pairedPoints;

  /**
   * Pairs the epochs square by square. The square size is doubled while fewer than half of the
   * points are in paired squares, as happens with widely spaced scan lines.
   */
  static Squares of(PatchColumn column, ScenePlan plan) {
    Prism prism = column.prism();
    PatchPoints before = prism.reduce(column.before().voxels(), column.before().points());
    PatchPoints after = prism.reduce(column.after().voxels(), column.after().points());
    int points = Math.max(1, Math.min(column.before().within(prism.slab()).length, after.size()));
    double area = prism.footprint().area();
    double side =
        Math.sqrt(area)
            * Math.max(1.0 / MAX_SQUARES_PER_SIDE, Math.sqrt(POINTS_PER_SQUARE / points));
    double thickest = MAX_SCATTER_SIDES * side;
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
      half[square] = relief + Math.max(relief, MAX_STAYED_SIDES * grid.side());
    }
    // Use the same height window for both epochs, so that truncation biases neither.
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
    if (stayed.size() < (1 - MIN_REPLACED_SHARE) * shown) {
      findReplaced(near, unpaired);
      if (runsOnBehind(near)) {
        replaced.removeIf(square -> square.difference() < 0);
      }
    }
  }

  /**
   * Returns the distance from the squares in which both epochs show the same surface; empty if they
   * are too few.
   */
  Optional<OffsetFit> whatStayed() {
    return stayed.size() < Math.min(MIN_SQUARES, shown / 2.0)
        ? Optional.empty()
        : SquareMean.weighted(stayed, before, plan);
  }

  /**
   * Returns the mean distance over all squares that have points of both epochs. This includes
   * squares whose later surface lies well in front of or behind the reference surface. Empty if the
   * surface was replaced in too few squares.
   */
  Optional<OffsetFit> withWhatWasReplaced() {
    List<Square> all = new ArrayList<>(stayed);
    all.addAll(replaced);
    return replaced.size() < Math.max(Math.min(2, shown / 2.0), MIN_REPLACED_SHARE * all.size())
            || all.size() < MIN_PAIRED_SHARE * shown
        ? Optional.empty()
        : SquareMean.byArea(all, stayed.isEmpty() ? 0 : replaced.size(), before, plan);
  }

  /**
   * Returns the scatter of the height changes over the squares whose surface was not replaced.
   * There must be at least one.
   */
  SquareMean.Scatter scatter() {
    return SquareMean.scatterOf(stayed, before, plan);
  }

  double replacedShare() {
    return replaced.size() / (double) (replaced.size() + stayed.size());
  }

  boolean hasStayed() {
    return !stayed.isEmpty();
  }

  /**
   * Returns whether the patch is a single square, so that only a common slope cancels between the
   * epochs, and finer relief does not.
   */
  boolean isSingle() {
    return grid.count() == 1;
  }

  /**
   * Returns whether both epochs see the same surface in a square. At an edge, one epoch may also
   * see a wall, and its heights then scatter far more.
   */
  private boolean isOneSurface(Square square) {
    for (int epoch = 0; epoch < 2; epoch++) {
      double noise = MAX_SCATTER_RATIO * plan.usualSigmas()[epoch];
      if (square.scatter(epoch) > noise
          && ((noise > 0 && square.scatter(epoch) > MAX_SCATTER_RATIO * square.scatter(1 - epoch))
              || !isSurface(square.number(), epoch == 0 ? before : square.later(), epoch))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether an epoch's points in a square form a surface rather than a wall seen edge on.
   */
  private boolean isSurface(int square, SquareSums sums, int epoch) {
    Square own = Objects.requireNonNull(Square.of(square, sums, sums, grid.side(), 0));
    double noise = MAX_SCATTER_RATIO * plan.usualSigmas()[epoch];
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

  /**
   * Pairs each square that has no later points at the reference height with the nearest later
   * surface in front or behind, however steep.
   */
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
    Arrays.fill(
        half,
        2 * MAX_STAYED_SIDES * grid.side() + Math.max(grid.u().length(), grid.v().length()) / 2);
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

  /**
   * Returns whether the later epoch has points behind most of the unchanged squares. If it has,
   * points behind the patch belong to the far side of a wall, and do not indicate a new hollow.
   */
  private boolean runsOnBehind(SquareSums near) {
    return stayed.size() > MIN_SQUARES
        && stayed.stream().filter(square -> near.countBehind[square.number()] > 0).count()
            > (1 - MIN_PAIRED_SHARE) * stayed.size();
  }

  /**
   * Returns whether a later height equals the reference height of an adjacent square. At a step,
   * the epochs may just have sampled different sides of it.
   */
  private boolean isOtherSideOfAStep(int square, double height) {
    for (int other : grid.around(square)) {
      if (height > lowest[other] - MAX_STAYED_SIDES * grid.side() / 2
          && height < highest[other] + MAX_STAYED_SIDES * grid.side() / 2) {
        return true;
      }
    }
    return false;
  }
}
