package org.congruo.core.deformation.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.voxel.SquareGrid;
import org.congruo.core.work.Workers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.distance.DistanceOp;

/**
 * The base surface under non-overlapping polygons, each interpolated from the ground heights along
 * its outline (rim).
 */
final class RimBase implements Heights.Surface {
  private static final int MAX_SAMPLES = 256;
  private static final int MIN_SAMPLES = 16;

  /**
   * Distance of the ground samples outside the outline, in square sides, so that their grid squares
   * contain none of the pile.
   */
  private static final double CLEARANCE = 0.75;

  private final Bands bands;
  private final List<Geometry> polygons;
  private final List<Optional<RimSurface>> surfaces = new ArrayList<>();

  /**
   * A position for sampling the ground just outside the outline, with a fallback just inside in
   * case the scan ends there.
   */
  private record RimSample(Coordinate outside, Coordinate inside) {}

  RimBase(
      List<Geometry> polygons,
      Heights.Surface ground,
      Bands bands,
      Workers workers,
      Progress progress) {
    this.bands = bands;
    this.polygons = polygons;
    List<List<RimSample>> rims = polygons.stream().map(this::samplesAround).toList();
    Map<Coordinate, Vector3> found = new ConcurrentHashMap<>();
    workers.map(
        bands.count(),
        band -> {
          SquareGrid part = bands.part(band, 0);
          List<Coordinate> places =
              rims.stream()
                  .flatMap(List::stream)
                  .flatMap(station -> Stream.of(station.outside(), station.inside()))
                  .filter(place -> part.squareAt(place) >= 0)
                  .toList();
          double[] heights = places.isEmpty() ? new double[0] : ground.in(band).values();
          for (Coordinate place : places) {
            int square = part.squareAt(place);
            if (!Double.isNaN(heights[square])) {
              found.put(
                  place,
                  new Vector3(part.middleOf(square).x, part.middleOf(square).y, heights[square]));
            }
          }
          return band;
        },
        "Following the rim",
        progress);
    Vector3 unseen = new Vector3(0, 0, Double.NaN);
    for (List<RimSample> rim : rims) {
      surfaces.add(
          RimSurface.of(
              rim.stream().map(RimSample::outside).toList(),
              rim.stream()
                  .map(
                      station ->
                          found.getOrDefault(
                              station.outside(), found.getOrDefault(station.inside(), unseen)))
                  .toList()));
    }
  }

  /** Returns the base surface under a polygon; empty if too little of its outline was observed. */
  Optional<RimSurface> under(int polygon) {
    return surfaces.get(polygon);
  }

  @Override
  public Heights in(int band) {
    SquareGrid part = bands.part(band, 0);
    Heights heights = Heights.level(part.size(), Double.NaN);
    for (int i = 0; i < polygons.size(); i++) {
      PolygonCover cover = new PolygonCover(polygons.get(i), part);
      surfaces
          .get(i)
          .ifPresent(
              base ->
                  cover.forEach(
                      (square, share) ->
                          heights.values()[square] = base.at(part.middleOf(square))));
    }
    return heights;
  }

  private List<RimSample> samplesAround(Geometry polygon) {
    if (polygon.getArea() == 0) {
      return List.of();
    }
    double side = bands.grid().side();
    Geometry grown = polygon.buffer(CLEARANCE * side);
    LineString rim =
        ((Polygon) (grown instanceof Polygon ? grown : grown.convexHull())).getExteriorRing();
    Geometry core = polygon.buffer(-CLEARANCE * side);
    LengthIndexedLine along = new LengthIndexedLine(rim);
    int count = (int) Math.max(MIN_SAMPLES, Math.min(MAX_SAMPLES, rim.getLength() / side));
    return IntStream.range(0, count)
        .mapToObj(i -> along.extractPoint(i * rim.getLength() / count))
        .map(
            place ->
                new RimSample(
                    place,
                    core.isEmpty()
                        ? place
                        : DistanceOp.nearestPoints(core, Flat.GEOMETRY.createPoint(place))[0]))
        .toList();
  }
}
