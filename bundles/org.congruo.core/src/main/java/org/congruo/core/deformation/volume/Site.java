package org.congruo.core.deformation.volume;

import java.util.List;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Ranking;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Polygons whose volumes are measured along one direction, on one grid.
 *
 * @param flat the plane perpendicular to that direction; fill lies on the side of its normal
 * @param areas the polygons, in the plane's 2-D coordinates; without polygons, all ground that both
 *     surfaces cover is measured
 * @param depth points further than this from the plane are ignored
 * @param stable polygons around stable ground, in the same coordinates
 * @param excluded polygons around excluded ground, in the same coordinates
 * @param window the bounding box of the site; everything outside it is ignored
 */
public record Site(
    Flat flat,
    List<Area> areas,
    double depth,
    List<Geometry> stable,
    List<Geometry> excluded,
    Envelope window) {
  public static final Envelope EVERYWHERE = new Envelope(-1e30, 1e30, -1e30, 1e30);

  /**
   * Margin around the polygons for estimating the survey error, as a share of their box's diagonal.
   */
  private static final double MARGIN_SHARE = 0.3;

  /** A polygon with its name. */
  public record Area(String name, Geometry polygon) {}

  public Site(Flat flat, List<Area> areas, double depth, List<Geometry> stable) {
    this(flat, areas, depth, stable, List.of(), EVERYWHERE);
  }

  /** Returns the area with the polygons cut out of it. */
  public static Geometry without(Geometry area, List<Geometry> polygons) {
    return polygons.isEmpty() || area.getDimension() < 2
        ? area
        : OverlayNGRobust.overlay(
            area,
            OverlayNGRobust.union(polygons.stream().map(GeometryFixer::fix).toList()),
            OverlayNG.DIFFERENCE);
  }

  /** Returns the box in which points are needed. */
  Envelope box() {
    Envelope box = new Envelope();
    areas.forEach(area -> box.expandToInclude(area.polygon().getEnvelopeInternal()));
    box.expandBy(MARGIN_SHARE * box.getDiameter());
    stable.forEach(polygon -> box.expandToInclude(polygon.getEnvelopeInternal()));
    return areas.isEmpty() ? window : box.intersection(window);
  }

  /**
   * Returns the points in the coordinates of {@link #flat}, with their heights above that plane as
   * z.
   */
  PointCloud project(PointCloud points) {
    if (flat.equals(Flat.PLAN)) {
      return PointCloud.of(points.x(), points.y(), points.z());
    }
    return points.inFrame(
        flat.origin(), flat.u(), flat.v(), flat.normal(), Ranking.range(0, points.size()));
  }
}
