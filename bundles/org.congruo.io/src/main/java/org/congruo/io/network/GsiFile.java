package org.congruo.io.network;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.network.spatial.Observed;
import org.congruo.core.network.spatial.SpatialNetwork;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Unit;

/**
 * Reads Leica's GSI-8 and GSI-16. A line is a row of data words, each with a two-digit word index,
 * a unit code as its sixth character, a sign and digits.
 */
final class GsiFile {
  private static final String WORD = "\\d{2}[\\d.]{4}[+-]";
  private static final Map<Integer, Observed.Kind> MEASURED =
      Map.of(
          21,
          Observed.Kind.DIRECTION,
          22,
          Observed.Kind.ZENITH,
          31,
          Observed.Kind.SLOPE_DISTANCE,
          32,
          Observed.Kind.DISTANCE);
  private static final int POINT = 11;
  private static final int CODE = 41;
  private static final int CODE_POINT = 42;
  private static final int CODE_HEIGHT = 43;
  private static final int TARGET_EAST = 81;
  private static final int STATION_EAST = 84;
  private static final int TARGET_HEIGHT = 87;
  private static final int INSTRUMENT_HEIGHT = 88;

  /** The values of a code block (word 41) that conventionally start a new station. */
  private static final Set<String> STATION_CODES = Set.of("2", "20", "21");

  private final TextLines lines;
  private final SpatialBuilder network;
  private final Map<Integer, String> words = new HashMap<>();
  private Setup setup;
  private String station = "";
  private double instrumentHeight;
  private double targetHeight;

  private GsiFile(TextLines lines, SpatialBuilder network) {
    this.lines = lines;
    this.network = network;
    setup = new Setup(network, "");
  }

  static boolean recognises(Path file) {
    return TextLines.first(file, 5).stream()
        .anyMatch(line -> line.matches("\\s*\\*?" + WORD + "\\S{8}.*"));
  }

  static SpatialFile read(Path file, SpatialOptions options) {
    SpatialBuilder network = new SpatialBuilder(file, options);
    try (TextLines lines = new TextLines(file, options.encoding())) {
      GsiFile gsi = new GsiFile(lines, network);
      for (String line = lines.next(); line != null; line = lines.next()) {
        gsi.add(line.replace('\u001a', ' ').strip());
      }
      gsi.setup.finish();
    }
    return network.build(SpatialNetwork.EAST_NORTH, false, true);
  }

  private void add(String line) {
    split(line);
    boolean measures = MEASURED.keySet().stream().anyMatch(words::containsKey);
    if (words.containsKey(CODE) && STATION_CODES.contains(text(CODE))) {
      // A code block states no unit, so the instrument height is read in the conventional
      // millimetres.
      open(text(CODE_POINT), words.containsKey(CODE_HEIGHT) ? number(CODE_HEIGHT) / 1000 : 0);
    } else if (!measures
        && (words.containsKey(STATION_EAST) || words.containsKey(INSTRUMENT_HEIGHT))) {
      open(text(POINT), words.containsKey(INSTRUMENT_HEIGHT) ? metres(INSTRUMENT_HEIGHT) : 0);
      place(STATION_EAST);
    } else if (measures) {
      measure();
    } else {
      targetHeight = words.containsKey(TARGET_HEIGHT) ? metres(TARGET_HEIGHT) : targetHeight;
      place(TARGET_EAST);
    }
  }

  private void split(String line) {
    words.clear();
    int digits = line.startsWith("*") ? 16 : 8;
    for (String word : line.replaceFirst("^\\*", "").split("\\s+(?=" + WORD + ")", -1)) {
      if (!line.isEmpty() && !word.matches(WORD + ".{" + digits + "}")) {
        throw lines.error(
            "\""
                + word
                + "\" is not a valid data word of GSI-"
                + digits
                + ". Correct that line, or export the file again.");
      }
      if (!line.isEmpty()) {
        words.put(Integer.valueOf(word.substring(0, 2)), word);
      }
    }
  }

  private void open(String id, double height) {
    setup.finish();
    setup = new Setup(network, String.valueOf(lines.number()));
    station = id;
    instrumentHeight = height;
  }

  private void measure() {
    if (station.isEmpty()) {
      throw lines.error(
          "no station comes before this measurement. Add a line with the words 11 and 88, or a code block 2 with the station and its height.");
    }
    instrumentHeight =
        words.containsKey(INSTRUMENT_HEIGHT) ? metres(INSTRUMENT_HEIGHT) : instrumentHeight;
    targetHeight = words.containsKey(TARGET_HEIGHT) ? metres(TARGET_HEIGHT) : targetHeight;
    Map<Observed.Kind, Setup.Value> values = new EnumMap<>(Observed.Kind.class);
    MEASURED.forEach(
        (index, kind) -> {
          // A distance that was not measured is written as dashes or as 0.
          if (words.containsKey(index)
              && !text(index).matches("[-.]+")
              && (kind.isAngle() || number(index) != 0)) {
            values.put(
                kind, new Setup.Value(kind.isAngle() ? radians(index) : metres(index), Double.NaN));
          }
        });
    if (values.containsKey(Observed.Kind.SLOPE_DISTANCE)
        && values.containsKey(Observed.Kind.ZENITH)) {
      // The instrument derives the horizontal distance from the slope distance and zenith angle, so
      // it is not an independent observation.
      values.remove(Observed.Kind.DISTANCE);
    }
    if (text(POINT).equals(station)) {
      throw lines.error("it measures from " + station + " to itself. Correct the id.");
    }
    setup.add(
        new SpatialBuilder.Sight(station, text(POINT), "", instrumentHeight, targetHeight), values);
  }

  /**
   * Reads approximate coordinates from the three words starting at index {@code east}. Zeros are
   * skipped, since instruments write them for a station without coordinates.
   */
  private void place(int east) {
    if (words.containsKey(east)
        && words.containsKey(east + 1)
        && (number(east) != 0 || number(east + 1) != 0)) {
      network.declare(
          network
              .mark(text(POINT))
              .near(
                  new Vector3(
                      metres(east),
                      metres(east + 1),
                      words.containsKey(east + 2) ? metres(east + 2) : Double.NaN)));
    }
  }

  private String word(int index) {
    String word = words.get(index);
    if (word == null) {
      throw lines.error("it lacks the word " + index + ". Correct that line.");
    }
    return word;
  }

  private String text(int index) {
    return word(index).substring(7).strip().replaceFirst("^0+(?=.)", "");
  }

  private double number(int index) {
    if (!text(index).matches("\\d+")) {
      throw lines.error("\"" + word(index) + "\" holds no number. Correct that line.");
    }
    return Double.parseDouble(word(index).charAt(6) + text(index));
  }

  private double metres(int index) {
    return number(index)
        * switch (word(index).charAt(5)) {
          case '0', '.' -> 1e-3;
          case '6' -> 1e-4;
          case '8' -> 1e-5;
          case '1' -> feet(1e-3);
          case '7' -> feet(1e-4);
          default ->
              throw lines.error(
                  "\"" + word(index) + "\" has no unit of length. Correct that line.");
        };
  }

  private double feet(double step) {
    network.note(
        Notice.caution(
            "its feet were taken as US survey feet, which are 2 ppm longer than international ones."));
    return step * Unit.US_FOOT.size();
  }

  private double radians(int index) {
    double value = number(index) / 1e5;
    double angle =
        switch (word(index).charAt(5)) {
          case '2' -> AngleText.inUnit(value, Unit.GON);
          case '3' -> AngleText.inUnit(value, Unit.DEGREE);
          case '4' -> AngleText.inUnit(value, Unit.SEXAGESIMAL);
          case '5' -> 10 * value * Math.PI / 3200;
          default -> Double.NaN;
        };
    if (!(Math.abs(angle) <= 2 * Math.PI + 1e-9)) {
      throw lines.error(
          "\"" + word(index) + "\" is not a valid angle in its unit. Correct that line.");
    }
    return angle;
  }
}
