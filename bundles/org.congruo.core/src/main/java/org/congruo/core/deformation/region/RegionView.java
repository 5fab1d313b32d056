package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.deformation.volume.LocalVolume;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.SquareGrid;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.congruo.core.work.Workers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * A region projected along a direction in which it does not overlap itself, with both epochs'
 * points on and around it. Its volume is computed from these points, as for any polygon.
 */
final class RegionView {
  /**
   * The cosine of 45 degrees. A region whose mean slope is less than that is measured vertically.
   */
  static final double LEVEL = 0.7;

  /**
   * If the mean of a region's unit normals is shorter than this, the region is taken to overlap
   * itself in projection.
   */
  private static final double MIN_MEAN_NORMAL = 0.6;

  /** The cosine of 80 degrees. Steeper patches count as upright. */
  private static final double MIN_NORMAL_Z = 0.17;

  /** Largest share of upright patches in a heap that is still measured vertically. */
  private static final double MAX_UPRIGHT_SHARE = 0.1;

  private static final int STRIPS_PER_CELL = 4;

  /** Minimum points per voxel; with fewer, the volume grid would be coarser than the patches. */
  private static final int MIN_POINTS_PER_VOXEL = 6;

  /**
   * A sparse region's volume is computed from points only if the region has at least this many
   * points. Points are preferred to patches because they also cover the untestable patches.
   */
  private static final int MIN_SPARSE_REGION_POINTS = 1000;

  private final List<PatchResult> rows;
  private final PatchGraph graph;
  private final SurveyedSurfaces surfaces;
  private final int[] own;
  private final Flat flat;

  private RegionView(
      List<PatchResult> rows, PatchGraph graph, int[] own, SurveyedSurfaces surfaces, Flat flat) {
    this.rows = rows;
    this.graph = graph;
    this.surfaces = surfaces;
    this.own = own;
    this.flat = flat;
  }

  /** Returns the view, or empty if the region overlaps itself in projection. */
  static Optional<RegionView> of(
      List<PatchResult> rows, PatchGraph graph, RegionRows extent, SurveyedSurfaces surfaces) {
    Vector3 sum = Vector3.ZERO;
    double area = 0;
    for (int row : extent.all()) {
      Patch patch = rows.get(row).patch();
      sum = sum.plus(patch.normal().times(patch.face().area()));
      area += patch.face().area();
    }
    Vector3 mean = sum.unit();
    long upright =
        Arrays.stream(extent.core())
            .filter(
                row -> rows.get(row).patch().normal().z() * Math.signum(mean.z()) < MIN_NORMAL_Z)
            .count();
    boolean heap = Math.abs(mean.z()) > LEVEL && upright < MAX_UPRIGHT_SHARE * extent.core().length;
    if (sum.length() < MIN_MEAN_NORMAL * area && !heap) {
      return Optional.empty();
    }
    Flat flat =
        mean.z() > LEVEL
            ? Flat.PLAN
            : Flat.across(
                rows.get(extent.core()[0]).patch().centre(),
                mean.z() < -LEVEL ? Vector3.UP.times(-1) : mean);
    return Optional.of(new RegionView(rows, graph, extent.all(), surfaces, flat));
  }

  /** Returns both epochs' points on and around the region; empty if they are too few. */
  Optional<List<StoredScan>> points(Workers workers) {
    if (isSparse() && pointsPerCube() * own.length < MIN_SPARSE_REGION_POINTS) {
      return Optional.empty();
    }
    Envelope box = LocalVolume.surroundingsOf(Flat.GEOMETRY.buildGeometry(piecesOf(own)));
    SquareGrid grid = SquareGrid.over(box, surfaces.cell() / 2);
    @Nullable Span[] depths = new Span[grid.size()];
    Set<VoxelBox> boxes = new HashSet<>();
    // Process the region's own patches last, so that their depth ranges overwrite those of
    // surrounding patches in front or behind.
    for (int[] some : List.of(surroundings(box), own)) {
      BitSet painted = new BitSet();
      for (int row : some) {
        Span span = depthsOf(row);
        Coordinate centre = flat.project(rows.get(row).patch().centre());
        for (int square : grid.around(centre, surfaces.cell())) {
          depths[square] =
              painted.get(square) ? span.union(Objects.requireNonNull(depths[square])) : span;
          painted.set(square);
        }
        for (int step = 0; step <= Math.ceil(span.length() / surfaces.cell()); step++) {
          boxes.add(
              VoxelBox.around(
                  Voxel.containing(
                      flat.place(centre)
                          .plus(flat.normal().times(span.from() + step * surfaces.cell())),
                      surfaces.cell()),
                  1));
        }
      }
    }
    Vector3 up = flat.normal();
    Predicate<Vector3> onSurface =
        place -> {
          int square = grid.squareAt(flat.project(place));
          Span span = square < 0 ? null : depths[square];
          return span != null && span.contains(place.minus(flat.origin()).dot(up));
        };
    List<StoredScan> epochs =
        workers.map(2, epoch -> surfaces.pointsIn(epoch, boxes, onSurface), "", Progress.NONE);
    return epochs.stream().anyMatch(epoch -> epoch.points().size() == 0)
        ? Optional.empty()
        : Optional.of(epochs);
  }

  /** Returns whether the volume grid would be coarser than the region's patches. */
  boolean isSparse() {
    return pointsPerCube() < MIN_POINTS_PER_VOXEL;
  }

  private double pointsPerCube() {
    VoxelStore reference = surfaces.epochs().apply(0);
    return Quantiles.median(
        Arrays.stream(own)
            .mapToDouble(
                row ->
                    reference.sizeOf(
                        Voxel.containing(rows.get(row).patch().centre(), surfaces.cell())))
            .toArray());
  }

  /**
   * Returns the volume between the epochs over a set of patches.
   *
   * @param some the patches to measure
   * @param withBorder those patches and the patches around them; the measured area never extends
   *     beyond this set
   */
  LocalVolume volumeOf(int[] some, int[] withBorder, List<StoredScan> epochs, Workers workers) {
    return LocalVolume.of(
        flat, outlineOf(some, withBorder, epochs.get(0)), epochs.get(0), epochs.get(1), workers);
  }

  /**
   * Returns an approximate volume change for each given patch, from the mean height of its points
   * in each epoch.
   */
  double[] roughVolumes(int[] some, List<StoredScan> epochs) {
    double[] volumes = new double[some.length];
    if (some.length == 0) {
      return volumes;
    }
    List<Polygon> pieces = piecesOf(some);
    SquareGrid grid = gridOver(pieces);
    int[] owners = paint(pieces, grid);
    for (int epoch = 0; epoch < 2; epoch++) {
      double[] sums = new double[some.length];
      int[] counts = new int[some.length];
      epochs
          .get(epoch)
          .points()
          .forEach(
              (chunk, first) -> {
                for (int i = 0; i < chunk.size(); i++) {
                  int square = grid.squareAt(flat.project(chunk.point(i)));
                  if (square >= 0 && owners[square] >= 0) {
                    Patch patch = rows.get(some[owners[square]]).patch();
                    sums[owners[square]] +=
                        chunk.point(i).minus(patch.centre()).dot(patch.normal());
                    counts[owners[square]]++;
                  }
                }
              });
      for (int i = 0; i < some.length; i++) {
        volumes[i] +=
            (2 * epoch - 1) * rows.get(some[i]).patch().face().area() * sums[i] / counts[i];
      }
    }
    return Arrays.stream(volumes).map(volume -> Double.isNaN(volume) ? 0 : volume).toArray();
  }

  /**
   * Returns the outline of the given patches, with the slits between them closed. Built from raster
   * strips, because a polygon union would be slower than the measurement.
   */
  private Geometry outlineOf(int[] some, int[] withBorder, StoredScan reference) {
    List<Polygon> pieces = piecesOf(withBorder);
    SquareGrid grid = gridOver(pieces);
    // Grow the outline by one raster square. Where the outline runs along a step, gridding moves
    // some of the region's volume just outside the outline.
    BitSet covered = grid.grown(under(piecesOf(some), grid), 1);
    BitSet all = under(pieces, grid);
    covered.and(all);
    Envelope exact =
        Flat.GEOMETRY
            .buildGeometry(pieces)
            .getEnvelopeInternal()
            .intersection(flat.boxAround(reference.points().bounds()).getEnvelopeInternal());
    if (covered.isEmpty() || exact.getArea() == 0) {
      return piecesOf(some).get(0);
    }
    Geometry outline = grid.strips(covered);
    // Snap the outline to the patches' exact bounding box: along an edge parallel to the raster,
    // rounding errors would add up.
    Envelope rounded = grid.strips(all).getEnvelopeInternal();
    outline.apply(
        (CoordinateFilter)
            corner -> {
              corner.x =
                  fitted(
                      corner.x,
                      rounded.getMinX(),
                      rounded.getMaxX(),
                      new Span(exact.getMinX(), exact.getMaxX()));
              corner.y =
                  fitted(
                      corner.y,
                      rounded.getMinY(),
                      rounded.getMaxY(),
                      new Span(exact.getMinY(), exact.getMaxY()));
            });
    outline.geometryChanged();
    return outline;
  }

  private static BitSet under(List<Polygon> pieces, SquareGrid grid) {
    int[] owners = paint(pieces, grid);
    BitSet covered = new BitSet();
    IntStream.range(0, owners.length).filter(square -> owners[square] >= 0).forEach(covered::set);
    return grid.closed(covered, STRIPS_PER_CELL / 2);
  }

  /**
   * Snaps a value equal to {@code least} or {@code most} to the matching end of {@code exact}, and
   * clamps any other value to {@code exact}.
   */
  private static double fitted(double value, double least, double most, Span exact) {
    return value == least
        ? exact.from()
        : value == most ? exact.to() : Math.max(exact.from(), Math.min(exact.to(), value));
  }

  private List<Polygon> piecesOf(int[] some) {
    return Arrays.stream(some).mapToObj(row -> flat.project(rows.get(row).patch().face())).toList();
  }

  /** Returns a raster over the pieces; in plan, it is aligned with the patch grid. */
  private SquareGrid gridOver(List<Polygon> pieces) {
    double side = surfaces.cell() / STRIPS_PER_CELL;
    Envelope box = Flat.GEOMETRY.buildGeometry(pieces).getEnvelopeInternal();
    box.expandBy(surfaces.cell());
    box.expandToInclude(
        side * Math.floor(box.getMinX() / side), side * Math.floor(box.getMinY() / side));
    return SquareGrid.over(box, side);
  }

  /** Rasterises the polygons: for each square, the index of one containing its centre, or -1. */
  private static int[] paint(List<Polygon> pieces, SquareGrid grid) {
    int[] owners = new int[grid.size()];
    Arrays.fill(owners, -1);
    for (int i = 0; i < pieces.size(); i++) {
      Envelope own = pieces.get(i).getEnvelopeInternal();
      Coordinate[] ring = pieces.get(i).getExteriorRing().getCoordinates();
      for (int square : grid.around(own.centre(), own.maxExtent() / 2)) {
        owners[square] = PointLocation.isInRing(grid.middleOf(square), ring) ? i : owners[square];
      }
    }
    return owners;
  }

  /** Returns the patches within a box that are connected to the region and face the same way. */
  private int[] surroundings(Envelope box) {
    BitSet reached = new BitSet();
    Arrays.stream(own).forEach(reached::set);
    IntStream.Builder found = IntStream.builder();
    for (int[] front = own; front.length > 0; ) {
      IntStream.Builder next = IntStream.builder();
      for (int row : front) {
        for (int other : graph.neighbours(row)) {
          Patch patch = rows.get(other).patch();
          if (!reached.get(other)
              && patch.normal().dot(flat.normal()) > MIN_NORMAL_Z
              && box.contains(flat.project(patch.centre()))) {
            reached.set(other);
            next.add(other);
            found.add(other);
          }
        }
      }
      front = next.build().toArray();
    }
    return found.build().toArray();
  }

  /**
   * Returns the range along the projection direction that contains both epochs' surfaces, over a
   * patch and its neighbours.
   */
  private Span depthsOf(int row) {
    Span span = levelOf(row, 0);
    if (isOwn(row)) {
      for (int other : RegionRows.union(new int[] {row}, graph.neighbours(row))) {
        span = span.union(levelOf(other, 0)).union(levelOf(other, isOwn(other) ? 1 : 0));
      }
    }
    // Widen the range: a partly changed patch has a mean distance well below the true depth.
    return span.widened(surfaces.cell() + span.length() / 2);
  }

  private boolean isOwn(int row) {
    return Arrays.binarySearch(own, row) >= 0;
  }

  private Span levelOf(int row, int epoch) {
    Patch patch = rows.get(row).patch();
    double distance =
        epoch == 0 || rows.get(row).measurement() == null ? 0 : rows.get(row).distance();
    double level =
        patch.centre().minus(flat.origin()).dot(flat.normal())
            + distance
                / Math.max(
                    flat.normal().z() == 1 ? MIN_NORMAL_Z : 0.5, patch.normal().dot(flat.normal()));
    return new Span(level, level);
  }
}
