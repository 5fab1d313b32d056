package org.congruo.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The field separator and decimal mark of a text table.
 *
 * @param separator a space stands for any run of blanks
 * @param decimalMark a point or a comma
 */
public record Dialect(char separator, char decimalMark) {
  public static final Dialect BLANKS = new Dialect(' ', '.');

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?\\d{1,3}(([ '\u00A0\u202F\u2019]\\d{3})+(\\.\\d+)?|(,\\d{3})+\\.\\d+|(,\\d{3}){2,})");
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[+-]?(nan|nan\\(ind\\)|inf|infinity|1\\.#(qnan|ind|inf)0*)");
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(0, EXACT_DIGITS).mapToDouble(n -> Math.pow(10, n)).toArray();

  /**
   * Returns the dialect under which the largest fraction of the fields parse as numbers. A line is
   * scored only if it yields at least {@code leastNumbers} numbers.
   */
  public static Dialect detect(List<String> lines, int leastNumbers) {
    Dialect best = BLANKS;
    double bestScore = 0;
    for (char mark : new char[] {'.', ','}) {
      for (char separator : new char[] {';', '\t', '|', ',', ' '}) {
        Dialect dialect = new Dialect(separator, mark);
        double score = 0;
        for (String line : lines) {
          List<String> fields = dialect.split(line);
          int numbers = dialect.countNumbers(fields);
          long filled = fields.stream().filter(field -> !field.isEmpty()).count();
          score += numbers >= leastNumbers ? 1 + (double) numbers / filled : 0;
        }
        // Lower the score of the blank separator slightly, so that any other separator wins a near
        // tie. Blanks are weak evidence, since they also occur inside dates and between digit
        // groups.
        score *= separator == ' ' ? 0.97 : 1;
        if (score > bestScore) {
          best = dialect;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /** Returns the fields, trimmed and unquoted, without empty ones at the end. */
  public List<String> split(String line) {
    List<String> fields = new ArrayList<>();
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : separator;
      if (c == '"' && (quoted || line.substring(start, i).isBlank() || line.charAt(i - 1) == '"')) {
        quoted = !quoted;
      } else if (i == line.length()
          || (!quoted && (c == separator || (separator == ' ' && isBlank(c))))) {
        if (separator != ' ' || i > start) {
          fields.add(unquote(trim(line, start, i)));
        }
        start = i + 1;
      }
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  /**
   * Parses a field as a number. Returns NaN for words such as "nan" or "inf", and an empty optional
   * for other text.
   */
  public OptionalDouble parse(String field) {
    long digits = 0;
    int count = 0;
    int beforeMark = -1;
    boolean negative = field.startsWith("-");
    for (int i = negative ? 1 : 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
        digits = 10 * digits + (c - '0');
        count++;
      } else if (c == decimalMark && beforeMark < 0 && i + 1 < field.length()) {
        beforeMark = count;
      } else {
        return parseUnusual(field);
      }
    }
    // A double holds both the digits and the power of ten exactly, so dividing them gives the
    // correctly rounded value.
    double value = digits / POWERS_OF_TEN[beforeMark < 0 ? 0 : count - beforeMark];
    return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(negative ? -value : value);
  }

  /**
   * Returns how many decimals a number has when written without an exponent: 3 for both 1.250 and
   * 125.0e-2.
   */
  public int decimals(String number) {
    int mark = number.indexOf(decimalMark);
    int exponent = Math.max(number.indexOf('e'), number.indexOf('E'));
    int end = exponent < 0 ? number.length() : exponent;
    int shift = exponent < 0 ? 0 : (int) parse(number.substring(exponent + 1)).orElse(0);
    return (mark < 0 ? 0 : end - mark - 1) - shift;
  }

  int countNumbers(List<String> fields) {
    return (int) fields.stream().filter(field -> parse(field).isPresent()).count();
  }

  private OptionalDouble parseUnusual(String field) {
    String text = field.replace('\u2212', '-');
    if (decimalMark == ',') {
      if (text.endsWith(",")) {
        return OptionalDouble.empty();
      }
      text = text.replace('.', '\0').replace(',', '.').replace('\0', ',');
    }
    if (PLAIN.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    if (text.length() < 64 && GROUPED.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text.replaceAll("[^-.\\d]", "")));
    }
    return NOT_FINITE.matcher(field).matches()
        ? OptionalDouble.of(Double.NaN)
        : OptionalDouble.empty();
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\u00A0';
  }

  private static String trim(String line, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && isBlank(line.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(line.charAt(to - 1))) {
      to--;
    }
    return line.substring(from, to);
  }

  private static String unquote(String field) {
    boolean quoted = field.length() > 1 && field.startsWith("\"") && field.endsWith("\"");
    return quoted ? trim(field, 1, field.length() - 1).replace("\"\"", "\"") : field;
  }
}
