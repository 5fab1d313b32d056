package org.congruo.core.deformation.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.voxel.Voxel;
import org.locationtech.jts.geom.Envelope;

/**
 * The separate areas that the epochs cover in plan. Each gets its own grid, so that no grid spans
 * empty space between sites or extends to a stray point.
 *
 * @param windows non-overlapping boxes, in descending order of point count
 * @param strays the number of points outside all boxes
 */
public record Islands(List<Envelope> windows, long strays) {
  private static final int SAMPLE = 20_000;
  private static final int PROBES = 200;

  /**
   * Constant with two uses. The point spacing is estimated from this many nearest neighbours. A
   * grid square is also assumed to hold this many points per epoch; an area with too few points to
   * fill three squares is ignored.
   */
  private static final int NEIGHBOURS = 8;

  /**
   * Side of the tiles in which points are counted, as a multiple of the median distance from a
   * sampled point to the furthest of its {@link #NEIGHBOURS} nearest neighbours.
   */
  private static final double TILE = 4;

  /**
   * A large box is cut in two if less than this share of its tiles contains points, as along a
   * diagonal road.
   */
  private static final double MIN_FILL = 1.0 / 16;

  private record Tile(long x, long y, long points) {
    long along(int axis) {
      return axis == 0 ? x : y;
    }
  }

  private record Piece(Envelope window, long points) {}

  /**
   * Finds the separate areas that the epochs cover. Without usable points, returns one unbounded
   * box.
   */
  public static Islands of(List<StoredScan> epochs, Progress progress) {
    double side =
        TILE * epochs.stream().mapToDouble(epoch -> spacingOf(epoch.points())).max().orElse(0);
    if (!(side > 0)) {
      return new Islands(List.of(Site.EVERYWHERE), 0);
    }
    Map<Voxel, long[]> counts = new HashMap<>();
    for (StoredScan epoch : epochs) {
      epoch.forEach(
          "Outlining " + epoch.name(), progress, (chunk, first) -> count(chunk, side, counts));
    }
    List<Tile> tiles =
        counts.entrySet().stream()
            .map(tile -> new Tile(tile.getKey().x(), tile.getKey().y(), tile.getValue()[0]))
            .toList();
    List<Piece> pieces = new ArrayList<>();
    long all = tiles.stream().mapToLong(Tile::points).sum();
    split(
        tiles.stream()
            .filter(tile -> pointsAround(tile, counts) >= (long) NEIGHBOURS * epochs.size())
            .toList(),
        Site.EVERYWHERE,
        side,
        (double) epochs.size() * NEIGHBOURS,
        pieces);
    pieces.sort(Comparator.comparingLong(piece -> -piece.points()));
    List<Envelope> windows = pieces.stream().map(Piece::window).toList();
    long kept =
        tiles.stream()
            .filter(
                tile ->
                    windows.stream()
                        .anyMatch(
                            window ->
                                window.contains((tile.x() + 0.5) * side, (tile.y() + 0.5) * side)))
            .mapToLong(Tile::points)
            .sum();
    return windows.isEmpty()
        ? new Islands(List.of(Site.EVERYWHERE), 0)
        : new Islands(windows, all - kept);
  }

  private static double spacingOf(PointStore points) {
    PointCloud some =
        points.select(Arrays.stream(Sampling.scattered(points.size(), SAMPLE)).sorted().toArray());
    PointCloud plan = PointCloud.of(some.x(), some.y(), new double[some.size()]);
    PlaceIndex index = new PlaceIndex(plan);
    return Quantiles.median(
        Arrays.stream(Sampling.scattered(plan.size(), PROBES))
            .mapToObj(plan::point)
            .mapToDouble(
                place -> {
                  int[] near = index.nearest(place, NEIGHBOURS + 1);
                  return place.minus(plan.point(near[near.length - 1])).length();
                })
            .toArray());
  }

  private static void count(PointCloud chunk, double side, Map<Voxel, long[]> counts) {
    long[] count = {0};
    long lastX = Long.MIN_VALUE;
    long lastY = 0;
    for (int i = 0; i < chunk.size(); i++) {
      long x = Voxel.step(chunk.x()[i], side);
      long y = Voxel.step(chunk.y()[i], side);
      count =
          x == lastX && y == lastY
              ? count
              : counts.computeIfAbsent(new Voxel(x, y, 0), unused -> new long[1]);
      count[0]++;
      lastX = x;
      lastY = y;
    }
  }

  private static long pointsAround(Tile tile, Map<Voxel, long[]> counts) {
    return IntStream.range(0, 9)
        .mapToLong(
            i ->
                counts
                    .getOrDefault(
                        new Voxel(tile.x() + i % 3 - 1, tile.y() + i / 3 - 1, 0), new long[1])[0])
        .sum();
  }

  /**
   * Splits a set of tiles recursively, cutting the longer side of its bounding box. If an empty
   * stretch is longer than all occupied stretches together, the cut goes through that stretch.
   * Otherwise the box is cut in the middle, but only if it is large and mostly empty.
   */
  private static void split(
      List<Tile> tiles, Envelope room, double side, double perSquare, List<Piece> pieces) {
    long points = tiles.stream().mapToLong(Tile::points).sum();
    if (points < 3 * perSquare) {
      return;
    }
    List<long[]> lines =
        IntStream.range(0, 2)
            .mapToObj(
                axis ->
                    tiles.stream()
                        .mapToLong(tile -> tile.along(axis))
                        .distinct()
                        .sorted()
                        .toArray())
            .toList();
    double[] spans =
        lines.stream().mapToDouble(line -> line[line.length - 1] - line[0] + 1).toArray();
    double fill = tiles.size() / spans[0] / spans[1];
    int longer = spans[0] >= spans[1] ? 0 : 1;
    long[] line = lines.get(longer);
    int gap =
        IntStream.range(1, line.length)
            .boxed()
            .max(Comparator.comparingLong(i -> line[i] - line[i - 1]))
            .orElse(0);
    boolean apart = gap > 0 && line[gap] - line[gap - 1] > 2 + line.length;
    boolean hollow = fill < MIN_FILL && points / perSquare / fill > VolumeSurvey.USUAL_SQUARES;
    if (apart || hollow) {
      long cut = apart ? (line[gap - 1] + line[gap] + 1) / 2 : line[line.length / 2];
      for (boolean before : new boolean[] {true, false}) {
        Envelope all = Site.EVERYWHERE;
        double from = before ? all.getMinX() : cut * side;
        double to = before ? cut * side : all.getMaxX();
        split(
            tiles.stream().filter(tile -> (tile.along(longer) < cut) == before).toList(),
            room.intersection(
                longer == 0
                    ? new Envelope(from, to, all.getMinY(), all.getMaxY())
                    : new Envelope(all.getMinX(), all.getMaxX(), from, to)),
            side,
            perSquare,
            pieces);
      }
    } else {
      // Add a margin of one tile to include the sparse fringe.
      pieces.add(
          new Piece(
              room.intersection(
                  new Envelope(
                      (lines.get(0)[0] - 1) * side,
                      (lines.get(0)[0] + spans[0] + 1) * side,
                      (lines.get(1)[0] - 1) * side,
                      (lines.get(1)[0] + spans[1] + 1) * side)),
              points));
    }
  }
}
