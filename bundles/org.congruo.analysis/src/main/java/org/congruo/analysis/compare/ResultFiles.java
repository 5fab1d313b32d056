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

/** Writes the six files of a result folder. */
final class ResultFiles {
  private ResultFiles() {}

  static void write(CompareResult result, StagedOutput output, Progress progress) {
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
    progress.step("Writing the report", 0.8);
    output.writeText(StoredResult.REPORT, report(result, map));
    output.writeText("summary.json", Json.write(result.summary()));
  }

  private static String report(CompareResult result, byte[] map) {
    CompareSummary summary = result.summary();
    HtmlPage page = ComparisonReport.open(result.stored().layer(), summary.warnings(), map);
    page.heading("Noise");
    page.paragraph(
        "The errors of the points were assumed to be independent, and their size was estimated from each patch's residuals. "
            + "Where a scanner's errors are correlated, this flags too many patches.");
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
