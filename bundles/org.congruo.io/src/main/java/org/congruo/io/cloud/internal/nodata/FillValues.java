package org.congruo.io.cloud.internal.nodata;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.io.cloud.internal.nodata.HeightHistogram.Level;

/**
 * Finds undeclared no-data (fill) values among a file's heights.
 *
 * <p>The heights are split into clusters at wide gaps (single linkage). The cluster with the most
 * distinct values is taken as the terrain. A fill value is an exact, isolated height far from the
 * terrain. The height of a lake, beach or platform is not isolated, since its banks supply
 * intermediate heights.
 */
final class FillValues {
  /**
   * An isolated value more than this far below the terrain is a fill, in metres. A real pit or
   * shore that deep has intermediate heights.
   */
  private static final double MAX_DROP_METRES = 50;

  /**
   * An isolated height more than this many metres above the terrain is a no-data value. The limit
   * is high because the height of a flat roof is also isolated.
   */
  private static final double MAX_RISE_METRES = 500;

  /** Gaps between heights of up to this size are ordinary relief, in metres. */
  private static final double MAX_ORDINARY_GAP_METRES = 5;

  /** Lower end of the range of land heights on Earth, in metres. */
  private static final double MIN_LAND_METRES = -500;

  private static final double MAX_LAND_METRES = 9000;

  /** A gap or a count is unusual if it exceeds the typical one by this factor. */
  private static final int OUTLIER_FACTOR = 5;

  /**
   * A small count, used for two thresholds. A cluster with at most this many distinct heights
   * counts as isolated. A height that occurs at least this many times counts as repeated.
   */
  private static final int FEW = 3;

  private record Range(double low, double high) {
    double gapTo(Level level) {
      return Math.max(low - level.metres(), level.metres() - high);
    }

    /**
     * Returns whether a height lies far outside this range. Its gap to the range must exceed {@code
     * step} metres. In addition, the gap times the height's number of occurrences must exceed half
     * the range's width. Occurrences matter because mountains also have wide gaps at their extreme
     * heights, but those heights do not repeat.
     */
    boolean isApart(Level level, double step) {
      return gapTo(level) > step && 2 * gapTo(level) * (double) level.count() > high - low;
    }

    Range with(Level level) {
      return new Range(Math.min(low, level.metres()), Math.max(high, level.metres()));
    }
  }

  private record Cluster(List<Level> levels) {
    double low() {
      return levels.get(0).metres();
    }

    double high() {
      return levels.get(levels.size() - 1).metres();
    }

    long variety() {
      return levels.stream().mapToLong(Level::variety).sum();
    }

    Range range() {
      return new Range(low(), high());
    }

    double quantile(double share) {
      double left = share * (double) variety();
      for (Level level : levels) {
        left -= (double) level.variety();
        if (left <= 0) {
          return level.metres();
        }
      }
      return high();
    }
  }

  private final HeightCoding coding;
  private final List<Level> levels;
  private final List<Level> madeUp = new ArrayList<>();
  private final List<Level> spikes = new ArrayList<>();
  private final List<Level> ordinary = new ArrayList<>();

  FillValues(HeightCoding coding, List<Level> levels) {
    this.coding = coding;
    this.levels = levels;
    Level commonest =
        levels.stream()
            .filter(level -> !isLand(level.metres()))
            .max(Comparator.comparingLong(Level::count))
            .filter(this::isSpike)
            .orElse(null);
    for (Level level : levels) {
      if (level.equals(commonest)) {
        spikes.add(level);
      } else if (level.between() == 0 && coding.looksMadeUp(level.stored())) {
        madeUp.add(level);
      } else {
        ordinary.add(level);
      }
    }
  }

  /**
   * Returns whether any value seen so far may prove to be a fill, so that the whole file needs a
   * second pass. Single stray points of a scan do not justify that pass.
   */
  boolean hasSuspects() {
    return !spikes.isEmpty()
        || !madeUp.isEmpty()
        || alone(clusters(MAX_DROP_METRES))
            .anyMatch(
                level ->
                    coding.gridded()
                        || level.count() > 1
                        || level.stored() == Math.rint(level.stored())
                        || !isLand(level.metres()));
  }

  /**
   * Returns the heights that are certainly no-data values. The histogram must cover the whole file.
   */
  List<Level> certain() {
    return isolatedLevels().stream().filter(level -> !isExemptByDeclaration(level)).toList();
  }

  /**
   * Returns whether a suspect height is accepted as real because the file already declares a
   * no-data value. This applies only to plausible land heights above 0, which are unlikely to be a
   * second no-data value.
   */
  private boolean isExemptByDeclaration(Level level) {
    return coding.declares() && isLand(level.metres()) && !isZeroOrBelow(level);
  }

  private List<Level> isolatedLevels() {
    if (ordinary.isEmpty()) {
      // The file has no ordinary heights. It may still be valid, such as a level sea floor or a
      // plane in millimetres. Therefore report only impossible depths and typical no-data
      // sentinels.
      return levels.stream()
          .filter(level -> level.metres() < -MAX_LAND_METRES || coding.looksMadeUp(level.stored()))
          .toList();
    }
    List<Cluster> clusters = clusters(linkageDistance());
    Cluster terrain = terrainOf(clusters);
    Set<Level> alone = alone(clusters).collect(Collectors.toSet());
    List<Level> fills = new ArrayList<>();
    spikes.stream().filter(level -> isFarOut(level, terrain, MAX_RISE_METRES)).forEach(fills::add);
    // Work outwards from the terrain. Each accepted height extends the range against which the next
    // is tested.
    boolean varied = terrain.variety() > FEW;
    Range kept = terrain.range();
    for (Level level :
        ordinary.stream().sorted(Comparator.comparingDouble(terrain.range()::gapTo)).toList()) {
      if (alone.contains(level) && isFill(level, kept, varied)) {
        fills.add(level);
      } else {
        kept = kept.with(level);
      }
    }
    Range all = kept;
    madeUp.stream()
        .filter(level -> all.isApart(level, MAX_ORDINARY_GAP_METRES))
        .forEach(fills::add);
    return fills;
  }

  /**
   * Returns the values that may be fills, but may also be real, such as the sea below a cliff or
   * the roof of a tower.
   */
  List<Level> doubtful() {
    List<Level> certain = certain();
    Cluster rest = new Cluster(levels.stream().filter(level -> !certain.contains(level)).toList());
    int size = rest.levels().size();
    if (size < 2) {
      return List.of();
    }
    Level lowest = rest.levels().get(0);
    Level highest = rest.levels().get(size - 1);
    Cluster above = new Cluster(rest.levels().subList(1, size));
    Cluster below = new Cluster(rest.levels().subList(0, size - 1));
    double usual = OUTLIER_FACTOR * usualGap(rest.levels());
    List<Level> doubtful =
        new ArrayList<>(isolatedLevels().stream().filter(this::isExemptByDeclaration).toList());
    if (isZeroOrBelow(lowest)
        && (coding.gridded() || lowest.count() >= FEW)
        && above.variety() > FEW
        && ((lowest.between() == 0
                && above.range().isApart(lowest, Math.max(MAX_ORDINARY_GAP_METRES, usual)))
            || (lowest.count() >= FEW
                && isFarOut(lowest, above, Math.max(MAX_DROP_METRES, usual))))) {
      doubtful.add(lowest);
    }
    double roof =
        highest.stored() == 0 ? MAX_ORDINARY_GAP_METRES : OUTLIER_FACTOR * MAX_DROP_METRES;
    if (highest.count() >= FEW && below.range().isApart(highest, Math.max(roof, usual))) {
      doubtful.add(highest);
    }
    return doubtful.stream().distinct().toList();
  }

  /** Returns whether all pixels are 0, as in a tile that its program left empty. */
  boolean isBlank() {
    return coding.gridded()
        && levels.size() == 1
        && levels.get(0).stored() == 0
        && levels.get(0).between() == 0;
  }

  /**
   * Counts the heights that lie far from the terrain in the direction of a no-data value. Such
   * heights arise where resampling has mixed no-data pixels with valid pixels.
   */
  long blendedWith(Level fill) {
    List<Level> certain = certain();
    Cluster rest = new Cluster(levels.stream().filter(level -> !certain.contains(level)).toList());
    if (rest.levels().isEmpty()) {
      return 0;
    }
    double middle = rest.quantile(0.5);
    double margin = Math.max(MAX_RISE_METRES, OUTLIER_FACTOR * spreadOf(rest));
    return rest.levels().stream()
        .filter(level -> (level.metres() - middle) * Math.signum(fill.metres() - middle) > margin)
        .mapToLong(level -> level.count() + level.between())
        .sum();
  }

  private boolean isFill(Level level, Range terrain, boolean varied) {
    // An isolated height may well be real if the terrain has only a few distinct heights. In a
    // scan, a rare isolated height may be a stray point rather than a no-data value.
    boolean telling =
        (varied || isZeroOrBelow(level)) && (coding.gridded() || level.count() >= FEW);
    boolean roof = level.metres() > terrain.high() && level.stored() != 0;
    return (telling || !isLand(level.metres()))
        && terrain.isApart(level, roof ? MAX_RISE_METRES : MAX_DROP_METRES);
  }

  /** Returns whether a level is stored as 0 or lies at or below 0 m, as typical fill values do. */
  private static boolean isZeroOrBelow(Level level) {
    return level.metres() <= 0 || level.stored() == 0;
  }

  /**
   * Returns whether a level is far from the terrain, by its gap or by Tukey's outer fence (3
   * interquartile ranges). The fence still works when a few heights lie in the gap.
   */
  private static boolean isFarOut(Level level, Cluster terrain, double step) {
    double gap =
        Math.max(terrain.quantile(0.25) - level.metres(), level.metres() - terrain.quantile(0.75));
    return gap > Math.max(step, 3 * spreadOf(terrain)) || terrain.range().isApart(level, step);
  }

  private static double spreadOf(Cluster cluster) {
    return cluster.quantile(0.75) - cluster.quantile(0.25);
  }

  /** Returns whether a value far outnumbers all others near it. */
  private boolean isSpike(Level level) {
    long near =
        levels.stream()
            .filter(other -> Math.abs(other.metres() - level.metres()) < MAX_RISE_METRES)
            .mapToLong(other -> other.count() + other.between())
            .sum();
    return level.count() >= FEW && level.count() > OUTLIER_FACTOR * (near - level.count());
  }

  /**
   * Returns the gap at which clusters are split, in metres. It grows with the median gap, since
   * contours and sparse points have wide gaps throughout.
   */
  private double linkageDistance() {
    return Math.min(
        2 * MAX_RISE_METRES, Math.max(MAX_DROP_METRES, OUTLIER_FACTOR * usualGap(ordinary)));
  }

  private static double usualGap(List<Level> levels) {
    double[] gaps =
        IntStream.range(1, levels.size())
            .mapToDouble(i -> levels.get(i).metres() - levels.get(i - 1).metres())
            .sorted()
            .toArray();
    return gaps.length < 2 ? 0 : gaps[(gaps.length - 1) / 2];
  }

  private List<Cluster> clusters(double reach) {
    List<Cluster> clusters = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= ordinary.size(); end++) {
      Level level = ordinary.get(end - 1);
      if (end == ordinary.size()
          || (level.between() == 0 && ordinary.get(end).metres() - level.metres() > reach)) {
        clusters.add(new Cluster(ordinary.subList(start, end)));
        start = end;
      }
    }
    return clusters;
  }

  private static Stream<Level> alone(List<Cluster> clusters) {
    return clusters.stream()
        .filter(cluster -> cluster.levels().size() <= FEW && cluster.variety() <= FEW)
        .flatMap(cluster -> cluster.levels().stream());
  }

  private static Cluster terrainOf(List<Cluster> clusters) {
    return clusters.stream()
        .max(
            Comparator.<Cluster>comparingLong(cluster -> Math.max(FEW, cluster.variety()))
                .thenComparing(cluster -> isLand(cluster.low()))
                .thenComparingLong(Cluster::variety)
                .thenComparing(cluster -> !isZeroOrBelow(cluster.levels().get(0)))
                .thenComparingDouble(cluster -> -Math.abs(cluster.low())))
        .orElseThrow();
  }

  private static boolean isLand(double metres) {
    return metres > MIN_LAND_METRES && metres < MAX_LAND_METRES;
  }
}
