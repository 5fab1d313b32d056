package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Dialect;
import org.congruo.io.table.TextTable;

/** A text file of nothing but numbers, in lines of differing lengths. */
final class NumberLines implements AutoCloseable {
  private final Path file;
  private final TextLines lines;
  private final Dialect dialect;
  private List<String> fields = List.of();
  private int decimals;
  private int width;

  NumberLines(Path file) {
    this.file = file;
    dialect = Dialect.detect(TextLines.first(file, 400), 3);
    lines = new TextLines(file);
  }

  /**
   * Returns whether the file's first lines have the given widths, that is, counts of values per
   * line. A width of 3 matches 3 or more.
   */
  static boolean startsWith(Path file, int... widths) {
    try (NumberLines start = new NumberLines(file)) {
      return Arrays.stream(widths)
          .allMatch(
              wanted ->
                  start.next()
                      && Math.min(3, start.size()) == wanted
                      && start.dialect.parse(start.fields.get(0)).isPresent());
    }
  }

  /** Moves to the next line with anything in it, and returns whether there is one. */
  boolean next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      fields = dialect.split(line);
      if (!fields.isEmpty() && !TextTable.isComment(line)) {
        return true;
      }
    }
    return false;
  }

  int size() {
    return fields.size();
  }

  double number(int place) {
    OptionalDouble value =
        place < size() ? dialect.parse(fields.get(place)) : OptionalDouble.empty();
    if (value.isEmpty()) {
      throw error("value " + (place + 1) + " is missing or is not a number");
    }
    return value.getAsDouble();
  }

  /**
   * Parses the current line as a single whole number, such as the point count that starts a scan.
   */
  long count(String ofWhat) {
    if (size() != 1 || !fields.get(0).matches("\\d{1,9}([.,]0*)?")) {
      throw error("the number of " + ofWhat + " is expected here");
    }
    width = 0;
    return (long) number(0);
  }

  Vector3 vector() {
    return new Vector3(number(0), number(1), number(2));
  }

  /**
   * Parses the current line as a point. Throws if it has more or fewer values than the scan's
   * earlier points.
   */
  Vector3 point() {
    Vector3 point = vector();
    if (!isMissing(point)) {
      if (width != 0 && size() != width) {
        throw error("it has " + size() + " values where the others have " + width);
      }
      width = size();
      decimals = Math.max(decimals, dialect.decimals(fields.get(2)));
    }
    return point;
  }

  /**
   * Returns whether a point is (0, 0, 0), which Leica's formats write for a beam without a return.
   */
  static boolean isMissing(Vector3 point) {
    return point.x() == 0 && point.y() == 0 && point.z() == 0;
  }

  /**
   * Returns whether the line has an intensity. Lines of 3 values (x y z) or 6 (x y z r g b) have
   * none.
   */
  boolean hasIntensity() {
    return size() != 3 && size() != 6;
  }

  void add(Vector3 point, int scan, PointSink sink) {
    PointExtras extras = sink.extras();
    int colour = hasIntensity() ? 4 : 3;
    if (extras != null && size() >= colour + 3) {
      extras.setColour(
          sink.next(), (int) number(colour), (int) number(colour + 1), (int) number(colour + 2));
    }
    sink.add(point.x(), point.y(), point.z(), 0, hasIntensity() ? number(3) : 0, 0, scan);
    if (PointSink.isTimeToReport(lines.number())) {
      sink.report(lines.fraction());
    }
  }

  /** Returns the step to which the points were rounded. */
  double step() {
    return Math.pow(10, -decimals);
  }

  BadInputException endsEarly(long found, long promised) {
    return InputFiles.cutOff(
        file,
        "at line "
            + lines.number()
            + ", a scan ends after "
            + Numbers.count(found)
            + " of its "
            + Numbers.count(promised)
            + " points");
  }

  BadInputException error(String problem) {
    return lines.error(
        problem
            + (lines.wasTerminated()
                ? ". Correct that line, or export the file again."
                : ". The file is cut off: copy or export it again."));
  }

  @Override
  public void close() {
    lines.close();
  }
}
