package org.congruo.analysis.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.ShapeKind;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.fit.Fit;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.io.layer.LineLayer;
import org.congruo.render.chart.Chart;
import org.congruo.render.map.CloudLayer;
import org.congruo.render.map.CloudSample;
import org.congruo.render.map.MapLayer;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.MapSheet;
import org.congruo.render.map.PrintedView;
import org.congruo.render.map.ShapeLayer;
import org.congruo.render.map.Viewpoint;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A fitted shape as a wireframe over the extent of its points, for the GeoPackage and the report.
 */
record FittedShape(ShapeKind kind, Fit fit, PointCloud points, @Nullable SpatialReference crs) {
  static final String GEOPACKAGE = "shape.gpkg";

  /** Number of line segments per drawn circle. */
  private static final int CORNERS = 48;

  /** Number of rings drawn along a cylinder, and of grid lines each way on a plane. */
  private static final int RINGS = 7;

  void write(Path file) throws IOException {
    LineLayer.write(file, "shape", kind.keyword(), lines(), crs);
  }

  byte[] picture() {
    CloudSample sample = new CloudSample();
    sample.accept(points);
    List<MapScene.Stacked> layers =
        List.of(
            new MapScene.Stacked(
                "Points",
                new CloudLayer(sample.sorted().orElseThrow(), CloudLayer.Shading.HEIGHT),
                1),
            new MapScene.Stacked(
                "Fit",
                new ShapeLayer(
                    lines().stream()
                        .map(
                            line ->
                                new ShapeLayer.Shape(
                                    ShapeLayer.Kind.LINE, List.of(line), Chart.ORANGE, "", 0))
                        .toList(),
                    List.of(new MapLayer.Swatch("The " + kind.keyword(), Chart.ORANGE))),
                1));
    Vector3 normal = PrincipalAxes.of(points, Ranking.range(0, points.size())).normal();
    Viewpoint side =
        Viewpoint.facing(Math.toDegrees(Math.atan2(normal.x(), normal.y())) + 20)
            .turned(0, Math.abs(normal.z()) > 0.7 ? 55 : 20);
    return MapSheet.of(
            "The fitted " + kind.keyword(),
            new PrintedView(
                new MapScene(
                    layers,
                    side,
                    MapScene.fit(lines().stream().flatMap(List::stream).toList(), side, 700, 440),
                    0),
                side.title(),
                List.of()))
        .toPng();
  }

  private List<List<Vector3>> lines() {
    Vector3 centre = vector("c");
    return switch (kind) {
      case PLANE -> planeLines(centre);
      case SPHERE ->
          Stream.of(Vector3.EAST, Vector3.NORTH, Vector3.UP)
              .map(axis -> ring(centre, axis, fit.value("r")))
              .toList();
      case CIRCLE -> List.of(ring(centre, vector("n"), fit.value("r")));
      case CYLINDER -> cylinderLines(centre);
      case DRIFT -> List.of();
    };
  }

  private List<List<Vector3>> planeLines(Vector3 centre) {
    int[] all = Ranking.range(0, points.size());
    Flat flat = Flat.across(centre, vector("n"));
    Span across = Span.of(points.along(flat.u(), centre, all));
    Span up = Span.of(points.along(flat.v(), centre, all));
    return steps()
        .boxed()
        .flatMap(
            share ->
                Stream.of(
                    List.of(
                        flat.place(new Coordinate(at(across, share), up.from())),
                        flat.place(new Coordinate(at(across, share), up.to()))),
                    List.of(
                        flat.place(new Coordinate(across.from(), at(up, share))),
                        flat.place(new Coordinate(across.to(), at(up, share))))))
        .toList();
  }

  private List<List<Vector3>> cylinderLines(Vector3 centre) {
    int[] all = Ranking.range(0, points.size());
    double radius = fit.value("r");
    Vector3 axis = vector("n");
    Span length = Span.of(points.along(axis, centre, all));
    return Stream.concat(
            steps()
                .mapToObj(share -> ring(centre.plus(axis.times(at(length, share))), axis, radius)),
            Stream.of(
                List.of(
                    centre.plus(axis.times(length.from())), centre.plus(axis.times(length.to())))))
        .toList();
  }

  /**
   * Returns the fitted vector with this name prefix: "c" for the centre, "n" for the normal or
   * axis. A 2-D circle gets height 0 and a vertical normal.
   */
  private Vector3 vector(String prefix) {
    return Vector3.of(
        Stream.of("x", "y", "z")
            .mapToDouble(
                axis ->
                    fit.names().contains(prefix + axis) || kind != ShapeKind.CIRCLE
                        ? fit.value(prefix + axis)
                        : (prefix + axis).equals("nz") ? 1 : 0)
            .toArray());
  }

  private static DoubleStream steps() {
    return IntStream.range(0, RINGS).mapToDouble(step -> step / (RINGS - 1.0));
  }

  private static double at(Span span, double share) {
    return span.from() + share * span.length();
  }

  private static List<Vector3> ring(Vector3 centre, Vector3 axis, double radius) {
    Flat flat = Flat.across(centre, axis);
    return IntStream.rangeClosed(0, CORNERS)
        .mapToDouble(corner -> 2 * Math.PI * corner / CORNERS)
        .mapToObj(
            angle -> flat.place(new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle))))
        .toList();
  }
}
