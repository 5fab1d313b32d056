package org.congruo.core.classify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.store.PointStore;
import org.congruo.core.voxel.SquareGrid;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A terrain model of an epoch, stored as raster tiles (sheets) only where there are points. */
final class GroundModel {
  /** Minimum raster cell size, in metres; sparser clouds get larger cells. */
  private static final double MIN_SIDE = 1;

  private static final int SHEET_SQUARES = 512;

  private final double side;
  private final Vector3 origin;
  private final Map<Voxel, MorphologicalFilter> sheets = new HashMap<>();

  /** The lowest point height in each raster cell of one tile and its margin. */
  private record Lowest(SquareGrid grid, double[] heights) {
    void add(double x, double y, double z) {
      int square = grid.squareAt(new Coordinate(x, y));
      if (square >= 0 && !(heights[square] < z)) {
        heights[square] = z;
      }
    }
  }

  /** Builds the model from the points whose indices pass {@code candidate}. */
  GroundModel(
      PointStore points,
      IntPredicate candidate,
      double spacing,
      Workers workers,
      Progress progress) {
    side = Math.max(MIN_SIDE, spacing / 2);
    origin = points.bounds().min();
    double margin = 2 * MorphologicalFilter.MAX_RADIUS + side;
    Map<Voxel, Lowest> lowest = new HashMap<>();
    String stage = "Finding the ground";
    Stages stages = new Stages(progress);
    Progress gridding = stages.add(1);
    Progress filtering = stages.add(4);
    points.forEach(
        stage,
        gridding,
        (chunk, first) -> {
          for (int i = 0; i < chunk.size(); i++) {
            double x = chunk.x()[i];
            double y = chunk.y()[i];
            Voxel from = sheetOf(x - margin, y - margin);
            Voxel to = sheetOf(x + margin, y + margin);
            for (long row = Math.max(0, from.y());
                row <= to.y() && candidate.test(first + i);
                row++) {
              for (long column = Math.max(0, from.x()); column <= to.x(); column++) {
                lowest
                    .computeIfAbsent(
                        new Voxel(column, row, 0), sheet -> empty(sheet, margin, points.bounds()))
                    .add(x, y, chunk.z()[i]);
              }
            }
          }
        });
    List<Voxel> keys = List.copyOf(lowest.keySet());
    List<MorphologicalFilter> filters =
        workers.map(
            keys.stream().map(lowest::get).toList(),
            sheet -> new MorphologicalFilter(sheet.grid(), sheet.heights()),
            stage,
            filtering);
    IntStream.range(0, keys.size()).forEach(i -> sheets.put(keys.get(i), filters.get(i)));
  }

  /** Returns the height above ground in metres; NaN far from all ground. */
  double heightOver(Vector3 place) {
    MorphologicalFilter sheet = sheets.get(sheetOf(place.x(), place.y()));
    return sheet == null ? Double.NaN : place.z() - sheet.heightAt(place.x(), place.y());
  }

  /** Returns the ground's rise over one raster cell, in metres. */
  double riseAt(Vector3 place) {
    MorphologicalFilter sheet = sheets.get(sheetOf(place.x(), place.y()));
    return sheet == null ? 0 : side * sheet.slopeAt(place.x(), place.y());
  }

  private Voxel sheetOf(double x, double y) {
    return new Voxel(
        Voxel.step(x - origin.x(), SHEET_SQUARES * side),
        Voxel.step(y - origin.y(), SHEET_SQUARES * side),
        0);
  }

  private Lowest empty(Voxel sheet, double margin, Bounds all) {
    double edge = SHEET_SQUARES * side;
    double west = origin.x() + edge * (double) sheet.x();
    double south = origin.y() + edge * (double) sheet.y();
    Envelope box =
        new Envelope(west - margin, west + edge + margin, south - margin, south + edge + margin)
            .intersection(
                new Envelope(origin.x(), all.max().x() + side, origin.y(), all.max().y() + side));
    box.expandToInclude(box.getMinX() + 2 * side, box.getMinY() + 2 * side);
    SquareGrid grid = SquareGrid.over(box, side);
    double[] heights = new double[grid.size()];
    Arrays.fill(heights, Double.NaN);
    return new Lowest(grid, heights);
  }
}
