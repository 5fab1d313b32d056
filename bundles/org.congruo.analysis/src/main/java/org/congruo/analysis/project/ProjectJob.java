package org.congruo.analysis.project;

import java.util.List;
import java.util.stream.Stream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.JobKind;
import org.congruo.core.BadInputException;

/**
 * A job saved in a project.
 *
 * @param name the name of the job and of its default result folder
 * @param answers the job's options; a file is given by its absolute path or by the name of a
 *     project item
 */
public record ProjectJob(String name, JobKind kind, Answers answers) {
  /** Throws {@link BadInputException} for a name that no folder can have. */
  public ProjectJob {
    Require.that(
        name.matches(
            "[^\\p{Cntrl}/\\\\:*?\"<>|. ]([^\\p{Cntrl}/\\\\:*?\"<>|]{0,98}[^\\p{Cntrl}/\\\\:*?\"<>|. ])?"),
        "The job name \""
            + name
            + "\" cannot name a folder. Use letters, digits, blanks and dashes.");
  }

  /** Returns a copy with other options. */
  public ProjectJob with(Answers others) {
    return new ProjectJob(name, kind, others);
  }

  /**
   * Returns the job's reference and later epochs as the user named them; empty if the job compares
   * no epochs.
   */
  public List<String> epochNames() {
    return Stream.of("reference", "later")
        .flatMap(name -> kind.parameter(name).stream())
        .flatMap(parameter -> answers.textsOf(parameter).stream())
        .toList();
  }
}
