package org.congruo.io.cloud.internal.mesh;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.cloud.Mesh;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The ground that a mesh covers in plan. */
final class Footprint {
  /**
   * Meshes overlap if they share more than this fraction of the smaller one's area. Rounded
   * coordinates make adjacent meshes overlap by far less.
   */
  private static final double MAX_SEAM_FRACTION = 1e-3;

  private static final GeometryFactory PLAN = new GeometryFactory();

  private final Mesh mesh;
  private final STRtree index = new STRtree();
  private double area;

  Footprint(Mesh mesh) {
    this.mesh = mesh;
    for (int i = 0; i < mesh.triangles(); i++) {
      Polygon triangle = triangle(i);
      if (triangle.getArea() > 0) {
        index.insert(triangle.getEnvelopeInternal(), i);
        area += triangle.getArea();
      }
    }
  }

  boolean overlaps(Footprint other) {
    double allowed = MAX_SEAM_FRACTION * Math.min(area, other.area);
    for (int i = 0; i < mesh.triangles() && allowed >= 0; i++) {
      Polygon own = triangle(i);
      List<?> near = own.getArea() > 0 ? other.index.query(own.getEnvelopeInternal()) : List.of();
      for (Object number : near) {
        allowed -=
            OverlayNGRobust.overlay(own, other.triangle((Integer) number), OverlayNG.INTERSECTION)
                .getArea();
      }
    }
    return allowed < 0;
  }

  private Polygon triangle(int number) {
    return PLAN.createPolygon(
        IntStream.of(0, 1, 2, 0)
            .mapToObj(corner -> mesh.corner(number, corner))
            .map(corner -> new Coordinate(corner.x(), corner.y()))
            .toArray(Coordinate[]::new));
  }
}
