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
 * A table of numbers as people and spreadsheets write it, read row by row. The separator and the
 * decimal mark are found from its first lines. Titles, comments and blank rows are passed over.
 */
public final class TextTable implements AutoCloseable {
  private static final int SAMPLE_LINES = 400;

  /** Ids such as #12 start like a comment. */
  private static final Pattern MARKED_ID = Pattern.compile("[#%] ?[^\\s#%]+");

  private static final Pattern NUMBERED_ID =
      Pattern.compile("#\\w+[,;\\t|].*\\d[.,]\\d|#\\d\\w*[,;\\t|]");

  /** The titles of a point's id. */
  static final List<String> POINT_IDS =
      List.of("id", "name", "target", "point", "pointid", "nr", "punkt", "label");

  /** The titles of the id at which a line starts. */
  public static final List<String> START_IDS = List.of("from", "start", "von", "back", "fromid");

  private static final List<String> IDS =
      Stream.concat(POINT_IDS.stream(), START_IDS.stream()).toList();

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|NV|NAME\\?|[A-Z/0]{3,6}!)");

  private static final Pattern DATE = Pattern.compile("\\d{1,4}([-/.])\\d\\d?\\1\\d");
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(totals?|sum|summe|gesamt|mean|average|mittelwert):?");
  private static final Pattern FAULTY = Pattern.compile("(?i)\\p{Nd}|n/a|^#");

  private final Path file;
  private final Dialect dialect;
  private final TitleLines titles;

  /** The first two fields of the first rows, other than one that starts its row like a comment. */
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

  /** Opens a table whose rows each hold at least so many numbers. It may turn out to have none. */
  public TextTable(Path file, int leastNumbers) {
    this(file, leastNumbers, null);
  }

  /** The same in the code page that the user named, if any. */
  public TextTable(Path file, int leastNumbers, @Nullable Charset encoding) {
    this(file, leastNumbers, encoding, null);
  }

  /**
   * Opens a table whose rows may hold no number at all, by the first line that passes for its
   * header.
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

  /** Returns the line above the data that speaks of a unit of length, if one does. */
  public Optional<String> remarkOnUnits() {
    return titles.remarkOnUnits();
  }

  /** Returns the rows above the data that could be its header, the nearest first. */
  public List<List<Heading>> headers() {
    return titles.headers();
  }

  /**
   * Returns the titles that a user gave. Those without a unit keep the one that the file states.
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

  /** Takes every line below one of the {@link #headers} for data, however few numbers it has. */
  public void startBelow(List<Heading> header) {
    titles.endWith(header);
  }

  /** Moves to the next row, and returns whether there is one. */
  public boolean next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (lines.number() > titles.size() && !isPassedOver(line)) {
        row = dialect.split(line);
        // Joined exports repeat their header.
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

  /** Returns a field as a number, or throws an error that calls it by this name. */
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
   * Returns a field that is a date, with or without a time, or nothing if it is not meant as one.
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

  /** Returns whether a column starts with a date that leaves no doubt about its month. */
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

  /** Returns the column that holds the day for a time of day, or -1. */
  public static int dayColumn(List<Heading> headings) {
    return Heading.find(headings, List.of("date", "datum", "gpsdate", "utcdate"));
  }

  static boolean looksLikeDate(String field) {
    return DATE.matcher(field).lookingAt();
  }

  /** Fails if this row's columns are shifted, or if it is the last and cut off. */
  public void requireWhole(int titledColumns) {
    // A missing value between blanks, or a stray decimal comma, would shift the columns.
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

  /** A faulty first row counts as data, so that it is reported and not taken for a title. */
  private boolean startsData(List<String> fields, int usualNumbers) {
    int numbers = dialect.countNumbers(fields);
    // In a narrow table that row may have no number left, and only its place under a header gives
    // it away.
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
   * A whole row of a table with ids is no comment if its id is #T1, unless T1 is an id there too.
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
   * Returns a column's unit in metres, degrees or seconds, or refuses one that it does not know.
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
