package org.congruo.io.layer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.EventFigures;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.series.Event;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.qgis.QgisStyle;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/**
 * Writes the events of a series as CSV tables and GeoPackage layers, and as a JSON file from which
 * they are read back.
 */
public final class EventFiles {
  public static final String GEOPACKAGE = "events.gpkg";
  private static final String STORED = "events.json.gz";
  private static final int FORMAT = 1;

  record Metadata(int format) {}

  /**
   * The content of the JSON file. The names of all nested record components are part of the file
   * format.
   */
  record Stored(int format, Chronicle chronicle) {}

  private EventFiles() {}

  public static void write(
      StagedOutput output, Chronicle chronicle, @Nullable SpatialReference crs) {
    output.write(
        "events.csv", file -> CsvWriter.write(file, eventFields(chronicle), chronicle.events()));
    output.write(
        "rockfalls.csv", file -> CsvWriter.write(file, fallFields(chronicle), chronicle.falls()));
    output.write(
        "epochs.csv",
        file ->
            CsvWriter.write(
                file,
                epochFields(chronicle),
                IntStream.range(0, chronicle.epochs().size()).boxed().toList()));
    output.write(GEOPACKAGE, file -> writeLayers(file, chronicle, crs));
    output.write(
        STORED,
        file ->
            Json.write(
                new Stored(FORMAT, chronicle),
                new GZIPOutputStream(Files.newOutputStream(file), 1 << 16)));
  }

  /** Reads the events; empty for a result with a single later epoch, or from an older release. */
  public static Optional<Chronicle> read(Path folder) {
    return InputFiles.ifPresent(folder.resolve(STORED))
        .map(
            file -> {
              try (InputStream in = new GZIPInputStream(Files.newInputStream(file), 1 << 16)) {
                Stored stored = Json.read(in, Stored.class);
                LayerReader.requireFormat(file, stored.format(), FORMAT);
                return stored.chronicle();
              } catch (IOException e) {
                throw new BadInputException(
                    file
                        + " is damaged. Run its job again, or remove the file to open the result without its events.",
                    e);
              }
            });
  }

  private static void writeLayers(Path file, Chronicle chronicle, @Nullable SpatialReference crs)
      throws IOException {
    Function<Event, Geometry3d> shape =
        event -> new Geometry3d(event.place().faces(), Geometry3d.Kind.MULTIPOLYGON);
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      out.addLayer(
          "events",
          Geometry3d.Kind.MULTIPOLYGON,
          eventFields(chronicle),
          chronicle.events(),
          shape,
          Progress.NONE);
      out.addStyle("events", "Events", QgisStyle.ofEvents(), true);
      out.addLayer(
          "rockfalls",
          Geometry3d.Kind.MULTIPOLYGON,
          fallFields(chronicle),
          chronicle.falls(),
          shape,
          Progress.NONE);
      out.addMetadata("events", "urn:congruo:events-layer", Json.write(new Metadata(FORMAT)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static List<Field<Event>> eventFields(Chronicle chronicle) {
    Function<Event, EventFigures> of = chronicle::figuresOf;
    List<Field<Event>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("event", "INTEGER", Event::number),
                new Field<>("kind", "TEXT", event -> event.kind().keyword()),
                new Field<>("first_epoch", "INTEGER", event -> event.period().first()),
                new Field<>("last_epoch", "INTEGER", event -> of.apply(event).lastEpoch()),
                new Field<>("start", "TEXT", event -> of.apply(event).start()),
                new Field<>("end", "TEXT", event -> of.apply(event).end())));
    fields.addAll(placeFields());
    fields.addAll(
        List.of(
            Field.number("volume", event -> event.volume().value()),
            Field.number("volume_sigma", event -> event.volume().sigma()),
            new Field<>("failure", "TEXT", event -> of.apply(event).failure()),
            new Field<>("failure_earliest", "TEXT", event -> of.apply(event).failureEarliest()),
            new Field<>("failure_latest", "TEXT", event -> of.apply(event).failureLatest()),
            new Field<>(
                "after", "TEXT", event -> chronicle.epochs().get(event.period().before()).date()),
            Field.number("distance", event -> event.distance().value()),
            Field.number("distance_sigma", event -> event.distance().sigma()),
            new Field<>("velocity", "REAL", event -> of.apply(event).velocity()),
            new Field<>("velocity_sigma", "REAL", event -> of.apply(event).velocitySigma()),
            new Field<>("current", "INTEGER", event -> event.period().current() ? 1 : 0),
            new Field<>("failure_epoch", "REAL", event -> of.apply(event).failureEpoch()),
            new Field<>(
                "failure_earliest_epoch", "REAL", event -> of.apply(event).failureEarliestEpoch()),
            new Field<>(
                "failure_latest_epoch", "REAL", event -> of.apply(event).failureLatestEpoch())));
    return fields;
  }

  private static List<Field<Event>> fallFields(Chronicle chronicle) {
    List<Field<Event>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("event", "INTEGER", Event::number),
                new Field<>("first_epoch", "INTEGER", event -> event.period().first()),
                new Field<>(
                    "after",
                    "TEXT",
                    event -> chronicle.epochs().get(event.period().before()).date()),
                new Field<>(
                    "start",
                    "TEXT",
                    event -> chronicle.epochs().get(event.period().first()).date())));
    fields.addAll(placeFields());
    fields.addAll(
        List.of(
            Field.number("depth", event -> -event.distance().value()),
            Field.number("volume", event -> -event.volume().value()),
            Field.number("volume_sigma", event -> event.volume().sigma()),
            Field.number("frequency", chronicle::frequencyOf)));
    return fields;
  }

  private static List<Field<Event>> placeFields() {
    return List.of(
        Field.number("x", event -> event.place().centre().x()),
        Field.number("y", event -> event.place().centre().y()),
        Field.number("z", event -> event.place().centre().z()),
        Field.number("area", Event::area));
  }

  private static List<Field<Integer>> epochFields(Chronicle chronicle) {
    List<Chronicle.Visit> all = chronicle.epochs();
    List<Field<Integer>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("epoch", "INTEGER", epoch -> epoch),
                new Field<>("name", "TEXT", epoch -> all.get(epoch).name()),
                new Field<>("date", "TEXT", epoch -> all.get(epoch).date()),
                Field.number("answered", epoch -> all.get(epoch).answered())));
    BiConsumer<String, Function<Chronicle.Visit, Optional<Estimate>>> add =
        (name, volume) -> {
          fields.add(
              Field.number(
                  name,
                  epoch -> volume.apply(all.get(epoch)).map(Estimate::value).orElse(Double.NaN)));
          fields.add(
              Field.number(
                  name + "_sigma",
                  epoch -> volume.apply(all.get(epoch)).map(Estimate::sigma).orElse(Double.NaN)));
        };
    add.accept("gain", visit -> Optional.ofNullable(visit.volumes()).map(VolumeTotals::gain));
    add.accept("loss", visit -> Optional.ofNullable(visit.volumes()).map(VolumeTotals::loss));
    add.accept("net", visit -> Optional.ofNullable(visit.volumes()).map(VolumeTotals::net));
    fields.add(new Field<>("set_aside", "TEXT", epoch -> all.get(epoch).setAside()));
    return fields;
  }
}
