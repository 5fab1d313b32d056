package org.congruo.analysis.compare;

import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.StagedOutput;

/** Compares later epochs with a reference, and writes the result folder. */
public record CompareJob(CompareSettings settings) {
  /**
   * Runs the comparison. If it fails or is cancelled, nothing is written.
   *
   * @throws BadInputException if an input or the output folder cannot be used
   * @throws CancellationException if the progress was cancelled
   */
  public CompareResult run(Progress progress) {
    settings.epochs().forEach(InputFiles::require);
    try (StagedOutput output =
        new StagedOutput(
            settings.out(),
            Stream.concat(settings.epochs().stream(), Stream.ofNullable(settings.noise().sensor()))
                .toList())) {
      CompareResult result = new Comparison(settings).writeTo(output, progress);
      progress.step("Finishing", 1);
      output.commit();
      return result;
    }
  }
}
