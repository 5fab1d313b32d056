package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.network.NetworkJob;
import org.congruo.analysis.network.NetworkSummary;
import org.congruo.analysis.network.SpatialJob;
import org.congruo.core.Progress;

/** The {@code network} job. */
record NetworkKind() implements JobKind {
  private static final Parameter<Path> FILE =
      Common.input("file", "Network", Syntax.TABLES, "A table, GNU Gama's .gkf, or Leica GSI");
  private static final Parameter<Path> LATER =
      Parameter.of(
              "later",
              "Later epoch",
              Syntax.file(Syntax.TABLES),
              "The same network in later epochs")
          .positional()
          .taking(Parameter.Count.REPEATED);
  private static final Parameter<Path> OUT = Common.outFolder(NetworkJob.DEFAULT_OUT);
  private static final Parameter<Boolean> COMPONENTS =
      Parameter.of(
          "variance-components",
          "Variance components",
          Syntax.FLAG,
          "Reweight each kind of observation by its estimated variance component");
  private static final Parameter<Boolean> FREE_SCALE =
      Parameter.of(
          "free-scale",
          "Free scale",
          Syntax.FLAG,
          "Let each later epoch have a scale of its own, to absorb atmospheric errors");
  private static final Parameter<Path> SCANS =
      Parameter.of(
          "scans",
          "Scan comparison",
          Syntax.FOLDER,
          "A result of compare for the same epochs, to check against the points' movements");

  @Override
  public About about() {
    return new About(
        "network",
        "Adjust Network",
        "Adjust a levelling, total-station or GNSS network and find its outliers; with later epochs, test which points moved.",
        List.of(
            "A levelling table has the columns from,to,dh,sigma in metres, or length in km for sigma. Others have kind,from,to,value,sigma, or from,to,hz,v,sd,hi,ht, or from,to,dx,dy,dz,sx,sy,sz.",
            "Writes coordinates.csv or heights.csv, observations.csv, movements.csv, network.gpkg, report.html and summary.json."),
        "levelling.csv --fix A=102.5 --snoop");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Network", FILE, LATER, Common.SNOOP, Levelling.ALPHA, Common.SEED, OUT),
        Levelling.DATUM,
        SpatialInput.PLACES,
        SpatialInput.TOTAL_STATION,
        new Group("Analysis", COMPONENTS, FREE_SCALE, SCANS));
  }

  @Override
  public Task prepare(Answers answers) {
    List<Path> files =
        Stream.concat(Stream.of(answers.get(FILE)), answers.all(LATER).stream()).toList();
    return (cache, progress) ->
        SpatialInput.isIn(files.get(0), answers)
            ? spatial(files, answers, progress)
            : levelling(files, answers, progress);
  }

  private static JobOutcome spatial(List<Path> files, Answers answers, Progress progress) {
    SpatialJob job =
        new SpatialJob(
            files,
            SpatialInput.source(answers),
            answers.get(OUT),
            Common.alpha(answers, Levelling.ALPHA),
            answers.isSet(Common.SNOOP),
            answers.isSet(COMPONENTS),
            answers.isSet(FREE_SCALE),
            answers.get(Common.SEED),
            answers.orNull(SCANS));
    SpatialJob.Result result = job.run(progress);
    return JobOutcome.of(
            result.summary(),
            result.summary().answer(),
            result.summary().notices(),
            result.facts(),
            job.out())
        .withTable(result.table());
  }

  private static JobOutcome levelling(List<Path> files, Answers answers, Progress progress) {
    SpatialInput.requireUnused(answers, files.get(0), COMPONENTS, FREE_SCALE, SCANS);
    NetworkJob job =
        new NetworkJob(
            files,
            Levelling.source(answers, answers.orNull(SpatialInput.POINTS)),
            answers.get(OUT),
            Common.alpha(answers, Levelling.ALPHA),
            answers.isSet(Common.SNOOP),
            answers.get(Common.SEED),
            answers.orNull(SpatialInput.CRS));
    NetworkSummary summary = job.run(progress);
    return JobOutcome.of(summary, summary.answer(), summary.notices(), summary.facts(), job.out())
        .withTable(summary.table());
  }
}
