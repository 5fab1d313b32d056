package org.congruo.core.deformation.zone;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** A plane with an orthonormal 2-D frame, in which JTS can process 3-D faces. */
public record Flat(Vector3 origin, Vector3 u, Vector3 v) {

  /**
   * The cosine of 45 degrees. On a plane that slopes less than 45 degrees, the u axis is
   * perpendicular to north. On a steeper plane, the u axis is horizontal.
   */
  private static final double MIN_LEVEL_NORMAL_Z = 0.7;

  public static final GeometryFactory GEOMETRY = new GeometryFactory();
  public static final Flat PLAN = new Flat(Vector3.ZERO, Vector3.EAST, Vector3.NORTH);

  /** Returns the plane perpendicular to a normal, with axes derived from north or from up. */
  public static Flat across(Vector3 origin, Vector3 normal) {
    Vector3 u =
        (Math.abs(normal.z()) > MIN_LEVEL_NORMAL_Z ? Vector3.NORTH : Vector3.UP)
            .cross(normal)
            .unit();
    return new Flat(origin, u, normal.cross(u));
  }

  public Vector3 normal() {
    return u.cross(v);
  }

  public Coordinate project(Vector3 point) {
    Vector3 offset = point.minus(origin);
    return new Coordinate(offset.dot(u), offset.dot(v));
  }

  public Polygon project(Face face) {
    return GEOMETRY.createPolygon(
        ring(face.outline()), face.holes().stream().map(this::ring).toArray(LinearRing[]::new));
  }

  /** Returns the bounding rectangle of a 3-D box projected onto this plane. */
  public Geometry boxAround(Bounds box) {
    Envelope all = new Envelope();
    for (int corner = 0; corner < 8; corner++) {
      all.expandToInclude(
          project(
              new Vector3(
                  (corner % 2 == 0 ? box.min() : box.max()).x(),
                  (corner / 2 % 2 == 0 ? box.min() : box.max()).y(),
                  (corner < 4 ? box.min() : box.max()).z())));
    }
    return GEOMETRY.toGeometry(all);
  }

  public Vector3 place(Coordinate at) {
    return origin.plus(u.times(at.x)).plus(v.times(at.y));
  }

  /** Projects a point of this plane along its normal onto another plane. */
  public Vector3 lift(Coordinate at, Vector3 onPlane, Vector3 planeNormal) {
    Vector3 below = place(at);
    return below.plus(
        normal().times(planeNormal.dot(onPlane.minus(below)) / planeNormal.dot(normal())));
  }

  /**
   * Converts the polygons of a 2-D geometry to 3-D faces, mapping each vertex with {@code
   * intoSpace}.
   */
  public static List<Face> faces(Geometry geometry, Function<Coordinate, Vector3> intoSpace) {
    Function<LinearRing, List<Vector3>> corners =
        ring ->
            Arrays.stream(ring.getCoordinates(), 0, ring.getNumPoints() - 1)
                .map(intoSpace)
                .toList();
    if (geometry instanceof Polygon polygon) {
      return polygon.isEmpty()
          ? List.of()
          : List.of(
              new Face(
                  corners.apply(polygon.getExteriorRing()),
                  IntStream.range(0, polygon.getNumInteriorRing())
                      .mapToObj(polygon::getInteriorRingN)
                      .filter(ring -> !ring.isEmpty())
                      .map(corners)
                      .toList()));
    }
    return IntStream.range(0, geometry.getNumGeometries())
        .mapToObj(geometry::getGeometryN)
        .filter(part -> part.getDimension() == 2)
        .flatMap(part -> faces(part, intoSpace).stream())
        .toList();
  }

  private LinearRing ring(List<Vector3> corners) {
    return GEOMETRY.createLinearRing(
        IntStream.rangeClosed(0, corners.size())
            .mapToObj(i -> project(corners.get(i % corners.size())))
            .toArray(Coordinate[]::new));
  }
}
