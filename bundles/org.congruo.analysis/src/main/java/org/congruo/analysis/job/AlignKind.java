package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.align.AlignJob;
import org.congruo.analysis.internal.align.AlignSummary;
import org.congruo.analysis.internal.cluster.Task;

/** The {@code align} job. */
record AlignKind() implements JobKind {
  private static final Parameter<List<Path>> LATER =
      Parameter.of("later", "Scan to place", Syntax.EPOCH, "The scan to place, in any frame")
          .positional()
          .required();
  private static final Parameter<Path> PAIRS =
      Parameter.of(
              "pairs",
              "Point pairs",
              Syntax.file(Syntax.TABLES),
              "Three or more rows of x,y,z in the reference and x,y,z in the scan to place, to start from")
          .otherwise("a search");
  private static final Parameter<Path> OUT =
      Parameter.of(
              "out",
              "Placed cloud",
              Syntax.outFile("las", "laz"),
              "The placed scan, in the system of the reference; its matrix is written beside it")
          .otherwise("only the matrix is shown");

  @Override
  public About about() {
    return new About(
        "align",
        "Align Scan",
        "Bring a scan from any frame onto the reference.",
        List.of(
            "Refuses where two placements fit alike, or none does. compare --matrix takes the matrix.",
            "--crs names the system of the reference alone."),
        "march.laz june.e57 --out june-placed.las");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Scans", DisplacementKind.REFERENCE, LATER, PAIRS, CompareKind.CLASSES, OUT),
        new Group(
            "Reading",
            Common.CRS,
            GridOptions.GEOID,
            GridOptions.GRID,
            Common.COLUMNS,
            CompareKind.THREADS,
            CompareKind.SCRATCH));
  }

  @Override
  public Task prepare(Answers answers) {
    AlignJob job =
        new AlignJob(
            EpochFiles.ofGroups(
                List.of(answers.get(DisplacementKind.REFERENCE), answers.get(LATER))),
            answers.orNull(PAIRS),
            answers.orNull(OUT),
            CompareKind.reading(answers),
            CompareKind.threads(answers),
            answers.orNull(CompareKind.SCRATCH));
    return GridOptions.around(
        answers,
        (cache, progress) -> {
          AlignSummary summary = job.run(progress);
          return JobOutcome.of(summary, summary.answer(), summary.notices(), summary.assumptions())
              .withFiles(job.outputs());
        });
  }
}
