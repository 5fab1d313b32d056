package org.congruo.analysis.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.analysis.internal.cache.Dependencies;
import org.congruo.analysis.internal.cache.ProgramDigest;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.analysis.job.Parameter;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.output.ResultCache;
import org.congruo.io.trajectory.PlacementFile;
import org.congruo.io.vector.VectorFile;
import org.jspecify.annotations.Nullable;

/** The cache entry of one project job: its last outcome and its dependencies. */
record JobMemory(Project project, ProjectJob job) {
  private static final String OUTCOME_KEY = "outcome";
  private static final String INPUTS_KEY = "inputs";

  /**
   * A job's last outcome, with paths relative to the project. The component names are JSON keys
   * that every release must be able to read.
   *
   * @param inputs a fingerprint of {@code data} and the program; empty if the job must always be
   *     rerun
   * @param outputs a fingerprint of the files that the job wrote
   * @param data a fingerprint of the job's options and input files
   */
  record Kept(
      String inputs,
      String outputs,
      JobOutcome outcome,
      List<String> files,
      @Nullable String data,
      @Nullable List<Notice> notices,
      @Nullable String summary) {}

  /** A job that is ready to run, with the paths that its options name. */
  record Prepared(Answers answers, JobKind.Task task, Dependencies.Anchors anchors) {}

  /**
   * Prepares the job. Folders and virtual clouds are re-listed, to detect added or removed tiles.
   */
  Prepared prepare() {
    Answers answers = project.resolve(job);
    try (InputRecord named = InputRecord.open()) {
      for (Parameter<?> parameter : job.kind().parameters()) {
        Answers.NONE
            .with(parameter, answers.textsOf(parameter))
            .inputs()
            .forEach(file -> InputRecord.note(VectorFile.of(file).file()));
      }
      JobKind.Task task = job.kind().prepare(answers);
      return new Prepared(
          answers, task, new Dependencies.Anchors(named.sought(), project.folder()));
    }
  }

  /** Returns the job's last outcome, from any Congruo version, if its files still exist. */
  Optional<JobOutcome> outcome() {
    return last()
        .map(this::outcomeOf)
        .filter(kept -> kept.files().stream().allMatch(Files::exists));
  }

  /** Returns the last outcome if program and inputs are unchanged and the outputs are intact. */
  Optional<JobOutcome> reusable(Prepared prepared, Progress progress) {
    return last()
        .filter(kept -> !kept.inputs().isEmpty() && dependencies().isPresent())
        .filter(kept -> kept.inputs().equals(withProgram(dataNow(prepared, progress))))
        .filter(kept -> kept.outputs().equals(content(outcomeOf(kept).files(), progress)))
        .map(this::outcomeOf);
  }

  /**
   * Returns whether the last outcome was computed from the present options and input files, by any
   * Congruo version.
   */
  boolean isCurrent(Prepared prepared, Progress progress) {
    return last()
        .filter(kept -> dataNow(prepared, progress).equals(kept.data()))
        .filter(kept -> summaryOf(outcomeOf(kept)).equals(kept.summary()))
        .isPresent();
  }

  /**
   * Stores an outcome.
   *
   * @param sought every path that the job opened or looked for
   * @param reusable whether a later run may reuse this outcome if nothing has changed
   */
  void keep(Prepared prepared, JobOutcome outcome, List<Path> sought, boolean reusable) {
    Dependencies read = Dependencies.of(sought, prepared.anchors());
    String data = data(prepared, read, Progress.NONE);
    // If an input changed during the run, store no fingerprint, so that the outcome counts as out
    // of date.
    if (sought.stream().anyMatch(InputRecord.current()::hasChanged)) {
      data = "";
    }
    Kept kept =
        new Kept(
            reusable ? withProgram(data) : "",
            reusable ? content(outcome.files(), Progress.NONE) : "",
            outcome.withFiles(List.of()),
            outcome.files().stream().map(file -> ProjectFile.relative(project, file)).toList(),
            data,
            outcome.notices(),
            summaryOf(outcome));
    cache().put(() -> INPUTS_KEY, read);
    cache().put(() -> OUTCOME_KEY, kept);
  }

  /** Returns the paths that the last run opened or looked for, as far as they are known. */
  List<Path> sought(Prepared prepared) {
    return dependencies().map(read -> read.paths(prepared.anchors())).orElse(List.of());
  }

  /**
   * Copies this job's cache entry to the same job in a copied project, if the result is up to date.
   * {@code moved} maps a path in the original project to the path in the copy.
   */
  void carryOver(JobMemory copy, UnaryOperator<Path> moved, Progress progress) {
    Prepared prepared = prepare();
    if (isCurrent(prepared, progress)) {
      JobOutcome outcome = outcomeOf(last().orElseThrow());
      copy.keep(
          copy.prepare(),
          outcome.withFiles(outcome.files().stream().map(moved).toList()),
          sought(prepared).stream().map(moved).toList(),
          reusable(prepared, progress).isPresent());
    }
  }

  private ResultCache cache() {
    return new ResultCache(project.cacheOf(job));
  }

  private Optional<Kept> last() {
    return cache().get(() -> OUTCOME_KEY, Kept.class);
  }

  private Optional<Dependencies> dependencies() {
    return cache().get(() -> INPUTS_KEY, Dependencies.class);
  }

  private JobOutcome outcomeOf(Kept kept) {
    JobOutcome outcome = kept.outcome();
    return new JobOutcome(
        outcome.json(),
        outcome.answer(),
        outcome.warnings(),
        outcome.facts(),
        outcome.table(),
        kept.files().stream().map(file -> project.folder().resolve(file).normalize()).toList(),
        Objects.requireNonNullElse(kept.notices(), outcome.notices()),
        outcome.figures(),
        outcome.alarm());
  }

  private String dataNow(Prepared prepared, Progress progress) {
    return dependencies()
        .map(read -> data(prepared, read, progress))
        .orElseGet(() -> dataWithoutRecord(prepared.answers(), progress));
  }

  private String data(Prepared prepared, Dependencies read, Progress progress) {
    return ResultCache.key(
        options(prepared.answers()),
        read.digest(prepared.anchors(), file -> InputRecord.current().checksum(file, progress)));
  }

  /**
   * Returns the input fingerprint as older releases computed it. Those releases did not record the
   * files that a job read. Without this method, results of those releases would be reported as out
   * of date.
   */
  private String dataWithoutRecord(Answers answers, Progress progress) {
    return ResultCache.key(
        options(answers),
        content(
            answers.inputs().stream()
                .flatMap(
                    file ->
                        Stream.concat(
                            Stream.of(file, PlacementFile.beside(file)),
                            InputFiles.sidecar(file, "prj").stream()))
                .toList(),
            progress));
  }

  /**
   * Returns the job's options as arguments for its fingerprint. Inputs are reduced to their file
   * names, so that the project can move.
   */
  private List<String> options(Answers answers) {
    return job.kind()
        .arguments(
            answers.mapPaths(
                (parameter, text) ->
                    parameter.syntax().kind().isOutput()
                        ? ProjectFile.relative(project, Path.of(text))
                        : String.valueOf(Path.of(text).getFileName())));
  }

  private static String withProgram(String data) {
    return ResultCache.key(ProgramDigest.current(), data);
  }

  /**
   * Returns the checksum of the outcome's summary.json, to detect that another run overwrote the
   * folder. The GeoPackages are not checked, since a GIS may modify them.
   */
  private static String summaryOf(JobOutcome outcome) {
    return content(
        outcome.files().stream().map(folder -> folder.resolve("summary.json")).toList(),
        Progress.NONE);
  }

  private static String content(List<Path> filesOrFolders, Progress progress) {
    return ResultCache.key(
        filesOrFolders.stream()
            .flatMap(
                path ->
                    Optional.ofNullable(path.toFile().listFiles())
                        .map(inside -> Arrays.stream(inside).sorted().map(File::toPath))
                        .orElse(Stream.of(path)))
            .map(file -> Files.isRegularFile(file) ? InputFiles.checksum(file, progress) : "")
            .toList());
  }
}
