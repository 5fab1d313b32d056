package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.congruo.analysis.internal.output.StoredEpoch;
import org.congruo.core.Progress;
import org.congruo.core.scans.FileCorrection;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;

/** The sources of a later epoch that the current run has just read. */
record JustRead(CompareSummary summary, EpochReport report) implements StoredEpoch.Sources {
  /** Returns the last epoch of a result, to be read again as it was tested. */
  static StoredEpoch lastOf(CompareResult result, EpochReport report) {
    return new StoredEpoch(
        JsonSection.parse(ResultFiles.SUMMARY, Json.write(result.summary())),
        result.stored().crs(),
        result.stored().layer().laterEpochs(),
        new JustRead(result.summary(), report));
  }

  @Override
  public List<Path> cloudsOf(int epoch, Progress progress) {
    return summary.inputs().stream()
        .filter(input -> input.epoch() == epoch)
        .map(CompareSummary.Input::file)
        .toList();
  }

  @Override
  public IntFunction<FileCorrection> correctionsOf(int epoch) {
    return file -> new FileCorrection(report.files().get(file).motions(), null);
  }
}
