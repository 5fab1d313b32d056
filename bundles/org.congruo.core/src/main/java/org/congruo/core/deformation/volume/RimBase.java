package org.congruo.core.deformation.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.voxel.SquareGrid;
import org.congruo.core.work.Workers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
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

  /** Minimum share of the outline along which the outward slope must be known. */
  private static final double MIN_SLOPE_SHARE = 0.75;

  /** Distance from a ground sample to a second one further out, in square sides. */
  private static final double SLOPE_BASELINE = 2;

  private final List<Double> outwardSlopes = new ArrayList<>();
  private final Bands bands;
  private final List<Geometry> polygons;
  private final List<Optional<RimSurface>> surfaces = new ArrayList<>();

  /**
   * Three positions for sampling the ground at one place on a polygon's outline.
   *
   * @param outside just outside the outline; the position that is normally used
   * @param inside just inside the outline; used if the scan ends at the outline
   * @param further further outside; used to measure the ground's slope
   */
  private record RimSample(Coordinate outside, Coordinate inside, Coordinate further) {}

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
                  .flatMap(
                      station -> Stream.of(station.outside(), station.inside(), station.further()))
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
      outwardSlopes.add(outwardSlopeOf(rim, found));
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

  /**
   * Returns the typical slope of the ground just outside a polygon, along the outward direction. It
   * is near 0 on any plane, and negative if the outline lies on the flank of a heap.
   */
  double outwardSlope(int polygon) {
    return outwardSlopes.get(polygon);
  }

  /**
   * Returns the typical outward slope of the ground along an outline, or 0 unless the slope is
   * known along most of it.
   */
  private static double outwardSlopeOf(List<RimSample> rim, Map<Coordinate, Vector3> ground) {
    double[] slopes =
        rim.stream()
            .filter(
                sample ->
                    ground.containsKey(sample.outside()) && ground.containsKey(sample.further()))
            .map(
                sample ->
                    Objects.requireNonNull(ground.get(sample.further()))
                        .minus(Objects.requireNonNull(ground.get(sample.outside()))))
            .mapToDouble(step -> step.z() / Math.hypot(step.x(), step.y()))
            .filter(Double::isFinite)
            .toArray();
    if (slopes.length <= MIN_SLOPE_SHARE * rim.size()) {
      return 0;
    }
    // Use the mean or the median, whichever is nearer 0. The mean cancels the slopes of a tilted
    // plane, and the median ignores a wall or a drop on one side.
    double mean = Columns.mean(slopes);
    double median = Quantiles.median(slopes);
    return Math.abs(mean) < Math.abs(median) ? mean : median;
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
                        : DistanceOp.nearestPoints(core, Flat.GEOMETRY.createPoint(place))[0],
                    further(polygon, place, SLOPE_BASELINE * side)))
        .toList();
  }

  /**
   * Returns the position that lies {@code distance} beyond {@code place}, seen from the polygon.
   */
  private static Coordinate further(Geometry polygon, Coordinate place, double distance) {
    Coordinate edge = DistanceOp.nearestPoints(polygon, Flat.GEOMETRY.createPoint(place))[0];
    return new LineSegment(edge, place).pointAlong(1 + distance / edge.distance(place));
  }
}
