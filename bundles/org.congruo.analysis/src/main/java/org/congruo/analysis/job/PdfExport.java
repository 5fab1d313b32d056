package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.map.Printing;
import org.congruo.core.Progress;
import org.congruo.core.work.Numbers;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.pdf.PdfSheets;
import org.congruo.render.pdf.PrintSettings;
import org.jspecify.annotations.Nullable;

/** The part of {@code export} that prints. */
record PdfExport(Answers answers, Path out) {
  static final Parameter<String> TITLE =
      text("title", "Title", "The title of a map").otherwise("from the result");
  private static final Parameter<String> SITE =
      text("site", "Site", "The name of the site, on a PDF");
  private static final Parameter<String> AUTHOR =
      text("author", "Author", "Who made the map, on a PDF");
  private static final Parameter<String> REMARK =
      text("remark", "Remark", "A line for the title block of a PDF");
  private static final Parameter<String> DATES =
      text("dates", "Survey dates", "When the site was surveyed, on a PDF")
          .otherwise("as given to the job");
  private static final Parameter<PrintSettings.Paper> PAPER =
      Parameter.of(
              "paper",
              "Paper",
              Syntax.choice(PrintSettings.Paper.class),
              "The size of a PDF's pages, in landscape")
          .usually("a4");
  private static final Parameter<Integer> SCALE =
      Parameter.of(
              "scale",
              "Scale",
              Syntax.text("N", PdfExport::scale),
              "The scale of a PDF, such as 500 or 1:500")
          .otherwise("the largest round one that fits");
  private static final Parameter<Path> BACKDROP =
      Parameter.of(
              "backdrop",
              "Backdrop",
              Syntax.file(List.of()),
              "An orthophoto, a scan or a vector layer to print beneath the result of a PDF")
          .taking(Parameter.Count.REPEATED)
          .otherwise("none");

  static final JobKind.Group PARAMETERS =
      new JobKind.Group("PDF", SITE, AUTHOR, DATES, REMARK, PAPER, SCALE, BACKDROP);

  /** What {@code --json} prints for volumes and vectors. */
  record Summary(Path file, int pages) {}

  PdfExport {
    PARAMETERS.parameters().forEach(answers::all);
  }

  List<Path> backdrops() {
    return answers.all(BACKDROP);
  }

  JobOutcome write(
      StagedOutput output, Printing.Pages printed, @Nullable Record summary, Progress progress) {
    PrintSettings settings =
        new PrintSettings(
            answers.find(TITLE).orElse(printed.title()),
            answers.find(SITE).orElse(""),
            answers.find(AUTHOR).orElse(""),
            answers.find(DATES).orElse(printed.dates()),
            answers.find(REMARK).orElse(""),
            answers.get(PAPER),
            answers.orNull(SCALE));
    List<Double> scales = new ArrayList<>();
    output.write(
        out, file -> scales.addAll(PdfSheets.write(file, printed.pages(), settings, progress)));
    return JobOutcome.of(
        summary == null ? new Summary(out, scales.size()) : summary,
        settings.title()
            + " was printed at "
            + scales.stream()
                .map(scale -> "1:" + Numbers.significant(scale, 9))
                .collect(Collectors.joining(", "))
            + ".",
        settings.missingLetters().stream().toList(),
        List.of(),
        out);
  }

  private static Parameter<String> text(String name, String label, String help) {
    return Parameter.of(name, label, Syntax.text("TEXT", Function.identity()), help);
  }

  private static int scale(String text) {
    Require.that(
        text.matches("(1:)?[1-9]\\d{0,7}"),
        "'" + text + "' is no scale. Give a whole number, such as 500 for 1:500.");
    return Integer.parseInt(text.replaceFirst("^1:", ""));
  }
}
