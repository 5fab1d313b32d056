package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.ResultCache;
import org.congruo.io.file.StagedOutput;
import org.jspecify.annotations.Nullable;

/**
 * Compares later epochs with a reference, and writes the result folder.
 *
 * @param cache a folder that keeps each later epoch's result, so that a repeated job computes only
 *     what has changed; null for none
 */
public record CompareJob(CompareSettings settings, @Nullable Path cache) {
  /** Opens no file until it is run. */
  public CompareJob(CompareSettings settings) {
    this(settings, null);
  }

  /**
   * Loads the libraries and fonts that writing a result needs, for a caller with a core to spare.
   */
  public static void warmUp() {
    ResultFiles.warmUp();
  }

  /**
   * Runs the comparison. If it fails or is cancelled, no result is written.
   *
   * @throws BadInputException if an input or the output folder cannot be used
   * @throws CancellationException if the progress was cancelled
   */
  public CompareResult run(Progress progress) {
    return run(settings, UnaryOperator.identity(), progress);
  }

  /**
   * Runs on copies of the user's files. The result names the originals, and states their settings.
   */
  CompareResult run(CompareSettings original, UnaryOperator<Path> copyOf, Progress progress) {
    List<Path> inputs =
        Stream.concat(
                settings.epochs().stream().flatMap(epoch -> epoch.files().stream()),
                settings.shapeFiles().stream())
            .toList();
    inputs.forEach(InputFiles::require);
    Reports.requireOwn(settings.out(), StoredResult.GEOPACKAGE);
    Workers workers = new Workers(settings.threads());
    try (StagedOutput output = new StagedOutput(settings.out(), settings.inputs());
        DiskSpillSpace spillSpace =
            new DiskSpillSpace(
                Objects.requireNonNullElse(settings.scratch(), output.nearestFolder()));
        Workers.Background unused =
            workers.inBackground(() -> CloudReader.warmUp(inputs.get(0), settings.reading()))) {
      // The patches on a mesh depend on where all later epochs lie.
      ResultCache kept =
          new ResultCache(
              cache == null || CloudReader.isMesh(inputs.get(0), settings.reading())
                  ? null
                  : cache);
      Fingerprints prints = new Fingerprints(settings, progress.part(0, 0.03));
      EpochReports reports =
          EpochReports.of(settings, prints, kept, spillSpace, progress.part(0.03, 0.85));
      CompareResult result =
          new CampaignAssembly(original, copyOf, prints, reports.all()).result(reports.computed());
      ResultFiles.write(result, reports.all(), output, workers, progress.part(0.85, 1));
      progress.step("Finishing", 1);
      output.commit();
      kept.prune();
      return result;
    }
  }
}
