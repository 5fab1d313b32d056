package org.congruo.analysis.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.parts.Findings;
import org.congruo.analysis.internal.parts.Layers;
import org.congruo.analysis.internal.parts.PartComparison;
import org.congruo.analysis.internal.parts.Survey;
import org.congruo.analysis.internal.parts.Tiles;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.Campaign;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.comparison.ComparisonPlan;
import org.congruo.core.deformation.region.ChangedVolumes;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.file.Scratch;
import org.congruo.io.layer.CampaignTables;
import org.congruo.io.layer.PartIndex;
import org.congruo.io.layer.VirtualLayers;
import org.congruo.io.output.StagedFolder;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.vector.NamedFace;
import org.congruo.render.map.MapSheet;
import org.congruo.render.report.CampaignReport;
import org.congruo.render.report.ComparisonReport;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.PlainAnswer;
import org.jspecify.annotations.Nullable;

/** Compares two epochs in parts, and writes the files that stand for the whole result. */
record PartFiles(CompareSettings settings, Tiles tiles, SharedFolder staging) {
  private static final int SMALL_PART = 10_000;

  LargeCompareJob.Outcome write(Tasks tasks, Progress progress) throws IOException {
    List<Notice> warnings = new ArrayList<>(tiles.warnings());
    ComparisonPlan plan = settings.planFor(tiles.grid().cell());
    Overlap.requireNear(extentOf(0), extentOf(1), plan);
    PartComparison comparison = new PartComparison(tiles, survey(plan, warnings::add), tasks);
    Findings found = comparison.compare(progress.part(0, 0.85));
    warnings.addAll(found.warnings());
    Overlap.check(extentOf(0), extentOf(1), plan, found.overview(), found.totals(), warnings::add);
    SideWording.caution(
            found.sides(),
            found.overview().stream().map(PatchResult::patch).toList(),
            new ChangedVolumes(found.regions().regions(), found.regions().totals()))
        .ifPresent(warnings::add);
    warnings.add(aboutParts(found));
    warnings.addAll(Inputs.unusedIn(settings.epochs()));

    Campaign bare =
        new Campaign(
            CampaignAssembly.timesOf(settings), !settings.dates().isEmpty(), List.of(), List.of());
    StoredResult overview =
        new StoredResult(
            settings.out(),
            layer(found.step() * plan.cell(), found.overview()),
            tiles.frame().crs(),
            Layers.withRegions(bare, found.regions().regions()),
            Notices.of(warnings));
    List<PartIndex.Entry> parts =
        comparison.write(
            found.regions(),
            new PartComparison.Style(
                layer(plan.cell(), List.of()),
                overview.crs(),
                bare,
                warnings,
                ResultFiles.legendsOf(overview),
                staging.root()),
            progress.part(0.85, 0.98));

    progress.step("Writing the report", 0.98);
    PartSummary summary = summary(found, overview, plan);
    List<Fact> facts = new ArrayList<>(partFacts(found));
    facts.addAll(summary.epochs().get(0).noiseFacts());
    String json = Json.write(summary);
    Path local = Files.createTempDirectory("congruo-");
    try (StagedOutput output = StagedOutput.into(local)) {
      writeLayers(overview, found, parts, output);
      writeReport(overview, found, summary, facts, output);
      output.writeText(ResultFiles.SUMMARY, json);
      output.commit();
      staging.putAll(StagedFolder.RESULT, local);
    } finally {
      Scratch.remove(local);
    }
    facts.addAll(0, summary.settings().facts());
    return new LargeCompareJob.Outcome(
        json, summary.answer(), Notices.ranked(warnings), facts, settings.out());
  }

  private Notice aboutParts(Findings found) {
    String done =
        "The scene was compared in "
            + Numbers.count(found.parts())
            + (found.parts() == 1
                ? " part."
                : " parts, each under its own noise. The verdicts are corrected over all patches together.");
    return found.parts() > 1 && tiles.grid().size() < SMALL_PART
        ? Notice.caution(
            done
                + " Parts this small know their noise poorly, and may take change for noise. A larger part size, or a larger heap, gives larger ones.")
        : Notice.routine(done);
  }

  private Overlap.Extent extentOf(int epoch) {
    return new Overlap.Extent(tiles.nameOf(epoch), tiles.boundsOf(epoch));
  }

  private Survey survey(ComparisonPlan plan, Consumer<Notice> warn) {
    Ground ground = settings.ground();
    return Survey.of(
        tiles,
        plan,
        settings.noise(),
        polygons(ground.area(), warn),
        ground.stable() == null
            ? null
            : new Survey.Stable(
                Ground.ALL.equals(ground.stable()),
                polygons(ground.stableFile().orElse(null), warn),
                ground.dome()),
        settings.tolerance());
  }

  private List<NamedFace> polygons(@Nullable Path file, Consumer<Notice> warn) {
    return Polygons.read(file, tiles.frame().frame(), tiles.nameOf(0), tiles.boundsOf(0), warn);
  }

  private DeformationLayer layer(double cell, List<PatchResult> rows) {
    return new DeformationLayer(
        List.of(tiles.nameOf(0), tiles.nameOf(1)),
        cell,
        settings.rule(),
        rows,
        settings.ground().stable() != null,
        settings.tolerance(),
        List.of());
  }

  private PartSummary summary(Findings found, StoredResult overview, ComparisonPlan plan) {
    PartSummary.Epoch figures = PartSummary.Epoch.of(settings, found);
    String answer =
        new PlainAnswer(overview.layer(), 1, found.totals())
            .followedBy(
                figures.afterDetails(new CampaignReport(overview.layer(), overview.campaign())));
    List<CompareSummary.Input> inputs = new ArrayList<>();
    for (int epoch = 0; epoch < 2; epoch++) {
      for (Tiles.Tile tile : tiles.of(epoch)) {
        inputs.add(
            new CompareSummary.Input(
                epoch,
                tile.file(),
                InputFiles.relative(settings.out(), tile.file()),
                tile.sha256(),
                tile.format(),
                tile.points(),
                tile.crs()));
      }
    }
    SpatialReference crs = overview.crs();
    return new PartSummary(
        CompareSummary.FORMAT,
        Version.current(),
        answer + (settings.ground().area() == null ? "" : "\n" + CampaignAssembly.ONLY_THE_AREA),
        figures.patches(),
        figures.tested(),
        figures.significant(),
        overview.warnings(),
        crs == null ? null : crs.identifier(),
        List.of(figures),
        null,
        CampaignAssembly.choices(
            settings,
            plan.cell(),
            Overlap.reach(extentOf(0), extentOf(1), plan),
            UnaryOperator.identity()),
        inputs,
        crs == null ? null : crs.heightSystem(),
        Inputs.others(settings.epochs(), settings.out()),
        new PartSummary.Parts(found.parts(), tiles.grid().size(), PartIndex.FILE, found.step()));
  }

  private static List<Fact> partFacts(Findings found) {
    Span sigmas = found.sigmas();
    return List.of(
        new Fact(
            "Parts",
            Numbers.count(found.parts())
                + (sigmas == null || found.parts() == 1
                    ? ""
                    : ", whose noise runs from "
                        + Numbers.length(sigmas.from())
                        + " to "
                        + Numbers.length(sigmas.to())
                        + "; the lines below are those of the median part")
                + (found.step() == 1
                    ? ""
                    : ". The map and the medians are from one patch in "
                        + Numbers.count((long) found.step() * found.step()))));
  }

  private void writeLayers(
      StoredResult overview, Findings found, List<PartIndex.Entry> parts, StagedOutput output) {
    SpatialReference crs = overview.crs();
    List<Notice> notices = new ArrayList<>(Notices.behind(overview.warnings()));
    if (found.step() > 1) {
      notices.add(
          Notice.serious(
              "This is an overview of "
                  + Numbers.count(found.totals().patches())
                  + " patches. It shows and counts one in "
                  + Numbers.count((long) found.step() * found.step())
                  + ", enlarged, and no regions. All are in the folders of "
                  + PartIndex.FOLDER
                  + ", which open one by one."));
    }
    ResultFiles.writeLayers(
        new StoredResult(
            overview.folder(),
            overview.layer(),
            crs,
            Layers.withRegions(overview.campaign(), List.of()),
            Notices.of(notices)),
        PartIndex.OVERVIEW,
        output,
        Progress.NONE);
    output.write(PartIndex.FILE, file -> PartIndex.write(file, parts, crs));
    output.write(
        "deformation.vrt",
        file -> VirtualLayers.writeRaster(file, parts, tiles.grid().cell(), crs));
    output.write("patches.vrt", file -> VirtualLayers.writeVectors(file, parts, crs));
    output.write("regions.csv", file -> CampaignTables.writeRegions(file, overview.campaign()));
  }

  private static void writeReport(
      StoredResult overview,
      Findings found,
      PartSummary summary,
      List<Fact> facts,
      StagedOutput output) {
    DeformationLayer layer = overview.layer();
    PartSummary.Epoch figures = summary.epochs().get(0);
    CampaignReport report = new CampaignReport(layer, overview.campaign());
    MapSheet sheet = ResultFiles.sheetOf(overview);
    HtmlPage page =
        ComparisonReport.open(
            layer,
            List.of(found.totals()),
            epoch -> figures.afterDetails(report),
            Notices.behind(overview.warnings()),
            ResultFiles.picture(
                output,
                "map.png",
                (found.step() == 1
                        ? sheet
                        : sheet.sampling(found.totals(), summary.settings().cell()))
                    .image()));
    ResultFiles.addTotals(
        page,
        List.of(
            ResultFiles.totalsRow(
                figures.name(),
                figures.answered(),
                figures.significant(),
                figures.tested(),
                figures.volumes())));
    ResultFiles.addDesign(page, overview, List.of(), output);
    report.addRegions(page);
    ResultFiles.startTechnical(page, layer.rule());
    ResultFiles.addNoise(page, "Noise", facts, figures.alignment());
    ComparisonReport.addPatches(page, layer, List.of(found.totals()));
    ResultFiles.addProvenance(page, summary.settings(), summary.inputs(), summary.otherInputs());
    Reports.write(output, page);
  }
}
