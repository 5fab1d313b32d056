package org.congruo.analysis.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.congruo.analysis.Summaries;
import org.congruo.analysis.compare.CompareResult;
import org.congruo.analysis.compare.LargeCompareJob;
import org.congruo.analysis.compare.StoredResult;
import org.congruo.analysis.map.Printing;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.io.file.Remote;

/**
 * The outcome of a finished job of any kind.
 *
 * @param json its summary, as {@code --json} prints it
 * @param answer the result in one sentence
 * @param table a header row followed by data rows; empty if the job has no table
 * @param files the folder or the files that it wrote
 * @param notices the warnings as structured objects, the most serious first
 * @param figures the key figures, shown below {@code answer}
 * @param alarm whether a monitor alarm is active
 */
public record JobOutcome(
    String json,
    String answer,
    List<String> warnings,
    List<Fact> facts,
    List<List<String>> table,
    List<Path> files,
    List<Notice> notices,
    List<Fact> figures,
    boolean alarm) {

  /** Creates an instance with plain-text warnings and no figures. */
  public JobOutcome(
      String json,
      String answer,
      List<String> warnings,
      List<Fact> facts,
      List<List<String>> table,
      List<Path> files) {
    this(json, answer, warnings, facts, table, files, Notices.behind(warnings), List.of(), false);
  }

  /** Accepts outcomes stored by older releases, which lack notices and figures. */
  public JobOutcome {
    notices = notices != null ? notices : warnings.stream().map(Notice::caution).toList();
    figures = Objects.requireNonNullElse(figures, List.of());
  }

  /** Creates an outcome from a job's summary, without a table or key figures. */
  public static JobOutcome of(
      Record summary, String answer, List<Notice> notices, List<Fact> facts, Path... files) {
    return new JobOutcome(
        Summaries.toJson(summary),
        answer,
        Notices.of(notices),
        facts,
        List.of(),
        List.of(files),
        Notices.ranked(notices),
        List.of(),
        false);
  }

  /** Returns the outcome of a comparison. */
  static JobOutcome of(CompareResult result) {
    List<Fact> facts = new ArrayList<>(result.facts());
    if (result.computed().size() < result.stored().layer().laterEpochs()) {
      facts.add(
          new Fact(
              "Computed",
              result.computed().isEmpty()
                  ? "no epoch; all were unchanged"
                  : String.join(", ", result.computed()) + "; the other epochs were unchanged"));
    }
    return of(
            result.summary(),
            result.answer(),
            result.summary().notices(),
            facts,
            result.stored().folder())
        .withFigures(result.summary().figures())
        .withTable(result.summary().table());
  }

  /**
   * Returns the outcome of a comparison in parts or on Spark. A folder on a remote file system is
   * reported as text, and not listed in {@code files}.
   */
  static JobOutcome of(LargeCompareJob.Outcome outcome) {
    boolean remote = Remote.is(outcome.folder());
    return new JobOutcome(
        outcome.json(),
        outcome.answer(),
        Notices.of(outcome.warnings()),
        remote ? List.of(new Fact("Wrote", Remote.textOf(outcome.folder()))) : outcome.facts(),
        outcome.table(),
        remote ? List.of() : List.of(outcome.folder()),
        outcome.warnings(),
        outcome.figures(),
        false);
  }

  JobOutcome with(List<Notice> more) {
    List<Notice> all = Notices.ranked(Stream.concat(notices.stream(), more.stream()).toList());
    return new JobOutcome(json, answer, Notices.of(all), facts, table, files, all, figures, alarm);
  }

  JobOutcome withFigures(List<Fact> main) {
    return new JobOutcome(json, answer, warnings, facts, table, files, notices, main, alarm);
  }

  JobOutcome withTable(List<List<String>> rows) {
    return new JobOutcome(json, answer, warnings, facts, rows, files, notices, figures, alarm);
  }

  JobOutcome withAlarm(boolean stands) {
    return new JobOutcome(json, answer, warnings, facts, table, files, notices, figures, stands);
  }

  /** Returns a copy that names other files. */
  public JobOutcome withFiles(List<Path> others) {
    return new JobOutcome(json, answer, warnings, facts, table, others, notices, figures, alarm);
  }

  /** Returns the report, if the job wrote one. */
  public Optional<Path> report() {
    return files.stream()
        .map(file -> Files.isDirectory(file) ? file.resolve(StoredResult.REPORT) : file)
        .filter(file -> file.toString().endsWith(".html") && Files.exists(file))
        .findFirst();
  }

  /**
   * Returns whether the job wrote a comparison, volumes or displacement vectors. The {@code facts}
   * of such a job list its assumptions, whereas those of other jobs list results.
   */
  public boolean isComparison() {
    return files.stream()
        .anyMatch(folder -> StoredResult.layerIn(folder).isPresent() || Printing.isLayered(folder));
  }
}
