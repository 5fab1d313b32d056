package org.congruo.io.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/** The points of a network as a table of id, x, y, and optionally z, role and sigma. */
public final class MarkFile {
  private MarkFile() {}

  /** A point's role in defining the datum and in the test for movement. */
  public enum Role implements Keyword {
    NONE,
    FIXED,
    WEIGHTED,
    REFERENCE,
    DATUM,
    OBJECT,
    NEW
  }

  /** One point. Its height may be NaN. */
  public record Row(String id, Vector3 place, Role role, double sigma) {}

  /** Reads the points. A point with a sigma but no role gets the role {@link Role#WEIGHTED}. */
  public static List<Row> read(Path file, @Nullable Charset encoding) {
    return NamedPoints.read(
        file,
        encoding,
        1,
        NamedPoints.Content.MARKS,
        (point, table, headings) -> {
          int column = Heading.find(headings, List.of("role"));
          String text = column < 0 ? "" : table.text(column).toLowerCase(Locale.ROOT);
          boolean weighs = text.isEmpty() || text.equals("weighted");
          double sigma =
              weighs
                  ? ControlFile.lengthIn(table, headings, "sigma").orElse(Double.NaN)
                  : Double.NaN;
          Role role =
              text.isEmpty()
                  ? Double.isNaN(sigma) ? Role.NONE : Role.WEIGHTED
                  : Keyword.find(Role.class, text)
                      .filter(found -> found != Role.WEIGHTED || sigma > 0)
                      .orElseThrow(
                          () ->
                              table
                                  .lines()
                                  .error(
                                      "its role must be fixed, reference, object, empty, or weighted with a sigma, but is \""
                                          + text
                                          + "\". Correct that line."));
          return new Row(point.id(), point.place(), role, sigma);
        });
  }
}
