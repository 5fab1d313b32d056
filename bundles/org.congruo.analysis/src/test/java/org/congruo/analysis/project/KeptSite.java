package org.congruo.analysis.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.JobOutcome;
import org.congruo.core.Progress;
import org.congruo.io.file.InputRecord;

/**
 * A project with one comparison job, whose result files and cached outcome are faked so that the
 * job need not run.
 */
record KeptSite(Project project) {
  /** Writes a project that compares {@code scans/a.xyz} with a later file. */
  static KeptSite in(Path folder, Path later) throws IOException {
    Path first = write(folder.resolve("scans/a.xyz"), "a");
    write(later, "b");
    Path result = folder.resolve("results/change");
    write(result.resolve("summary.json"), "{\"relativeFile\": \"../../scans/a.xyz\"}");
    write(result.resolve("layer.gpkg"), "layer");
    return new KeptSite(
        new Project(
            folder.resolve("site.congruo"),
            List.of(new Item(Item.Kind.EPOCH, "a", first), new Item(Item.Kind.EPOCH, "b", later)),
            List.of(
                new ProjectJob("change", JobKind.named("compare").orElseThrow(), Answers.NONE))));
  }

  static Path write(Path file, String content) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, content);
  }

  /**
   * Caches an outcome for the job. Its recorded inputs are the two epochs and the path {@code
   * sought}.
   */
  void keep(boolean reusable, Path sought) {
    try (InputRecord unused = InputRecord.open()) {
      JobOutcome outcome =
          new JobOutcome(
              "{}",
              "answer",
              List.of(),
              List.of(),
              List.of(),
              List.of(project.folder().resolve("results/change")));
      memory().keep(memory().prepare(), outcome, List.of(sought), reusable);
    }
  }

  JobMemory memory() {
    return new JobMemory(project, project.jobs().get(0));
  }

  boolean isReusable() {
    try (InputRecord unused = InputRecord.open()) {
      return memory().reusable(memory().prepare(), Progress.NONE).isPresent();
    }
  }

  boolean isCurrent() {
    try (InputRecord unused = InputRecord.open()) {
      return memory().isCurrent(memory().prepare(), Progress.NONE);
    }
  }
}
