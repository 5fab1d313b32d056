package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.alignment.TieFit;
import org.congruo.core.displacement.Arrows;
import org.congruo.core.displacement.Displacement;
import org.congruo.core.displacement.VectorField;
import org.congruo.core.voxel.Voxel;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/** Writes a field of displacement vectors as a table, as layers and as a raster. */
public final class VectorLayer {
  private static final List<String> BANDS =
      List.of("dx", "dy", "dz", "sx", "sy", "sz", "q_value", "moved");

  /** The raster band of dz, counted from 1. */
  public static final int HEIGHT_BAND = 3;

  /** Limit of the raster's size. Beyond it, a pixel spans several windows. */
  private static final double MAX_PIXELS = 1 << 22;

  private final VectorField field;
  private final @Nullable SpatialReference crs;

  record Metadata(int format, double exaggeration, double window) {}

  public VectorLayer(VectorField field, @Nullable SpatialReference crs) {
    this.field = field;
    this.crs = crs;
  }

  public void writeCsv(Path file) throws IOException {
    CsvWriter.write(file, fields(), windows());
  }

  public void writeBodies(Path file) throws IOException {
    CsvWriter.write(file, bodyFields(), bodies());
  }

  /** Writes the layers. Arrowheads are part of the line geometry, so any GIS draws them. */
  public void writeGeoPackage(Path file) throws IOException {
    Arrows arrows = Arrows.of(field);
    List<Integer> tested = windows().stream().filter(i -> at(i).isTested()).toList();
    List<Field<Integer>> labels =
        fields().stream()
            .filter(
                column -> List.of("distance", "verdict", "reason", "body").contains(column.name()))
            .toList();
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      out.addLayer(
          "arrows",
          Geometry3d.Kind.LINESTRING,
          Stream.concat(
                  fields().stream(),
                  Stream.of(Field.<Integer>number("enlarged", i -> arrows.exaggeration())))
              .toList(),
          tested,
          i -> new Geometry3d(Geometry3d.Kind.LINESTRING, arrows.arrow(at(i))),
          Progress.NONE);

      out.addLayer(
          "ellipses",
          Geometry3d.Kind.POLYGON,
          labels,
          tested.stream().filter(i -> at(i).shift().dimensions() == 3).toList(),
          i -> new Geometry3d(Geometry3d.Kind.POLYGON, arrows.ellipse(at(i))),
          Progress.NONE);
      out.addLayer(
          "windows",
          Geometry3d.Kind.POINT,
          fields(),
          windows(),
          i -> new Geometry3d(Geometry3d.Kind.POINT, List.of(at(i).place())),
          Progress.NONE);
      out.addLayer(
          "bodies",
          Geometry3d.Kind.POLYGON,
          bodyFields(),
          bodies(),
          i -> Geometry3d.of(field.bodies().get(i).outline()),
          Progress.NONE);
      out.addMetadata(
          "arrows",
          "urn:congruo:vector-layer",
          Json.write(new Metadata(1, arrows.exaggeration(), field.window())));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /**
   * Writes the raster, with window-sized pixels. Where windows overlap, the one with the most
   * points is used.
   */
  public void writeRaster(Path file) throws IOException {
    Bounds box = Bounds.of(field.windows().stream().map(Displacement::place).toList());
    double pixel =
        field.window()
            * Math.ceil(
                Math.sqrt(
                    (box.size().x() / field.window() + 2)
                        * (box.size().y() / field.window() + 2)
                        / MAX_PIXELS));
    long west = Voxel.step(box.min().x(), pixel);
    long north = Voxel.step(box.max().y(), pixel);
    int width = (int) (Voxel.step(box.max().x(), pixel) - west + 1);
    Map<Long, List<Integer>> lines =
        windows().stream()
            .filter(i -> at(i).isTested())
            .sorted(Comparator.comparingInt(i -> at(i).points()))
            .collect(Collectors.groupingBy(i -> north - Voxel.step(at(i).place().y(), pixel)));
    GeoTiffWriter.write(
        file,
        new RasterGrid(
            west * pixel,
            (north + 1) * pixel,
            pixel,
            width,
            (int) (north - Voxel.step(box.min().y(), pixel) + 1)),
        BANDS,
        crs,
        line -> {
          float[] samples = new float[width * BANDS.size()];
          Arrays.fill(samples, Float.NaN);
          for (int window : lines.getOrDefault((long) line, List.of())) {
            Displacement one = at(window);
            int first = (int) (Voxel.step(one.place().x(), pixel) - west) * BANDS.size();
            for (int axis = 0; axis < 3; axis++) {
              samples[first + axis] = (float) one.shift().vector().get(axis);
              samples[first + 3 + axis] =
                  (float) Math.sqrt(field.covarianceOf(one).get(axis, axis));
            }
            samples[first + 6] = (float) one.qValue();
            samples[first + 7] = one.moved() ? 1 : 0;
          }
          return samples;
        });
  }

  private Displacement at(int window) {
    return field.windows().get(window);
  }

  private List<Integer> windows() {
    return IntStream.range(0, field.windows().size()).boxed().toList();
  }

  private List<Integer> bodies() {
    return IntStream.range(0, field.bodies().size()).boxed().toList();
  }

  private List<Field<Integer>> fields() {
    int[] bodyOf = new int[field.windows().size()];
    bodies()
        .forEach(
            body ->
                field.bodies().get(body).windows().forEach(window -> bodyOf[window] = body + 1));
    List<Field<Integer>> fields = new ArrayList<>();
    addAxes(fields, "", (i, axis) -> at(i).place().get(axis));
    addAxes(fields, "d", (i, axis) -> measured(i, one -> one.shift().vector().get(axis)));
    addAxes(
        fields,
        "s",
        (i, axis) -> measured(i, one -> Math.sqrt(field.covarianceOf(one).get(axis, axis))));
    fields.addAll(
        List.of(
            Field.number("p_value", i -> at(i).pValue()),
            Field.number("q_value", i -> at(i).qValue()),
            new Field<>("verdict", "TEXT", i -> at(i).verdict()),
            new Field<>("reason", "TEXT", i -> at(i).reason()),
            Field.number("distance", i -> measured(i, one -> one.shift().vector().length())),
            Field.number("cxy", i -> measured(i, one -> field.covarianceOf(one).get(0, 1))),
            Field.number("cxz", i -> measured(i, one -> field.covarianceOf(one).get(0, 2))),
            Field.number("cyz", i -> measured(i, one -> field.covarianceOf(one).get(1, 2))),
            new Field<>(
                "directions", "INTEGER", i -> at(i).isTested() ? at(i).shift().dimensions() : 0),
            new Field<>(
                "matched_by",
                "TEXT",
                i ->
                    at(i)
                        .found()
                        .map(found -> found.byIntensity() ? "intensity" : "relief")
                        .orElse("")),
            new Field<>("points", "INTEGER", i -> at(i).points()),
            new Field<>("body", "INTEGER", i -> bodyOf[i] == 0 ? null : bodyOf[i])));
    addAxes(
        fields,
        "v",
        (i, axis) -> measured(i, one -> one.shift().vector().get(axis) / field.years()));
    return fields;
  }

  private List<Field<Integer>> bodyFields() {
    IntFunction<TieFit> fit = i -> field.bodies().get(i).fit();
    List<Field<Integer>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("body", "INTEGER", i -> i + 1),
                new Field<>("windows", "INTEGER", i -> field.bodies().get(i).windows().size())));
    addAxes(fields, "", (i, axis) -> fit.apply(i).motion().centre().get(axis));
    addAxes(fields, "d", (i, axis) -> fit.apply(i).motion().shift().get(axis));
    addAxes(fields, "s", (i, axis) -> field.sigmaOf(field.bodies().get(i)).get(axis));
    addAxes(
        fields, "turn_deg_", (i, axis) -> Math.toDegrees(fit.apply(i).motion().turn().get(axis)));
    addAxes(
        fields,
        "turn_sigma_deg_",
        (i, axis) -> Math.toDegrees(Math.sqrt(fit.apply(i).covariance().get(3 + axis, 3 + axis))));
    fields.add(new Field<>("open_motions", "INTEGER", i -> fit.apply(i).open().size()));
    addAxes(fields, "v", (i, axis) -> fit.apply(i).motion().shift().get(axis) / field.years());
    return fields;
  }

  private double measured(int window, ToDoubleFunction<Displacement> value) {
    return at(window).isTested() ? value.applyAsDouble(at(window)) : Double.NaN;
  }

  private static void addAxes(
      List<Field<Integer>> fields, String prefix, ToDoubleBiFunction<Integer, Integer> value) {
    IntStream.range(0, 3)
        .forEach(
            axis ->
                fields.add(
                    Field.number(
                        prefix + "xyz".charAt(axis), row -> value.applyAsDouble(row, axis))));
  }
}
