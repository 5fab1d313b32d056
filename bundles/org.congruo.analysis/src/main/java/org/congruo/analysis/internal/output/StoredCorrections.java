package org.congruo.analysis.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.BadInputException;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.scans.ScanMotion;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.output.StagedOutput;

/**
 * The scan adjustment's corrections, stored with a comparison so that the points can be shown and
 * exported with the coordinates that were tested. The file is absent if no scan was corrected.
 *
 * @param epochs for each epoch and each of its files, the motions of the scans
 */
public record StoredCorrections(int format, List<List<List<ScanMotion>>> epochs) {
  private static final String FILE = "corrections.json.gz";
  private static final int FORMAT = 1;

  public static void write(StagedOutput output, List<List<List<ScanMotion>>> epochs) {
    if (epochs.stream().flatMap(List::stream).anyMatch(motions -> !motions.isEmpty())) {
      output.write(
          FILE,
          file -> {
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
              Json.write(new StoredCorrections(FORMAT, epochs), out);
            }
          });
    }
  }

  /** Returns a function from a file's index within the epoch to that file's correction. */
  public static IntFunction<FileCorrection> read(Path folder, int epoch) {
    Path file = folder.resolve(FILE);
    if (InputFiles.ifPresent(file).isEmpty()) {
      return number -> FileCorrection.NONE;
    }
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      StoredCorrections stored = Json.read(in, StoredCorrections.class);
      Require.that(
          stored.format() == FORMAT,
          file + " was written by a newer Congruo. Open it with that one.");
      return number -> new FileCorrection(stored.epochs().get(epoch).get(number), null);
    } catch (IOException e) {
      throw new BadInputException(file + " is damaged. Run the job again.", e);
    }
  }
}
