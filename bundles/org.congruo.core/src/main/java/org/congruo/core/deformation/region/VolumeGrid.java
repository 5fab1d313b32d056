package org.congruo.core.deformation.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.deformation.zone.SquareGrid;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The volume between both epochs over one region, from their heights on a grid about as fine as
 * their points. The grid lies across a direction in which the region does not fold, so that area
 * counts and the density of the points does not.
 */
final class VolumeGrid {
  /** A region whose normals have a shorter mean folds. */
  private static final double LEAST_FLATNESS = 0.6;

  /** Ground that is less steep than this cosine is measured vertically, as pits are dug. */
  static final double LEVEL = 0.7;

  /** A heap does not fold if no more than a share of its patches is steeper than this cosine. */
  private static final double STEEPEST = 0.17;

  /** With a larger share of upright patches, a region is no heap on level ground. */
  private static final double UPRIGHT_SHARE = 0.1;

  /** Finer squares would mostly be empty, and coarser ones would cut the corners. */
  private static final double POINTS_PER_SQUARE = 2.5;

  /** Heights that differ by so many sides of a square have a step between them. */
  private static final double STEP = 3;

  private static final int MOST_SQUARES = 250_000;

  /** In cells: further than any corner of a tilted patch lies from its centre. */
  private static final double PATCH_REACH = 1.5;

  private final List<PatchResult> rows;
  private final PatchGraph graph;
  private final SurveyedSurfaces surfaces;
  private final int[] own;
  private final Flat flat;
  private final SquareGrid grid;

  /** For each square, the nearest patch that it may belong to, or -1. */
  private final int[] nearest;

  /** The squares within the outline of one of the region's patches. */
  private final BitSet outlined = new BitSet();

  private VolumeGrid(
      List<PatchResult> rows,
      PatchGraph graph,
      RegionRows extent,
      SurveyedSurfaces surfaces,
      Flat flat) {
    this.rows = rows;
    this.graph = graph;
    this.surfaces = surfaces;
    this.flat = flat;
    own = extent.all();
    Envelope box = new Envelope();
    for (int row : own) {
      box.expandToInclude(flat.project(rows.get(row).patch().face()).getEnvelopeInternal());
    }
    box.expandBy(surfaces.cell());
    double side = Math.sqrt(POINTS_PER_SQUARE * areaPerPoint(extent.core()));
    grid =
        SquareGrid.over(
            box,
            Math.max(Math.min(side, surfaces.cell() / 2), Math.sqrt(box.getArea() / MOST_SQUARES)));
    nearest = new int[grid.size()];
    paint(graph.ringAround(own));
  }

  /**
   * Returns the volume over the wanted rows, with the sigma that sampling and gaps give it; nothing
   * if the region folds.
   */
  static Optional<Estimate> measure(
      List<PatchResult> rows,
      PatchGraph graph,
      RegionRows extent,
      SurveyedSurfaces surfaces,
      IntPredicate wanted) {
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
            .filter(row -> rows.get(row).patch().normal().z() * Math.signum(mean.z()) < STEEPEST)
            .count();
    boolean heap = Math.abs(mean.z()) > LEVEL && upright < UPRIGHT_SHARE * extent.core().length;
    if (sum.length() < LEAST_FLATNESS * area && !heap) {
      return Optional.empty();
    }
    Vector3 direction = Math.abs(mean.z()) > LEVEL ? Vector3.UP.times(Math.signum(mean.z())) : mean;
    Flat flat = Flat.across(rows.get(extent.core()[0]).patch().centre(), direction);
    return new VolumeGrid(rows, graph, extent, surfaces, flat).integrate(wanted);
  }

  private double areaPerPoint(int[] core) {
    return Quantiles.median(
        Arrays.stream(core)
            .mapToObj(rows::get)
            .mapToDouble(
                row ->
                    row.patch().face().area() / Math.min(row.referencePoints(), row.epochPoints()))
            .toArray());
  }

  /** The patches around the region keep their own squares out of it. */
  private void paint(int[] others) {
    Arrays.fill(nearest, -1);
    double[] gaps = new double[grid.size()];
    Arrays.fill(gaps, surfaces.cell());
    for (int row : RegionRows.union(own, others)) {
      Patch patch = rows.get(row).patch();
      Coordinate centre = flat.project(patch.centre());
      Coordinate[] outline = flat.project(patch.face()).getExteriorRing().getCoordinates();
      for (int square : grid.around(centre, PATCH_REACH * surfaces.cell())) {
        Coordinate middle = grid.middleOf(square);
        boolean within = PointLocation.isInRing(middle, outline);
        double gap = middle.distance(centre) - (within ? 2 * surfaces.cell() : 0);
        if (gap < gaps[square]
            && (within
                || surfaces
                    .isOfInterest()
                    .test(patch.centre().plus(flat.place(middle).minus(flat.place(centre)))))) {
          gaps[square] = gap;
          nearest[square] = row;
          outlined.set(square, within && isOwn(row));
        }
      }
    }
  }

  private boolean isOwn(int row) {
    return Arrays.binarySearch(own, row) >= 0;
  }

  private Optional<Estimate> integrate(IntPredicate wanted) {
    List<Span> depths = Arrays.stream(own).mapToObj(this::depthsOf).toList();
    ScanOutline[] outlines = {new ScanOutline(grid), new ScanOutline(grid)};
    double[] before = heights(0, depths, outlines[0]);
    double[] differences = heights(1, depths, outlines[1]);
    double[] shares = outlines[0].shares();
    double[] laterShares = outlines[1].shares();
    Arrays.setAll(shares, square -> Math.max(shares[square], laterShares[square]));
    BitSet steps = stepsIn(before);
    steps.and(stepsIn(differences));
    Columns.add(differences, -1, before);
    BitSet open =
        grid.reachedFromOutside(
            square -> !outlined.get(square) && Double.isNaN(before[square]) && !isOthers(square));
    BitSet counted = new BitSet();
    for (int square = 0; square < grid.size(); square++) {
      counted.set(
          square,
          shares[square] > 0
              && !open.get(square)
              && !isOthers(square)
              && (nearest[square] < 0 || wanted.test(nearest[square])));
    }
    return new GapFilling(grid, differences, counted, shares).volume(steps);
  }

  private BitSet stepsIn(double[] heights) {
    BitSet steps = new BitSet();
    for (int square = 0; square < grid.size(); square++) {
      for (int other : grid.beside(square)) {
        if (Math.abs(heights[other] - heights[square]) > STEP * grid.side()) {
          steps.set(square);
        }
      }
    }
    return steps;
  }

  private boolean isOthers(int square) {
    return nearest[square] >= 0 && !isOwn(nearest[square]);
  }

  /** Returns one epoch's mean height in each square, or NaN. */
  private double[] heights(int epoch, List<Span> depths, ScanOutline outline) {
    List<VoxelBox> boxes = new ArrayList<>();
    double cell = surfaces.cell();
    for (int i = 0; i < own.length; i++) {
      Vector3 foot = flat.place(flat.project(rows.get(own[i]).patch().centre()));
      Span span = depths.get(i);
      for (int step = 0; step <= Math.ceil(span.length() / cell); step++) {
        Vector3 place = foot.plus(flat.normal().times(span.from() + step * cell));
        boxes.add(VoxelBox.around(Voxel.containing(place, cell), 1));
      }
    }
    double[] sums = new double[grid.size()];
    int[] counts = new int[grid.size()];
    Vector3 up = flat.normal();
    surfaces.visit(
        epoch,
        boxes.stream().distinct().toList(),
        place -> {
          Coordinate at = flat.project(place);
          int square = grid.squareAt(at);
          int patch = square < 0 ? -1 : Arrays.binarySearch(own, nearest[square]);
          double height = place.minus(flat.origin()).dot(up);
          if (patch >= 0 && depths.get(patch).contains(height)) {
            sums[square] += height;
            counts[square]++;
            outline.add(square, at);
          }
        });
    Arrays.setAll(sums, square -> sums[square] / counts[square]);
    return sums;
  }

  /** Returns the heights between which both surfaces lie, over a patch and its neighbours. */
  private Span depthsOf(int row) {
    Span span = levelOf(row, 0);
    for (int other : RegionRows.union(new int[] {row}, graph.neighbours(row))) {
      span = span.union(levelOf(other, 0)).union(levelOf(other, isOwn(other) ? 1 : 0));
    }
    // A patch that the change only partly covers has a mean distance well short of its depth.
    return span.widened(surfaces.cell() + span.length() / 2);
  }

  private Span levelOf(int row, int epoch) {
    Patch patch = rows.get(row).patch();
    double distance =
        epoch == 0 || rows.get(row).measurement() == null ? 0 : rows.get(row).distance();
    double level =
        patch.centre().minus(flat.origin()).dot(flat.normal())
            + distance
                / Math.max(
                    flat.normal().z() == 1 ? STEEPEST : 0.5, patch.normal().dot(flat.normal()));
    return new Span(level, level);
  }
}
