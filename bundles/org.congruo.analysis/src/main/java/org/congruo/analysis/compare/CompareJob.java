package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.InputFiles;
import org.congruo.io.output.StagedOutput;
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
    Workers workers = new Workers(settings.threads());
    Path reference = settings.epochs().get(0).files().get(0);
    try (StagedOutput output = ResultFolder.COMPARISON.stage(settings.out());
        DiskSpillSpace spillSpace =
            new DiskSpillSpace(
                Objects.requireNonNullElse(settings.scratch(), output.nearestFolder()));
        Workers.Background unused =
            workers.inBackground(() -> CloudReader.warmUp(reference, settings.reading()))) {
      Inputs.require(settings.epochs());
      settings.namedFiles().forEach(InputFiles::require);
      // The patches on a mesh depend on where all later epochs lie.
      EpochCache kept =
          new EpochCache(
              settings,
              output.inputs(),
              cache == null || CloudReader.isMesh(reference, settings.reading()) ? null : cache);
      Inputs.checksum(settings.epochs(), workers, progress.part(0, 0.03));
      EpochReports reports = EpochReports.of(settings, kept, spillSpace, progress.part(0.03, 0.85));
      CompareResult result =
          new CampaignAssembly(original, copyOf, reports.all()).result(reports.computed());
      ResultFiles.write(result, reports.all(), output, workers, progress.part(0.85, 1));
      progress.step("Finishing", 1);
      output.commit();
      kept.prune();
      return result;
    }
  }
}
