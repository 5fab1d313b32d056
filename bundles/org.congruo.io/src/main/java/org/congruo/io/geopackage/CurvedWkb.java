package org.congruo.io.geopackage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Triangle;

/** Reads the well-known binary of the curve types, in which QGIS also stores straight polygons. */
final class CurvedWkb {
  private static final GeometryFactory SHAPES = new GeometryFactory();
  private static final int LINE = 2;
  private static final int POLYGON = 3;
  private static final int ARCS = 8;
  private static final int COMPOUND = 9;
  private static final int CURVE_POLYGON = 10;
  private static final int MULTI_CURVE = 11;
  private static final int MULTI_SURFACE = 12;

  /** Maximum angle of one chord of a linearised arc, in radians. */
  private static final double MAX_CHORD_ANGLE = Math.toRadians(1);

  private final ByteBuffer in;
  private boolean hasZ;
  private boolean hasM;

  private CurvedWkb(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  /** Parses a curve geometry; empty for the types without curves. */
  static Optional<Geometry> parse(byte[] bytes) {
    int type = new CurvedWkb(bytes).start();
    return type >= ARCS && type <= MULTI_SURFACE
        ? Optional.of(new CurvedWkb(bytes).geometry())
        : Optional.empty();
  }

  private int start() {
    int code = in.order(in.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).getInt();
    hasZ = code / 1000 % 2 == 1;
    hasM = code / 1000 >= 2;
    return code % 1000;
  }

  private Geometry geometry() {
    int type = start();
    return switch (type) {
      case LINE -> SHAPES.createLineString(points());
      case ARCS -> SHAPES.createLineString(arcs(points()));
      case COMPOUND ->
          SHAPES.createLineString(
              new CoordinateList(
                      SHAPES.buildGeometry(several(this::geometry)).getCoordinates(), false)
                  .toCoordinateArray());
      case POLYGON, CURVE_POLYGON -> {
        List<LinearRing> rings =
            several(
                () ->
                    SHAPES.createLinearRing(
                        type == POLYGON ? points() : geometry().getCoordinates()));
        yield SHAPES.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
      }
      case MULTI_CURVE, MULTI_SURFACE -> SHAPES.buildGeometry(several(this::geometry));
      default -> throw new IllegalArgumentException("No such part: " + type);
    };
  }

  private <T> List<T> several(Supplier<T> part) {
    List<T> parts = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      parts.add(part.get());
    }
    return parts;
  }

  private Coordinate[] points() {
    return several(
            () -> {
              Coordinate point =
                  new Coordinate(
                      in.getDouble(), in.getDouble(), hasZ ? in.getDouble() : Double.NaN);
              in.position(in.position() + (hasM ? Double.BYTES : 0));
              return point;
            })
        .toArray(Coordinate[]::new);
  }

  /**
   * Linearises arcs, each given by its start, an intermediate point and its end, which starts the
   * next.
   */
  private static Coordinate[] arcs(Coordinate[] points) {
    List<Coordinate> line = new ArrayList<>(List.of(points[0]));
    for (int i = 0; i + 2 < points.length; i += 2) {
      Coordinate from = points[i];
      Coordinate to = points[i + 2];
      boolean circle = from.equals2D(to);
      int way = circle ? 1 : Orientation.index(from, points[i + 1], to);
      if (way != 0) {
        Coordinate centre =
            circle
                ? LineSegment.midPoint(from, points[i + 1])
                : Triangle.circumcentre(from, points[i + 1], to);
        double first = Angle.angle(centre, from);
        double sweep =
            circle
                ? 2 * Math.PI
                : way * Angle.normalizePositive(way * (Angle.angle(centre, to) - first));
        int chords = (int) Math.ceil(Math.abs(sweep) / MAX_CHORD_ANGLE);
        for (int k = 1; k < chords; k++) {
          double angle = first + sweep * k / chords;
          line.add(
              new Coordinate(
                  centre.x + centre.distance(from) * Math.cos(angle),
                  centre.y + centre.distance(from) * Math.sin(angle),
                  from.z + (to.z - from.z) * k / chords));
        }
      }
      line.add(to);
    }
    return line.toArray(Coordinate[]::new);
  }
}
