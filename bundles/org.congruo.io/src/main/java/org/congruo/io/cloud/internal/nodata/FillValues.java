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
 * Tells fill values from heights. The heights are cut into clusters at their wide gaps (single
 * linkage), and the most varied cluster is the terrain. A fill is an exact value that stands alone
 * and far from it. A lake, a beach or a platform is joined to the terrain by its banks.
 */
final class FillValues {
  /** No pit or shore drops so many metres to a level floor without a height on the way. */
  private static final double DEEPEST_STEP = 50;

  /** A flat roof does stand alone, but not so many metres above all else. */
  private static final double HIGHEST_STEP = 500;

  /** A gap of fewer metres is ordinary relief. */
  private static final double PLAIN_STEP = 5;

  /** The heights of land, in metres. */
  private static final double LOWEST_LAND = -500;

  private static final double HIGHEST_LAND = 9000;

  /** A gap or a count stands out if it is so many times the usual one. */
  private static final int OUTSTANDING = 5;

  /** So many values are a few, and so many of one value are a repetition. */
  private static final int FEW = 3;

  private record Range(double low, double high) {
    double gapTo(Level level) {
      return Math.max(low - level.metres(), level.metres() - high);
    }

    /** The tails of a wide relief have wide gaps too, but do not repeat one value. */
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
   * Returns whether a value so far may turn out to be a fill when the rest of the file is known.
   * The lone stray points of a scan are not worth that second pass.
   */
  boolean hasSuspects() {
    return !spikes.isEmpty()
        || !madeUp.isEmpty()
        || alone(clusters(DEEPEST_STEP))
            .anyMatch(
                level ->
                    coding.gridded()
                        || level.count() > 1
                        || level.stored() == Math.rint(level.stored())
                        || !isLand(level.metres()));
  }

  /** Returns the fill values, given the levels of a whole file. */
  List<Level> certain() {
    return apart().stream().filter(level -> !isVouchedFor(level)).toList();
  }

  /** A file that declares its no-data value hardly has a second one among the heights of land. */
  private boolean isVouchedFor(Level level) {
    return coding.declares() && isLand(level.metres()) && !isNought(level);
  }

  private List<Level> apart() {
    if (ordinary.isEmpty()) {
      // A level sea floor or a plane in millimetres is no empty tile.
      return levels.stream()
          .filter(level -> level.metres() < -HIGHEST_LAND || coding.looksMadeUp(level.stored()))
          .toList();
    }
    List<Cluster> clusters = clusters(reach());
    Cluster terrain = terrainOf(clusters);
    Set<Level> alone = alone(clusters).collect(Collectors.toSet());
    List<Level> fills = new ArrayList<>();
    spikes.stream().filter(level -> isFarOut(level, terrain, HIGHEST_STEP)).forEach(fills::add);
    // From the terrain outwards, each height that stays shortens the gap of the next.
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
    madeUp.stream().filter(level -> all.isApart(level, PLAIN_STEP)).forEach(fills::add);
    return fills;
  }

  /** Returns the values that could be a fill as well as a sea under a cliff or a tower's roof. */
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
    double usual = OUTSTANDING * usualGap(rest.levels());
    List<Level> doubtful = new ArrayList<>(apart().stream().filter(this::isVouchedFor).toList());
    if (isNought(lowest)
        && (coding.gridded() || lowest.count() >= FEW)
        && above.variety() > FEW
        && ((lowest.between() == 0 && above.range().isApart(lowest, Math.max(PLAIN_STEP, usual)))
            || (lowest.count() >= FEW && isFarOut(lowest, above, Math.max(DEEPEST_STEP, usual))))) {
      doubtful.add(lowest);
    }
    double roof = highest.stored() == 0 ? PLAIN_STEP : OUTSTANDING * DEEPEST_STEP;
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

  /** Counts the heights between the terrain and a fill, which resampling leaves along its edge. */
  long blendedWith(Level fill) {
    List<Level> certain = certain();
    Cluster rest = new Cluster(levels.stream().filter(level -> !certain.contains(level)).toList());
    if (rest.levels().isEmpty()) {
      return 0;
    }
    double middle = rest.quantile(0.5);
    double margin = Math.max(HIGHEST_STEP, OUTSTANDING * spreadOf(rest));
    return rest.levels().stream()
        .filter(level -> (level.metres() - middle) * Math.signum(fill.metres() - middle) > margin)
        .mapToLong(level -> level.count() + level.between())
        .sum();
  }

  private boolean isFill(Level level, Range terrain, boolean varied) {
    // Among a few levels none is the terrain by its variety, and a scan has its strays.
    boolean telling = (varied || isNought(level)) && (coding.gridded() || level.count() >= FEW);
    boolean roof = level.metres() > terrain.high() && level.stored() != 0;
    return (telling || !isLand(level.metres()))
        && terrain.isApart(level, roof ? HIGHEST_STEP : DEEPEST_STEP);
  }

  /** Programs fill with 0 or less where they expect no such height. */
  private static boolean isNought(Level level) {
    return level.metres() <= 0 || level.stored() == 0;
  }

  /** Unlike a gap, Tukey's fence is not closed by a few heights on the way. */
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
            .filter(other -> Math.abs(other.metres() - level.metres()) < HIGHEST_STEP)
            .mapToLong(other -> other.count() + other.between())
            .sum();
    return level.count() >= FEW && level.count() > OUTSTANDING * (near - level.count());
  }

  /** Contours and sparse points leave wide gaps throughout. */
  private double reach() {
    return Math.min(2 * HIGHEST_STEP, Math.max(DEEPEST_STEP, OUTSTANDING * usualGap(ordinary)));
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
                .thenComparing(cluster -> !isNought(cluster.levels().get(0)))
                .thenComparingDouble(cluster -> -Math.abs(cluster.low())))
        .orElseThrow();
  }

  private static boolean isLand(double metres) {
    return metres > LOWEST_LAND && metres < HIGHEST_LAND;
  }
}
