package org.congruo.io.table;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A column of an output table or layer. Its name goes into SQL unquoted, so it must be a plain
 * identifier and never user input.
 */
public record Field<T>(String name, String sqlType, Value<T> value) {
  /** Extracts the column's value from a feature: a number, a text, or null if it has none. */
  public interface Value<T> {
    @Nullable Object of(T feature);
  }

  /** Returns a column that is empty where its number is not finite. */
  public static <T> Field<T> number(String name, ToDoubleFunction<T> value) {
    return new Field<>(
        name,
        "REAL",
        row -> {
          double number = value.applyAsDouble(row);
          return Double.isFinite(number) ? number : null;
        });
  }
}
