package org.congruo.io.network;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.network.HeightChanges;
import org.congruo.core.network.Network;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/**
 * Writes the results of a levelling network as tables and layers. If there are two epochs, the
 * points are written with their heights in the first epoch.
 */
public final class NetworkFiles {
  private final List<NetworkAdjustment> epochs;
  private final List<Point> points = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();

  private record Point(
      Network.Benchmark benchmark,
      double height,
      double sigma,
      Optional<HeightChanges.Change> change) {
    Vector3 place() {
      return new Vector3(benchmark.place().x(), benchmark.place().y(), height);
    }
  }

  private record Line(int epoch, int number, Optional<Point> from, Point to, double residual) {}

  record Metadata(int format) {}

  public NetworkFiles(List<NetworkAdjustment> epochs, List<HeightChanges.Change> changes) {
    this.epochs = epochs;
    for (int epoch = 0; epoch < epochs.size(); epoch++) {
      NetworkAdjustment one = epochs.get(epoch);
      List<Point> own = new ArrayList<>();
      for (Network.Benchmark benchmark : one.network().benchmarks()) {
        own.add(
            new Point(
                benchmark,
                one.heights()[own.size()],
                one.sigma(own.size()),
                changes.stream().filter(change -> change.id().equals(benchmark.id())).findFirst()));
      }
      points.addAll(epoch == 0 ? own : List.of());
      double[] residuals = one.residuals();
      for (int i = 0; i < residuals.length; i++) {
        Network.Observation observed = one.network().observations().get(i);
        lines.add(
            new Line(
                epoch,
                i,
                observed.from() < 0 ? Optional.empty() : Optional.of(own.get(observed.from())),
                own.get(observed.to()),
                residuals[i]));
      }
    }
  }

  public boolean hasPlaces() {
    return points.stream().anyMatch(NetworkFiles::isPlaced);
  }

  public void writeHeights(Path file) throws IOException {
    CsvWriter.write(file, pointFields(), points);
  }

  public void writeObservations(Path file) throws IOException {
    CsvWriter.write(file, lineFields(), lines);
  }

  /**
   * Writes the benchmarks and levelling lines as layers. Points without coordinates, and lines to
   * them, are left out.
   */
  public void writeGeoPackage(Path file, @Nullable SpatialReference crs) throws IOException {
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      out.addLayer(
          "benchmarks",
          Geometry3d.Kind.POINT,
          pointFields(),
          points.stream().filter(NetworkFiles::isPlaced).toList(),
          point -> new Geometry3d(Geometry3d.Kind.POINT, List.of(point.place())),
          Progress.NONE);
      out.addLayer(
          "lines",
          Geometry3d.Kind.LINESTRING,
          lineFields(),
          lines.stream()
              .filter(
                  line ->
                      isPlaced(line.to()) && line.from().filter(NetworkFiles::isPlaced).isPresent())
              .toList(),
          line ->
              new Geometry3d(
                  Geometry3d.Kind.LINESTRING,
                  List.of(line.from().orElseThrow().place(), line.to().place())),
          Progress.NONE);
      out.addMetadata("benchmarks", "urn:congruo:network-layer", Json.write(new Metadata(1)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static boolean isPlaced(Point point) {
    return Double.isFinite(point.place().length());
  }

  private static List<Field<Point>> pointFields() {
    return List.of(
        new Field<>("id", "TEXT", point -> point.benchmark().id()),
        new Field<>("role", "TEXT", point -> point.benchmark().role().keyword()),
        Field.number("height", Point::height),
        Field.number("sigma", Point::sigma),
        Field.number(
            "change", point -> point.change().map(HeightChanges.Change::change).orElse(Double.NaN)),
        Field.number(
            "change_sigma",
            point -> point.change().map(HeightChanges.Change::sigma).orElse(Double.NaN)),
        new Field<>(
            "verdict",
            "TEXT",
            point -> point.change().map(HeightChanges.Change::verdict).orElse("")));
  }

  private List<Field<Line>> lineFields() {
    Function<Line, NetworkAdjustment> of = line -> epochs.get(line.epoch());
    return List.of(
        new Field<>("epoch", "INTEGER", Line::epoch),
        new Field<>("number", "INTEGER", line -> line.number() + 1),
        new Field<>(
            "from_id", "TEXT", line -> line.from().map(point -> point.benchmark().id()).orElse("")),
        new Field<>("to_id", "TEXT", line -> line.to().benchmark().id()),
        Field.number(
            "observed", line -> of.apply(line).network().observations().get(line.number()).value()),
        Field.number("sigma", line -> of.apply(line).model().sigma(line.number())),
        Field.number("residual", Line::residual),
        Field.number("redundancy", line -> of.apply(line).model().redundancyNumber(line.number())),
        Field.number("w", line -> of.apply(line).w()[line.number()]),
        new Field<>(
            "removed",
            "INTEGER",
            line ->
                Arrays.stream(of.apply(line).removed()).anyMatch(i -> i == line.number()) ? 1 : 0));
  }
}
