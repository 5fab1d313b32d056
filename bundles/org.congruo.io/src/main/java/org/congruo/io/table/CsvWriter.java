package org.congruo.io.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a UTF-8 table with commas and decimal points, whatever the locale. */
public final class CsvWriter implements AutoCloseable {
  private final BufferedWriter out;
  private boolean started;
  private final StringBuilder row = new StringBuilder();

  public CsvWriter(Path file, List<String> header) throws IOException {
    out = Files.newBufferedWriter(file);
    out.write(String.join(",", header));
    out.write('\n');
  }

  /** Writes a whole table, with one column per field. */
  public static <T> void write(Path file, List<Field<T>> fields, List<T> rows) throws IOException {
    try (CsvWriter out = new CsvWriter(file, fields.stream().map(Field::name).toList())) {
      for (T row : rows) {
        for (Field<T> field : fields) {
          out.field(field.value().of(row));
        }
        out.endRow();
      }
    }
  }

  /** Writes numbers at full precision, NaN as an empty field, and ends the row. */
  public void row(double... values) throws IOException {
    fields(values);
    endRow();
  }

  /** Writes numbers like {@link #row}, without ending the row. */
  public void fields(double... values) {
    for (double value : values) {
      field(value);
    }
  }

  /** Writes a number or a text. Null and NaN give an empty field. */
  public void field(@Nullable Object value) {
    if (started) {
      row.append(',');
    }
    started = true;
    if (value instanceof Double number) {
      row.append(format(number));
    } else if (value instanceof String text) {
      row.append(quote(text));
    } else if (value != null) {
      row.append(value);
    }
  }

  public void endRow() throws IOException {
    out.append(row.append('\n'));
    row.setLength(0);
    started = false;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private static String format(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    // Use Jackson for the shortest exact decimal form, which Double.toString of Java 17 does not
    // always give.
    String text = NumberOutput.toString(value + 0.0, true);
    int mark = text.indexOf('E');
    if (mark < 0 || Math.abs(value) <= 1e-7) {
      return text;
    }
    if (Math.abs(value) > 1) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    int first = value < 0 ? 1 : 0;
    return text.substring(0, first)
        + "0."
        + "0".repeat(text.charAt(mark + 2) - '1')
        + text.charAt(first)
        + (text.startsWith("0E", first + 2) ? "" : text.substring(first + 2, mark));
  }

  /**
   * Quotes a text if CSV requires it. If a spreadsheet would run the text as a formula, an
   * apostrophe is put in front.
   */
  private static String quote(String text) {
    String safe = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    return safe.contains(",") || safe.contains("\"") || safe.contains("\n") || safe.contains("\r")
        ? '"' + safe.replace("\"", "\"\"") + '"'
        : safe;
  }
}
