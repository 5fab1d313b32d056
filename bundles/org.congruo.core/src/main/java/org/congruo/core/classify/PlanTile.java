package org.congruo.core.classify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.PointStore;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.locationtech.jts.geom.Envelope;

/**
 * A 2-D tile whose points fit into the heap. {@code own} is its box, and {@code seen} is that box
 * plus a margin of neighbouring points.
 */
record PlanTile(Envelope own, Envelope seen) {
  private static final int TILE_POINTS = 250_000;

  /** Approximate heap needed to label one tile, in bytes. */
  private static final long TILE_BYTES = 100L << 20;

  /** Margin around a tile, as a share of its width. */
  private static final double MARGIN_SHARE = 0.03;

  /** Smallest margin around a tile, in metres. */
  private static final double MIN_MARGIN = 0.2;

  /** Maximum number of passes over the points; each serves a batch of tiles. */
  private static final int MAX_PASSES = 16;

  private static final int TILES_PER_THREAD = 4;

  /** Tiles the whole plane, given a sample of an epoch and the sampling fraction. */
  static List<PlanTile> covering(PointCloud sample, double share) {
    List<PlanTile> tiles = new ArrayList<>();
    divide(
        sample,
        new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE),
        share,
        tiles);
    return tiles;
  }

  /** Limits the threads to the number of tiles that fit into the heap. */
  static Workers fitting(Workers workers) {
    return new Workers(
        (int)
            Math.max(
                1, Math.min(workers.threads(), Runtime.getRuntime().maxMemory() / TILE_BYTES)));
  }

  /**
   * Runs a task on each tile's points, margin included. The points' time attribute is used to carry
   * their indices in the epoch.
   */
  static <T> List<T> map(
      PointStore points,
      List<PlanTile> tiles,
      BiFunction<PlanTile, PointStore, T> work,
      Workers workers,
      String stage,
      Progress progress) {
    Workers fitting = fitting(workers);
    int batch = Math.max(TILES_PER_THREAD * fitting.threads(), (tiles.size() - 1) / MAX_PASSES + 1);
    List<T> results = new ArrayList<>();
    for (int from = 0; from < tiles.size(); from += batch) {
      List<PlanTile> own = tiles.subList(from, Math.min(tiles.size(), from + batch));
      Progress part = Stages.items(progress, from, from + own.size(), tiles.size());
      List<PointStore> tileStores =
          own.stream().map(tile -> new PointStore(points.spillSpace())).toList();
      try {
        Stages stages = new Stages(part);
        Progress splitting = stages.add(1);
        Progress working = stages.add(9);
        distribute(points, own, tileStores, stage, splitting);
        results.addAll(
            fitting.map(
                own.size(), i -> work.apply(own.get(i), tileStores.get(i)), stage, working));
      } finally {
        tileStores.forEach(PointStore::close);
      }
    }
    return results;
  }

  /**
   * Returns whether a position belongs to this tile. Its west and south edges do, its east and
   * north edges do not.
   */
  boolean owns(double x, double y) {
    return own.covers(x, y) && x < own.getMaxX() && y < own.getMaxY();
  }

  /** Splits a box across its longer side until each part holds few enough points. */
  private static void divide(PointCloud sample, Envelope box, double share, List<PlanTile> tiles) {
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
      tiles.add(new PlanTile(box, seen));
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

  private static void distribute(
      PointStore points,
      List<PlanTile> tiles,
      List<PointStore> tileStores,
      String stage,
      Progress progress) {
    Envelope all = new Envelope();
    tiles.forEach(tile -> all.expandToInclude(tile.seen));
    points.forEach(
        stage,
        progress,
        (chunk, first) -> {
          int[] near = inside(all, chunk);
          double[] numbers = new double[near.length];
          Arrays.setAll(numbers, i -> (double) first + near[i]);
          PointCloud some =
              new PointCloud(
                  PointCloud.pick(chunk.x(), near),
                  PointCloud.pick(chunk.y(), near),
                  PointCloud.pick(chunk.z(), near),
                  numbers,
                  null,
                  null,
                  null);
          for (int i = 0; i < tiles.size(); i++) {
            tileStores
                .get(i)
                .accept(tiles.size() == 1 ? some : some.select(inside(tiles.get(i).seen, some)));
          }
        });
  }

  /** Returns the points inside a box. Uses sign bits to avoid branch mispredictions. */
  private static int[] inside(Envelope box, PointCloud chunk) {
    double[] x = chunk.x();
    double[] y = chunk.y();
    double west = box.getMinX();
    double east = box.getMaxX();
    double south = box.getMinY();
    double north = box.getMaxY();
    int[] found = new int[x.length];
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      long outside =
          Double.doubleToRawLongBits(x[i] - west)
              | Double.doubleToRawLongBits(east - x[i])
              | Double.doubleToRawLongBits(y[i] - south)
              | Double.doubleToRawLongBits(north - y[i]);
      found[count] = i;
      count += (int) (~outside >>> 63);
    }
    return Arrays.copyOf(found, count);
  }
}
