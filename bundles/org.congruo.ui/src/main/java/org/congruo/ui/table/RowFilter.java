package org.congruo.ui.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the text of a table's filter field. The text is a comma-separated list of terms. Each term
 * is either text that a row must contain, or a condition such as "distance > 5".
 */
final class RowFilter {
  private static final Pattern LIMIT =
      Pattern.compile("(.+?)\\s*([<>]=?|=)\\s*([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?)");

  private RowFilter() {}

  static IntPredicate of(String text, TableContent sheet) {
    return Arrays.stream(text.toLowerCase(Locale.ROOT).split(","))
        .map(String::strip)
        .filter(term -> !term.isEmpty())
        .map(
            term ->
                limit(term, sheet)
                    .orElse(
                        row ->
                            sheet.columns().stream()
                                .anyMatch(
                                    column ->
                                        column
                                            .text()
                                            .apply(row)
                                            .toLowerCase(Locale.ROOT)
                                            .contains(term))))
        .reduce(row -> true, IntPredicate::and);
  }

  private static Optional<IntPredicate> limit(String term, TableContent sheet) {
    Matcher parts = LIMIT.matcher(term);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String relation = parts.group(2);
    double limit = Double.parseDouble(parts.group(3));
    return sheet.columns().stream()
        .filter(column -> column.title().toLowerCase(Locale.ROOT).startsWith(parts.group(1)))
        .flatMap(column -> column.number().stream())
        .findFirst()
        .map(
            values ->
                row -> {
                  double value = values.applyAsDouble(row);
                  return (relation.contains("<") && value < limit)
                      || (relation.contains(">") && value > limit)
                      || (relation.contains("=") && value == limit);
                });
  }
}
