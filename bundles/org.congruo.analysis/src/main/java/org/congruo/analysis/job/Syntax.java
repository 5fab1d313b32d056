package org.congruo.analysis.job;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.congruo.core.BadInputException;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Remote;
import org.congruo.io.table.Dates;
import org.congruo.io.table.Dialect;

/**
 * The format of a parameter's value, with a parser for that format. Parsing does not depend on the
 * locale.
 *
 * @param placeholder the word that stands for the value in help texts, such as M or FILE
 * @param words the allowed values of a choice. For a file parameter, these are keywords that may
 *     replace the path, such as "auto".
 * @param extensions the file extensions that a dialog offers; for an output, the first is the
 *     default
 * @param parser converts text to a value. For invalid text, it throws a {@link BadInputException}
 *     that explains the fault.
 */
public record Syntax<T>(
    Kind kind,
    String placeholder,
    String unit,
    List<String> words,
    List<String> extensions,
    Function<String, T> parser) {
  /** The type of a parameter's value. */
  public enum Kind {
    FLAG,
    TEXT,
    CHOICE,
    FILE,
    /** A file, a folder, or several joined by commas. */
    EPOCH,
    OUT_FOLDER,
    OUT_FILE;

    /** Returns whether values of this kind are paths that the job reads. */
    public boolean isInput() {
      return this == FILE || this == EPOCH;
    }

    /** Returns whether values of this kind are paths that the job writes. */
    public boolean isOutput() {
      return this == OUT_FOLDER || this == OUT_FILE;
    }
  }

  /** The extensions that a dialog offers for scans. */
  public static final List<String> CLOUDS =
      List.of(
          "las", "laz", "e57", "ply", "pcd", "vpc", "ptx", "pts", "xyz", "txt", "csv", "tif",
          "tiff", "asc", "obj", "stl", "xml");

  /** The extensions that a dialog offers for polygons. */
  public static final List<String> POLYGONS = List.of("gpkg", "geojson", "json", "shp");

  /** The extensions that a dialog offers for trajectories. */
  public static final List<String> TRAJECTORIES =
      List.of("pos", "llh", "nmea", "nma", "ubx", "tum", "out", "sbet", "csv", "txt");

  /** The extensions that a dialog offers for tables. */
  public static final List<String> TABLES = List.of("csv", "txt", "gkf", "gsi");

  static final Syntax<Boolean> FLAG =
      new Syntax<>(
          Kind.FLAG,
          "",
          "",
          List.of("true", "false"),
          List.of(),
          text -> Syntax.oneOf(List.of("true", "false"), text).equals("true"));
  static final Syntax<Double> METRES = number("M", "m");
  static final Syntax<Double> SECONDS = number("S", "s");
  static final Syntax<Double> PROBABILITY = number("P", "");
  static final Syntax<Integer> COUNT = text("N", text -> whole(text, Integer::valueOf));
  static final Syntax<Long> SEED = text("N", text -> whole(text, Long::valueOf));
  static final Syntax<String> CRS = text("CRS", Function.identity());
  static final Syntax<Instant> DATE = text("DATE", Dates::parse);
  static final Syntax<List<Vector3>> STATIONS =
      new Syntax<>(Kind.TEXT, "X,Y,Z", "m", List.of(), List.of(), Syntax::stations);
  static final Syntax<List<Path>> EPOCH =
      new Syntax<>(Kind.EPOCH, "EPOCH", "", List.of(), CLOUDS, Syntax::paths);
  static final Syntax<Path> FOLDER =
      new Syntax<>(Kind.FILE, "FOLDER", "", List.of(), List.of(), Syntax::path);
  static final Syntax<Path> OUT_FOLDER =
      new Syntax<>(Kind.OUT_FOLDER, "DIR", "", List.of(), List.of(), Syntax::path);

  static Syntax<Double> number(String placeholder, String unit) {
    return new Syntax<>(Kind.TEXT, placeholder, unit, List.of(), List.of(), Syntax::decimal);
  }

  static <T> Syntax<T> text(String placeholder, Function<String, T> parser) {
    return new Syntax<>(Kind.TEXT, placeholder, "", List.of(), List.of(), parser);
  }

  static Syntax<Path> file(List<String> extensions) {
    return file("FILE", extensions, List.of());
  }

  static Syntax<Path> file(String placeholder, List<String> extensions, List<String> words) {
    return new Syntax<>(Kind.FILE, placeholder, "", words, extensions, Syntax::path);
  }

  static Syntax<Path> outFile(String... extensions) {
    return new Syntax<>(Kind.OUT_FILE, "FILE", "", List.of(), List.of(extensions), Syntax::path);
  }

  static <E extends Enum<E> & Keyword> Syntax<E> choice(List<E> options) {
    List<String> words = options.stream().map(option -> option.keyword()).toList();
    return new Syntax<>(
        Kind.CHOICE,
        String.join("|", words),
        "",
        words,
        List.of(),
        text -> options.get(words.indexOf(oneOf(words, text))));
  }

  static <E extends Enum<E> & Keyword> Syntax<E> choice(Class<E> type) {
    return choice(List.of(type.getEnumConstants()));
  }

  /** Returns whether the value must be a folder, as opposed to a file. */
  public boolean isFolder() {
    return kind == Kind.OUT_FOLDER || equals(FOLDER);
  }

  /**
   * Returns the files or folders that a value names; none if it is a keyword or the parameter takes
   * no paths.
   */
  public List<Path> pathsIn(String text) {
    return words.contains(text) || !(kind.isInput() || kind.isOutput())
        ? List.of()
        : kind == Kind.EPOCH ? paths(text) : List.of(path(text));
  }

  /**
   * Parses a number with a decimal point, whatever the locale, or throws a {@code
   * BadInputException}.
   */
  public static double decimal(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw new BadInputException("'" + text + "' is not a number. Write it like 0.25.", e);
    }
  }

  /** Reads the stations of one epoch: points as x,y,z, joined by slashes. */
  public static List<Vector3> stations(String text) {
    return Arrays.stream(text.split("[/;]", -1)).map(Syntax::point).toList();
  }

  /** Reads a path, or throws a {@code BadInputException}. */
  public static Path path(String text) {
    try {
      return text.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), text.substring(2))
          : Remote.pathOf(text);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + text + "' is not a path that this system can open.", e);
    }
  }

  /** Splits paths at commas, except where the comma is part of an existing name. */
  private static List<Path> paths(String text) {
    List<String> pieces = List.of(text.split(",", -1));
    List<Path> paths = new ArrayList<>();
    for (int from = 0; from < pieces.size(); ) {
      int to = pieces.size();
      while (to > from + 1 && !Files.exists(path(String.join(",", pieces.subList(from, to))))) {
        to--;
      }
      paths.add(path(String.join(",", pieces.subList(from, to)).stripLeading()));
      from = to;
    }
    return Files.exists(paths.get(0))
            || Remote.is(paths.get(0))
            || paths.stream().allMatch(one -> !InputFiles.extension(one).isEmpty())
        ? paths
        : List.of(path(text));
  }

  /** Parses numbers separated by commas or spaces; empty if any is invalid. */
  static double[] numbers(String text) {
    double[] values =
        Arrays.stream(text.strip().split("\\s*,\\s*|\\s+", -1))
            .mapToDouble(part -> Dialect.BLANKS.parse(part).orElse(Double.NaN))
            .toArray();
    return Arrays.stream(values).allMatch(Double::isFinite) ? values : new double[0];
  }

  private static Vector3 point(String text) {
    double[] values = numbers(text);
    if (values.length != 3) {
      throw new BadInputException(
          "'" + text + "' is not three numbers X,Y,Z, such as 10.5,20,1.6.");
    }
    return Vector3.of(values);
  }

  private static <N> N whole(String text, Function<String, N> parser) {
    try {
      return parser.apply(text);
    } catch (NumberFormatException e) {
      throw new BadInputException("'" + text + "' is not a whole number.", e);
    }
  }

  private static String oneOf(List<String> words, String text) {
    return words.stream()
        .filter(text::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "'" + text + "' is not one of " + String.join(", ", words) + "."));
  }
}
