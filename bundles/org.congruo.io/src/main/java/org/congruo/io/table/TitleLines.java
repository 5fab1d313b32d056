package org.congruo.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines above a table's data, and the candidate headers among them. */
final class TitleLines {
  private static final Pattern COMMENT_MARK = Pattern.compile("^\\s*(#|//|%)+\\s*");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[][^()\\[\\]]*[)\\]]");
  private static final Pattern WORD = Pattern.compile("\\S+");

  /** POSPac states its units in a sentence, as in "position in Meters". */
  private static final Pattern SENTENCE =
      Pattern.compile("(?i)\\s*\\(time in .*position in ([^,)]+)[,)].*");

  private static final List<String> LATITUDE_OR_LONGITUDE =
      List.of("lat", "latitude", "lon", "long", "longitude");

  private static final Pattern OTHER_LENGTH =
      Pattern.compile(
          "(?i)(?<!\\p{L})(ft|usft|ftus|feet|foot|fu(ß|ss)|yards?|inch(es)?|mm|cm|(milli|centi)met(er|re)s)(?!\\p{L})");

  private final Dialect dialect;
  private final int width;

  /** The lines in reverse order: index 0 is the line just above the data. */
  private final List<String> lines = new ArrayList<>();

  private final List<List<String>> fields = new ArrayList<>();

  TitleLines(Dialect dialect, int width) {
    this.dialect = dialect;
    this.width = width;
  }

  void add(String line) {
    lines.add(0, line);
    fields.add(0, split(line));
  }

  Optional<String> remarkOnUnits() {
    return lines.stream()
        .filter(line -> OTHER_LENGTH.matcher(line).find())
        .findFirst()
        .map(String::strip);
  }

  int size() {
    return lines.size();
  }

  /** Returns the fields of each line, the nearest to the data first. */
  List<List<String>> fields() {
    return fields;
  }

  /**
   * Returns the lines that could be the header, each merged with the row of units below it, if
   * there is one.
   */
  List<List<Heading>> headers() {
    return IntStream.range(0, size()).mapToObj(this::headerAt).flatMap(Optional::stream).toList();
  }

  /** Drops the lines below this header and its row of units, so that they are read as data. */
  void endWith(List<Heading> header) {
    int line =
        IntStream.range(0, size())
            .filter(i -> headerAt(i).equals(Optional.of(header)))
            .findFirst()
            .orElseThrow();
    int below = line > 0 && isUnits(line - 1) ? line - 1 : line;
    lines.subList(0, below).clear();
    fields.subList(0, below).clear();
  }

  private Optional<List<Heading>> headerAt(int line) {
    List<String> titles = fields.get(line);
    if (titles.size() < 2
        || dialect.countNumbers(titles) > 0
        || (isUnits(line) && hasTitlesAbove(line))) {
      return Optional.empty();
    }
    List<Heading> header = new ArrayList<>(titles.stream().map(Heading::of).toList());
    int below = line - 1;
    while (below > 0 && lines.get(below).isBlank()) {
      below--;
    }
    if (below >= 0) {
      List<String> units = unitsFor(line, below, header);
      for (int i = 0; i < Math.min(units.size(), header.size()); i++) {
        String unit =
            units.get(i).replaceAll("^[(\\[]|[)\\]]$", "").strip().toLowerCase(Locale.ROOT);
        header.set(i, unit.isEmpty() ? header.get(i) : new Heading(header.get(i).name(), unit));
      }
    }
    return Optional.of(withMinutesAndSeconds(header)).filter(whole -> whole.size() >= width);
  }

  private boolean hasTitlesAbove(int line) {
    return fields.stream()
        .skip(line + 1L)
        .anyMatch(above -> above.size() > 1 && above.size() + 4 >= width);
  }

  /** Returns whether a line is a row of units, such as "[m] [m] [deg]" or "m m deg". */
  private boolean isUnits(int line) {
    List<String> filled =
        fields.get(line).stream().filter(field -> !field.isEmpty() && !field.equals("-")).toList();
    long known =
        filled.stream()
            .filter(
                field ->
                    Unit.in(field.toLowerCase(Locale.ROOT)).isPresent()
                        && Heading.of(field).unit().isEmpty())
            .count();
    // A row of dashes counts as a row of units, where each dash means "no unit".
    boolean dashes = filled.isEmpty() && fields.get(line).contains("-");
    // If every field holds the same word, take that word as a unit, even if the unit is unknown.
    boolean repeated =
        filled.size() > 1
            && filled.size() <= width
            && filled.stream().distinct().count() == 1
            && filled.get(0).matches("\\p{L}[\\p{L} .]*");
    return dashes
        || repeated
        || isBracketed(line)
        || (2 * known > filled.size()
            && dialect.countNumbers(filled) == 0
            && filled.size() <= width);
  }

  private boolean isBracketed(int line) {
    String bare = bare(lines.get(line));
    return !bare.isBlank()
        && BRACKETED.matcher(bare).replaceAll("").matches("[\\s,;|\"-]*")
        && BRACKETED.matcher(bare).find();
  }

  private List<String> unitsFor(int line, int below, List<Heading> header) {
    Matcher sentence = SENTENCE.matcher(lines.get(below));
    if (sentence.matches()) {
      return header.stream()
          .map(
              title ->
                  title.name().matches("easting|northing|.*height|(east|north|height)sd")
                      ? sentence.group(1)
                      : "")
          .toList();
    }
    if (!isUnits(below)) {
      return List.of();
    }
    if (dialect.separator() != ' ') {
      return fields.get(below);
    }
    List<MatchResult> units =
        (isBracketed(below) ? BRACKETED : WORD).matcher(bare(lines.get(below))).results().toList();
    List<MatchResult> titles = WORD.matcher(bare(lines.get(line))).results().toList();
    if (units.size() == header.size()) {
      return units.stream().map(MatchResult::group).toList();
    }
    // There are not as many units as titles, so match them by their character positions on the
    // line.
    return titles.stream()
        .map(
            title ->
                units.stream()
                    .filter(unit -> unit.start() < title.end() && unit.end() > title.start())
                    .map(MatchResult::group)
                    .findFirst()
                    .orElse(""))
        .toList();
  }

  /**
   * Expands the latitude and longitude titles to three columns each, if the rows give degrees,
   * minutes and seconds as separate fields.
   */
  private List<Heading> withMinutesAndSeconds(List<Heading> header) {
    Predicate<Heading> angle = title -> LATITUDE_OR_LONGITUDE.contains(title.name());
    if (header.size() + 4 != width || header.stream().filter(angle).count() != 2) {
      return header;
    }
    return header.stream()
        .flatMap(
            title ->
                angle.test(title)
                    ? Stream.of(
                        new Heading(title.name(), "dms"),
                        new Heading("minutes", ""),
                        new Heading("arcseconds", ""))
                    : Stream.of(title))
        .toList();
  }

  private List<String> split(String line) {
    String bare = bare(line);
    List<String> own = dialect.split(bare);
    if (dialect.separator() != ' ' && own.size() != 1) {
      return own;
    }
    // Try commas and then blanks, since a header may use a different separator from its rows. A
    // bracketed unit stays with its title, so that "X [m] Y [m]" gives two titles.
    List<String> byCommas = new Dialect(',', '.').split(bare);
    return byCommas.size() > 2
            && (byCommas.size() == width || byCommas.size() + 4 == width)
            && !bare.startsWith("(")
        ? byCommas
        : Dialect.BLANKS.split(
            BRACKETED
                .matcher(bare.replaceAll("\\s+(?=[(\\[])", ""))
                .replaceAll(
                    unit -> Matcher.quoteReplacement(unit.group().replaceAll("[\\s,;]", "_")))
                .replaceAll("[,;]", " "));
  }

  private static String bare(String line) {
    return COMMENT_MARK.matcher(line).replaceFirst("");
  }
}
