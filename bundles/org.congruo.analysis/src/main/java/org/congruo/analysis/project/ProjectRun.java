package org.congruo.analysis.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.internal.ProgramDigest;
import org.congruo.analysis.internal.Require;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.file.ResultCache;
import org.congruo.io.trajectory.PlacementFile;

/** Repeats the jobs of a project, and computes only what has changed. */
public record ProjectRun(Project project) {
  private static final String LAST = "outcome";

  /**
   * What one job gave.
   *
   * @param unchanged whether it was passed over, because its inputs and results were as before
   */
  public record Done(ProjectJob job, boolean unchanged, JobOutcome outcome) {}

  /** What {@code run --json} prints. */
  public record Summary(Path project, List<JobSummary> jobs) {}

  /** One job, with the summary that its own command prints. */
  public record JobSummary(String name, String command, boolean unchanged, Json.Raw summary) {}

  /** A job's last outcome, whose files are relative to the project. */
  record Kept(String inputs, String outputs, JobOutcome outcome, List<String> files) {}

  /** Runs all jobs in order. A failure leaves the results of those before it. */
  public List<Done> run(Progress progress) {
    List<ProjectJob> jobs = project.jobs();
    Require.that(
        !jobs.isEmpty(),
        project.file() + " has no jobs. Add one, such as \"jobs\": [{\"command\": \"compare\"}].");
    jobs.forEach(job -> naming(job, () -> job.kind().prepare(project.resolve(job))));
    return IntStream.range(0, jobs.size())
        .mapToObj(
            i ->
                naming(
                    jobs.get(i),
                    () ->
                        run(
                            jobs.get(i),
                            progress.part((double) i / jobs.size(), (i + 1.0) / jobs.size()))))
        .toList();
  }

  public Done run(ProjectJob job, Progress progress) {
    Answers answers = project.resolve(job);
    JobKind.Task task = job.kind().prepare(answers);
    Path folder = project.cacheOf(job);
    ResultCache cache = new ResultCache(folder);
    // A comparison keeps its own account, epoch by epoch.
    boolean whole = !(job.kind() instanceof CompareKind);
    String inputs = whole ? fingerprint(job, answers, progress.part(0, 0.02)) : "";
    Optional<Kept> last =
        cache
            .get(() -> LAST, Kept.class)
            .filter(
                kept ->
                    whole
                        && kept.inputs().equals(inputs)
                        && kept.outputs()
                            .equals(content(outcomeOf(kept).files(), progress.part(0.02, 0.04))));
    if (last.isPresent()) {
      return new Done(job, true, outcomeOf(last.get()));
    }
    JobOutcome outcome = task.run(Optional.of(folder.resolve("epochs")), progress.part(0.04, 1));
    cache.put(
        () -> LAST,
        new Kept(
            inputs,
            whole ? content(outcome.files(), Progress.NONE) : "",
            outcome.withFiles(List.of()),
            outcome.files().stream().map(file -> ProjectFile.relative(project, file)).toList()));
    return new Done(job, false, outcome);
  }

  /** Returns what a job gave when it last ran, in any version, if its files are still there. */
  public Optional<JobOutcome> lastOutcome(ProjectJob job) {
    return new ResultCache(project.cacheOf(job))
        .get(() -> LAST, Kept.class)
        .map(this::outcomeOf)
        .filter(outcome -> outcome.files().stream().allMatch(Files::exists));
  }

  public Summary summary(List<Done> all) {
    return new Summary(
        project.file(),
        all.stream()
            .map(
                done ->
                    new JobSummary(
                        done.job().name(),
                        done.job().kind().about().command(),
                        done.unchanged(),
                        new Json.Raw(done.outcome().json())))
            .toList());
  }

  private JobOutcome outcomeOf(Kept kept) {
    return kept.outcome()
        .withFiles(
            kept.files().stream().map(file -> project.folder().resolve(file).normalize()).toList());
  }

  /** Files that lie beside an input under its name, such as a .prj, count as inputs too. */
  private String fingerprint(ProjectJob job, Answers answers, Progress progress) {
    List<Path> inputs =
        answers.inputs().stream()
            .flatMap(
                file ->
                    Stream.concat(
                        Stream.of(file, PlacementFile.beside(file)),
                        InputFiles.sidecar(file, "prj").stream()))
            .toList();
    return ResultCache.key(
        ProgramDigest.current(),
        job.kind()
            .arguments(
                answers.mapPaths(
                    (parameter, text) -> ProjectFile.relative(project, Path.of(text)))),
        content(inputs, progress));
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

  private <T> T naming(ProjectJob job, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException fault) {
      throw new BadInputException(
          project.file().getFileName() + ", job \"" + job.name() + "\": " + fault.getMessage(),
          fault);
    }
  }
}
