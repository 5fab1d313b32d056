package org.congruo.analysis.internal.displacement;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.InputFile;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.Version;
import org.congruo.analysis.compare.CompareJob;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.output.StoredMaps;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.displacement.Arrows;
import org.congruo.core.displacement.Body;
import org.congruo.core.displacement.Displacement;
import org.congruo.core.displacement.VectorField;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.matching.Match;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.Json;
import org.congruo.io.layer.VectorLayer;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.qgis.Qml;
import org.congruo.render.map.DifferenceColours;
import org.congruo.render.map.StoredMap;
import org.congruo.render.map.VectorMap;
import org.congruo.render.report.Answer;
import org.congruo.render.report.HtmlPage;
import org.jspecify.annotations.Nullable;

/**
 * Measures 3-D displacement vectors between two epochs, and writes the result folder. If it fails
 * or is cancelled, no result is written.
 */
public record DisplacementJob(DisplacementSettings settings) {
  public static final String GEOPACKAGE = "vectors.gpkg";
  public static final String RASTER = "vectors.tif";

  @SuppressWarnings("deprecation")
  public DisplacementSummary run(Progress progress) {
    Workers workers = new Workers(settings.threads());
    try (StagedOutput output = ResultFolder.VECTORS.stage(settings.out());
        DiskSpillSpace spillSpace =
            new DiskSpillSpace(
                Objects.requireNonNullElse(settings.scratch(), output.nearestFolder()));
        Workers.Background unused = workers.inBackground(CompareJob::warmUp)) {
      Inputs.require(settings.epochs());
      Inputs.requireVectors(settings.ground().named());
      Stages stages = new Stages(progress);
      Progress loading = stages.add(10);
      Progress marking = stages.add(4);
      Progress removing = stages.add(1);
      Progress checksumming = stages.add(2);
      Progress matching = stages.add(83);
      EpochSet raw =
          EpochSet.read(
              settings.epochs(),
              Stream.ofNullable(settings.matrix()).map(FrameMatrix::read).toList(),
              settings.reading(),
              NoiseSettings.DEFAULT.withStations(settings.stations()),
              settings.ground().adjuster(settings.epochs().size(), workers),
              spillSpace,
              workers,
              loading);
      EpochSet set =
          raw.marked(
                  settings.ground().keepVegetation(),
                  settings.ground().bare(),
                  settings.reading(),
                  workers,
                  marking)
              .withoutMarked(removing);
      List<InputFile> read = Inputs.of(settings.epochs(), set, workers, checksumming);
      DisplacementSummary summary =
          write(new DisplacementRun(settings, set, matching), set.crs(), read, output);
      Screening.write(output, set.leftOut(), set.crs());
      progress.step("Finishing", 1);
      output.commit();
      return summary;
    }
  }

  private DisplacementSummary write(
      DisplacementRun run,
      @Nullable SpatialReference crs,
      List<InputFile> inputs,
      StagedOutput output) {
    DisplacementSummary summary = summaryOf(run, crs, inputs);
    VectorLayer layer = new VectorLayer(run.field(), crs);
    output.write(GEOPACKAGE, layer::writeGeoPackage);
    output.write("vectors.csv", layer::writeCsv);
    output.write("bodies.csv", layer::writeBodies);
    output.write(RASTER, layer::writeRaster);
    List<Displacement> moved = run.field().moved();
    output.writeText(
        Qml.beside(Path.of(RASTER)),
        Qml.ofValues(
            VectorLayer.HEIGHT_BAND,
            new DifferenceColours(moved.size(), i -> moved.get(i).shift().vector().z())
                .classes("Up", "Down", 0)));
    StoredMap drawn =
        VectorMap.of(
            run.field(),
            run.stableGround(),
            crs,
            "Displacement from "
                + settings.epochs().get(0).name()
                + " to "
                + settings.epochs().get(1).name());
    StoredMaps.write(
        output,
        List.of(drawn),
        List.of(
            StoredMaps.Findings.of(
                summary.dates(),
                new Answer(summary.answer(), summary.figures()),
                summary.bodyTable())),
        summary.notices());
    byte[] map = drawn.toPng();
    output.write("map.png", file -> Files.write(file, map));
    Reports.write(output, report(summary, map));
    output.writeText("summary.json", Json.write(summary));
    return summary;
  }

  private DisplacementSummary summaryOf(
      DisplacementRun run, @Nullable SpatialReference crs, List<InputFile> inputs) {
    VectorField field = run.field();
    DisplacementWording wording = new DisplacementWording(settings, run);
    Answer answer = wording.answer();
    List<Notice> notices =
        Notices.ranked(
            Stream.concat(wording.warnings().stream(), Inputs.unusedIn(settings.epochs()).stream())
                .toList());
    boolean dated = !settings.dates().isEmpty();
    return new DisplacementSummary(
        DisplacementSummary.FORMAT,
        Version.current(),
        answer.sentence(),
        field.windows().size(),
        field.tested().size(),
        (int) field.tested().stream().filter(one -> one.shift().dimensions() == 3).count(),
        field.moved().size(),
        field.answered(),
        field.window(),
        field.range(),
        reasonsOf(field.windows()),
        IntStream.range(0, field.bodies().size())
            .mapToObj(
                i -> {
                  Body body = field.bodies().get(i);
                  SmallMotion motion = body.fit().motion();
                  return new DisplacementSummary.Moving(
                      i + 1,
                      body.windows().size(),
                      motion.centre(),
                      motion.shift(),
                      field.sigmaOf(body),
                      motion.turn().times(Math.toDegrees(1)),
                      body.fit().open().size(),
                      dated ? motion.shift().times(1 / field.years()) : null);
                })
            .toList(),
        settings.dates().stream().map(Instant::toString).toList(),
        dated ? field.years() : null,
        Arrows.of(field).facing(),
        run.alignment().map(DisplacementSummary.Aligned::of).orElse(null),
        run.error().isFound() ? run.error() : null,
        crs == null ? null : crs.identifier(),
        Notices.of(notices),
        wording.assumptions(),
        inputs,
        Inputs.others(settings.epochs(), settings.out()),
        notices,
        answer.figures());
  }

  private static HtmlPage report(DisplacementSummary summary, byte[] map) {
    HtmlPage page = new HtmlPage(new Answer(summary.answer(), summary.figures()));
    page.warnings(summary.notices());
    page.map(map, "Which way each window moved");
    page.table(summary.bodyTable());
    Inputs.close(page, summary.assumptions(), summary.inputs(), summary.otherInputs());
    return page;
  }

  /**
   * Counts, for each reason, the matching windows whose displacement vector is missing or only
   * partly determined. Every reason for a missing vector is listed even if its count is 0, so that
   * scripts always find the key.
   */
  private static Map<String, Long> reasonsOf(List<Displacement> windows) {
    Map<String, Long> counts = new TreeMap<>();
    Arrays.stream(Match.Lost.values()).forEach(cause -> counts.put(cause.keyword(), 0L));
    windows.stream()
        .map(Displacement::reason)
        .filter(reason -> !reason.isEmpty())
        .forEach(reason -> counts.merge(reason, 1L, Long::sum));
    return counts;
  }
}
