package org.congruo.analysis.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.map.Printing;
import org.congruo.analysis.map.ResultCloud;
import org.congruo.analysis.map.ResultSources;
import org.congruo.analysis.map.ResultStyle;
import org.congruo.analysis.map.StyledResult;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Correction;
import org.congruo.core.deformation.Tally;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.layer.LayerCsv;
import org.congruo.io.layer.LayerRaster;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.picture.Png;

/**
 * {@code export}.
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
          "A folder that compare wrote, or its deformation.gpkg; for a PDF also one of volume or displacement");
  private static final Parameter<Path> OUT =
      Parameter.of(
              "out",
              "File",
              new Syntax<>(
                  Syntax.Kind.OUT_FILE,
                  "FILE",
                  "",
                  List.of(),
                  List.of("png", "pdf", "tif", "csv", "las"),
                  Syntax::path),
              "A map as .png or .pdf, a raster as .tif, a table as .csv, or the later epoch with the result of each point as .las")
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

  /** What {@code --json} prints. */
  record Summary(Path file, int patches, int tested, int significant) {}

  /** Returns the answers that export a result as it is shown. */
  public static Answers showing(StyledResult shown) {
    ResultStyle style = shown.style();
    return Answers.NONE
        .with(RESULT, List.of(shown.stored().folder().toString()))
        .with(SHOW, List.of(style.quantity().keyword()))
        .with(EPOCH, List.of(String.valueOf(style.epoch())))
        .with(ALPHA, List.of(Numbers.significant(style.alpha(), 9)))
        .with(CORRECTION, List.of(style.correction().keyword()))
        .with(
            RANGE,
            Stream.ofNullable(style.range()).map(range -> Numbers.significant(range, 9)).toList());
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
        "Draw or tabulate a stored comparison again, at any alpha and correction, without a new fit.",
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
            PdfExport.TITLE,
            SHOW,
            EPOCH,
            ALPHA,
            CORRECTION,
            RANGE,
            POINT_DISTANCES),
        PdfExport.PARAMETERS);
  }

  @Override
  public Task prepare(Answers answers) {
    Path result = answers.get(RESULT);
    Path out = answers.get(OUT);
    String format = InputFiles.extension(out);
    Require.that(
        OUT.syntax().extensions().contains(format),
        "--out must end in .png, .pdf, .tif, .csv or .las.");
    Require.that(
        format.equals("las") || !answers.isSet(POINT_DISTANCES),
        "--point-distances needs an --out that ends in .las.");
    Optional<Double> alpha = answers.find(ALPHA);
    alpha.ifPresent(value -> Require.probability("--alpha", value));
    Optional<Integer> epoch = answers.find(EPOCH);
    Optional<Correction> correction = answers.find(CORRECTION);
    ResultStyle.Quantity quantity = answers.get(SHOW);
    Double range = Common.positive(answers, RANGE);
    PdfExport pdf = new PdfExport(answers, out);
    if (format.equals("pdf") && Printing.isLayered(result)) {
      Require.that(
          alpha.isEmpty()
              && correction.isEmpty()
              && range == null
              && quantity == ResultStyle.Quantity.DISTANCE,
          "Volumes and vectors are printed as they were tested. Leave out --alpha, --correction, --range and --show.");

      return writing(
          answers,
          (output, progress) ->
              pdf.write(
                  output,
                  Printing.ofLayers(result, epoch, pdf.backdrops(), progress.part(0, 0.5)),
                  null,
                  progress.part(0.5, 1)));
    }
    return writing(
        answers,
        (output, progress) -> {
          progress.step("Reading the result", 0);
          StoredResult stored = open(result, out);
          ResultStyle usual = ResultStyle.of(stored.layer());
          StyledResult styled =
              StyledResult.of(
                  stored,
                  new ResultStyle(
                      epoch.orElse(usual.epoch()),
                      quantity,
                      alpha.orElse(usual.alpha()),
                      correction.orElse(usual.correction()),
                      range));
          Tally tally = styled.tally();
          if (format.equals("pdf")) {
            return pdf.write(
                output,
                Printing.of(styled, pdf.backdrops(), progress.part(0.3, 0.6)),
                new Summary(out, tally.patches(), tally.tested(), tally.significant()),
                progress.part(0.6, 1));
          }
          write(output, styled, answers, progress.part(0.4, 1));
          return JobOutcome.of(
              new Summary(out, tally.patches(), tally.tested(), tally.significant()),
              styled.title()
                  + ": "
                  + Numbers.count(tally.significant())
                  + " of "
                  + Numbers.count(tally.tested())
                  + " tested patches are significant.",
              List.of(),
              List.of(),
              out);
        });
  }

  private static Task writing(Answers answers, BiFunction<StagedOutput, Progress, JobOutcome> job) {
    Path out = answers.get(OUT);
    return (cache, progress) -> {
      try (StagedOutput output = StagedOutput.ofFile(out)) {
        ResultSources.noteAll(answers.get(RESULT));
        output.expect(out);
        Common.requireReplaceable(answers, OUT, out);
        JobOutcome outcome = job.apply(output, progress);
        progress.step("Finishing", 1);
        output.commit();
        return outcome;
      }
    };
  }

  private static StoredResult open(Path result, Path out) {
    Require.that(
        !Printing.isLayered(result),
        result
            + " holds volumes or vectors, which export prints as a .pdf only. Its tables and rasters are in the folder.");
    StoredResult stored = StoredResult.open(result);
    // A layer that was copied without its summary still names its scans.
    if (stored.layer().epochNames().contains(String.valueOf(out.getFileName()))
        && !StagedOutput.isOurs(out)) {
      InputRecord.note(out);
    }
    return stored;
  }

  private static void write(
      StagedOutput output, StyledResult styled, Answers answers, Progress progress) {
    Path out = answers.get(OUT);
    String title = answers.find(PdfExport.TITLE).orElse(styled.title());
    output.write(
        out,
        file -> {
          switch (InputFiles.extension(out)) {
            case "png" -> Files.write(file, Png.of(styled.sheet(title).image()));
            case "tif" -> LayerRaster.write(file, styled.shown(), styled.stored().crs(), progress);
            case "las" ->
                new ResultCloud(styled, answers.isSet(POINT_DISTANCES)).write(file, progress);
            default -> LayerCsv.write(file, styled.shown(), progress);
          }
        });
  }
}
