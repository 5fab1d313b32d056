package org.congruo.analysis.compare;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.congruo.analysis.OtherInput;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.StoredCorrections;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.core.Fact;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.tube.Ring;
import org.congruo.core.deformation.tube.Tube;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Workers;
import org.congruo.io.file.Json;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.layer.CampaignTables;
import org.congruo.io.layer.LayerCsv;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.LayerRaster;
import org.congruo.io.layer.ObjectTable;
import org.congruo.io.layer.RingTable;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.chart.Chart;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.MapSheet;
import org.congruo.render.map.Sense;
import org.congruo.render.picture.Png;
import org.congruo.render.report.CampaignReport;
import org.congruo.render.report.ComparisonReport;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.ObjectReport;
import org.congruo.render.report.PlainAnswer;
import org.congruo.render.report.TubeReport;
import org.jspecify.annotations.Nullable;

/** Writes the files of a result folder. */
final class ResultFiles {
  private static final String WHITE_MAP = "white-noise-map.png";
  private static final String VELOCITY_MAP = "velocity-map.png";
  private static final String TOLERANCE_MAP = "tolerance-map.png";
  private static final String RINGS = "rings.csv";
  private static final String SERIES = "series.csv";

  static final String SUMMARY = "summary.json";

  /** Of more files, the report lists none. */
  private static final int MOST_INPUTS = 200;

  private ResultFiles() {}

  static void warmUp() {
    GeoPackageWriter.warmUp();
    Json.write(new Fact("", ""));
    Chart.linear("x", "y")
        .bars("bars", Chart.GREY, new double[] {1}, new double[] {1}, 1)
        .toImage(200, 200, 1);
  }

  static void write(
      CompareResult result,
      List<EpochReport> reports,
      Optional<PartFiles> parts,
      StagedOutput output,
      Workers workers,
      Progress progress) {
    if (!result.stored().layer().axis().isEmpty()) {
      output.write(
          RINGS, file -> RingTable.write(file, reports.stream().map(EpochReport::rings).toList()));
    }
    StoredResult stored = result.stored();
    output.write("regions.csv", file -> CampaignTables.writeRegions(file, stored.campaign()));
    output.write("objects.csv", file -> ObjectTable.write(file, stored.campaign().objects()));
    Screening.write(
        output,
        Stream.concat(
                Stream.of(reports.get(0).leftOut().get(0)),
                reports.stream().map(report -> report.leftOut().get(1)))
            .toList(),
        stored.crs());
    if (parts.isPresent()) {
      parts.get().write(result, output, progress.part(0, 0.9));
      writeReport(result, reports, output, progress.part(0.9, 1));
    } else {
      SharedProgress shared = new SharedProgress(progress, 3);
      workers.run(
          () -> writeLayers(stored, StoredResult.GEOPACKAGE, output, shared.of(0)),
          () -> writeReport(result, reports, output, shared.of(1)),
          () -> writeTables(stored, output, shared.of(2)));
    }
    StoredCorrections.write(
        output,
        Stream.concat(
                Stream.of(reports.get(0).referenceFiles()),
                reports.stream().map(EpochReport::files))
            .map(files -> files.stream().map(Intake.Content::motions).toList())
            .toList());
    output.writeText(SUMMARY, Json.write(result.summary()));
  }

  static LayerGeoPackage.Legends legendsOf(StoredResult stored) {
    DeformationLayer layer = stored.layer();
    Campaign campaign = stored.campaign();
    return new LayerGeoPackage.Legends(
        ColourScale.of(layer).entries(Sense.of(layer.rows())),
        ColourScale.of(campaign.velocities(layer), "/" + campaign.timeUnit()).entries(),
        ColourScale.ofDetectable(layer).entries());
  }

  static void writeLayers(
      StoredResult stored, String name, StagedOutput output, Progress progress) {
    output.write(
        name,
        file ->
            LayerGeoPackage.write(
                file,
                new LayerGeoPackage.Content(
                    stored.layer(),
                    stored.crs(),
                    stored.campaign(),
                    Notices.behind(stored.warnings())),
                legendsOf(stored),
                progress));
  }

  /** Returns the map of the last epoch, with its largest regions numbered. */
  private static MapSheet sheetOf(StoredResult stored, EpochReport last) {
    DeformationLayer layer = stored.layer();
    MapSheet sheet =
        MapSheet.of(
                layer,
                layer.laterEpochs(),
                stored.crs(),
                ColourScale.of(layer),
                "Deformation from "
                    + layer.epochNames().get(0)
                    + " to "
                    + layer.epochNames().get(layer.laterEpochs()))
            .numbering(stored.campaign().regionsOf(layer.laterEpochs()))
            .outlining(stored.campaign().objectsOf(layer.laterEpochs()));
    return layer.cell() > last.cell() ? sheet.sampling(last.totals(), last.cell()) : sheet;
  }

  private static void writeTables(StoredResult stored, StagedOutput output, Progress progress) {
    DeformationLayer layer = stored.layer();
    Campaign campaign = stored.campaign();
    output.write(
        "deformation.tif",
        file -> LayerRaster.write(file, layer, stored.crs(), progress.part(0, 0.5)));
    output.write("patches.csv", file -> LayerCsv.write(file, layer, progress.part(0.5, 1)));

    if (!campaign.series().isEmpty()) {
      output.write(SERIES, file -> CampaignTables.writeSeries(file, layer, campaign));
    }
  }

  /** With rows from a white-noise test, their map is another file and part of the report. */
  private static void writeReport(
      CompareResult result, List<EpochReport> reports, StagedOutput output, Progress progress) {
    EpochReport last = reports.get(reports.size() - 1);
    List<PatchTotals> totals = reports.stream().map(EpochReport::totals).toList();
    List<PatchResult> whiteRows =
        last.overview().whiteRows().stream().map(row -> row.inEpoch(1)).toList();
    StoredResult stored = result.stored();
    DeformationLayer layer = stored.layer();
    SpatialReference crs = stored.crs();
    Campaign campaign = stored.campaign();
    DeformationLayer velocities = campaign.velocities(layer);
    CampaignReport report = new CampaignReport(layer, campaign);
    IntFunction<String> volumes =
        epoch -> result.summary().epochs().get(epoch - 1).afterDetails(report);
    progress.step("Drawing the map", 0);
    HtmlPage page =
        ComparisonReport.open(
            layer,
            totals,
            campaign,
            volumes,
            Notices.behind(stored.warnings()),
            picture(output, "map.png", sheetOf(stored, last).image()));
    if (!campaign.series().isEmpty()) {
      report.addVelocities(
          page,
          picture(
              output,
              VELOCITY_MAP,
              MapSheet.render(
                  velocities,
                  1,
                  crs,
                  ColourScale.of(velocities, "/" + campaign.timeUnit()),
                  "Velocity over " + layer.epochNames().size() + " epochs")));
    }
    addEpochTotals(page, result.summary());
    addDesign(page, stored, last.rings(), output);
    report.addRegions(page);
    ObjectReport.addTo(page, layer, campaign);
    progress.step("Writing the report", 0.8);
    startTechnical(page, layer.rule());
    CompareSummary summary = result.summary();
    summary
        .epochs()
        .forEach(
            epoch ->
                addNoise(
                    page,
                    summary.epochs().size() == 1 ? "Noise" : "Noise of " + epoch.name(),
                    epoch.noiseFacts(),
                    epoch.alignment()));
    if (!whiteRows.isEmpty()) {
      DeformationLayer white =
          new DeformationLayer(velocities.epochNames(), layer.cell(), layer.rule(), whiteRows);
      page.figure(
          picture(
              output,
              WHITE_MAP,
              MapSheet.render(
                  white,
                  1,
                  crs,
                  ColourScale.of(white),
                  "Not the result: what a white-noise test would claim")),
          "For contrast only: what a test would claim that takes the errors as independent.");
    }
    ComparisonReport.addPatches(page, layer, totals);
    Stream.ofNullable(summary.parts()).forEach(parts -> page.facts(List.of(parts.fact())));
    addProvenance(page, summary.settings(), summary.inputs(), summary.otherInputs());
    Reports.write(output, page);
  }

  private static void addEpochTotals(HtmlPage page, CompareSummary summary) {
    addTotals(
        page,
        summary.epochs().stream()
            .map(
                epoch ->
                    totalsRow(
                        epoch.name(),
                        epoch.answered(),
                        epoch.significant(),
                        epoch.tested(),
                        epoch.volumes()))
            .toList());
  }

  private static void startTechnical(HtmlPage page, TestRule rule) {
    page.technical(true);
    page.paragraph(
        "Significant means that "
            + PlainAnswer.promise(rule)
            + ", if the noise is as described below.");
  }

  private static void addNoise(
      HtmlPage page, String heading, List<Fact> facts, @Nullable AlignmentSummary alignment) {
    page.heading(heading);
    page.facts(facts);
    if (alignment != null && alignment.surveyError() != null) {
      SurveyCharts.addTo(page, alignment.surveyError());
    }
  }

  private static void addTotals(HtmlPage page, List<List<String>> rows) {
    page.heading("Totals");
    page.table(
        List.of(
            "Epoch", "Scene tested", "Patches that moved", "Gain (m³)", "Loss (m³)", "Net (m³)"),
        rows);
  }

  private static List<String> totalsRow(
      String epoch,
      double answered,
      long significant,
      long tested,
      @Nullable VolumeTotals volumes) {
    return Stream.concat(
            Stream.of(
                epoch,
                PlainAnswer.wholePercent(answered),
                Numbers.count(significant) + " of " + Numbers.count(tested)),
            volumes == null
                ? Stream.of("", "", "")
                : Stream.of(volumes.gain(), volumes.loss(), volumes.net())
                    .map(
                        volume ->
                            volume.value() == 0
                                ? "0"
                                : Numbers.withSigma(volume.value(), volume.sigma())))
        .toList();
  }

  private static void addDesign(
      HtmlPage page, StoredResult stored, List<Ring> rings, StagedOutput output) {
    DeformationLayer layer = stored.layer();
    Double tolerance = layer.tolerance();
    if (tolerance != null) {
      page.figure(
          picture(
              output,
              TOLERANCE_MAP,
              MapSheet.render(
                  layer,
                  layer.laterEpochs(),
                  stored.crs(),
                  ColourScale.ofTolerance(tolerance),
                  "In or out of tolerance")),
          "The patches against the tolerance. One is undecided if its distance lies within its level of detection of the limit.");
    }
    if (!layer.axis().isEmpty()) {
      TubeReport.addTo(page, rings, new Tube(layer.axis()).isShaft());
    }
  }

  private static byte[] picture(StagedOutput output, String name, BufferedImage image) {
    byte[] png = Png.of(image);
    output.write(name, file -> Files.write(file, png));
    return png;
  }

  private static void addProvenance(
      HtmlPage page,
      CompareSummary.Choices settings,
      List<CompareSummary.Input> inputs,
      List<OtherInput> others) {
    page.heading("Settings");
    page.facts(settings.facts());
    page.heading("Inputs");
    boolean many = inputs.size() > MOST_INPUTS;
    if (many) {
      page.paragraph(
          Numbers.count(inputs.size())
              + " files with "
              + Numbers.count(inputs.stream().mapToLong(CompareSummary.Input::points).sum())
              + " points. "
              + SUMMARY
              + " lists each with its checksum.");
    }
    for (CompareSummary.Input input : many ? List.<CompareSummary.Input>of() : inputs) {
      page.facts(
          List.of(
              new Fact("File", String.valueOf(input.file().getFileName())),
              new Fact(
                  "Content",
                  Numbers.count(input.points())
                      + " points; "
                      + input.format()
                      + "; "
                      + Objects.requireNonNullElse(input.crs(), "no coordinate system")),
              new Fact("SHA-256", input.sha256())));
    }
    Inputs.close(page, others.size() > MOST_INPUTS ? List.of() : others);
  }
}
