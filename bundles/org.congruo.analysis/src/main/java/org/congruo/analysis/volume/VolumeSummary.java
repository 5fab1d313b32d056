package org.congruo.analysis.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.InputFile;
import org.congruo.analysis.OtherInput;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The contents of the {@code summary.json} that the {@code volume} command writes. The top-level
 * figures are the totals of the last epoch, in the units of {@link Figures}.
 *
 * @param polygons the last epoch's volumes per polygon
 * @param cell the cell size of the height grid, in metres; if there are several grids, the first
 *     grid's
 * @param crs the coordinate system's code, such as "EPSG:25832", or its name if it has no code;
 *     null for local coordinates
 * @param otherInputs the files that were read in addition to the epochs
 */
public record VolumeSummary(
    int format,
    String version,
    String answer,
    double cut,
    double cutSigma,
    double fill,
    double fillSigma,
    double net,
    double netSigma,
    double area,
    double coverage,
    Totals significant,
    List<Figures> polygons,
    List<EpochVolumes> epochs,
    double cell,
    @Nullable String crs,
    @Nullable String heightSystem,
    List<String> warnings,
    List<Fact> assumptions,
    List<InputFile> inputs,
    List<OtherInput> otherInputs,
    List<Notice> notices,
    List<Fact> figures) {
  /** The version of the format that is written. All earlier ones stay readable. */
  public static final int FORMAT = 1;

  /** Creates a summary with plain-text warnings and no figures. */
  public VolumeSummary(
      int format,
      String version,
      String answer,
      double cut,
      double cutSigma,
      double fill,
      double fillSigma,
      double net,
      double netSigma,
      double area,
      double coverage,
      Totals significant,
      List<Figures> polygons,
      List<EpochVolumes> epochs,
      double cell,
      @Nullable String crs,
      @Nullable String heightSystem,
      List<String> warnings,
      List<Fact> assumptions,
      List<InputFile> inputs,
      List<OtherInput> otherInputs) {
    this(
        format,
        version,
        answer,
        cut,
        cutSigma,
        fill,
        fillSigma,
        net,
        netSigma,
        area,
        coverage,
        significant,
        polygons,
        epochs,
        cell,
        crs,
        heightSystem,
        warnings,
        assumptions,
        inputs,
        otherInputs,
        Notices.behind(warnings),
        List.of());
  }

  /** Makes a summary that lists no other inputs. */
  public VolumeSummary(
      int format,
      String version,
      String answer,
      double cut,
      double cutSigma,
      double fill,
      double fillSigma,
      double net,
      double netSigma,
      double area,
      double coverage,
      Totals significant,
      List<Figures> polygons,
      List<EpochVolumes> epochs,
      double cell,
      @Nullable String crs,
      @Nullable String heightSystem,
      List<String> warnings,
      List<Fact> assumptions,
      List<InputFile> inputs) {
    this(
        format,
        version,
        answer,
        cut,
        cutSigma,
        fill,
        fillSigma,
        net,
        netSigma,
        area,
        coverage,
        significant,
        polygons,
        epochs,
        cell,
        crs,
        heightSystem,
        warnings,
        assumptions,
        inputs,
        List.of());
  }

  /**
   * Volumes in cubic metres with their standard deviations. Cut and fill are both positive, and net
   * is fill minus cut.
   */
  public record Totals(
      double cut, double cutSigma, double fill, double fillSigma, double net, double netSigma) {}

  /**
   * The volumes of one polygon, or the total of all polygons. They are null if the two surfaces do
   * not overlap there.
   *
   * @param area in square metres, projected on the plane normal to the direction of measurement
   * @param coverage the fraction of the area that both surfaces cover
   * @param bridged the part of the net volume interpolated across gaps
   * @param significant the volumes of only the statistically significant change
   * @param outOfTolerance the measured area whose difference exceeds the tolerance; null without a
   *     tolerance
   * @param direction the unit vector in which fill counts as positive
   */
  public record Figures(
      String name,
      @Nullable Double cut,
      @Nullable Double cutSigma,
      @Nullable Double fill,
      @Nullable Double fillSigma,
      @Nullable Double net,
      @Nullable Double netSigma,
      double area,
      double coverage,
      double bridged,
      @Nullable Totals significant,
      @Nullable Double outOfTolerance,
      @Nullable Vector3 direction) {}

  /**
   * The volumes of one epoch, measured from the reference epoch or from the base.
   *
   * @param epoch the epoch's number, counted from 1 among the measured epochs
   * @param shift the translation that the alignment on stable ground ({@code --stable}) removed
   *     before the final plane fit; null without that option
   */
  public record EpochVolumes(
      int epoch,
      String name,
      @Nullable String date,
      Figures total,
      List<Figures> polygons,
      @Nullable Vector3 shift) {}

  /** Returns the volumes as rows of text with a header row. */
  public List<List<String>> table() {
    return tableOf(epochs);
  }

  static List<List<String>> tableOf(List<EpochVolumes> epochs) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                List.of(
                    "Epoch",
                    "Polygon",
                    "Cut (m³)",
                    "Fill (m³)",
                    "Net (m³)",
                    "Significant net (m³)",
                    "Area (m²)",
                    "Seen")));
    for (EpochVolumes epoch : epochs) {
      Stream.concat(
              epoch.polygons().stream(),
              Stream.of(epoch.total()).filter(total -> epoch.polygons().size() != 1))
          .forEach(
              one ->
                  rows.add(
                      List.of(
                          epoch.name(),
                          one.name().isEmpty() ? "all" : one.name(),
                          text(one.cut(), one.cutSigma()),
                          text(one.fill(), one.fillSigma()),
                          text(one.net(), one.netSigma()),
                          one.significant() == null
                              ? ""
                              : text(one.significant().net(), one.significant().netSigma()),
                          Numbers.significant(one.area(), 5),
                          Numbers.percent(one.coverage()))));
    }
    return rows;
  }

  private static String text(@Nullable Double value, @Nullable Double sigma) {
    return value == null || sigma == null
        ? "untestable"
        : VolumeWording.withSigma(new Estimate(value, sigma));
  }
}
