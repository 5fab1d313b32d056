package org.congruo.analysis.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Vector3;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Json;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.map.StoredMap;
import org.congruo.render.report.Answer;
import org.congruo.render.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * The maps and texts that a {@code volume} or {@code displacement} result stores for printing, as
 * {@code maps.json.gz}.
 *
 * @param epochs the later ones, in order
 */
public record StoredMaps(
    int format, List<StoredMap> maps, List<Findings> epochs, List<Notice> notices) {
  public static final String FILE = "maps.json.gz";
  private static final int FORMAT = 1;

  /**
   * The text printed with one later epoch's maps, with the dates of the epoch and its reference.
   *
   * @param lines the summary sentence; results of older releases add one line per polygon
   */
  public record Findings(
      List<String> dates, List<String> lines, @Nullable List<Fact> figures, @Nullable Table table) {
    public static Findings of(List<String> dates, Answer answer, Table table) {
      return new Findings(dates, List.of(answer.sentence()), answer.figures(), table);
    }

    public Answer answer() {
      return new Answer(
          lines.get(0),
          figures != null
              ? figures
              : lines.stream().skip(1).map(line -> new Fact("Polygon", line)).toList());
    }
  }

  public static void write(
      StagedOutput output, List<StoredMap> maps, List<Findings> epochs, List<Notice> notices) {
    output.write(
        FILE,
        file -> {
          try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            Json.write(new StoredMaps(FORMAT, maps, epochs, Notices.ranked(notices)), out);
          }
        });
  }

  public static StoredMaps read(Path folder) {
    Path file = folder.resolve(FILE);
    InputRecord.note(file);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      StoredMaps stored = Json.read(in, StoredMaps.class);
      Require.that(
          stored.format() == FORMAT,
          file + " was written by a newer Congruo. Print it with that one.");
      return stored;
    } catch (IOException e) {
      throw new BadInputException(file + " is missing or damaged. Run the job again.", e);
    }
  }

  /** Returns the last epoch's first map that is not a plan view, if there is one. */
  public Optional<StoredMap> wall() {
    return maps.stream()
        .filter(map -> map.epoch() == epochs.size() && !map.facing().equals(Vector3.UP))
        .findFirst();
  }
}
