package org.congruo.io.cloud.internal.raster;

import java.awt.geom.AffineTransform;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.internal.LastNumber;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.StatedUnits;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.picture.AuxXml;
import org.congruo.io.table.Dialect;
import org.congruo.io.table.TextTable;
import org.congruo.io.tiff.SampleType;

/** An ESRI ASCII grid. Its rows run from the north, and may be wrapped over several lines. */
public final class AsciiGrid implements PointFile {
  private static final Pattern START = Pattern.compile("(?im)^\\W?\\s*(ncols|nrows)[\\s;,]+\"?\\d");
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?i)\\s*(ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata_value)\\s+(\\S+)\\s*");
  private static final int MAX_HEADER_LINES = 20;

  private final Path file;
  private final Map<String, Double> header = new HashMap<>();
  private final int columns;
  private final int rows;
  private final PixelPoints pixels;
  private final CrsTag crs;
  private int headerLines;
  private Optional<Notice> doubt = Optional.empty();

  public AsciiGrid(Path file) {
    this.file = file;
    List<String> start = TextLines.first(file, MAX_HEADER_LINES);
    for (int line = 0; line < start.size(); line++) {
      Matcher entry = ENTRY.matcher(start.get(line));
      if (entry.matches()) {
        header.put(
            entry.group(1).toLowerCase(Locale.ROOT).replace("centre", "center"),
            numberIn(entry.group(2)).orElse(Double.NaN));
        headerLines = line + 1;
      }
    }
    columns = (int) positive("ncols");
    rows = (int) positive("nrows");
    double wide = positive(header.containsKey("dx") ? "dx" : "cellsize");
    double high = positive(header.containsKey("dy") ? "dy" : "cellsize");
    if ((double) columns * rows > (double) file.toFile().length()) {
      throw InputFiles.cutOff(
          file, "it is too short for the " + promised() + " values that its header promises");
    }
    // As in GDAL, the header and a .prj file take precedence over the .aux.xml.
    AuxXml aux = AuxXml.beside(file);
    crs = InputFiles.sidecar(file, "prj").isPresent() ? CrsTag.NONE : aux.crs();
    pixels =
        new PixelPoints(
            file,
            columns,
            rows,
            new AffineTransform(
                wide, 0, 0, -high, corner("x", wide), corner("y", high) + rows * high),
            new SampleType(SampleType.Kind.FLOAT, Double.SIZE),
            Optional.ofNullable(header.get("nodata_value"))
                .or(() -> aux.band().number("nodatavalue"))
                .orElse(Double.NaN),
            Scaling.in(aux.band()).orElse(Scaling.NONE),
            aux.band().text("unittype"),
            Mask.beside(file));
  }

  public static boolean recognises(Path file) {
    return TextLines.isText(file) && START.matcher(TextLines.start(file)).find();
  }

  @Override
  public String format() {
    return "terrain model: ESRI ASCII grid of " + columns + " by " + rows + " pixels";
  }

  @Override
  public List<Vector3> pixelCentres() {
    return pixels.centres();
  }

  @Override
  public CrsTag crs() {
    return crs;
  }

  @Override
  public StatedUnits units() {
    return pixels.units();
  }

  @Override
  public double read(PointSink sink) {
    pixels.read(this::scan, sink);
    doubt.ifPresent(sink::warn);
    return 0;
  }

  private void scan(Consumer<double[]> each) {
    long done = 0;
    double[] row = new double[columns];
    double lowest = Double.POSITIVE_INFINITY;
    LastNumber last = new LastNumber();
    try (TextLines lines = new TextLines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<String> words =
            lines.number() > headerLines && !TextTable.isComment(line)
                ? Dialect.BLANKS.split(line)
                : List.of();
        int open = LastNumber.endsOpenly(lines, line) ? words.size() - 1 : -1;
        for (int i = 0; i < words.size(); i++) {
          OptionalDouble value = numberIn(words.get(i));
          if (value.isEmpty()) {
            throw i == open
                ? LastNumber.cutOff(file, lines.number(), "inside a number")
                : lines.error("a height is not a number. Export the grid again.");
          }
          if (done == (long) columns * rows) {
            throw lines.error(
                "it has more values than ncols times nrows. Correct the header, or export the grid again.");
          }
          if (value.getAsDouble() != pixels.noData()) {
            if (i == open) {
              checkEnd(words.get(i), value.getAsDouble() < lowest, last, lines);
            }
            last.see(words.get(i));
            lowest = value.getAsDouble() < lowest ? value.getAsDouble() : lowest;
          }
          row[(int) (done++ % columns)] = value.getAsDouble();
          if (done % columns == 0) {
            each.accept(row);
          }
        }
      }
    }
    if (done < (long) columns * rows) {
      throw InputFiles.cutOff(
          file,
          "it holds "
              + Numbers.count(done)
              + " of the "
              + promised()
              + " values that its header promises");
    }
  }

  /**
   * Checks the file's last number for truncation. A truncated no-data value, such as -99 for -9999,
   * would be read as a deep pit.
   */
  private void checkEnd(String word, boolean lowest, LastNumber last, TextLines lines) {
    if (lowest && word.startsWith("-") && Double.toString(pixels.noData()).startsWith(word)) {
      throw LastNumber.cutOff(file, lines.number(), "inside a no-data value");
    }
    doubt = last.check(word, lines);
  }

  private String promised() {
    return Numbers.count((long) columns * rows);
  }

  private static OptionalDouble numberIn(String word) {
    return Dialect.BLANKS.parse(word.replace(',', '.'));
  }

  private double corner(String axis, double size) {
    return header.containsKey(axis + "llcenter")
        ? value(axis + "llcenter") - size / 2
        : value(axis + "llcorner");
  }

  private double positive(String key) {
    if (value(key) <= 0 || (key.startsWith("n") && value(key) != (int) value(key))) {
      throw InputFiles.damaged(file, "its " + key + " cannot be " + value(key));
    }
    return value(key);
  }

  private double value(String key) {
    double value = header.getOrDefault(key, Double.NaN);
    if (!Double.isFinite(value)) {
      throw InputFiles.damaged(file, "its header has no line of " + key + ", a blank and a number");
    }
    return value;
  }
}
