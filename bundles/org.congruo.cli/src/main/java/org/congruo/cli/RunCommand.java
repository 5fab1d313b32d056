package org.congruo.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectFile;
import org.congruo.analysis.project.ProjectRun;
import org.congruo.core.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code congruo run} command, which brings the results of a project up to date. */
@Command(
    name = "run",
    description = "Repeat the jobs of a project, and compute only what has changed.",
    footer = {"", "Example:", "  congruo run dam.congruo"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PROJECT", description = "A project file, or the folder that holds it.")
  private Path path;

  @Mixin private Output output;

  @Override
  public Integer call() {
    ProjectRun run =
        new ProjectRun(
            ProjectFile.read(
                ProjectFile.find(path)
                    .orElseThrow(
                        () ->
                            new BadInputException(
                                path
                                    + " does not hold exactly one project. Name its ."
                                    + Project.EXTENSION
                                    + " file."))));
    List<ProjectRun.Done> all = output.withProgress(run::run);
    for (ProjectRun.Done done : all) {
      output.printPart(
          done.job().name() + (done.unchanged() ? " (unchanged)" : ""), done.outcome());
    }
    output.print(run.summary(all), List.of(), "", List.of());
    return all.stream().anyMatch(done -> done.outcome().alarm()) ? Main.ALARM : 0;
  }
}
