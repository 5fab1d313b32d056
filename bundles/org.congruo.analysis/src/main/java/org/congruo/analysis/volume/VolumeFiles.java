package org.congruo.analysis.volume;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.StoredMaps;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.volume.SiteVolumes;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.file.Json;
import org.congruo.io.layer.VolumeLayer;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.qgis.Qml;
import org.congruo.io.vector.NamedFace;
import org.congruo.render.chart.Chart;
import org.congruo.render.map.StoredMap;
import org.congruo.render.map.VolumeMap;
import org.congruo.render.report.Answer;
import org.congruo.render.report.HtmlPage;
import org.congruo.render.report.Table;
import org.jspecify.annotations.Nullable;

/**
 * Writes the files of a volume's result folder.
 *
 * @param answers the summary sentence and key figures of each measured epoch
 */
record VolumeFiles(
    VolumeSettings settings,
    List<Measured> sites,
    VolumeSummary summary,
    List<Answer> answers,
    @Nullable SpatialReference crs) {
  /** Maximum number of site maps in the report. */
  private static final int MAX_MAPS = 8;

  private static final double SECONDS_PER_DAY = 86_400;

  void write(StagedOutput output, Workers workers, Progress progress) {
    List<Runnable> parts =
        List.of(
            () -> writeRasters(output, progress),
            () -> {
              List<VolumeLayer.Row> rows = rows();
              output.write(
                  VolumeJob.GEOPACKAGE, file -> VolumeLayer.writeGeoPackage(file, rows, crs));
              output.write("volumes.csv", file -> VolumeLayer.writeCsv(file, rows));
              writeReport(output);
            });
    workers.map(
        parts,
        part -> {
          part.run();
          return part;
        },
        "Writing",
        Progress.NONE);
    output.writeText("summary.json", Json.write(summary));
  }

  private static String rasterOf(int site) {
    return site == 0 ? VolumeJob.RASTER : "differences-" + (site + 1) + ".tif";
  }

  private void writeRasters(StagedOutput output, Progress progress) {
    for (int i = 0; i < sites.size(); i++) {
      Measured site = sites.get(i);
      Progress own = Stages.item(progress, i, sites.size());
      output.write(
          rasterOf(i),
          file ->
              VolumeLayer.writeRaster(
                  file,
                  site.epochs().stream().map(SiteVolumes::differences).toList(),
                  site.site().flat().equals(Flat.PLAN) ? crs : null,
                  own));
      output.writeText(
          Qml.beside(Path.of(rasterOf(i))),
          Qml.ofValues(
              site.epochs().size(),
              VolumeMap.classesOf(site.epochs().stream().map(SiteVolumes::map).toList())));
    }
  }

  private List<VolumeLayer.Row> rows() {
    List<VolumeLayer.Row> rows = new ArrayList<>();
    for (VolumeSummary.EpochVolumes epoch : summary.epochs()) {
      for (Measured site : sites) {
        SiteVolumes volumes = site.epochs().get(epoch.epoch() - 1);
        List<NamedFace> faces = site.faces(epoch.epoch() - 1);
        for (int i = 0; i < faces.size(); i++) {
          rows.add(
              new VolumeLayer.Row(
                  epoch.epoch(),
                  epoch.name(),
                  epoch.date(),
                  faces.get(i).face(),
                  volumes.areas().isEmpty() ? volumes.total() : volumes.areas().get(i),
                  settings.tolerance() != null));
        }
      }
    }
    return rows;
  }

  private void writeReport(StagedOutput output) {
    HtmlPage page = new HtmlPage(answers.get(answers.size() - 1));
    page.warnings(summary.notices());
    int last = summary.epochs().size();
    List<StoredMap> drawn =
        IntStream.rangeClosed(1, last)
            .boxed()
            .flatMap(epoch -> sites.stream().map(site -> map(site, epoch)))
            .toList();
    StoredMaps.write(
        output, drawn, summary.epochs().stream().map(this::findings).toList(), summary.notices());
    List<byte[]> maps =
        drawn.stream()
            .filter(map -> map.epoch() == last)
            .limit(MAX_MAPS)
            .map(StoredMap::toPng)
            .toList();
    output.write("map.png", file -> Files.write(file, maps.get(0)));
    maps.forEach(map -> page.map(map, "Cut and fill"));
    page.table(new Table("Volumes", summary.table(), ""));
    if (summary.epochs().size() > 1) {
      page.figure(overTime(), "The net volume over time, with 95% intervals");
    }
    Inputs.close(page, summary.assumptions(), summary.inputs(), summary.otherInputs());
    Reports.write(output, page);
  }

  private StoredMap map(Measured site, int epoch) {
    return VolumeMap.of(
        epoch,
        site.epochs().stream().map(SiteVolumes::map).toList(),
        site.site(),
        crs,
        "Cut and fill of " + summary.epochs().get(epoch - 1).name());
  }

  private StoredMaps.Findings findings(VolumeSummary.EpochVolumes epoch) {
    List<Instant> dates = settings.dates();
    return StoredMaps.Findings.of(
        IntStream.of(0, epoch.epoch() - 1 + settings.firstMeasured())
            .skip(1 - settings.firstMeasured())
            .filter(unused -> !dates.isEmpty())
            .mapToObj(i -> dates.get(i).toString())
            .toList(),
        answers.get(epoch.epoch() - 1),
        new Table("Volumes", VolumeSummary.tableOf(List.of(epoch)), ""));
  }

  private Chart overTime() {
    List<Instant> dates = settings.dates();
    double[] times =
        summary.epochs().stream()
            .mapToDouble(
                epoch ->
                    dates.isEmpty()
                        ? epoch.epoch()
                        : Duration.between(
                                    dates.get(0),
                                    dates.get(epoch.epoch() - 1 + settings.firstMeasured()))
                                .toSeconds()
                            / SECONDS_PER_DAY)
            .toArray();
    Function<Function<VolumeSummary.Figures, @Nullable Double>, double[]> column =
        figure ->
            summary.epochs().stream()
                .mapToDouble(epoch -> Objects.requireNonNullElse(figure.apply(epoch.total()), 0.0))
                .toArray();
    return Chart.linear(dates.isEmpty() ? "Epoch" : "Days since the first epoch", "Net volume (m³)")
        .intervals(
            "All polygons",
            Chart.BLUE,
            times,
            column.apply(VolumeSummary.Figures::net),
            Columns.times(1.96, column.apply(VolumeSummary.Figures::netSigma)));
  }
}
