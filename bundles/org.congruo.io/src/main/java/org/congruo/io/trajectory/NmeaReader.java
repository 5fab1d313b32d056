package org.congruo.io.trajectory;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Dialect;
import org.congruo.io.table.Unit;
import org.jspecify.annotations.Nullable;

/** NMEA 0183: positions from GGA or GNS, the date from RMC or ZDA, standard deviations from GST. */
final class NmeaReader {
  private static final Pattern SENTENCE =
      Pattern.compile("\\$([A-Z]{2}([A-Z]{3}),[ -#%-)+-~]*)(?:\\*(\\p{XDigit}{2}))?");
  private static final int RTK_FIXED = 4;
  private static final int SEARCHED_BYTES = 1 << 17;

  /**
   * Default horizontal sigmas in metres by GGA fix quality: RTK fixed, RTK float and DGPS. They
   * weight a log that mixes qualities and has no GST sentences.
   */
  private static final Map<Integer, Double> USUAL_SIGMA = Map.of(RTK_FIXED, 0.01, 5, 0.2, 2, 0.7);

  /** The GNS mode letters, from best to worst. */
  private static final String MODES = "RFPDA";

  /** The GGA fix quality for each letter of {@link #MODES}. */
  private static final int[] QUALITIES = {RTK_FIXED, 5, 3, 2, 1};

  /** Earliest valid year. Receivers without a date count from the GPS epoch in 1980. */
  private static final int MIN_YEAR = 1990;

  /** A position or its sigmas, with the number of the sentence and its time of day in seconds. */
  private record Entry(int sentence, double ofDay, Vector3 values, int quality) {}

  private final FixList fixes;
  private final NmeaClock clock = new NmeaClock();
  private final List<Entry> epochs = new ArrayList<>();
  private final List<Entry> sigmas = new ArrayList<>();
  private int sentences;
  private int damaged;
  private int lastGeoidField;
  private boolean lacksGeoid;

  NmeaReader(FixList fixes) {
    this.fixes = fixes;
  }

  static boolean recognises(List<String> start) {
    return start.stream().anyMatch(line -> SENTENCE.matcher(line).find());
  }

  /** Returns whether a binary log, such as u-blox's, has NMEA sentences among its frames. */
  static boolean isAmongFrames(Path file) {
    return SENTENCE
        .matcher(new String(InputFiles.head(file, SEARCHED_BYTES), StandardCharsets.ISO_8859_1))
        .results()
        .anyMatch(sentence -> sentence.group(3) != null);
  }

  TrajectoryFile read(Path file) {
    try (TextLines lines = new TextLines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        for (Matcher sentence = SENTENCE.matcher(line); sentence.find(); ) {
          readSentence(sentence, lines);
        }
      }
    }
    boolean mixed = epochs.stream().map(Entry::quality).distinct().count() > 1;
    Map<Integer, NavigableMap<Integer, Vector3>> stated = sigmasByQuality();
    for (Entry epoch : epochs) {
      long day = clock.dayOf(epoch.sentence(), epoch.ofDay());
      double usual = USUAL_SIGMA.getOrDefault(epoch.quality(), 2.0);
      Vector3 sigma =
          nearest(stated.getOrDefault(epoch.quality(), new TreeMap<>()), epoch.sentence());
      fixes.add(
          new Fix(
              clock.knowsDates()
                  ? fixes.time(GpsTime.startOf(LocalDate.ofEpochDay(day), true), epoch.ofDay())
                  : (double) day * NmeaClock.DAY + epoch.ofDay(),
              epoch.values(),
              sigma == null && mixed ? new Vector3(usual, usual, 2 * usual) : sigma,
              null,
              null),
          () -> 1);
    }
    warn(mixed && stated.isEmpty());
    return fixes.finish("NMEA", true);
  }

  private void warn(boolean assumedSigmas) {
    if (damaged > 0) {
      fixes.warn(Notice.routine(Numbers.count(damaged) + " damaged sentences were left out."));
    }
    fixes.warnOfUnfixed(epochs.stream().filter(epoch -> epoch.quality() != RTK_FIXED).count());
    if (assumedSigmas) {
      fixes.warn(
          Notice.caution(
              "it mixes kinds of solution and has no GST sentences, so usual standard deviations were assumed for each kind."));
    }
    if (!clock.knowsDates()) {
      fixes.warn(
          Notice.caution(
              "it has no RMC or ZDA sentence with a date, so its times are UTC seconds of the day."));
    }
    if (lacksGeoid) {
      fixes.warn(
          Notice.caution(
              "it gives no geoid separation, so its heights are used as if they were ellipsoidal."));
    }
  }

  /**
   * Indexes the GST sigmas by fix quality, and then by sentence number. Receivers often send GST
   * less often than positions, so a fix may need the sigmas of a nearby fix of the same quality.
   */
  private Map<Integer, NavigableMap<Integer, Vector3>> sigmasByQuality() {
    NavigableMap<Integer, Entry> positions = new TreeMap<>();
    epochs.forEach(epoch -> positions.put(epoch.sentence(), epoch));
    Map<Integer, NavigableMap<Integer, Vector3>> byQuality = new HashMap<>();
    for (Entry sigma : sigmas) {
      Stream.of(positions.floorEntry(sigma.sentence()), positions.ceilingEntry(sigma.sentence()))
          .filter(Objects::nonNull)
          .map(Map.Entry::getValue)
          .min(Comparator.comparingDouble(epoch -> Math.abs(epoch.ofDay() - sigma.ofDay())))
          .ifPresent(
              epoch ->
                  byQuality
                      .computeIfAbsent(epoch.quality(), quality -> new TreeMap<>())
                      .put(epoch.sentence(), sigma.values()));
    }
    return byQuality;
  }

  private static @Nullable Vector3 nearest(NavigableMap<Integer, Vector3> stated, int sentence) {
    return Stream.of(stated.floorEntry(sentence), stated.ceilingEntry(sentence))
        .filter(Objects::nonNull)
        .min(Comparator.comparingInt(entry -> Math.abs(entry.getKey() - sentence)))
        .map(Map.Entry::getValue)
        .orElse(null);
  }

  private void readSentence(Matcher sentence, TextLines lines) {
    String checksum = sentence.group(3);
    if (checksum != null
        && sentence.group(1).chars().reduce(0, (a, b) -> a ^ b) != Integer.parseInt(checksum, 16)) {
      damaged++;
      return;
    }
    sentences++;
    List<String> fields = List.of(sentence.group(1).split(",", -1));
    try {
      switch (sentence.group(2)) {
        case "GGA" ->
            readPosition(fields, Integer.parseInt(fields.get(6)), 11, checksum != null, lines);
        case "GNS" -> readPosition(fields, qualityOf(fields.get(6)), 10, checksum != null, lines);
        case "GST" ->
            sigmas.add(
                new Entry(
                    sentences,
                    ofDay(fields.get(1)),
                    new Vector3(
                        number(fields.get(7)), number(fields.get(6)), number(fields.get(8))),
                    0));
        case "RMC" -> {
          int date = Integer.parseInt(fields.get(9));
          if (!fields.get(2).equals("V")) {
            noteDate(
                1980 + (date % 100 + 20) % 100, date / 100 % 100, date / 10_000, fields.get(1));
          }
        }
        case "ZDA" ->
            noteDate(
                Integer.parseInt(fields.get(4)),
                Integer.parseInt(fields.get(3)),
                Integer.parseInt(fields.get(2)),
                fields.get(1));
        default -> {}
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
      // Count an unreadable sentence as damaged only if it is a position sentence. Other sentences
      // normally have empty fields until the receiver has its first fix.
      damaged += sentence.group(2).matches("GGA|GNS") ? 1 : 0;
    }
  }

  private static int qualityOf(String modes) {
    return IntStream.range(0, MODES.length())
        .filter(i -> modes.indexOf(MODES.charAt(i)) >= 0)
        .map(i -> QUALITIES[i])
        .findFirst()
        .orElse(0);
  }

  private void readPosition(
      List<String> fields, int quality, int geoidField, boolean checked, TextLines lines) {
    // A sentence without a checksum may have been cut off, so require the fields that follow the
    // geoid separation.
    if (!checked && fields.size() < geoidField + 3) {
      throw new IllegalArgumentException("Cut off");
    }
    // Qualities 6 to 8 are dead reckoning, manual input and simulation.
    if (quality == 0 || (quality >= 6 && quality <= 8) || fields.get(2).isEmpty()) {
      fixes.skip();
      return;
    }
    String geoid = fields.get(geoidField);
    double ofDay = ofDay(fields.get(1));
    Vector3 position =
        FixList.degrees(
            degrees(fields.get(2), fields.get(3)),
            degrees(fields.get(4), fields.get(5)),
            (fields.size() > 10 && fields.get(10).equalsIgnoreCase("F") ? Unit.FOOT.size() : 1)
                    * number(fields.get(9))
                + (geoid.isEmpty() ? 0 : number(geoid)),
            lines);
    lacksGeoid |= geoid.isEmpty();
    // Skip a second position for the same time, since some receivers send both GGA and GNS.
    if (epochs.isEmpty()
        || epochs.get(epochs.size() - 1).ofDay() != ofDay
        || geoidField == lastGeoidField) {
      epochs.add(new Entry(sentences, ofDay, position, quality));
      lastGeoidField = geoidField;
    }
  }

  private void noteDate(int year, int month, int day, String time) {
    if (year >= MIN_YEAR) {
      clock.note(sentences, LocalDate.of(year, month, day), ofDay(time));
    }
  }

  /** Reads hhmmss.ss. */
  private static double ofDay(String field) {
    if (field.length() < 6) {
      throw new IllegalArgumentException("Not a time: " + field);
    }
    return 3600 * number(field.substring(0, 2))
        + 60 * number(field.substring(2, 4))
        + number(field.substring(4));
  }

  private static double degrees(String field, String side) {
    double value = number(field);
    double whole = Math.floor(value / 100);
    return (side.equals("S") || side.equals("W") ? -1 : 1) * (whole + (value - 100 * whole) / 60);
  }

  private static double number(String field) {
    return Dialect.BLANKS
        .parse(field)
        .orElseThrow(() -> new IllegalArgumentException("Not a number: " + field));
  }
}
