package org.congruo.analysis.compare;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.pipeline.RunResources;
import org.congruo.analysis.internal.series.Alarm;
import org.congruo.analysis.internal.series.AlarmRules;
import org.congruo.analysis.internal.series.ListedScan;
import org.congruo.analysis.internal.series.MonitorSummary;
import org.congruo.analysis.internal.series.Schedule;
import org.congruo.analysis.internal.series.SeriesWalk;
import org.congruo.analysis.internal.series.StoredScans;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.deformation.series.Chronicle;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.Json;
import org.congruo.io.layer.EventFiles;
import org.congruo.io.output.StagedOutput;
import org.congruo.render.report.Answer;
import org.congruo.render.report.EventWording;

/**
 * Writes the result of a monitor: the comparison of its newest scan, with the events and the
 * alarms.
 *
 * @param scans every scan seen in the watched folder, including those since removed
 */
record MonitorFiles(
    CompareSettings settings,
    AlarmRules rules,
    Schedule schedule,
    List<ListedScan> scans,
    int computed) {

  /** Warn if the reference's noise exceeds the newest scan's by more than this factor. */
  private static final double MAX_REFERENCE_EXCESS = 3;

  /** The time series of two or more scans, with access to each scan's comparison. */
  record Series(SeriesWalk.Result timeSeries, MonitoredScans compared) {}

  MonitorRun.Done write(Optional<Series> series, Progress progress) {
    try (StagedOutput output = ResultFolder.COMPARISON.stage(settings.out());
        DiskSpillSpace spillSpace =
            new DiskSpillSpace(
                Objects.requireNonNullElse(settings.scratch(), output.nearestFolder()))) {
      MonitorRun.Done done =
          series.isPresent()
              ? write(
                  series.get(),
                  new RunResources(
                      output,
                      null,
                      settings.scratch(),
                      spillSpace,
                      new Workers(settings.threads())),
                  progress)
              : new MonitorRun.Done(
                  new MonitorSummary(
                      MonitorSummary.FORMAT,
                      Version.current(),
                      schedule.scans().isEmpty()
                          ? "There is no scan yet."
                          : "There is only the reference so far.",
                      schedule.scans().size(),
                      computed,
                      0,
                      List.of(),
                      rules.ofScanner(schedule, 0, Instant.now()),
                      List.of(),
                      List.of(),
                      List.of(),
                      List.of()),
                  List.of(),
                  List.of(),
                  scans,
                  schedule);
      output.writeText("monitor.json", Json.write(done.summary()));
      output.writeText(
          "alarms.json",
          Json.write(new Alarm.Standing(MonitorSummary.FORMAT, done.summary().alarms())));
      progress.step("Finishing", 1);
      output.commit();
      return done;
    }
  }

  private MonitorRun.Done write(Series series, RunResources resources, Progress progress) {
    Chronicle chronicle = series.timeSeries().chronicle();
    List<Chronicle.Visit> visits = chronicle.epochs();
    List<Notice> warnings = new ArrayList<>(schedule.warnings());
    int newestUsable =
        IntStream.range(1, visits.size())
            .filter(
                epoch ->
                    visits.get(epoch).setAside() == null && !schedule.scans().get(epoch).gone())
            .max()
            .orElse(0);
    List<Alarm> alarms =
        new ArrayList<>(
            rules.ofScanner(schedule, visits.size() - 1 - chronicle.newest(), Instant.now()));
    Answer answer = new EventWording(chronicle).answer(new Answer("", List.of()), 0);
    List<Fact> facts = List.of();
    Stages stages = new Stages(progress);
    Progress comparing = stages.add(3);
    Progress writing = stages.add(7);
    Optional<EpochReport> report =
        Optional.of(newestUsable)
            .filter(epoch -> epoch > 0)
            .map(
                epoch ->
                    series
                        .compared()
                        .reportOf(schedule.scans().get(epoch), true, resources, comparing));
    alarms.addAll(
        rules.ofSite(
            series.timeSeries(),
            series.compared().layout().orElseThrow().patches(),
            report.map(EpochReport::crs).orElse(null),
            settings.rule().alpha(),
            warnings::add));
    alarms.forEach(alarm -> warnings.add(Notice.serious("Alarm: " + alarm.message())));
    if (newestUsable > 0
        && series.timeSeries().history().excessOf(newestUsable) > MAX_REFERENCE_EXCESS) {
      warnings.add(
          Notice.serious(
                  "it is much noisier than the newest scan, and as the reference it hides small movements. Move it out of the folder.")
              .about(visits.get(0).name()));
    }
    if (report.isPresent()) {
      CompareResult result =
          writeNewest(series, newestUsable, report.get(), warnings, resources, writing);
      answer = new Answer(result.answer(), result.summary().figures());
      facts = result.facts();
      warnings.addAll(result.summary().notices());
    } else {
      EventFiles.write(resources.output(), chronicle, null);
      warnings.addAll(SeriesWalk.aboutSetAside(chronicle));
    }
    return new MonitorRun.Done(
        new MonitorSummary(
            MonitorSummary.FORMAT,
            Version.current(),
            (alarms.isEmpty() ? "" : "Alarm: " + alarms.get(0).message() + " ") + answer.sentence(),
            visits.size(),
            computed,
            newestUsable,
            chronicle.events().stream().map(chronicle::figuresOf).toList(),
            alarms,
            IntStream.range(0, visits.size())
                .filter(epoch -> visits.get(epoch).setAside() != null)
                .mapToObj(
                    epoch ->
                        new MonitorSummary.SetAside(
                            epoch,
                            visits.get(epoch).name(),
                            String.valueOf(visits.get(epoch).setAside())))
                .toList(),
            Notices.of(warnings),
            Notices.ranked(warnings),
            answer.figures()),
        EpochWording.tableOf(chronicle.events().stream().map(chronicle::figuresOf).toList()),
        facts,
        scans,
        schedule);
  }

  /**
   * Writes the comparison of the newest scan with the reference, and the list of the stored scans.
   */
  private CompareResult writeNewest(
      Series series,
      int newestUsable,
      EpochReport report,
      List<Notice> warnings,
      RunResources resources,
      Progress progress) {
    Chronicle chronicle = series.timeSeries().chronicle();
    List<Chronicle.Visit> visits = chronicle.epochs();
    CompareSettings pair =
        series
            .compared()
            .pairOf(schedule.scans().get(newestUsable))
            .withDates(
                schedule.dates().isEmpty()
                    ? List.of()
                    : List.of(schedule.dates().get(0), schedule.dates().get(newestUsable)));
    CompareResult result =
        new CampaignAssembly(
                pair,
                UnaryOperator.identity(),
                List.of(report),
                Optional.empty(),
                Optional.of(series.timeSeries()),
                warnings)
            .result(List.of());
    ResultFiles.write(
        result,
        List.of(report),
        Optional.empty(),
        Optional.of(chronicle),
        resources.output(),
        resources.workers(),
        progress);
    resources
        .output()
        .writeText(
            StoredScans.FILE,
            Json.write(
                new StoredScans(
                    StoredScans.FORMAT,
                    IntStream.range(1, visits.size())
                        .mapToObj(
                            epoch ->
                                visits.get(epoch).setAside() != null
                                    ? ""
                                    : series.compared().nameOf(schedule.scans().get(epoch)))
                        .toList())));
    return result;
  }
}
