package org.congruo.analysis.compare;

import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import org.congruo.core.Fact;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.Json;
import org.congruo.io.file.StagedOutput;
import org.congruo.io.layer.LayerCsv;
import org.congruo.io.layer.LayerGeoPackage;
import org.congruo.io.layer.LayerRaster;
import org.congruo.render.chart.Png;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.MapSheet;
import org.congruo.render.report.ComparisonReport;
import org.congruo.render.report.HtmlPage;
import org.jspecify.annotations.Nullable;

/** Writes the six files of a result folder. */
final class ResultFiles {
  private ResultFiles() {}

  /** With a layer from a white-noise test, its map is a seventh file and part of the report. */
  static void write(
      CompareResult result,
      @Nullable DeformationLayer white,
      StagedOutput output,
      Progress progress) {
    DeformationLayer layer = result.stored().layer();
    SpatialReference crs = result.stored().crs();
    LayerGeoPackage.Content content = new LayerGeoPackage.Content(layer, crs);
    output.write(
        StoredResult.GEOPACKAGE,
        file ->
            LayerGeoPackage.write(
                file, content, ColourScale.of(layer).entries(), progress.part(0, 0.4)));
    output.write(
        "deformation.tif", file -> LayerRaster.write(file, layer, crs, progress.part(0.4, 0.5)));
    output.write("patches.csv", file -> LayerCsv.write(file, layer, progress.part(0.5, 0.6)));
    progress.step("Drawing the map", 0.6);
    byte[] map = Png.of(MapSheet.render(layer, crs));
    output.write("map.png", file -> Files.write(file, map));
    byte[] whiteMap =
        white == null
            ? null
            : Png.of(
                MapSheet.render(white, crs, "Not the result: what a white-noise test would claim"));
    if (whiteMap != null) {
      output.write("white-noise-map.png", file -> Files.write(file, whiteMap));
    }
    progress.step("Writing the report", 0.8);
    output.writeText(StoredResult.REPORT, report(result, map, whiteMap));
    output.writeText("summary.json", Json.write(result.summary()));
  }

  private static String report(CompareResult result, byte[] map, byte @Nullable [] whiteMap) {
    CompareSummary summary = result.summary();
    HtmlPage page = ComparisonReport.open(result.stored().layer(), summary.warnings(), map);
    for (CompareSummary.EpochFigures epoch : summary.epochs()) {
      page.heading(summary.epochs().size() == 1 ? "Noise" : "Noise of " + epoch.name());
      page.facts(epoch.noiseFacts());
    }
    if (whiteMap != null) {
      page.figure(
          whiteMap,
          "For contrast only: what a test would claim that takes the errors as independent.");
    }
    ComparisonReport.addPatches(page, result.stored().layer());
    page.heading("Settings");
    page.facts(summary.settings().facts());
    page.heading("Inputs");
    for (CompareSummary.Input input : summary.inputs()) {
      page.facts(
          List.of(
              new Fact("File", input.file().toString()),
              new Fact(
                  "Content",
                  Numbers.count(input.points())
                      + " points used; "
                      + input.format()
                      + "; "
                      + Objects.requireNonNullElse(input.crs(), "no coordinate system")),
              new Fact("SHA-256", input.sha256())));
    }
    page.paragraph("Written by Congruo " + summary.version() + ".");
    return page.finish();
  }
}
