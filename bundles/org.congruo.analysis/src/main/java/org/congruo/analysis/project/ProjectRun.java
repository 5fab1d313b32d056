package org.congruo.analysis.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Json;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.vector.VectorFile;

/** Repeats the jobs of a project, and computes only what has changed. */
public record ProjectRun(Project project) {
  /**
   * The outcome of one job.
   *
   * @param unchanged whether it was skipped, because its inputs and results were unchanged
   */
  public record Done(ProjectJob job, boolean unchanged, JobOutcome outcome) {}

  /** What {@code run --json} prints. */
  public record Summary(Path project, List<JobSummary> jobs) {}

  /** One job, with the summary that its own command prints. */
  public record JobSummary(String name, String command, boolean unchanged, Json.Raw summary) {
    /**
     * Creates an entry.
     *
     * @deprecated It takes an internal type. Use the constructor that takes the JSON as text.
     */
    @Deprecated
    public JobSummary {}

    /** Creates an entry from the job's summary as JSON text. */
    public JobSummary(String name, String command, boolean unchanged, String json) {
      this(name, command, unchanged, new Json.Raw(json));
    }

    /**
     * Returns the job's summary.
     *
     * @deprecated It returns an internal type. Use {@link #json}.
     */
    @Deprecated
    @Override
    public Json.Raw summary() {
      return summary;
    }

    /** Returns the job's summary, as its own command prints it. */
    public String json() {
      return summary.text();
    }
  }

  /** Whether a job's last result is up to date. */
  public enum State {
    NOT_RUN,
    CURRENT,
    OUT_OF_DATE
  }

  /** Runs all jobs in order. A failure leaves the results of those before it. */
  public List<Done> run(Progress progress) {
    List<ProjectJob> jobs = project.jobs();
    Require.that(
        !jobs.isEmpty(),
        project.file() + " has no jobs. Add one, such as \"jobs\": [{\"command\": \"compare\"}].");
    jobs.forEach(job -> withJobNameInErrors(job, () -> job.kind().prepare(project.resolve(job))));
    return IntStream.range(0, jobs.size())
        .mapToObj(
            i ->
                withJobNameInErrors(
                    jobs.get(i), () -> run(jobs.get(i), Stages.item(progress, i, jobs.size()))))
        .toList();
  }

  /** Runs one job, or reuses its last outcome if its inputs and result files are unchanged. */
  public Done run(ProjectJob job, Progress progress) {
    JobMemory memory = new JobMemory(project, job);
    try (InputRecord unused = InputRecord.open()) {
      InputRecord.note(project.file());
      JobMemory.Prepared prepared = memory.prepare();
      Stages stages = new Stages(progress);
      Progress checkingCache = stages.add(1);
      Progress running = stages.add(24);
      Optional<JobOutcome> last = memory.reusable(prepared, checkingCache);
      if (last.isPresent()) {
        return new Done(job, true, last.get());
      }
      protectData(memory.outcome().map(JobOutcome::files).orElse(List.of()));
      JobOutcome outcome;
      List<Path> sought;
      try (InputRecord read = InputRecord.open()) {
        outcome = prepared.task().run(Optional.of(project.cacheOf(job).resolve("epochs")), running);
        sought = read.sought();
      }
      // Two kinds of job always run again. "compare" caches each epoch itself, and "monitor" must
      // run to notice that a scanner has stopped sending scans.
      memory.keep(
          prepared,
          outcome,
          sought,
          !List.of("compare", "monitor").contains(job.kind().about().command()));
      return new Done(job, false, outcome);
    }
  }

  /**
   * Returns a job's state, re-reading only inputs that changed. A result stays up to date when
   * Congruo is upgraded.
   */
  public State stateOf(ProjectJob job, Progress progress) {
    JobMemory memory = new JobMemory(project, job);
    if (memory.outcome().isEmpty()) {
      return State.NOT_RUN;
    }
    try (InputRecord unused = InputRecord.open()) {
      return memory.isCurrent(memory.prepare(), progress) ? State.CURRENT : State.OUT_OF_DATE;
    } catch (BadInputException noLongerValid) {
      return State.OUT_OF_DATE;
    }
  }

  /** Returns a job's last outcome, from any version, if its files still exist. */
  public Optional<JobOutcome> lastOutcome(ProjectJob job) {
    return new JobMemory(project, job).outcome();
  }

  /** Returns the outcomes of several jobs as one value that can be written as JSON. */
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
                        done.outcome().json()))
            .toList());
  }

  /**
   * Records the project's data files as inputs, so that the job cannot overwrite them. Files that
   * this job or Congruo wrote are exempt.
   */
  private void protectData(List<Path> written) {
    Stream.concat(
            project.items().stream().flatMap(item -> item.files().stream()),
            project.jobs().stream().flatMap(job -> job.answers().inputs().stream()))
        .map(file -> VectorFile.of(file).file())
        .filter(file -> !written.contains(file) && !StagedOutput.isOurs(file))
        .forEach(InputRecord::note);
  }

  private <T> T withJobNameInErrors(ProjectJob job, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException fault) {
      throw new BadInputException(
          Message.of(
              project.file().getFileName() + ", job \"" + job.name() + "\": ", fault.message()),
          fault);
    }
  }
}
