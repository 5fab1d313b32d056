package org.congruo.core.deformation.zone;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The volume selected by a user's polygon. A polygon in plan extends vertically without limit; an
 * upright one, as on a wall, extends a short way to both sides. Thread-safe.
 */
public final class Zone {

  /** The cosine of 60 degrees. A steeper polygon is treated as drawn on a wall, not in plan. */
  private static final double MAX_UPRIGHT_NORMAL_Z = 0.5;

  /** A polygon on a wall selects points at least this many metres in front of and behind it. */
  private static final double MIN_DEPTH = 0.5;

  /**
   * A large polygon on a wall selects points up to this share of its diagonal in front of and
   * behind it.
   */
  private static final double DEPTH_SHARE = 0.1;

  private final String name;
  private final Flat flat;
  private final double depth;
  private final Polygon polygon;
  private final Envelope box;
  private final IndexedPointInAreaLocator locator;

  public Zone(String name, Face face) {
    this.name = name;
    Vector3 normal = face.normal();
    boolean upright = Math.abs(normal.z()) < MAX_UPRIGHT_NORMAL_Z;
    flat = upright ? Flat.across(Bounds.of(face.outline()).centre(), normal) : Flat.PLAN;
    polygon = flat.project(face);
    box = polygon.getEnvelopeInternal();
    double bulge = face.outline().stream().mapToDouble(this::depthOf).max().orElse(0);
    depth =
        upright
            ? bulge + Math.max(MIN_DEPTH, DEPTH_SHARE * box.getDiameter())
            : Double.POSITIVE_INFINITY;
    locator = new IndexedPointInAreaLocator(polygon);
  }

  public static boolean anyContains(List<Zone> zones, Vector3 point) {
    for (Zone zone : zones) {
      if (zone.contains(point)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns a predicate for points inside any of the zones. With no zones, it accepts all points.
   */
  public static Predicate<Vector3> inside(List<Zone> zones) {
    if (zones.size() < 2) {
      return zones.isEmpty() ? place -> true : zones.get(0)::contains;
    }
    STRtree index = new STRtree();
    zones.forEach(zone -> index.insert(zone.planBox(0), zone));
    index.build();
    return place -> {
      List<?> near = index.query(new Envelope(Flat.PLAN.project(place)));
      return near.stream().anyMatch(zone -> ((Zone) zone).contains(place));
    };
  }

  public String name() {
    return name;
  }

  public Flat flat() {
    return flat;
  }

  /** Returns the polygon in the coordinates of {@link #flat}. */
  public Polygon polygon() {
    return polygon;
  }

  public boolean contains(Vector3 point) {
    return depthOf(point) <= depth && covers(point);
  }

  /** Returns whether a point projects into the polygon, at any depth. */
  public boolean covers(Vector3 point) {
    Coordinate at = flat.project(point);
    return box.contains(at) && locator.locate(at) != Location.EXTERIOR;
  }

  /** Returns a bounding box in plan of the zone, widened by a margin. */
  public Envelope planBox(double margin) {
    Envelope plan = new Envelope();
    for (Coordinate corner : polygon.getCoordinates()) {
      plan.expandToInclude(Flat.PLAN.project(flat.place(corner)));
    }
    plan.expandBy(margin + (Double.isFinite(depth) ? depth : 0));
    return plan;
  }

  /** Returns whether the zone may reach into a box in plan. */
  public boolean reaches(Envelope plan) {
    return Double.isFinite(depth)
        ? planBox(0).intersects(plan)
        : polygon.intersects(Flat.GEOMETRY.toGeometry(plan));
  }

  private double depthOf(Vector3 point) {
    return Math.abs(point.minus(flat.origin()).dot(flat.normal()));
  }
}
