package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.volume.AreaVolume;
import org.congruo.core.deformation.volume.CutAndFill;
import org.congruo.core.deformation.volume.Differences;
import org.congruo.core.voxel.SquareGrid;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/** Writes volumes as a GeoPackage or a CSV table, and the height differences as a GeoTIFF. */
public final class VolumeLayer {
  /** The prefix of the raster's band names. */
  public static final String BAND = "difference";

  /** The volume within one polygon in one epoch. */
  public record Row(
      int epoch,
      String epochName,
      @Nullable String date,
      Face face,
      AreaVolume volume,
      boolean hasTolerance) {}

  record Metadata(int format) {}

  private VolumeLayer() {}

  public static void writeCsv(Path file, List<Row> rows) throws IOException {
    CsvWriter.write(file, fields(), rows);
  }

  public static void writeGeoPackage(Path file, List<Row> rows, @Nullable SpatialReference crs)
      throws IOException {
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      out.addLayer(
          "volumes",
          Geometry3d.Kind.POLYGON,
          fields(),
          rows,
          row -> Geometry3d.of(row.face()),
          Progress.NONE);
      out.addMetadata("volumes", "urn:congruo:volume-layer", Json.write(new Metadata(1)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Writes a GeoTIFF with one band per epoch. All epochs must have the same grid. */
  public static void writeRaster(
      Path file, List<Differences> epochs, @Nullable SpatialReference crs, Progress progress)
      throws IOException {
    SquareGrid grid = epochs.get(0).grid();
    int bands = epochs.size();
    GeoTiffWriter.write(
        file,
        new RasterGrid(
            grid.west(),
            grid.south() + grid.rows() * grid.side(),
            grid.side(),
            grid.columns(),
            grid.rows()),
        IntStream.rangeClosed(1, bands)
            .mapToObj(epoch -> bands == 1 ? BAND : BAND + "_" + epoch)
            .toList(),
        crs,
        line -> {
          progress.step("Writing the GeoTIFF", (double) line / grid.rows());
          float[] samples = new float[grid.columns() * bands];
          for (int band = 0; band < bands; band++) {
            double[] values = epochs.get(band).row(grid.rows() - 1 - line, 0, grid.columns());
            for (int column = 0; column < values.length; column++) {
              samples[column * bands + band] = (float) values[column];
            }
          }
          return samples;
        });
  }

  private static List<Field<Row>> fields() {
    List<Field<Row>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("epoch", "INTEGER", Row::epoch),
                new Field<>("epoch_name", "TEXT", Row::epochName),
                new Field<>("date", "TEXT", Row::date),
                new Field<>("name", "TEXT", row -> row.volume().name())));
    addVolumes(fields, "", AreaVolume::raw);
    fields.add(Field.number("area", row -> row.volume().area()));
    fields.add(Field.number("coverage", row -> row.volume().coverage()));
    fields.add(measured("bridged", AreaVolume::bridged));
    addVolumes(fields, "significant_", AreaVolume::significant);
    fields.add(
        Field.number(
            "out_of_tolerance",
            row ->
                row.hasTolerance() && row.volume().isMeasured()
                    ? row.volume().outOfTolerance()
                    : Double.NaN));
    return fields;
  }

  private static void addVolumes(
      List<Field<Row>> fields, String prefix, Function<AreaVolume, CutAndFill> kind) {
    BiConsumer<String, Function<CutAndFill, Estimate>> add =
        (name, part) -> {
          fields.add(measured(prefix + name, volume -> kind.andThen(part).apply(volume).value()));
          fields.add(
              measured(
                  prefix + name + "_sigma", volume -> kind.andThen(part).apply(volume).sigma()));
        };
    add.accept("cut", CutAndFill::cut);
    add.accept("fill", CutAndFill::fill);
    add.accept("net", CutAndFill::net);
  }

  private static Field<Row> measured(String name, ToDoubleFunction<AreaVolume> value) {
    return Field.number(
        name, row -> row.volume().isMeasured() ? value.applyAsDouble(row.volume()) : Double.NaN);
  }
}
