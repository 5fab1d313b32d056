package org.congruo.io.cloud.internal.e57;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.geodesy.Rotation;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.cloud.internal.PolarColumns;
import org.congruo.io.file.InputFiles;

/** One scan of an E57 file, moved by its pose into the frame of the file. */
final class E57Scan {
  private static final List<String> CARTESIAN =
      List.of("cartesianX", "cartesianY", "cartesianZ", "cartesianInvalidState");
  private static final List<String> SPHERICAL =
      List.of("sphericalRange", "sphericalAzimuth", "sphericalElevation", "sphericalInvalidState");
  private static final List<String> OTHERS =
      List.of(
          "timeStamp",
          "isTimeStampInvalid",
          "intensity",
          "isIntensityInvalid",
          "colorRed",
          "colorGreen",
          "colorBlue",
          GridOrder.ROW,
          GridOrder.COLUMN);

  /**
   * Time stamps below this, in seconds, count from the start of the scan. Larger ones are taken as
   * GPS times.
   */
  private static final double MAX_RELATIVE_TIME_SECONDS = 1e7;

  private final Records records;
  private final List<String> coordinates;
  private final boolean spherical;
  private final Rotation rotation;
  private final Vector3 shift;
  private final double start;
  private double largest;
  private double time;

  E57Scan(Path file, Pages pages, XmlNode scan) {
    records = new Records(file, pages, scan.child("points"));
    spherical = !CARTESIAN.subList(0, 3).stream().allMatch(this::has);
    coordinates = spherical ? SPHERICAL : CARTESIAN;
    if (records.count() != 0 && !coordinates.subList(0, 3).stream().allMatch(this::has)) {
      throw new BadInputException(
          file + " has a scan with neither Cartesian nor spherical coordinates. Export it again.");
    }
    XmlNode turn = scan.child("pose").child("rotation");
    double norm = Math.hypot(turn.child("w").number(), turn.vector().length());
    shift = scan.child("pose").child("translation").vector();
    if (!Double.isFinite(norm + shift.length()) || (norm != 0 && Math.abs(norm - 1) > 0.01)) {
      throw InputFiles.damaged(file, "the pose of a scan is not a valid rotation and shift");
    }
    rotation =
        norm == 0
            ? Rotation.NONE
            : new Rotation(turn.child("w").number() / norm, turn.vector().times(1 / norm));
    double gps = scan.child("acquisitionStart").child("dateTimeValue").number();
    start = gps > 0 ? gps - GpsTime.ADJUSTMENT : 0;
  }

  long count() {
    return records.count();
  }

  boolean has(String field) {
    return records.field(field).exists();
  }

  /**
   * Returns the scanner's position, which is the translation of the scan's pose. The result is
   * empty if a Cartesian scan has no row and column grid, and its pose is absent or a pure shift by
   * whole metres. Such a shift is only a coordinate offset.
   */
  Optional<Vector3> station() {
    boolean offset =
        rotation.vector().length() == 0
            && IntStream.range(0, 3).allMatch(k -> shift.get(k) == Math.rint(shift.get(k)));
    return spherical || hasGrid() || !offset ? Optional.of(shift) : Optional.empty();
  }

  /** Reads the scan into the sink, and returns the step to which its coordinates were rounded. */
  double read(int number, PointSink sink, DoubleConsumer progress) throws IOException {
    List<String> names = Stream.concat(coordinates.stream(), OTHERS.stream()).toList();
    Consumer<double[]> emit = values -> emit(values, number, sink);
    if (hasGrid() && !has("timeStamp")) {
      new GridOrder(records).forEach(names, emit, progress);
    } else {
      records.forEach(names, emit, progress);
    }
    return new FieldStream(records.field(coordinates.get(0))).stepAt(largest);
  }

  private boolean hasGrid() {
    return has(GridOrder.ROW) && has(GridOrder.COLUMN);
  }

  private void emit(double[] values, int number, PointSink sink) {
    if (values[3] != 0 || (spherical && values[0] <= 0)) {
      sink.skip();
      return;
    }
    Vector3 own =
        spherical ? PolarColumns.toCartesian(values[0], values[1], values[2]) : Vector3.of(values);
    largest = PointFile.largerOf(largest, own.x(), own.y(), own.z());
    if (values[5] == 0) {
      time = values[4] + (Math.abs(values[4]) < MAX_RELATIVE_TIME_SECONDS ? start : 0);
    }
    PointExtras extras = sink.extras();
    if (extras != null) {
      extras.setColour(sink.next(), (int) values[8], (int) values[9], (int) values[10]);
    }
    Vector3 point = rotation.apply(own).plus(shift);
    sink.add(point.x(), point.y(), point.z(), time, values[7] == 0 ? values[6] : 0, 0, number);
  }
}
