package org.congruo.analysis.internal.adjust;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.InputFile;
import org.congruo.analysis.OtherInput;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.scans.ControlPoint;
import org.congruo.core.scans.Scan;
import org.congruo.core.work.Numbers;
import org.congruo.io.trajectory.MountFile;
import org.jspecify.annotations.Nullable;

/**
 * What {@code summary.json} holds. Lengths are metres.
 *
 * @param scans the number of scans in the epoch
 * @param adjusted false if the clouds were written without corrections
 * @param before the robust RMS difference between overlapping scans before the adjustment. It is
 *     computed from ties that were excluded from the fit. Without such ties, {@code before} and
 *     {@code after} are null.
 * @param mount the first of {@code mounts}, or null
 * @param clouds the files that were written, in the order of the inputs
 */
public record AdjustSummary(
    int format,
    String version,
    String answer,
    int scans,
    boolean adjusted,
    int ties,
    int rejectedTies,
    @Nullable Double before,
    @Nullable Double after,
    @Nullable Mount mount,
    List<Mount> mounts,
    List<ScanRow> scanList,
    List<ControlRow> control,
    List<String> clouds,
    @Nullable String crs,
    List<String> warnings,
    List<Fact> assumptions,
    List<InputFile> inputs,
    List<OtherInput> otherInputs,
    List<Notice> notices,
    List<Fact> figures) {
  static final int FORMAT = 1;

  /**
   * A scanner mounting (boresight and time offset) as calibrated by the adjustment.
   *
   * @param file the name of the file to which it is written
   * @param timeOffset to be added to the scanner's times, in seconds
   * @param notShown the parameters that the data do not determine, which stay unchanged
   */
  public record Mount(
      String file,
      MountFile.Angles boresightDeg,
      double timeOffset,
      Sigmas sigmas,
      List<String> notShown) {}

  /** The mount's standard deviations. The time offset's is null if it is not determinable. */
  public record Sigmas(MountFile.Angles boresightDeg, @Nullable Double timeOffset) {}

  /**
   * The adjustment's statistics for one scan.
   *
   * @param density points per square metre
   * @param correction the largest shift applied to the scanner's position, or to the scan's centre
   *     if that is unknown
   * @param sigma the median height sigma after adjustment
   * @param outages the seconds for which the trajectory's sigma exceeds twice its median
   * @param fixedShare the share of trajectory epochs with fixed GNSS ambiguities, if known
   */
  public record ScanRow(
      String name,
      Scan.Kind kind,
      int source,
      long points,
      double start,
      double end,
      @Nullable Double density,
      int ties,
      @Nullable Double before,
      @Nullable Double after,
      double correction,
      @Nullable Double sigma,
      double outages,
      @Nullable Double fixedShare) {}

  /** A control point's residuals: scanned position minus given position. */
  public record ControlRow(
      String id,
      ControlPoint.@Nullable Kind kind,
      String verdict,
      @Nullable Vector3 before,
      @Nullable Vector3 after) {}

  /** Returns the scans with a header row. */
  public List<List<String>> table() {
    Function<@Nullable Double, String> length =
        metres -> metres == null ? "" : Numbers.length(metres);
    return Stream.concat(
            Stream.of(
                List.of(
                    "Scan",
                    "Kind",
                    "Points",
                    "Per m²",
                    "Ties",
                    "Before",
                    "After",
                    "Correction",
                    "Height sigma")),
            scanList.stream()
                .map(
                    row ->
                        List.of(
                            row.name(),
                            row.kind().keyword(),
                            Numbers.count(row.points()),
                            row.density() == null ? "" : Numbers.significant(row.density(), 2),
                            Numbers.count(row.ties()),
                            length.apply(row.before()),
                            length.apply(row.after()),
                            length.apply(row.correction()),
                            length.apply(row.sigma()))))
        .toList();
  }
}
