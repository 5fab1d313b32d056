package org.congruo.analysis.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.analysis.map.Backdrop;
import org.congruo.analysis.map.CorridorFile;
import org.congruo.analysis.map.Printing;
import org.congruo.analysis.map.QgisExport;
import org.congruo.analysis.map.ResultCloud;
import org.congruo.analysis.map.SectionFile;
import org.congruo.analysis.map.SectionPoints;
import org.congruo.analysis.map.Sharing;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Tally;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.io.file.InputFiles;
import org.congruo.io.layer.LayerCsv;
import org.congruo.io.layer.LayerRaster;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.qgis.Qml;
import org.congruo.render.chart.Profile;
import org.congruo.render.map.MapSheet;
import org.congruo.render.map.PrintedView;
import org.congruo.render.pdf.PdfSheets;
import org.congruo.render.pdf.PrintSettings;
import org.jspecify.annotations.Nullable;

/**
 * Writes the output file of the {@code export} command, in the format that its extension names.
 *
 * @param inSpace whether a PNG shows the result in perspective
 */
record ExportRun(StagedOutput output, Path out, ReportOptions options, boolean inSpace) {
  /** What {@code --json} prints for a comparison. */
  record Summary(Path file, int patches, int tested, int significant) {}

  /** What {@code --json} prints for volumes and vectors. */
  record Printed(Path file, int pages) {}

  /** What {@code --json} prints for a section. Lengths are metres. */
  record Cut(Path file, int patches, double length, List<Fact> figures) {}

  JobOutcome ofComparison(StyledResult shown, boolean pointDistances, Progress progress) {
    Tally tally = shown.tally();
    Summary summary = new Summary(out, tally.patches(), tally.tested(), tally.significant());
    String title = options.title(shown.title());
    List<Notice> notices = new ArrayList<>();
    List<Path> files = new ArrayList<>(List.of(out));
    switch (InputFiles.extension(out)) {
      case "pdf" -> {
        Stages stages = new Stages(progress);
        Progress loading = stages.add(1);
        Progress printing = stages.add(1);
        return print(
            Printing.of(shown, options.backdrop(), true, loading), pages -> summary, printing);
      }
      case "png" ->
          notices.addAll(
              draw(title, Printing.of(shown, options.backdrop(), inSpace, progress), shown));
      case "html" ->
          output.write(
              out,
              file -> notices.addAll(Sharing.writePage(file, shown, options::settings, progress)));
      case "kmz" ->
          output.write(
              out, file -> notices.addAll(Sharing.writeGlobe(file, title, shown, progress)));
      case "dxf" -> output.write(out, file -> Sharing.writeDrawing(file, shown));
      case "qgz" ->
          files = new QgisExport(output, out, options.backdrop()).write(title, shown, progress);
      case "las", "laz" ->
          output.write(out, file -> new ResultCloud(shown, pointDistances).write(file, progress));
      case "tif" -> {
        output.write(
            out,
            file ->
                LayerRaster.write(
                    file, shown.shown(), shown.stored().crs(), shown.scale()::indexOf, progress));
        output.writeText(
            Qml.beside(out),
            LayerRaster.styleOf(
                shown.rows().get(0).epoch(),
                shown.shown().laterEpochs(),
                shown.patches().classes()));
        files.add(Qml.beside(out));
      }
      default -> output.write(out, file -> LayerCsv.write(file, shown.shown(), progress));
    }
    return JobOutcome.of(
            summary,
            shown.title()
                + ": "
                + Numbers.count(tally.significant())
                + " of "
                + Numbers.count(tally.tested())
                + " tested patches are significant.",
            notices,
            List.of())
        .withFiles(files);
  }

  JobOutcome ofSection(StyledResult shown, List<Vector3> ends, Progress progress) {
    Profile profile = SectionFile.profileAlong(shown, ends.get(0), ends.get(1));
    SectionFile section =
        new SectionFile(
            profile,
            InputFiles.extension(out).equals("dxf")
                ? SectionPoints.of(shown, profile.section(), progress)
                : Map.of());
    output.write(out, file -> section.write(file, out));
    int patches = profile.stations().size();
    return JobOutcome.of(
        new Cut(out, patches, profile.section().length(), profile.figures()),
        "The section crosses " + Numbers.count(patches) + " tested patches.",
        InputFiles.extension(out).equals("dxf") && section.cuts().size() < 2
            ? List.of(
                Notice.caution("A scan is gone or has changed, so the drawing lacks its points."))
            : List.of(),
        profile.figures(),
        out);
  }

  /**
   * Exports a corridor (a road, railway or dyke) with a cross-section every {@code interval}
   * metres.
   */
  JobOutcome ofCorridor(StyledResult shown, double interval, Progress progress) {
    CorridorFile cut = CorridorFile.of(shown, interval);
    Tally tally = shown.tally();
    Summary summary = new Summary(out, tally.patches(), tally.tested(), tally.significant());
    if (InputFiles.extension(out).equals("pdf")) {
      Stages stages = new Stages(progress);
      Progress loading = stages.add(1);
      Progress printing = stages.add(1);
      return print(
          Printing.of(shown, options.backdrop(), true, loading).cutEvery(interval),
          pages -> summary,
          printing);
    }
    output.write(out, file -> cut.write(file, out));
    return JobOutcome.of(
        summary,
        "The corridor was cut every "
            + Numbers.length(interval)
            + ". Cross-sections with patches: "
            + Numbers.count(cut.sections().size())
            + ".",
        List.of(),
        List.of(),
        out);
  }

  /** Exports the result of a {@code volume} or {@code displacement} job. */
  JobOutcome ofLayers(Path folder, Optional<Integer> epoch, Progress progress) {
    String format = InputFiles.extension(out);
    Stages stages = new Stages(progress);
    Progress loading = stages.add(1);
    Progress printing = stages.add(1);
    Printing layers =
        Printing.ofLayers(
            folder,
            epoch,
            List.of("pdf", "png").contains(format) ? options.backdrop() : Backdrop.NONE,
            loading);
    String title = options.title(layers.title());
    List<Notice> notices = new ArrayList<>();
    switch (format) {
      case "pdf" -> {
        return print(layers, pages -> new Printed(out, pages), printing);
      }
      case "png" -> notices.addAll(draw(title, layers, null));
      case "kmz" ->
          output.write(
              out,
              file ->
                  notices.addAll(
                      Sharing.writeGlobe(file, title, layers, Printing.crsOfLayers(folder))));
      case "dxf" ->
          output.write(
              out, file -> Sharing.writeDrawing(file, layers, Printing.crsOfLayers(folder)));
      case "qgz" -> new QgisExport(output, out, options.backdrop()).write(title, folder, epoch);
      default ->
          throw new BadInputException(
              folder
                  + " holds volumes or vectors, which export writes as .pdf, .png, .qgz, .kmz or .dxf only. Its tables, rasters and report are in the folder.");
    }
    return JobOutcome.of(
        new Printed(out, layers.maps().size()), title + " was written.", notices, List.of(), out);
  }

  private List<Notice> draw(String title, Printing whole, @Nullable StyledResult shown) {
    Printing printing = options.cut(whole);
    PrintedView picture = printing.picture();
    List<PrintedView> views = picture == null ? printing.maps() : List.of(picture);
    MapSheet legend =
        shown != null && views.size() > 1
            ? shown.maps().sheet(title)
            : MapSheet.of(title, views.get(0));
    MapSheet sheet =
        new MapSheet(
            title, printing.findings().answer().sentence(), views, legend.keyed(), legend.notes());
    output.write(out, file -> Files.write(file, sheet.toPng()));
    return printing.faults();
  }

  private JobOutcome print(Printing whole, IntFunction<Record> summaryOfPages, Progress progress) {
    Printing printing = options.cut(whole);
    PrintSettings settings = options.settings(printing.title(), printing.dates());
    PdfSheets.Content content =
        new PdfSheets.Content(
            printing.findings(),
            printing.picture(),
            printing.maps(),
            printing.findings().said(Notice.Rank.SERIOUS),
            printing.strips());
    List<PdfSheets.Printed> done = new ArrayList<>();
    output.write(out, file -> done.add(PdfSheets.write(file, content, settings, progress)));
    return JobOutcome.of(
        summaryOfPages.apply(done.get(0).pages()),
        settings.title()
            + " was printed at "
            + done.get(0).scales().stream()
                .map(scale -> "1:" + Numbers.significant(scale, 9))
                .distinct()
                .collect(Collectors.joining(", "))
            + ".",
        Stream.concat(
                settings.missingLetters().map(Notice::caution).stream(), printing.faults().stream())
            .toList(),
        List.of(),
        out);
  }
}
