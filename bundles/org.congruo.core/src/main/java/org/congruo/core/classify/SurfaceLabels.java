package org.congruo.core.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.visibility.RangeImage;
import org.congruo.core.voxel.CubeMeans;
import org.congruo.core.work.Workers;
import org.locationtech.jts.geom.Envelope;

/**
 * A {@link Label} for each point of an epoch of any size. The work is done in tiles, which the
 * points alone decide.
 */
public final class SurfaceLabels {
  /** Vegetation is at least so many standard deviations of the noise deep. */
  static final double DEPTH_PER_NOISE = 9;

  /** In metres: points are merged in cubes of this edge, in which a leaf is no longer a surface. */
  private static final double CUBE = 0.02;

  /** In metres: the range of the least depth of vegetation, which follows the noise. */
  private static final Span MIN_DEPTHS = new Span(0.05, 0.3);

  /** The noise is that of the surface at this quantile, since most may be vegetation. */
  private static final double QUIET_QUANTILE = 0.15;

  private static final int SAMPLE = 60_000;
  private static final int NOISE_GROUPS = 300;
  private static final int TILE_POINTS = 250_000;

  /** A tile needs about so much heap while it is labelled. */
  private static final long TILE_BYTES = 100L << 20;

  /** A tile sees so much of its width around it, and at least so many metres. */
  private static final double MARGIN_SHARE = 0.03;

  private static final double MIN_MARGIN = 0.2;

  /** The points are gone through at most so often, each time for a share of the tiles. */
  private static final int MAX_PASSES = 16;

  private final byte[] labels;
  private final double minDepth;
  private final double spacing;

  /** A box in plan that owns its west and south edges, and the wider one that it looks at. */
  private record Tile(Envelope own, Envelope seen) {}

  /**
   * Mixed pixels are found only where the stations are known.
   *
   * @param bare whether all that lies at a place is known to be solid
   */
  public SurfaceLabels(
      StoredScan epoch, Predicate<Vector3> bare, Workers workers, Progress progress) {
    PointStore points = epoch.points();
    labels = new byte[points.size()];
    PointCloud sample = points.select(Sampling.scattered(points.size(), SAMPLE));
    List<int[]> groups = new PlaceIndex(sample).groups(Neighbourhood.MAX_POINTS);
    List<Neighbourhood> some =
        Arrays.stream(Sampling.scattered(groups.size(), NOISE_GROUPS))
            .mapToObj(i -> new Neighbourhood(sample, groups.get(i)))
            .toList();
    double noise =
        Quantiles.of(some.stream().mapToDouble(Neighbourhood::depth).toArray(), QUIET_QUANTILE)
            / Neighbourhood.DEPTH_PER_SIGMA;
    minDepth = Math.max(MIN_DEPTHS.from(), Math.min(MIN_DEPTHS.to(), DEPTH_PER_NOISE * noise));
    double share = (double) sample.size() / points.size();
    spacing =
        Math.sqrt(share)
            * Quantiles.median(some.stream().mapToDouble(Neighbourhood::spacing).toArray());
    List<Tile> tiles = new ArrayList<>();
    divide(
        sample,
        new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE),
        share,
        tiles);
    Workers fitting = fitting(workers);
    int batch = Math.max(fitting.threads(), (tiles.size() - 1) / MAX_PASSES + 1);
    String stage = "Finding vegetation in " + epoch.name();
    for (int from = 0; from < tiles.size(); from += batch) {
      List<Tile> own = tiles.subList(from, Math.min(tiles.size(), from + batch));
      Progress part =
          progress
              .part(0, 0.9)
              .part((double) from / tiles.size(), (double) (from + own.size()) / tiles.size());
      List<PointStore> dealt = deal(points, own, stage, part.part(0, 0.1));
      fitting.map(own.size(), i -> label(own.get(i), dealt.get(i)), stage, part.part(0.1, 1));
    }
    List<RangeImage> images = RangeImage.of(epoch, progress.part(0.9, 0.96));
    epoch.forEach(
        stage, progress.part(0.96, 1), (chunk, first) -> finish(chunk, first, images, bare));
  }

  /** Returns as many of some workers as the heap has room for, with a tile each. */
  public static Workers fitting(Workers workers) {
    return new Workers(
        (int)
            Math.max(
                1, Math.min(workers.threads(), Runtime.getRuntime().maxMemory() / TILE_BYTES)));
  }

  /** Takes a point's number in the epoch. */
  public Label of(int point) {
    return Label.of(labels[point]);
  }

  /** Returns the depth in metres below which vegetation passes for noise. */
  public double minDepth() {
    return minDepth;
  }

  /** Returns the usual distance between points, in metres. */
  public double spacing() {
    return spacing;
  }

  /** Halves a box across its longer side, until the share of the epoch in it is small enough. */
  private static void divide(PointCloud sample, Envelope box, double share, List<Tile> tiles) {
    Vector3 size = sample.bounds().size();
    boolean acrossX = size.x() >= size.y();
    double[] along = acrossX ? sample.x() : sample.y();
    double cut = Quantiles.median(along);
    int[] all = Ranking.range(0, along.length);
    int[] before = Ranking.where(all, i -> along[i] < cut);
    if (all.length <= TILE_POINTS * share
        || before.length == 0
        || Math.max(size.x(), size.y()) < 2 * MIN_MARGIN) {
      Envelope seen = box.copy();
      seen.expandBy(Math.max(MIN_MARGIN, MARGIN_SHARE * Math.min(size.x(), size.y())));
      tiles.add(new Tile(box, seen));
      return;
    }
    divide(
        sample.select(before),
        new Envelope(
            box.getMinX(),
            acrossX ? cut : box.getMaxX(),
            box.getMinY(),
            acrossX ? box.getMaxY() : cut),
        share,
        tiles);
    divide(
        sample.select(Ranking.where(all, i -> along[i] >= cut)),
        new Envelope(
            acrossX ? cut : box.getMinX(),
            box.getMaxX(),
            acrossX ? box.getMinY() : cut,
            box.getMaxY()),
        share,
        tiles);
  }

  /** Returns the points that each tile sees, with their numbers in place of their times. */
  private static List<PointStore> deal(
      PointStore points, List<Tile> tiles, String stage, Progress progress) {
    List<PointStore> dealt =
        tiles.stream().map(tile -> new PointStore(points.spillSpace())).toList();
    points.forEach(
        stage,
        progress,
        (chunk, first) -> {
          for (int i = 0; i < tiles.size(); i++) {
            dealt.get(i).accept(inside(tiles.get(i).seen(), chunk, first));
          }
        });
    return dealt;
  }

  private static PointCloud inside(Envelope box, PointCloud chunk, int first) {
    double[] x = chunk.x();
    double[] y = chunk.y();
    int[] found = new int[x.length];
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      found[count] = i;
      count += box.covers(x[i], y[i]) ? 1 : 0;
    }
    int[] own = Arrays.copyOf(found, count);
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = (double) first + own[i];
    }
    return new PointCloud(
        PointCloud.pick(x, own),
        PointCloud.pick(y, own),
        PointCloud.pick(chunk.z(), own),
        numbers,
        null,
        null,
        null);
  }

  private Tile label(Tile tile, PointStore dealt) {
    try (PointStore points = dealt) {
      CubeMeans cubes = new CubeMeans(points.bounds(), points.size(), CUBE);
      List<int[]> members = new ArrayList<>();
      points.forEach((chunk, first) -> members.add(cubes.add(chunk)));
      byte[] found = TileLabels.of(cubes.means(), minDepth);
      Iterator<int[]> next = members.iterator();
      points.forEach((chunk, first) -> keep(tile.own(), chunk, next.next(), found));
    }
    return tile;
  }

  private void keep(Envelope own, PointCloud chunk, int[] cubes, byte[] found) {
    double[] numbers = Objects.requireNonNull(chunk.time());
    for (int i = 0; i < cubes.length; i++) {
      double x = chunk.x()[i];
      double y = chunk.y()[i];
      if (own.covers(x, y) && x < own.getMaxX() && y < own.getMaxY()) {
        labels[(int) numbers[i]] = found[cubes[i]];
      }
    }
  }

  private void finish(
      PointCloud chunk, int first, List<RangeImage> images, Predicate<Vector3> bare) {
    for (int i = 0; i < chunk.size(); i++) {
      Label label = of(first + i);
      if (label.isSolid()
          && !images.isEmpty()
          && images
              .get(RangeImage.stationOf(chunk, i, images.size()))
              .isMixedPixel(chunk.point(i))) {
        label = Label.NOISE;
      }
      labels[first + i] =
          (byte) (label.isSolid() || !bare.test(chunk.point(i)) ? label : Label.ROUGH).ordinal();
    }
  }
}
