package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.core.Keyword;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.scans.Scan;
import org.congruo.core.scans.ScanAdjustment;
import org.congruo.core.scans.ScanMotion;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.geopackage.Geometry3d;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.table.Field;
import org.jspecify.annotations.Nullable;

/**
 * Writes the ties, corrected scanner paths and control points of a scan adjustment, as layers and
 * tables.
 */
public record ScanLayers(ScanAdjustment adjustment) {
  /** Sampling interval of a moving scan, in seconds. */
  private static final double STEP_SECONDS = 0.5;

  record Metadata(int format) {}

  /**
   * The adjusted position of a scanner at one time. {@code shift} and {@code turnDeg} are the
   * corrections that were applied, and {@code sigma} holds the standard deviations after
   * adjustment.
   */
  public record Moment(
      Scan scan, double time, Vector3 place, Vector3 shift, Vector3 turnDeg, Vector3 sigma) {}

  /** Returns a scan's samples: one for a station, and two per second for a moving scan. */
  public List<Moment> momentsOf(int number) {
    Scan scan = adjustment.scans().get(number);
    Optional<ScanMotion> motion = adjustment.motionOf(number);
    int steps = scan.moves() ? (int) Math.ceil(scan.times().length() / STEP_SECONDS) : 0;
    return IntStream.rangeClosed(0, steps)
        .mapToObj(
            step -> {
              double time = scan.times().from() + scan.times().length() * step / Math.max(1, steps);
              Vector3 shift = motion.map(own -> own.shiftAt(time)).orElse(Vector3.ZERO);
              return new Moment(
                  scan,
                  time,
                  scan.path().placeAt(time).plus(shift),
                  shift,
                  motion.map(own -> own.turnAt(time).times(Math.toDegrees(1))).orElse(Vector3.ZERO),
                  motion.isPresent() && (adjustment.isTied(number) || scan.path().locatesScanner())
                      ? adjustment.sigmaOf(number, time)
                      : Vector3.UP.times(Double.NaN));
            })
        .toList();
  }

  public void writeCorrections(Path file) throws IOException {
    CsvWriter.write(file, momentFields(), moments());
  }

  public void writeControl(Path file) throws IOException {
    CsvWriter.write(file, controlFields(), adjustment.checks());
  }

  /** Writes the layers "ties", "corrections" and, if there are control points, "control". */
  public void writeGeoPackage(Path file, @Nullable SpatialReference crs) throws IOException {
    List<Field<ScanAdjustment.Residual>> ties =
        new ArrayList<>(
            List.of(
                new Field<>(
                    "scan", "TEXT", row -> adjustment.scans().get(row.tie().first().scan()).name()),
                new Field<>(
                    "other",
                    "TEXT",
                    row -> adjustment.scans().get(row.tie().second().scan()).name()),
                Field.number("before", row -> row.tie().difference()),
                Field.number("after", ScanAdjustment.Residual::after),
                Field.number("sigma", row -> row.tie().sigma()),
                new Field<>("used", "INTEGER", row -> row.used() ? 1 : 0)));
    addVector(ties, "n", row -> row.tie().normal());
    try (GeoPackageWriter out = new GeoPackageWriter(file, crs)) {
      addPoints(out, "ties", ties, adjustment.residuals(), row -> row.tie().place());
      addPoints(out, "corrections", momentFields(), moments(), Moment::place);
      if (!adjustment.checks().isEmpty()) {
        addPoints(
            out,
            "control",
            controlFields(),
            adjustment.checks(),
            row -> row.control().point().place());
      }
      out.addMetadata("ties", "urn:congruo:scan-layers", Json.write(new Metadata(1)));
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Returns "used", "wrong" or "not_found". */
  public static String verdictOf(ScanAdjustment.Check check) {
    return check.control().kind().isEmpty() ? "not_found" : check.wrong() ? "wrong" : "used";
  }

  private List<Moment> moments() {
    return IntStream.range(0, adjustment.scans().size())
        .boxed()
        .flatMap(scan -> momentsOf(scan).stream())
        .toList();
  }

  private static List<Field<Moment>> momentFields() {
    List<Field<Moment>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("scan", "TEXT", row -> row.scan().name()),
                Field.number("time", Moment::time)));
    addVector(fields, "", Moment::place);
    addVector(fields, "d", Moment::shift);
    addVector(fields, "turn_", Moment::turnDeg);
    addVector(fields, "s", Moment::sigma);
    return fields;
  }

  private static List<Field<ScanAdjustment.Check>> controlFields() {
    List<Field<ScanAdjustment.Check>> fields =
        new ArrayList<>(
            List.of(
                new Field<>("id", "TEXT", row -> row.control().point().id()),
                new Field<>(
                    "kind", "TEXT", row -> row.control().kind().map(Keyword::keyword).orElse(null)),
                new Field<>("verdict", "TEXT", ScanLayers::verdictOf)));
    addVector(fields, "", row -> row.control().point().place());
    addVector(
        fields,
        "before_",
        row -> row.before().times(row.control().kind().isEmpty() ? Double.NaN : 1));
    addVector(
        fields,
        "after_",
        row -> row.after().times(row.control().kind().isEmpty() ? Double.NaN : 1));
    return fields;
  }

  private static <T> void addVector(
      List<Field<T>> fields, String prefix, Function<T, Vector3> vector) {
    IntStream.range(0, 3)
        .forEach(
            k ->
                fields.add(
                    Field.number(prefix + "xyz".charAt(k), row -> vector.apply(row).get(k))));
  }

  private static <T> void addPoints(
      GeoPackageWriter out,
      String name,
      List<Field<T>> fields,
      List<T> rows,
      Function<T, Vector3> place)
      throws SQLException, IOException {
    out.addLayer(
        name,
        Geometry3d.Kind.POINT,
        fields,
        rows,
        row -> new Geometry3d(Geometry3d.Kind.POINT, List.of(place.apply(row))),
        Progress.NONE);
  }
}
