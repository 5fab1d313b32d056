package org.congruo.io.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text table of numbers row by row, whether typed or exported from a spreadsheet. The
 * separator and decimal mark are detected from the first lines. Title lines, comments and blank
 * rows are skipped.
 */
public final class TextTable implements AutoCloseable {
  private static final int SAMPLE_LINES = 400;

  /**
   * Matches a first field such as #12, which may be a point id although it starts like a comment.
   */
  private static final Pattern MARKED_ID = Pattern.compile("[#%] ?[^\\s#%]+");

  private static final Pattern NUMBERED_ID =
      Pattern.compile("#\\w+[,;\\t|].*\\d[.,]\\d|#\\d\\w*[,;\\t|]");

  /** The accepted titles of a column of point ids. */
  static final List<String> POINT_IDS =
      List.of("id", "name", "target", "point", "pointid", "nr", "punkt", "label");

  /** The accepted titles of the column with a levelling line's start point. */
  public static final List<String> START_IDS = List.of("from", "start", "von", "back", "fromid");

  private static final List<String> IDS =
      Stream.concat(POINT_IDS.stream(), START_IDS.stream()).toList();

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NV|NAME\\?|[A-Z/0]{3,6}!)");

  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d");
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(totals?|sum|summe|gesamt|mean|average|mittelwert):?");

  /** Matches a field that is a damaged value rather than a title: a digit, "n/a" or a leading #. */
  private static final Pattern FAULTY = Pattern.compile("(?i)\\p{Nd}|n/a|^#");

  private final Path file;
  private final Dialect dialect;
  private final TitleLines titles;

  /**
   * Candidate point ids from the first rows, used to tell an id such as #T1 from a commented-out
   * row. The set holds the first field of each uncommented row, and the second field of every row.
   * A row that starts with #T1 is a comment if the set holds T1 but not #T1.
   */
  private final Set<String> plainFields = new HashSet<>();

  private final List<List<String>> sample = new ArrayList<>();
  private final TextLines lines;
  private final int width;
  private final int numbers;

  /** Whether the first column holds ids. */
  private final boolean labelled;

  private final Map<Map.Entry<Heading, Unit.Kind>, Double> sizes = new HashMap<>();
  private final Map<Integer, String> dateOrders = new HashMap<>();
  private List<String> row = List.of();

  /**
   * Opens a table whose data rows hold at least {@code leastNumbers} numbers. If there are no such
   * rows, {@link #width} is 0.
   */
  public TextTable(Path file, int leastNumbers) {
    this(file, leastNumbers, null);
  }

  /** Opens a table in the given encoding, or in a detected one if that is null. */
  public TextTable(Path file, int leastNumbers, @Nullable Charset encoding) {
    this(file, leastNumbers, encoding, null);
  }

  /**
   * Opens a table whose rows need not hold numbers. Its dialect is taken from the first line that
   * {@code isHeader} accepts.
   */
  public static TextTable under(
      Path file, @Nullable Charset encoding, Predicate<List<Heading>> isHeader) {
    List<String> start = TextLines.first(file, SAMPLE_LINES, encoding);
    Dialect usual = Dialect.detect(start.stream().filter(line -> !isComment(line)).toList(), 1);
    boolean commas =
        start.stream().anyMatch(line -> !isComment(line) && line.matches(".*\\d,\\d.*"));
    return new TextTable(
        file,
        1,
        encoding,
        IntStream.range(0, start.size())
            .filter(line -> !isComment(start.get(line)))
            .boxed()
            .flatMap(
                line ->
                    Stream.concat(
                            Stream.of(usual),
                            ",;\t "
                                .chars()
                                .mapToObj(
                                    mark ->
                                        new Dialect(
                                            (char) mark, mark != ',' && commas ? ',' : '.')))
                        .filter(
                            one ->
                                isHeader.test(
                                    one.split(start.get(line)).stream().map(Heading::of).toList()))
                        .map(one -> new Header(line, one)))
            .findFirst()
            .orElse(null));
  }

  private record Header(int line, Dialect dialect) {}

  private TextTable(
      Path file, int leastNumbers, @Nullable Charset encoding, @Nullable Header header) {
    List<String> start = TextLines.first(file, SAMPLE_LINES, encoding);
    this.file = file;
    List<String> plain = start.stream().filter(line -> !isComment(line)).toList();
    boolean hasNumbers = plain.stream().anyMatch(line -> line.matches(".*\\d[.,]\\d.*"));
    List<String> content =
        hasNumbers
            ? plain
            : start.stream()
                .filter(line -> !isComment(line) || NUMBERED_ID.matcher(line).lookingAt())
                .toList();
    dialect = header != null ? header.dialect : Dialect.detect(content, leastNumbers);
    List<List<String>> rows =
        content.stream()
            .map(dialect::split)
            .filter(fields -> dialect.countNumbers(fields) >= leastNumbers)
            .toList();
    width =
        (header != null && rows.isEmpty())
            ? dialect.split(start.get(header.line)).size()
            : commonest(rows, List::size);
    numbers = commonest(rows, dialect::countNumbers);
    titles = new TitleLines(dialect, width);
    rows.forEach(fields -> plainFields.add(fields.get(0)));
    start.stream()
        .map(dialect::split)
        .filter(fields -> fields.size() == width && width > 1)
        .forEach(fields -> plainFields.add(fields.get(1)));
    labelled =
        rows.stream().anyMatch(fields -> dialect.parse(fields.get(0)).isEmpty())
            || start.stream()
                .map(dialect::split)
                .anyMatch(
                    fields -> !fields.isEmpty() && IDS.contains(Heading.of(fields.get(0)).name()));
    for (String line : start) {
      List<String> fields = dialect.split(line);
      boolean data =
          !isPassedOver(line)
              && width > 0
              && (!sample.isEmpty()
                  || ((header != null && rows.isEmpty())
                      ? titles.size() > header.line
                      : startsData(fields, numbers)));
      if (data && !fields.isEmpty()) {
        sample.add(fields);
      } else if (sample.isEmpty()) {
        titles.add(line);
      }
    }
    lines = new TextLines(file, encoding);
  }

  /** Returns the number of fields that most rows have, or 0 if no row of numbers was found. */
  public int width() {
    return width;
  }

  /**
   * Returns a line above the data that mentions a length unit other than the metre, such as feet.
   */
  public Optional<String> remarkOnUnits() {
    return titles.remarkOnUnits();
  }

  /** Returns the candidate header rows, starting with the row just above the data and going up. */
  public List<List<Heading>> headers() {
    return titles.headers();
  }

  /**
   * Parses the column titles that the user gave. A title without a unit takes the unit from the
   * file's own header.
   */
  public List<Heading> titled(List<String> names) {
    List<Heading> own =
        headers().stream().filter(header -> header.size() == width).findFirst().orElse(List.of());
    return IntStream.range(0, names.size())
        .mapToObj(
            i -> {
              Heading given = Heading.of(names.get(i));
              boolean stated =
                  i < own.size()
                      && Unit.in(own.get(i).unit())
                          .filter(unit -> unit != Unit.SEXAGESIMAL)
                          .isPresent();
              return given.unit().isEmpty() && stated
                  ? new Heading(given.name(), own.get(i).unit())
                  : given;
            })
        .toList();
  }

  /** Returns a column's fields in the first few hundred rows. */
  public List<String> sample(int column) {
    return sample.stream()
        .filter(fields -> column < fields.size())
        .map(fields -> fields.get(column))
        .toList();
  }

  public Dialect dialect() {
    return dialect;
  }

  public TextLines lines() {
    return lines;
  }

  /**
   * Treats every line below one of the {@link #headers} as data, even if it has few or no numbers.
   */
  public void startBelow(List<Heading> header) {
    titles.endWith(header);
  }

  /** Moves to the next row, and returns whether there is one. */
  public boolean next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.number() > titles.size() && !isPassedOver(line)) {
        row = dialect.split(line);
        // Skip repeated headers, which concatenated exports contain.
        if (!row.isEmpty() && !titles.fields().contains(row)) {
          if (row.get(0).length() > 2
              && Character.isLetter(row.get(0).charAt(0))
              && TOTAL.matcher(row.get(0)).matches()) {
            throw lines.error(
                "\""
                    + row.get(0)
                    + "\" sums up the other rows, and is no measurement. Remove that line, or give it another name.");
          }
          return true;
        }
      }
    }
    return false;
  }

  /** Returns a field of this row, which is empty beyond its end. */
  public String text(int column) {
    return column < row.size() ? row.get(column) : "";
  }

  /** Returns a field as a number, or throws. {@code name} names the column in the error message. */
  public double number(int column, String name) {
    String field = text(column);
    OptionalDouble value = dialect.parse(field);
    if (value.isPresent()) {
      return value.getAsDouble();
    }
    if (field.isEmpty()) {
      throw lines.error(
          name
              + " (column "
              + (column + 1)
              + ") is missing. "
              + (lines.wasTerminated()
                  ? "Complete or remove that line."
                  : "The file is cut off: copy or export it again."));
    }
    String shown = field.length() > 40 ? field.substring(0, 40) + "..." : field;
    throw lines.error(
        name
            + " (column "
            + (column + 1)
            + ") is \""
            + shown.replaceAll("\\p{Cntrl}", "?")
            + "\", which is not a number like those above it. Correct or remove that line.");
  }

  /**
   * Parses a field as a date with an optional time; empty if it does not look like a date.
   *
   * @param dayColumn the column that holds the day, if this one has only the time of day; else -1
   */
  public Optional<OffsetDateTime> date(int column, int dayColumn) {
    boolean apart = dayColumn >= 0 && text(column).indexOf(':') > 0 && !looksLikeDate(text(column));
    String field = apart ? text(dayColumn) + " " + text(column) : text(column);
    try {
      return looksLikeDate(field)
          ? Optional.of(
              Dates.parse(field, dateOrder(apart ? dayColumn : column)).atOffset(ZoneOffset.UTC))
          : Optional.empty();
    } catch (BadInputException e) {
      throw lines.error(String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether a column's first value is a date in which day and month cannot be confused. */
  public boolean hasDates(int column) {
    return sample(column).stream()
        .limit(1)
        .anyMatch(
            field ->
                looksLikeDate(field)
                    && (!dateOrder(column).isEmpty() || field.matches("\\d{4}.*|.*\\.\\d{4}")));
  }

  /** Returns the order of day, month and year that the file states for a column, or "". */
  private String dateOrder(int column) {
    return dateOrders.computeIfAbsent(
        column,
        key ->
            headers().stream()
                .filter(header -> column < header.size())
                .map(header -> Dates.orderIn(header.get(column).unit()))
                .findFirst()
                .orElse(""));
  }

  /** Returns the index of a separate date column, or -1. */
  public static int dayColumn(List<Heading> headings) {
    return Heading.find(headings, List.of("date", "datum", "gpsdate", "utcdate"));
  }

  static boolean looksLikeDate(String field) {
    return DATE.matcher(field).lookingAt();
  }

  /** Throws if the current row has the wrong number of fields, or is a truncated last line. */
  public void requireWhole(int titledColumns) {
    // Check the field count, since two faults would shift the columns unnoticed: a missing value in
    // a blank-separated row, and a stray decimal comma.
    boolean blanks = dialect.separator() == ' ';
    if (lines.wasTerminated()
        && (blanks ? row.size() != width : row.size() > Math.max(width, titledColumns))) {
      throw lines.error(
          "it has "
              + row.size()
              + " values where the others have "
              + width
              + ". Correct or remove that line.");
    }
    if (!lines.wasTerminated() && ((blanks && row.size() < width) || lacksDecimals())) {
      throw InputFiles.cutOff(
          file, "its last line, " + lines.number() + ", is shorter than the others");
    }
  }

  private boolean lacksDecimals() {
    List<String> others = sample(width - 1);
    int[] decimals =
        others.stream()
            .limit(Math.max(0, others.size() - 1))
            .mapToInt(dialect::decimals)
            .distinct()
            .toArray();
    return others.size() > 20
        && decimals.length == 1
        && dialect.decimals(text(width - 1)) < decimals[0];
  }

  @Override
  public void close() {
    lines.close();
  }

  /**
   * Returns whether a line is the first data row. A faulty row counts too, so that it is reported
   * instead of being skipped as a title.
   */
  private boolean startsData(List<String> fields, int usualNumbers) {
    int numbers = dialect.countNumbers(fields);
    // Treat a line as data if it directly follows a header, even if it holds no valid number. That
    // can happen to a faulty first row in a table with only one or two numeric columns.
    boolean underHeader =
        titles.fields().stream()
            .limit(1)
            .anyMatch(
                above ->
                    above.size() == width
                        && dialect.countNumbers(above) == 0
                        && above.stream().noneMatch(FAULTY.asPredicate()));
    boolean faulty =
        underHeader && usualNumbers <= 2 && fields.stream().anyMatch(FAULTY.asPredicate());
    return (fields.size() == width && (2 * numbers > usualNumbers || faulty))
        || (numbers > 1 && numbers == fields.size());
  }

  /**
   * Returns whether a line is a comment to be skipped. A complete row that starts with an id such
   * as #T1 counts as data. However, if the table also has the id T1, the row counts as commented
   * out.
   */
  private boolean isPassedOver(String line) {
    if (!isComment(line)) {
      return false;
    }
    List<String> fields = labelled ? dialect.split(line) : List.of();
    if (fields.isEmpty()
        || fields.size() != width
        || !MARKED_ID.matcher(fields.get(0)).matches()
        || dialect.countNumbers(fields) < Math.max(1, numbers - 2)) {
      return true;
    }
    String id = fields.get(0);
    return !plainFields.contains(id) && plainFields.contains(id.substring(1).strip());
  }

  /**
   * Returns the size of a column's unit in metres, degrees or seconds. Throws if the unit is
   * unknown.
   */
  public double sizeOf(Heading heading, Unit.Kind kind) {
    return heading.unit().isEmpty()
        ? 1
        : sizes.computeIfAbsent(Map.entry(heading, kind), key -> heading.sizeOf(kind, file));
  }

  public static boolean isComment(String line) {
    String text = line.stripLeading();
    return (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
        || text.startsWith("//")
        || text.startsWith("%")
        || text.startsWith("```");
  }

  private static int commonest(List<List<String>> rows, ToIntFunction<List<String>> measure) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(fields -> counts.merge(measure.applyAsInt(fields), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}
