package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.voxel.SquareGrid;

/**
 * Computes the mean ground height in each square of a band of grid rows. A low point is picked in
 * each square. A point counts as ground only if its height is near the range of the surrounding
 * squares' low points. This rule removes vegetation and outliers, but keeps rubble, edges and
 * steps.
 *
 * <p>Each height is corrected along the slope to the square's centre, so that uneven point density
 * causes no bias.
 */
final class GroundHeights {

  /**
   * Points count as ground up to this many noise sigmas outside the height range of the nearby low
   * points.
   */
  private static final double NOISE_SIGMAS = 4;

  /** Lower bound of the noise sigma, in metres. */
  private static final double MIN_NOISE = 1e-4;

  private static final int NOISE_SQUARES = 2000;

  /**
   * Each square's low point (seed) is the point at the quantile 1 / SEED_RANK of its heights. That
   * lies above low outliers and below vegetation.
   */
  private static final int SEED_RANK = 6;

  /**
   * A square counts as tree canopy only if more than this share of the surrounding squares have a
   * large height range. A step in the ground stays below this share, because it affects only one
   * line of squares.
   */
  private static final double MIN_CANOPY_SHARE = 0.6;

  /** Radius, in squares, of the neighbourhood in which canopy is detected. */
  private static final int CROWN_REACH = 2;

  /**
   * A single pixel within this distance of a square's centre, in square sides, is used unchanged.
   */
  private static final double MAX_PIXEL_OFFSET = 1e-3;

  private final SquarePoints points;
  private final SquareGrid grid;
  private final boolean scan;
  private final boolean filtersVegetation;
  private final int[] seeds;
  private final GroundPlane plane;
  private final Heights heights;
  private final double noise;

  /**
   * Squares that may be canopy: their points span a large height range, and the low points around
   * them show a step.
   */
  private final BitSet thick = new BitSet();

  private double[] buffer = new double[0];

  /** Prepares one band. Terrain models and bare scans are not filtered for vegetation. */
  GroundHeights(SquarePoints points, boolean scan, boolean bare, double resolution) {
    filtersVegetation = scan && !bare;
    this.points = points;
    this.scan = scan;
    grid = points.grid();
    plane = new GroundPlane(grid.side());
    heights = Heights.level(grid.size(), Double.NaN);
    seeds = new int[grid.size()];
    Arrays.setAll(seeds, this::seedOf);
    noise = scan ? Math.max(Math.max(MIN_NOISE, resolution / 2), typicalNoise()) : 0;
  }

  Heights measure() {
    for (int square = 0; square < grid.size(); square++) {
      int first = points.starts()[square];
      if (!scan
          && points.count(square) == 1
          && Math.abs(points.u()[first]) + Math.abs(points.v()[first]) < MAX_PIXEL_OFFSET) {
        heights.values()[square] = points.height()[first];
      } else if (seeds[square] >= 0) {
        measure(square);
      }
    }
    if (filtersVegetation) {
      removeCrowns();
    }
    if (scan) {
      fillSingleSquares();
    }
    return heights;
  }

  private void measure(int square) {
    plane.fit(points, seeds, square);
    Span ground = plane.ground(filtersVegetation ? NOISE_SIGMAS * noise : Double.POSITIVE_INFINITY);
    Span step = plane.step(NOISE_SIGMAS * noise);
    double sum = 0;
    double squares = 0;
    int count = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = points.starts()[square]; i < points.starts()[square + 1]; i++) {
      double residual = residualOf(i);
      lowest = Math.min(lowest, residual);
      highest = Math.max(highest, residual);
      if (ground.contains(residual) || step.contains(points.height()[i])) {
        sum += residual;
        squares += residual * residual;
        count++;
      }
    }
    thick.set(
        square,
        step.length() > 0 && highest - lowest > Math.max(grid.side(), 2 * NOISE_SIGMAS * noise));
    if (count > 0) {
      double scatter = (squares - sum * sum / count + noise * noise) / count;
      heights.values()[square] = plane.level() + sum / count;
      heights.variances()[square] = scan ? (float) (scatter / count) : 0;
      heights.steps()[square] =
          scan && Math.sqrt(scatter) > Math.max(grid.side() / 2, NOISE_SIGMAS * noise)
              ? (float) Math.sqrt(scatter)
              : 0;
    }
  }

  /**
   * Removes canopy squares, plus one more square all round, since a crown's thin edge can resemble
   * ground.
   */
  private void removeCrowns() {
    thick.stream()
        .filter(
            square ->
                around(square, CROWN_REACH).filter(thick::get).count()
                    > MIN_CANOPY_SHARE
                        * around(square, CROWN_REACH)
                            .filter(other -> points.count(other) > 1)
                            .count())
        .flatMap(square -> around(square, CROWN_REACH + 1))
        .forEach(square -> heights.values()[square] = Double.NaN);
  }

  private IntStream around(int square, int reach) {
    int column = square % grid.columns();
    return IntStream.rangeClosed(-reach, reach)
        .map(row -> square - column + row * grid.columns())
        .filter(start -> start >= 0 && start < grid.size())
        .flatMap(
            start ->
                IntStream.range(
                    start + Math.max(0, column - reach),
                    start + Math.min(grid.columns(), column + reach + 1)));
  }

  /**
   * Interpolates single empty squares between opposite neighbours, so that they do not count as
   * gaps.
   */
  private void fillSingleSquares() {
    double[] seen = heights.values().clone();
    int columns = grid.columns();
    int[] directions = {1, columns - 1, columns, columns + 1};
    for (int square = columns + 1; square < grid.size() - columns - 1; square++) {
      if (Double.isNaN(seen[square]) && square % columns > 0 && square % columns < columns - 1) {
        double sum = 0;
        double squares = 0;
        float variance = 0;
        int pairs = 0;
        for (int step : directions) {
          if (!Double.isNaN(seen[square - step] + seen[square + step])) {
            double between = (seen[square - step] + seen[square + step]) / 2;
            sum += between;
            squares += between * between;
            variance += heights.variances()[square - step] + heights.variances()[square + step];
            pairs++;
          }
        }
        heights.values()[square] = sum / pairs;
        // Add the disagreement between directions, which reflects the ground's curvature.
        heights.variances()[square] =
            pairs == 0 ? 0 : (float) (variance / pairs + Math.max(0, squares - sum * sum / pairs));
      }
    }
  }

  private int seedOf(int square) {
    int count = points.count(square);
    int first = points.starts()[square];
    if (count <= 1) {
      return count == 0 ? -1 : first;
    }
    buffer = buffer.length < count ? new double[2 * count] : buffer;
    System.arraycopy(points.height(), first, buffer, 0, count);
    double low = Quantiles.select(buffer, count, (count + SEED_RANK / 2) / SEED_RANK);
    int seed = first;
    while (points.height()[seed] != low) {
      seed++;
    }
    return seed;
  }

  /** Returns the median over squares of the points' robust sigma (MAD). */
  private double typicalNoise() {
    int[] full =
        IntStream.range(0, grid.size())
            .filter(square -> points.count(square) >= SEED_RANK - 2)
            .toArray();
    double[] sigmas =
        Arrays.stream(Sampling.scattered(full.length, NOISE_SQUARES))
            .map(i -> full[i])
            .mapToDouble(
                square -> {
                  plane.fit(points, seeds, square);
                  double[] residuals = new double[points.count(square)];
                  Arrays.setAll(residuals, i -> residualOf(points.starts()[square] + i));
                  double middle = Quantiles.median(residuals);
                  Arrays.setAll(residuals, i -> Math.abs(residuals[i] - middle));
                  return Quantiles.median(residuals) / Quantiles.MEDIAN_ABSOLUTE_NORMAL;
                })
            .toArray();
    return sigmas.length == 0 ? 0 : Quantiles.median(sigmas);
  }

  private double residualOf(int point) {
    return plane.above(points.u()[point], points.v()[point], points.height()[point]);
  }
}
