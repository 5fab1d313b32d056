package org.congruo.analysis.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.map.Printing;
import org.congruo.analysis.map.ResultSources;
import org.congruo.analysis.map.ResultStyle;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.Keyword;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Correction;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.map.Palette;

/**
 * The {@code export} job.
 *
 * @deprecated It is public for Congruo's own workbench. Use {@link JobKind#named} and {@link
 *     JobKind#parameter}.
 */
@Deprecated
public record ExportKind() implements JobKind {
  public static final Parameter<Path> RESULT =
      Common.input(
          "result",
          "Result",
          List.of("gpkg"),
          "A folder that compare wrote, or its deformation.gpkg; for maps also one of volume or displacement");
  private static final Parameter<Path> OUT =
      Parameter.of(
              "out",
              "File",
              new Syntax<>(
                  Syntax.Kind.OUT_FILE,
                  "FILE",
                  "",
                  List.of(),
                  List.of("png", "pdf", "html", "qgz", "kmz", "dxf", "tif", "csv", "las", "laz"),
                  Syntax::path),
              "A map as .png, a report as .pdf, a 3-D page as .html, a QGIS project as .qgz, a .kmz, a .dxf, a raster as .tif, a table as .csv, or the later epoch with the result of each point as .las or .laz")
          .usually("map.png");
  private static final Parameter<ResultStyle.Quantity> SHOW =
      Parameter.of(
              "show",
              "Show",
              Syntax.choice(ResultStyle.Quantity.class),
              "What the colours stand for")
          .usually("distance");
  private static final Parameter<Integer> EPOCH =
      Parameter.of("epoch", "Later epoch", Syntax.COUNT, "The later epoch of a map, from 1")
          .otherwise("the last");
  private static final Parameter<Double> ALPHA = Common.ALPHA.otherwise("as computed");
  private static final Parameter<Correction> CORRECTION =
      Common.CORRECTION.otherwise("as computed");
  private static final Parameter<Double> RANGE =
      Parameter.of(
              "range", "Colour range", Syntax.METRES, "The largest distance of the colour scale")
          .otherwise("from the data");

  private static final Parameter<Palette> RAMP =
      Parameter.of(
              "ramp",
              "Colours",
              Syntax.choice(Palette.class),
              "The colours of positive and of negative movement")
          .usually("blue_red");
  private static final Parameter<View> VIEW =
      Parameter.of(
              "view",
              "View",
              Syntax.choice(View.class),
              "Whether a .png shows each surface face on, or all in perspective")
          .usually("faces");
  private static final Parameter<List<Vector3>> SECTION =
      Parameter.of(
              "section",
              "Section",
              Syntax.text("X,Y/X,Y", ExportKind::ends),
              "The ends of a line in metres, whose profile a .csv or .dxf then holds. On a wall, give X,Y,Z/X,Y,Z")
          .otherwise("none");

  private static final Parameter<Double> INTERVAL =
      Parameter.of(
              "interval",
              "Cross-sections every",
              Syntax.METRES,
              "The interval of a corridor's cross-sections, which a .csv or .dxf then holds, and a .pdf after its strip sheets")
          .otherwise("a dozen in a .pdf");

  /** How a picture shows a result. */
  private enum View implements Keyword {
    FACES,
    PERSPECTIVE
  }

  /**
   * Returns the options that export a result with the epoch, test and colours currently displayed.
   */
  public static Answers showing(StyledResult shown) {
    ResultStyle style = shown.style();
    return Answers.NONE
        .with(RESULT, List.of(shown.stored().folder().toString()))
        .with(SHOW, List.of(style.quantity().keyword()))
        .with(EPOCH, List.of(String.valueOf(shown.place())))
        .with(ALPHA, List.of(Numbers.significant(style.alpha(), 9)))
        .with(CORRECTION, List.of(style.correction().keyword()))
        .with(RAMP, List.of(style.palette().keyword()))
        .with(
            RANGE,
            Stream.ofNullable(style.range()).map(range -> Numbers.significant(range, 9)).toList());
  }

  /** Fills in the report options saved with a result, for a dialog. */
  public static Answers recalling(Answers answers) {
    return new ReportOptions(answers, folderOf(answers.get(RESULT))).recalled().answers();
  }

  private static final Parameter<Boolean> POINT_DISTANCES =
      Parameter.of(
          "point-distances",
          "Distance of each point",
          Syntax.FLAG,
          "In a .las, also give each point its own distance from the reference, which is read again");

  @Override
  public About about() {
    return new About(
        "export",
        "Export Map",
        "Draw, print or share a stored result, at any alpha and correction, without a new fit.",
        List.of(),
        "shore --alpha 0.01 --range 0.5 --out shore.png");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group(
            "Map",
            RESULT,
            OUT,
            ReportOptions.TITLE,
            SHOW,
            EPOCH,
            ALPHA,
            CORRECTION,
            RANGE,
            RAMP,
            VIEW,
            SECTION,
            INTERVAL,
            POINT_DISTANCES),
        ReportOptions.REPORT,
        ReportOptions.BENEATH);
  }

  @Override
  public Task prepare(Answers answers) {
    Path result = answers.get(RESULT);
    Path out = answers.get(OUT);
    requireFormat(answers);
    Optional<Double> alpha = answers.find(ALPHA);
    alpha.ifPresent(value -> Require.probability(Setting.ALPHA.mention(), value));
    Optional<Integer> epoch = answers.find(EPOCH);
    Optional<Correction> correction = answers.find(CORRECTION);
    ResultStyle.Quantity quantity = answers.get(SHOW);
    Double range = Common.positive(answers, RANGE);
    Palette palette = answers.get(RAMP);
    Optional<List<Vector3>> section = answers.find(SECTION);
    Double interval = Common.positive(answers, INTERVAL);
    boolean inSpace = answers.get(VIEW) == View.PERSPECTIVE;
    new ReportOptions(answers, result).backdrop();
    if (Printing.isLayered(result)) {
      Require.that(
          alpha.isEmpty()
              && correction.isEmpty()
              && range == null
              && quantity == ResultStyle.Quantity.DISTANCE
              && palette == Palette.BLUE_RED
              && section.isEmpty()
              && interval == null
              && !inSpace,
          Message.of(
              "Volumes and vectors are exported as they were tested and drawn. Leave out ",
              Setting.ALPHA,
              ", ",
              Setting.CORRECTION,
              ", ",
              Setting.RANGE,
              ", ",
              Setting.SHOW,
              ", ",
              Setting.RAMP,
              ", ",
              Setting.VIEW,
              ", ",
              Setting.INTERVAL,
              " and ",
              Setting.SECTION,
              "."));
      return writing(answers, (run, progress) -> run.ofLayers(result, epoch, progress));
    }
    return writing(
        answers,
        (run, progress) -> {
          Stages stages = new Stages(progress);
          Progress loading = stages.add(1);
          Progress exporting = stages.add(4);
          loading.step("Reading the result", 0);
          StoredResult stored = open(result, out);
          ResultStyle usual = ResultStyle.of(stored.layer());
          StyledResult styled =
              StyledResult.of(
                  stored,
                  new ResultStyle(
                      usual.epoch(),
                      quantity,
                      alpha.orElse(usual.alpha()),
                      correction.orElse(usual.correction()),
                      range,
                      palette));
          if (epoch.isPresent() && epoch.get() != styled.place()) {
            styled = styled.at(epoch.get(), styled.style());
          }
          if (interval != null) {
            return run.ofCorridor(styled, interval, exporting);
          }
          return section.isPresent()
              ? run.ofSection(styled, section.get(), exporting)
              : run.ofComparison(styled, answers.isSet(POINT_DISTANCES), exporting);
        });
  }

  private static void requireFormat(Answers answers) {
    Path out = answers.get(OUT);
    String format = InputFiles.extension(out);
    Require.that(
        OUT.syntax().extensions().contains(format),
        Message.of(
            Setting.OUT,
            " must end in .png, .pdf, .html, .qgz, .kmz, .dxf, .tif, .csv, .las or .laz."));
    Require.that(
        LasWriter.writes(out) || !answers.isSet(POINT_DISTANCES),
        Message.of(
            Setting.POINT_DISTANCES, " needs an ", Setting.OUT, " that ends in .las or .laz."));
    boolean section = answers.find(SECTION).isPresent();
    Require.that(
        !section || List.of("csv", "dxf").contains(format),
        Message.of(Setting.SECTION, " needs an ", Setting.OUT, " that ends in .csv or .dxf."));
    Require.that(
        answers.find(INTERVAL).isEmpty()
            || (!section && List.of("csv", "dxf", "pdf").contains(format)),
        Message.of(
            Setting.INTERVAL,
            " needs an ",
            Setting.OUT,
            " that ends in .csv, .dxf or .pdf, and no ",
            Setting.SECTION,
            "."));
  }

  private static Task writing(Answers answers, BiFunction<ExportRun, Progress, JobOutcome> job) {
    Path out = answers.get(OUT);
    boolean report = List.of("pdf", "html").contains(InputFiles.extension(out));
    return (cache, progress) -> {
      try (StagedOutput output = StagedOutput.ofFile(out)) {
        ResultSources.noteAll(answers.get(RESULT));
        // Record every input file, so that a backdrop or logo cannot be overwritten even if this
        // format does not read it.
        answers.inputs().stream().filter(Files::isRegularFile).forEach(InputRecord::note);
        output.expect(out);
        Common.requireReplaceable(answers, OUT, out);
        ReportOptions given = new ReportOptions(answers, folderOf(answers.get(RESULT)));
        ReportOptions options = report ? given.recalled() : given;
        JobOutcome outcome =
            job.apply(
                new ExportRun(output, out, options, answers.get(VIEW) == View.PERSPECTIVE),
                progress);
        progress.step("Finishing", 1);
        output.commit();
        return report ? outcome.with(options.remember()) : outcome;
      }
    };
  }

  private static Path folderOf(Path result) {
    return (Files.isDirectory(result) ? result : result.resolveSibling(""))
        .toAbsolutePath()
        .normalize();
  }

  private static List<Vector3> ends(String text) {
    List<double[]> ends = Arrays.stream(text.split("[/;]", -1)).map(Syntax::numbers).toList();
    Require.that(
        ends.size() == 2
            && ends.get(0).length == ends.get(1).length
            && List.of(2, 3).contains(ends.get(0).length)
            && !Arrays.equals(ends.get(0), ends.get(1)),
        "'" + text + "' is not two different points, such as 10,20/45,20.");
    return ends.stream()
        .map(end -> new Vector3(end[0], end[1], end.length == 3 ? end[2] : Double.NaN))
        .toList();
  }

  private static StoredResult open(Path result, Path out) {
    StoredResult stored = StoredResult.open(result);
    // An output file named like one of the epochs may be a scan. Record that file as an input,
    // which protects it from being overwritten. If summary.json is missing, only the epoch names
    // identify the scans.
    if (stored.layer().epochNames().contains(String.valueOf(out.getFileName()))
        && !StagedOutput.isOurs(out)) {
      InputRecord.note(out);
    }
    return stored;
  }
}
