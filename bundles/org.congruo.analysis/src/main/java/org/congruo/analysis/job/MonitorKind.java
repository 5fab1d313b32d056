package org.congruo.analysis.job;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.compare.MonitorJob;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.series.AlarmRules;
import org.congruo.analysis.internal.series.MonitorSettings;
import org.congruo.analysis.internal.series.MonitorSummary;
import org.congruo.analysis.internal.series.ScanFolder;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.io.file.InputFiles;
import org.congruo.io.output.ResultCache;
import org.congruo.io.vector.VectorFile;

/** The {@code monitor} job. */
@SuppressWarnings("deprecation")
record MonitorKind() implements JobKind {
  private static final Parameter<Path> FOLDER =
      Parameter.of(
              "folder",
              "Folder of scans",
              Syntax.FOLDER,
              "The folder into which the scans arrive, one cloud or terrain model for each epoch")
          .positional()
          .required();
  private static final Parameter<Path> OUT = Common.outFolder("congruo-monitor");
  private static final Parameter<Instant> DATES =
      Parameter.of(
              "dates", "Dates", Syntax.DATE, "The date of each scan, in the order of their names")
          .taking(Parameter.Count.LIST)
          .otherwise("from the names, or the GPS times");
  private static final Parameter<Boolean> WATCH =
      Parameter.of(
          "watch",
          "Keep watching",
          Syntax.FLAG,
          "On the command line: wait for new scans until stopped, and report after each");
  private static final Parameter<Double> VELOCITY =
      Parameter.of(
              "alarm-velocity",
              "Velocity limit",
              Syntax.number("M_PER_DAY", "m/day"),
              "Raise an alarm while an event moves faster than this")
          .otherwise("none");
  private static final Parameter<Double> VOLUME =
      Parameter.of(
              "alarm-volume",
              "Volume limit",
              Syntax.number("M3", "m³"),
              "Raise an alarm while the lasting events add up to a larger gain or loss")
          .otherwise("none");
  private static final Parameter<Path> AREAS =
      Parameter.of(
              "alarm-area",
              "Alarm areas",
              Syntax.file(Syntax.POLYGONS),
              "Polygons that are each checked against the limits")
          .otherwise("the scene");
  private static final Parameter<Double> SILENCE =
      Parameter.of(
              "alarm-silence",
              "Longest silence",
              Syntax.SECONDS,
              "Raise an alarm once the newest scan is older than this")
          .otherwise("three intervals after the last one arrived");
  private static final Parameter<Integer> BLIND =
      Parameter.of(
              "alarm-blind",
              "Spoilt scans",
              Syntax.COUNT,
              "Raise an alarm while this many of the latest scans are unusable")
          .usually("2");
  private static final Parameter<Instant> ACKNOWLEDGE =
      Parameter.of(
              "acknowledge",
              "Acknowledged until",
              Syntax.DATE,
              "Events that were over by this date raise no more alarms")
          .otherwise("none");

  /**
   * The advanced parameters that affect a scan's result. Stored results are not reused after a
   * change to one of these parameters or to one in {@link #BASIC}.
   */
  private static final List<Group> MEASURING =
      List.of(
          new Group(
              "Patches",
              CompareKind.PATCHES,
              CompareKind.EXCLUDE,
              CompareKind.STABLE_OUTSIDE,
              CompareKind.ADJUST,
              CompareKind.VEGETATION,
              CompareKind.BARE,
              CompareKind.MAX_DISTANCE,
              CompareKind.TARGET_RADIUS,
              CompareKind.DOME),
          new Group("Test", Common.ALPHA, Common.TEST, Common.CORRECTION, Common.REGISTRATION),
          Common.SCANNER,
          new Group("Reading", Common.CRS, GridOptions.GEOID, GridOptions.GRID, Common.COLUMNS));

  private static final List<Parameter<?>> BASIC =
      List.of(CompareKind.CLASSES, CompareKind.CELL, CompareKind.STABLE, CompareKind.AREA);

  @Override
  public About about() {
    return new About(
        "monitor",
        "Monitor Folder",
        "Follow a folder of scans: events with dates, forecasts and alarms.",
        List.of(
            "Works only on new scans. Writes events.csv, rockfalls.csv, epochs.csv, alarms.json and report.html, with the comparison of the newest scan. The exit status is 3 while an alarm stands."),
        "scans --stable auto --alarm-velocity 0.01 --watch --out slope");
  }

  @Override
  public List<Group> groups() {
    return Stream.of(
            Stream.of(
                new Group(
                    "Scans",
                    Stream.<Parameter<?>>concat(Stream.of(FOLDER, OUT), BASIC.stream()).toList()),
                new Group("Alarms", VELOCITY, VOLUME, AREAS, SILENCE, BLIND, ACKNOWLEDGE)),
            MEASURING.stream(),
            Stream.of(
                new Group(
                    "More",
                    DATES,
                    WATCH,
                    CompareKind.TOLERANCE,
                    CompareKind.AXIS,
                    CompareKind.CHAINAGE_START,
                    CompareKind.THREADS,
                    CompareKind.SCRATCH)))
        .flatMap(Function.identity())
        .toList();
  }

  @Override
  public Task prepare(Answers answers) {
    Require.that(
        answers.all(Common.STATION).size() <= 1,
        Message.of("Give ", Setting.STATION, " once. It holds for all scans."));
    Require.that(answers.get(BLIND) >= 1, Message.of(BLIND.mention(), " must be 1 or more."));
    EpochFiles none = new EpochFiles("", List.of());
    Double silence = Common.positive(answers, SILENCE);
    boolean watching = answers.isSet(WATCH);
    MonitorJob job =
        new MonitorJob(
            CompareKind.settings(List.of(none, none), answers).out(answers.get(OUT)).build(),
            new MonitorSettings(
                new ScanFolder(answers.get(FOLDER), answers.get(OUT)),
                answers.all(DATES),
                new AlarmRules(
                    Common.positive(answers, VELOCITY),
                    Common.positive(answers, VOLUME),
                    answers.orNull(AREAS),
                    silence == null ? null : Duration.ofMillis((long) (1000 * silence)),
                    answers.get(BLIND),
                    answers.orNull(ACKNOWLEDGE)),
                watching,
                () -> optionsOf(answers)));
    Task pass =
        GridOptions.around(
            answers, (cache, progress) -> outcomeOf(job.run(progress), answers.get(OUT)));
    return new Task() {
      @Override
      public JobOutcome run(Optional<Path> cache, Progress progress) {
        return pass.run(cache, progress);
      }

      @Override
      public boolean awaitNews(Progress progress) {
        if (watching) {
          job.awaitNews(progress);
        }
        return watching;
      }
    };
  }

  private static JobOutcome outcomeOf(MonitorJob.Outcome done, Path out) {
    MonitorSummary summary = done.summary();
    List<Fact> facts = new ArrayList<>(done.facts());
    facts.add(new Fact("Computed", summary.computed() + " of " + summary.epochs() + " scans"));
    return JobOutcome.of(
            summary, summary.answer(), summary.notices(), facts, out.toAbsolutePath().normalize())
        .withFigures(summary.figures())
        .withTable(done.table())
        .withAlarm(!summary.alarms().isEmpty());
  }

  /**
   * Returns the options as text, with files given by checksum so that the store survives a move.
   */
  private static List<String> optionsOf(Answers answers) {
    answers.requireInputs();
    return Stream.concat(
            BASIC.stream(), MEASURING.stream().flatMap(group -> group.parameters().stream()))
        .flatMap(
            parameter ->
                answers.textsOf(parameter).stream()
                    .filter(
                        text ->
                            !(parameter.syntax().kind() == Syntax.Kind.FLAG
                                    && !Boolean.parseBoolean(text))
                                && !parameter.use().usual().equals(Optional.of(text)))
                    .map(
                        text ->
                            parameter.spelling()
                                + "="
                                + parameter.syntax().pathsIn(text).stream()
                                    .findFirst()
                                    .map(MonitorKind::contentOf)
                                    .orElse(text)))
        .sorted()
        .toList();
  }

  private static String contentOf(Path named) {
    VectorFile layer = VectorFile.of(named);
    List<Path> parts = layer.isVector() ? layer.parts() : List.of(layer.file());
    return ResultCache.key(
        layer.layer(),
        parts.stream().map(part -> InputFiles.checksum(part, Progress.NONE)).toList());
  }
}
