package org.congruo.analysis.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.OtherInput;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.StoredCorrections;
import org.congruo.analysis.internal.output.StoredEpoch;
import org.congruo.analysis.internal.pipeline.Intake;
import org.congruo.core.Fact;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.corridor.Chainages;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.deformation.tube.Tube;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;
import org.congruo.io.geopackage.GeoPackageWriter;
import org.congruo.io.layer.CampaignTables;
import org.congruo.io.layer.CorridorTables;
import org.congruo.io.layer.EventFiles;
import org.congruo.io.layer.LayerCsv;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.LayerRaster;
import org.congruo.io.layer.ObjectTable;
import org.congruo.io.layer.RingTable;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.qgis.Qml;
import org.congruo.render.chart.Chart;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.Sense;
import org.congruo.render.report.Answer;
import org.congruo.render.report.CampaignReport;
import org.congruo.render.report.ComparisonReport;
import org.congruo.render.report.CorridorReport;
import org.congruo.render.report.EventReport;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.PlainAnswer;
import org.congruo.render.report.Table;
import org.congruo.render.report.TubeReport;
import org.jspecify.annotations.Nullable;

/** Writes the files of a result folder. */
final class ResultFiles {
  private static final String RINGS = "rings.csv";
  private static final String RASTER = "deformation.tif";
  private static final String SERIES = "series.csv";

  static final String SUMMARY = "summary.json";

  /** Maximum number of input files that the report lists. Longer lists are omitted. */
  private static final int MAX_LISTED_INPUTS = 30;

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
      Optional<Chronicle> chronicle,
      StagedOutput output,
      Workers workers,
      Progress progress) {
    if (!result.stored().layer().axis().isEmpty()) {
      output.write(
          RINGS, file -> RingTable.write(file, reports.stream().map(EpochReport::rings).toList()));
    }
    StoredResult stored = result.stored();
    output.write(
        "regions.csv",
        file -> CampaignTables.writeRegions(file, stored.layer(), stored.campaign()));
    if (stored.layer().corridor() != null) {
      writeCorridor(result, output);
    }
    chronicle.ifPresent(found -> EventFiles.write(output, found, stored.crs()));
    output.write("objects.csv", file -> ObjectTable.write(file, stored.campaign().objects()));
    Screening.write(
        output,
        Stream.concat(
                Stream.of(reports.get(0).leftOut().get(0)),
                reports.stream().map(report -> report.leftOut().get(1)))
            .toList(),
        stored.crs());
    if (parts.isPresent()) {
      Stages stages = new Stages(progress);
      Progress writingParts = stages.add(9);
      Progress reporting = stages.add(1);
      parts.get().write(result, output, writingParts);
      writeReport(result, reports, chronicle, output, reporting);
    } else {
      SharedProgress shared = new SharedProgress(progress, 3);
      workers.run(
          () -> writeLayers(stored, StoredResult.GEOPACKAGE, output, shared.of(0)),
          () -> writeReport(result, reports, chronicle, output, shared.of(1)),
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

  private static void writeCorridor(CompareResult result, StagedOutput output) {
    List<CorridorTables.Of<Chainages.Stretch>> stretches = new ArrayList<>();
    List<CorridorTables.Of<Chainages.CrossSection>> sections = new ArrayList<>();
    JsonSection summary = JsonSection.parse(SUMMARY, Json.write(result.summary()));
    for (int epoch = 1; epoch <= result.stored().layer().laterEpochs(); epoch++) {
      Chainages patches = chainagesOf(result.stored().layer(), summary, epoch);
      for (Chainages.Stretch one : patches.stretches(patches.stretchLength())) {
        stretches.add(new CorridorTables.Of<>(epoch, one));
      }
      for (Chainages.CrossSection one : patches.crossSections(patches.usualInterval())) {
        sections.add(new CorridorTables.Of<>(epoch, one));
      }
    }
    output.write("chainage.csv", file -> CorridorTables.writeStretches(file, stretches));
    output.write("cross-sections.csv", file -> CorridorTables.writeSections(file, sections));
  }

  private static Chainages chainagesOf(DeformationLayer layer, JsonSection summary, int epoch) {
    return new Chainages(layer, layer.rowsOf(epoch), StoredEpoch.sharedErrors(summary, epoch));
  }

  static LayerGeoPackage.Legends legendsOf(StoredResult stored) {
    DeformationLayer layer = stored.layer();
    Campaign campaign = stored.campaign();
    return new LayerGeoPackage.Legends(
        ColourScale.of(layer).entries(Sense.of(layer.rows())),
        ColourScale.of(campaign.velocities(layer), "/" + campaign.timeUnit()).entries(),
        ColourScale.ofDetectable(layer).entries());
  }

  /**
   * Writes the QGIS style of deformation.tif. It also applies to deformation.vrt, the mosaic of a
   * result split into parts.
   */
  static void writeRasterStyle(StoredResult stored, StagedOutput output) {
    int epochs = stored.layer().laterEpochs();
    output.writeText(
        Qml.beside(Path.of(RASTER)),
        LayerRaster.styleOf(
            epochs,
            epochs,
            ColourScale.of(stored.layer()).entries(Sense.of(stored.layer().rows()))));
  }

  static void writeLayers(
      StoredResult stored, String name, StagedOutput output, Progress progress) {
    output.write(
        name,
        file ->
            LayerGeoPackage.write(
                file,
                new LayerGeoPackage.Content(
                    stored.layer(), stored.crs(), stored.campaign(), stored.notices()),
                legendsOf(stored),
                progress));
  }

  private static void writeTables(StoredResult stored, StagedOutput output, Progress progress) {
    DeformationLayer layer = stored.layer();
    Campaign campaign = stored.campaign();
    ColourScale scale = ColourScale.of(layer);
    Stages stages = new Stages(progress);
    Progress rasterising = stages.add(1);
    Progress tabulating = stages.add(1);
    output.write(
        RASTER, file -> LayerRaster.write(file, layer, stored.crs(), scale::indexOf, rasterising));
    writeRasterStyle(stored, output);
    output.write("patches.csv", file -> LayerCsv.write(file, layer, tabulating));

    if (!campaign.series().isEmpty()) {
      output.write(SERIES, file -> CampaignTables.writeSeries(file, layer, campaign));
    }
  }

  /** Writes the HTML report and its maps, including the white-noise map if that was requested. */
  private static void writeReport(
      CompareResult result,
      List<EpochReport> reports,
      Optional<Chronicle> chronicle,
      StagedOutput output,
      Progress progress) {
    int first = reports.size() > CampaignAssembly.FEW_EPOCHS ? reports.size() : 1;
    EpochReport last = reports.get(reports.size() - 1);
    List<PatchTotals> totals = reports.stream().map(EpochReport::totals).toList();
    List<PatchResult> whiteRows =
        last.overview().whiteRows().stream().map(row -> row.inEpoch(1)).toList();
    StoredResult stored = result.stored();
    DeformationLayer layer = stored.layer();
    CampaignReport report = new CampaignReport(layer, stored.campaign());
    CompareSummary summary = result.summary();
    Stages stages = new Stages(progress);
    Progress loading = stages.add(2);
    Progress drawing = stages.add(2);
    Progress writing = stages.add(1);
    ReportMaps maps = new ReportMaps(result, reports, output, loading);
    drawing.step("Drawing the map", 0);
    HtmlPage page =
        ComparisonReport.open(
            layer,
            new Answer(summary.answer(), summary.figures()),
            stored.notices(),
            maps.movement(chronicle),
            chronicle.map(EventReport::new));
    if (first == 1) {
      page.table(new Table("Totals", EpochWording.table(summary.epochs()), ""));
    }
    if (!stored.campaign().series().isEmpty()) {
      report.addVelocities(page, maps.velocity());
    }
    Stream.ofNullable(layer.tolerance())
        .forEach(
            limit ->
                page.figure(
                    maps.tolerance(limit),
                    "The patches against the tolerance. One is undecided if its distance lies within its level of detection of the limit."));
    if (!layer.axis().isEmpty()) {
      TubeReport.addTo(page, last.rings(), new Tube(layer.axis()).isShaft());
    }
    report.addTables(page, first);
    if (layer.corridor() != null) {
      new CorridorReport(
              chainagesOf(
                  layer, JsonSection.parse(SUMMARY, Json.write(summary)), layer.laterEpochs()))
          .addTo(page);
    }
    writing.step("Writing the report", 0);
    startTechnical(page, layer.rule());
    chronicle.ifPresent(unused -> EventReport.addDefinitions(page));
    report.addDefinitions(page);
    summary.epochs().stream()
        .skip(first - 1L)
        .forEach(
            epoch ->
                addNoise(
                    page,
                    summary.epochs().size() == 1 ? "Noise" : "Noise of " + epoch.name(),
                    epoch.noiseFacts(),
                    epoch.alignment()));
    if (!whiteRows.isEmpty()) {
      page.figure(
          maps.whiteNoise(whiteRows),
          "For contrast only: what a test would claim that takes the errors as independent.");
    }
    ComparisonReport.addPatches(page, layer, totals, first);
    Stream.ofNullable(summary.parts())
        .forEach(parts -> page.facts(List.of(EpochWording.factOf(parts))));
    addProvenance(page, summary.settings(), summary.inputs(), summary.otherInputs());
    Reports.write(output, page);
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

  private static void addProvenance(
      HtmlPage page,
      CompareSummary.Choices settings,
      List<CompareSummary.Input> inputs,
      List<OtherInput> others) {
    page.heading("Settings");
    page.facts(settings.facts());
    page.heading("Inputs");
    boolean many = inputs.size() > MAX_LISTED_INPUTS;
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
    Inputs.close(page, others.size() > MAX_LISTED_INPUTS ? List.of() : others);
  }
}
