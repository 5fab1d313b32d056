package org.congruo.analysis.job;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.network.NetworkJob;
import org.congruo.analysis.network.NetworkSummary;

/** {@code network}. */
record NetworkKind() implements JobKind {
  private static final Parameter<Path> FILE =
      Common.input("file", "Network", Syntax.TABLES, "A table, or GNU Gama's .gkf");
  private static final Parameter<Path> LATER =
      Parameter.of(
              "later",
              "Later epoch",
              Syntax.file(Syntax.TABLES),
              "The same network in a later epoch")
          .positional();
  private static final Parameter<Path> OUT = Common.outFolder(NetworkJob.DEFAULT_OUT);
  private static final Parameter<Path> POINTS =
      Parameter.of(
          "points",
          "Places",
          Syntax.file(Syntax.TABLES),
          "The points' places and approximate heights, as id,x,y,z");
  private static final Parameter<String> CRS =
      Common.CRS
          .explained("The coordinate system of those places, such as EPSG:25832")
          .otherwise("none");

  @Override
  public About about() {
    return new About(
        "network",
        "Adjust Network",
        "Adjust a levelling network and find its outliers; with two epochs, test which benchmarks moved.",
        List.of(
            "A table has the columns from,to,dh,sigma in metres, or length in km for sigma.",
            "Writes heights.csv, observations.csv, report.html, summary.json and, with coordinates, network.gpkg."),
        "levelling.csv --fix A=102.5 --snoop");
  }

  @Override
  public List<Group> groups() {
    return List.of(
        new Group("Network", FILE, LATER, Common.SNOOP, Levelling.ALPHA, Common.SEED, OUT),
        Levelling.DATUM,
        new Group("Map", POINTS, CRS));
  }

  @Override
  public Task prepare(Answers answers) {
    NetworkJob job =
        new NetworkJob(
            Stream.concat(Stream.of(answers.get(FILE)), answers.all(LATER).stream()).toList(),
            Levelling.source(answers, answers.orNull(POINTS)),
            answers.get(OUT),
            Common.alpha(answers, Levelling.ALPHA),
            answers.isSet(Common.SNOOP),
            answers.get(Common.SEED),
            answers.orNull(CRS));
    return (cache, progress) -> {
      NetworkSummary summary = job.run(progress);
      return JobOutcome.of(summary, summary.answer(), summary.notices(), summary.facts(), job.out())
          .withTable(summary.table());
    };
  }
}
