package org.congruo.core.deformation.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.patching.ColumnSurface;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.deformation.zone.Zone;
import org.congruo.core.numeric.Columns;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.surface.SurfaceDifference;
import org.congruo.core.voxel.VoxelPoints;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A patch that the user drew: the surface with the most points inside a polygon. */
public final class DrawnPatch {
  /**
   * The cosine of 70 degrees. A surface at a larger angle to its polygon is seen edge on, like a
   * wall in plan.
   */
  private static final double MIN_FACING_COSINE = 0.34;

  /**
   * Largest share of the patch that may lie beyond the search distance; with more, the distance
   * would be biased.
   */
  private static final double MAX_OUT_OF_REACH_SHARE = 0.02;

  /** Default search distance to either side, in patch widths. */
  private static final double MAX_DEPTH_TO_WIDTH = 4;

  /**
   * The cosine of 45 degrees: the largest angle to a grid patch that may supply the normal's sign.
   */
  private static final double MIN_NORMAL_COSINE = 0.7;

  private final Zone zone;
  private final VoxelStore store;
  private final int[] points;
  private final @Nullable Reason flaw;
  private final double leastWidth;
  private final Patch patch;

  /**
   * Fits a surface to the reference epoch's points inside the polygon. The surface's normal points
   * towards the station. If the station is unknown, the normal points to the same side as the
   * normal of the nearest parallel grid patch.
   */
  public DrawnPatch(Zone zone, VoxelStore store, List<Patch> grid) {
    this.zone = zone;
    this.store = store;
    VoxelPoints reference = store.loadOver(zone.planBox(0));
    Envelope box = zone.polygon().getEnvelopeInternal();
    leastWidth = ColumnSurface.MIN_WIDTH * Math.min(reference.cell(), Math.sqrt(box.getArea()));
    points = surfaceOf(reference, reference.where(zone::contains));
    if (points.length < ColumnSurface.MIN_POINTS) {
      flaw = Reason.TOO_FEW_POINTS;
      patch = placeholder(grid);
      return;
    }
    ColumnSurface surface = ColumnSurface.of(reference.cloud(), points, leastWidth);
    flaw = surface.flaw();
    Vector3 middle = surface.plane().centroid();
    Vector3 side =
        reference.epoch().knowsStation()
            ? reference.epoch().stationOf(points[0]).minus(middle)
            : grid.stream()
                .filter(near -> surface.parallelism(near.normal()) > MIN_NORMAL_COSINE)
                .min(Comparator.comparingDouble(near -> near.centre().minus(middle).length()))
                .map(Patch::normal)
                .orElse(Vector3.UP);
    patch =
        onSurface(
            reference,
            middle,
            Vector3.ZERO.plus(surface.normal().times(surface.normal().dot(side) < 0 ? -1 : 1)));
  }

  public Patch patch() {
    return patch;
  }

  public PatchMeasurement measure(VoxelStore later, ScenePlan plan) {
    Pairing pairing = pair(later, plan.maxDistance());
    PatchMeasurement unseen =
        PatchMeasurement.untestable(
            pairing.referencePoints(),
            pairing.laterPoints(),
            pairing instanceof Pairing.Unmatched lack ? lack.reason() : Reason.NO_COMMON_AREA);
    return pairing instanceof Pairing.Matched pair
        ? pair.fit()
            .map(
                fit ->
                    PatchMeasurement.of(
                        overArea(fit),
                        DistanceMethod.SHARED_SHAPE,
                        pair.alongU(),
                        pair.alongV(),
                        plan))
            .orElse(unseen)
        : unseen;
  }

  private AreaMean overArea(SurfaceDifference fit) {
    Flat frame = Flat.across(patch.centre(), patch.normal());
    AreaShares shares = new AreaShares(frame.project(patch.face()), fit.points(0), fit.points(1));
    return new AreaMean(fit, shares.of(fit.points(0)), shares.of(fit.points(1)));
  }

  public Optional<SurfaceDifference> sharedShape(VoxelStore later, double maxDistance) {
    return pair(later, maxDistance) instanceof Pairing.Matched pair ? pair.fit() : Optional.empty();
  }

  /** Doubles the search distance until a surface is found, so that the nearest one is matched. */
  private Pairing pair(VoxelStore later, double maxDistance) {
    double limit =
        Double.isInfinite(maxDistance)
            ? MAX_DEPTH_TO_WIDTH * Math.sqrt(patch.face().area())
            : maxDistance;
    double reach = Math.min(maxDistance, PatchColumn.REACH * store.cell());
    Pairing pairing = pairWithin(later, reach, Math.min(limit, 2 * reach));
    while (reach < limit && flaw == null && pairing instanceof Pairing.Unmatched) {
      reach = Math.min(limit, 2 * reach);
      pairing = pairWithin(later, reach, Math.min(limit, 2 * reach));
    }
    return pairing;
  }

  private Pairing pairWithin(VoxelStore laterStore, double maxDistance, double nextDistance) {
    VoxelPoints later = laterStore.loadOver(zone.planBox(maxDistance));
    if (flaw != null) {
      return new Pairing.Unmatched(points.length, later.where(zone::contains).length, flaw);
    }
    VoxelPoints reference = store.loadOver(zone.planBox(0));
    Zone own = new Zone("", patch.face());
    Span relief = Span.of(reference.cloud().along(patch.normal(), patch.centre(), points));
    // Select points along the surface normal, so that a wall that moved out of a narrow polygon is
    // still found.
    int[] over = later.where(isEdgeOn(patch.normal()) ? own::covers : zone::covers);
    int[] near = within(later, over, relief, maxDistance);
    if (near.length < ColumnSurface.MIN_POINTS) {
      return new Pairing.Unmatched(
          points.length, near.length, near.length == 0 ? Reason.NO_PARTNER : Reason.TOO_FEW_POINTS);
    }
    Flat frame = Flat.across(patch.centre(), patch.normal());
    LocalSurfaces local =
        new LocalSurfaces(
            frame, reference.cell(), patch.face().area(), Math.min(points.length, near.length));
    Map<LocalSurfaces.Square, int[]> before =
        local.find(
            reference,
            within(reference, reference.where(zone::contains), relief, reference.cell()),
            points);
    Map<LocalSurfaces.Square, int[]> after = local.find(later, near, surfaceOf(later, near));
    int[] partner = LocalSurfaces.pointsOf(after, before::containsKey);
    Map<LocalSurfaces.Square, int[]> reached = local.split(later, near);
    long beyond =
        local.split(later, over).entrySet().stream()
            .filter(
                square ->
                    square.getValue().length >= ColumnSurface.MIN_POINTS
                        && before.containsKey(square.getKey())
                        && !reached.containsKey(square.getKey()))
            .count();
    // Reject the match if part of the surface lies just beyond the search distance: a heap's top
    // may be small in area but large in volume.
    boolean cutOff =
        nextDistance > maxDistance
            && local.split(later, within(later, over, relief, nextDistance)).entrySet().stream()
                .anyMatch(
                    square ->
                        !reached.containsKey(square.getKey())
                            && before.containsKey(square.getKey())
                            && 2 * square.getValue().length > before.get(square.getKey()).length);
    Reason problem =
        cutOff || beyond > MAX_OUT_OF_REACH_SHARE * before.size()
            ? Reason.NO_PARTNER
            : 2 * before.keySet().stream().filter(after::containsKey).count() < before.size()
                    || partner.length == 0
                ? Reason.NO_COMMON_AREA
                : flawOf(later, partner);
    if (problem != null) {
      return new Pairing.Unmatched(points.length, partner.length, problem);
    }
    return Pairing.of(
        reduce(reference, LocalSurfaces.pointsOf(before, after::containsKey), frame),
        reduce(later, partner, frame),
        frame.u(),
        frame.v());
  }

  private PatchPoints reduce(VoxelPoints voxels, int[] some, Flat frame) {
    return voxels.reduce(some, frame.origin(), frame.u(), frame.v(), patch.normal());
  }

  private @Nullable Reason flawOf(VoxelPoints later, int[] partner) {
    ColumnSurface surface = ColumnSurface.of(later.cloud(), partner, leastWidth);
    return surface.flaw() == null
            && surface.parallelism(patch.normal()) < SmoothPair.MIN_PARALLELISM
        ? Reason.NO_PARTNER
        : surface.flaw();
  }

  private int[] within(VoxelPoints index, int[] candidates, Span relief, double margin) {
    Span reach = new Span(relief.from() - margin, relief.to() + margin);
    return Arrays.stream(candidates)
        .filter(
            point ->
                reach.contains(
                    index.cloud().point(point).minus(patch.centre()).dot(patch.normal())))
        .toArray();
  }

  private int[] surfaceOf(VoxelPoints index, int[] inside) {
    return inside.length < ColumnSurface.MIN_POINTS
        ? inside
        : new RobustSurface(index.cloud(), leastWidth, index.epoch().resolution())
            .find(inside, inside);
  }

  private boolean isEdgeOn(Vector3 normal) {
    return Math.abs(normal.dot(zone.flat().normal())) < MIN_FACING_COSINE;
  }

  private Patch onSurface(VoxelPoints reference, Vector3 middle, Vector3 normal) {
    Flat flat = isEdgeOn(normal) ? Flat.across(middle, normal) : zone.flat();
    Geometry shape = zone.polygon();
    if (isEdgeOn(normal)) {
      Coordinate[] places =
          Arrays.stream(points)
              .mapToObj(i -> flat.project(reference.cloud().point(i)))
              .toArray(Coordinate[]::new);
      shape = new ConvexHull(places, Flat.GEOMETRY).getConvexHull();
      shape = shape.getDimension() == 2 ? shape : shape.buffer(leastWidth, 1);
    }
    Function<Coordinate, Vector3> lift = at -> flat.lift(at, middle, normal);
    Face face = Flat.faces(shape, lift).get(0).facing(normal);
    // Use the centroid of the scanned area, since the polygon may extend far beyond it.
    Flat own = Flat.across(middle, normal);
    PatchPoints seen = reference.reduce(points, middle, own.u(), own.v(), normal);
    double[] shares = new AreaShares(own.project(face), seen, seen).of(seen);
    return new Patch(
        own.place(new Coordinate(Columns.dot(shares, seen.u()), Columns.dot(shares, seen.v()))),
        normal,
        face,
        zone.name());
  }

  /**
   * Returns a patch for a polygon with too few points. A polygon without heights is placed at the
   * height of the nearest grid patch.
   */
  private Patch placeholder(List<Patch> grid) {
    Flat flat = zone.flat();
    Coordinate middle = zone.polygon().getCentroid().getCoordinate();
    Vector3 level =
        flat.equals(Flat.PLAN)
            ? grid.stream()
                .map(Patch::centre)
                .min(Comparator.comparingDouble(centre -> flat.project(centre).distance(middle)))
                .orElse(Vector3.ZERO)
            : flat.origin();
    Function<Coordinate, Vector3> lift = at -> flat.lift(at, level, flat.normal());
    return new Patch(
        lift.apply(middle),
        Vector3.ZERO.plus(flat.normal()),
        Flat.faces(zone.polygon(), lift).get(0).facing(flat.normal()),
        zone.name());
  }
}
