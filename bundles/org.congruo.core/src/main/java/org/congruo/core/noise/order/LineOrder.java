package org.congruo.core.noise.order;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.Sequence;
import org.congruo.core.noise.sensor.Beam;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;

/**
 * A scan order rebuilt from the points' positions: line by line, and in order along each line.
 * Points that show no lines are binned into strips as wide as their spacing.
 */
final class LineOrder {

  /**
   * Minimum gap between scan lines, as a share of the mean point spacing. Smaller gaps are taken as
   * noise.
   */
  private static final double MIN_GAP = 0.15;

  /**
   * Maximum number of gaps between scan lines, as a share of the points. With more, the lines would
   * be too short, and none are recognised.
   */
  private static final double MAX_GAP_SHARE = 0.2;

  /** Upper bound of the samples per mirror turn. */
  private static final double MAX_SAMPLES_PER_TURN = 1e6;

  /** Lower bound of the samples per mirror turn. */
  private static final int MIN_SAMPLES_PER_TURN = 400;

  private final double[] across;
  private final double[] along;

  private final int[] order;
  private final double spacing;

  /** The minimum gap that separates two lines, or 0 if the points show no lines. */
  private final double lineGap;

  private LineOrder(double[] across, double[] along) {
    this.across = across;
    this.along = along;

    order = Ranking.ascending(across);
    // Mean point spacing = sqrt(area / points). For uniformly spread points, the area is 12 *
    // sigma(across) * sigma(along).
    spacing =
        Math.max(
            1e-12,
            Math.sqrt(
                12
                    * Math.sqrt(Columns.variance(across) * Columns.variance(along))
                    / across.length));
    lineGap = lineGap();
  }

  static LineOrder fromStation(PatchPoints points) {
    Epoch epoch = points.epoch();
    List<Beam> beams =
        Arrays.stream(points.indices())
            .mapToObj(i -> Beam.between(epoch.stationOf(i), epoch.cloud().point(i)))
            .toList();
    return new LineOrder(
        beams.stream().mapToDouble(beam -> beam.azimuthFrom(beams.get(0))).toArray(),
        beams.stream().mapToDouble(Beam::elevation).toArray());
  }

  /** Builds the order for lines at an angle from the patch's v axis. */
  static LineOrder inDirection(PatchPoints points, double angle) {
    return new LineOrder(
        LineDirection.across(points, angle), LineDirection.across(points, angle + Math.PI / 2));
  }

  static boolean showsLinesFromStation(List<EpochResiduals> sample) {
    return 2 * sample.stream().filter(seen -> fromStation(seen.points()).lineGap > 0).count()
        > sample.size();
  }

  /** Returns the number of samples per mirror revolution, for an angular step in radians. */
  static double turnFor(double step) {
    return Math.max(
        MIN_SAMPLES_PER_TURN, Math.min(MAX_SAMPLES_PER_TURN, Math.rint(2 * Math.PI / step)));
  }

  /**
   * Returns the order and time gaps of the points. {@code range}, in metres, converts their spacing
   * to an angle; pass 1 if the coordinates are already angles.
   */
  Sequence toSequence(double range) {
    double[] lineOf = new double[order.length];
    for (int place = 1; place < order.length; place++) {
      int point = order[place];
      int before = order[place - 1];
      lineOf[point] =
          lineGap > 0
              ? lineOf[before] + (across[point] - across[before] > lineGap ? 1 : 0)
              : Math.floor((across[point] - across[order[0]]) / spacing);
    }
    int[] sorted = Ranking.ascending(along);
    Ranking.sort(sorted, lineOf);
    double[] steps =
        IntStream.range(1, sorted.length)
            .filter(place -> lineOf[sorted[place]] == lineOf[sorted[place - 1]])
            .mapToDouble(place -> along[sorted[place]] - along[sorted[place - 1]])
            .toArray();
    double turn =
        turnFor((lineGap > 0 && steps.length > 0 ? Quantiles.median(steps) : spacing) / range);
    double[] gaps = new double[sorted.length];
    Arrays.setAll(
        gaps,
        place ->
            place == 0
                ? Double.POSITIVE_INFINITY
                : Math.max(1, turn * (lineOf[sorted[place]] - lineOf[sorted[place - 1]])));
    return new Sequence(sorted, gaps);
  }

  /**
   * Returns the smallest gap that separates two scan lines. Returns 0 (no lines) unless a few wide
   * gaps make up most of the patch's width.
   */
  private double lineGap() {
    int count = order.length - 1;
    if (count < 5) {
      return 0;
    }
    double[] gaps =
        IntStream.range(0, count)
            .mapToDouble(place -> across[order[place + 1]] - across[order[place]])
            .toArray();
    double width = across[order[count]] - across[order[0]];
    int rank = Math.max(0, Math.min(count / 3, (int) (width / spacing / 4)));
    double least = Quantiles.select(gaps.clone(), count, count - 1 - rank) / 2;
    double[] wide = Arrays.stream(gaps).filter(gap -> gap > least).toArray();
    return Arrays.stream(wide).sum() > 0.5 * width
            && wide.length < MAX_GAP_SHARE * count + 1
            && least > MIN_GAP * spacing
        ? least
        : 0;
  }
}
