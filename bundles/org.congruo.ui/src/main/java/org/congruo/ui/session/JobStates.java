package org.congruo.ui.session;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectJob;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.core.Notice;
import org.congruo.ui.widgets.Latest;

/** Tracks which of the project's jobs lack an up-to-date result, and why. */
public final class JobStates {
  /** The state of a job whose last run is still going or did not succeed. */
  enum Run {
    RUNNING,
    CANCELLED,
    FAILED
  }

  private final Session session;
  private final Latest checking = new Latest("Checking the results");
  private final Map<String, Run> runs = new HashMap<>();
  private Map<String, ProjectRun.State> states = Map.of();

  JobStates(Session session) {
    this.session = session;
  }

  /**
   * Returns a short status such as "running" or "out of date"; empty if the job's result is
   * current.
   */
  public String noteOn(String job) {
    Run run = runs.get(job);
    return run != null
        ? run.name().toLowerCase(Locale.ROOT)
        : switch (states.getOrDefault(job, ProjectRun.State.CURRENT)) {
          case CURRENT -> "";
          case NOT_RUN -> "not run";
          case OUT_OF_DATE -> "out of date";
        };
  }

  /** Returns a warning if a job's result is out of date. */
  public Optional<Notice> doubtAbout(String job) {
    return Optional.of(
            Notice.serious(
                    "The result of "
                        + job
                        + " is out of date: its data, drawings or settings have changed.")
                .withRemedy("Choose Run Again on it in the Project view."))
        .filter(
            unused ->
                states.get(job) == ProjectRun.State.OUT_OF_DATE && runs.get(job) != Run.RUNNING);
  }

  void mark(String job, Run run) {
    runs.put(job, run);
    announce();
  }

  void succeeded(String job) {
    runs.remove(job);
    states =
        states.entrySet().stream()
            .filter(state -> !state.getKey().equals(job))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    announce();
    recheck();
  }

  void clear() {
    runs.clear();
    states = Map.of();
  }

  /** Compares each job's inputs with those of its result, in the background. */
  void recheck() {
    Project project = session.project();
    checking.request(
        progress ->
            project.jobs().stream()
                .collect(
                    Collectors.toMap(
                        ProjectJob::name, job -> new ProjectRun(project).stateOf(job, progress))),
        found -> {
          if (project.equals(session.project()) && !found.equals(states)) {
            states = found;
            announce();
          }
        });
  }

  private void announce() {
    session.announce(Session.Change.STATES);
    session.announce(Session.Change.WARNINGS);
  }
}
