package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.congruo.analysis.internal.output.StoredEpoch;
import org.congruo.core.Progress;
import org.congruo.core.scans.FileCorrection;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;

/**
 * Supplies the files and scan corrections of a later epoch from the running comparison, whose
 * result is not on disk yet.
 */
record CurrentRunSources(CompareSummary summary, EpochReport report)
    implements StoredEpoch.Sources {
  /**
   * Returns a reader for the points of the result's last epoch, with its alignment and corrections
   * applied.
   */
  static StoredEpoch lastOf(CompareResult result, EpochReport report) {
    return new StoredEpoch(
        JsonSection.parse(ResultFiles.SUMMARY, Json.write(result.summary())),
        result.stored().crs(),
        result.stored().layer().laterEpochs(),
        new CurrentRunSources(result.summary(), report));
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
