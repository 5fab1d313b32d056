package org.congruo.analysis.internal.series;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Reason;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.series.Distances;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.JsonSection;

/**
 * Lists each epoch's file in the {@link MonitorStore}, so that the workbench can show any epoch. It
 * is saved as JSON in the result folder.
 *
 * @param scans the file name for each later epoch; empty for an unusable scan
 */
public record StoredScans(int format, List<String> scans) {
  public static final String FILE = "scans.json";
  public static final int FORMAT = 1;

  /**
   * Opens a result's stored scans; empty if it is not a monitor's result or its store is missing.
   */
  public static Optional<StoredScans> in(Path result) {
    return InputFiles.ifPresent(result.resolve(FILE))
        .filter(unused -> Files.isDirectory(result.resolve(MonitorStore.FOLDER)))
        .map(
            file -> {
              JsonSection root = JsonSection.read(file);
              root.requireFormat(FORMAT);
              return new StoredScans(FORMAT, root.texts("scans"));
            });
  }

  /**
   * Returns the patch results, regions and objects of a later epoch, or throws if the store no
   * longer has them.
   */
  public ScanResult.Mapped mapOf(Path result, int epoch, List<Patch> patches) {
    return scans.get(epoch - 1).isEmpty()
        ? new ScanResult.Mapped(
            patches.stream()
                .map(
                    patch ->
                        new PatchResult(
                            1, patch, 0, 0, Verdict.UNTESTABLE, null, Reason.NO_PARTNER))
                .toList(),
            List.of(),
            List.of())
        : read(result, epoch, in -> ScanResult.readMap(in, patches))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The store of "
                            + result
                            + " no longer has epoch "
                            + epoch
                            + ". Open the result again."));
  }

  /** Returns the distances of some patches in each later epoch. */
  public List<Distances> distancesOf(Path result, int[] patches) {
    return IntStream.rangeClosed(1, scans.size())
        .mapToObj(
            epoch ->
                read(result, epoch, ScanResult::read)
                    .map(ScanResult.Content::findings)
                    .map(found -> found.distances().among(patches))
                    .orElse(Distances.untestable(patches.length)))
        .toList();
  }

  private <T> Optional<T> read(Path result, int epoch, MonitorStore.Reading<T> reading) {
    String name = scans.get(epoch - 1);
    return name.matches("[\\w-]+\\.scan")
        ? MonitorStore.read(result.resolve(MonitorStore.FOLDER).resolve(name), reading)
        : Optional.empty();
  }
}
