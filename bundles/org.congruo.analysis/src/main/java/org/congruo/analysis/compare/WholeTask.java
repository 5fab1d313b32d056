package org.congruo.analysis.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.Summaries;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.io.file.InputRecord;
import org.congruo.io.output.StagedFolder;
import org.congruo.io.vector.VectorFile;

/**
 * An ordinary comparison, run by one executor.
 *
 * @param settings as the user gave them, with absolute paths for the clouds and the result
 * @param sideFiles those of the settings with their parts, of which the scratch folder has copies
 * @param home the driver's working folder, from which these are named
 */
record WholeTask(
    CompareSettings settings, List<Path> sideFiles, Path home, Path scratch, Path staging)
    implements Task<WholeTask.Done> {
  /** The outcome, and all that the executor read. */
  record Done(LargeCompareJob.Outcome outcome, List<InputRecord.Entry> read) {}

  /** Has the comparison run, and its result put into the staging area. */
  static LargeCompareJob.Outcome run(
      CompareSettings settings, StagedFolder folder, Tasks tasks, Progress progress)
      throws IOException {
    WholeTask task =
        new WholeTask(
            settings,
            settings.sideFiles().stream()
                .flatMap(file -> VectorFile.of(file).parts().stream())
                .distinct()
                .toList(),
            Path.of("").toAbsolutePath(),
            folder.scratch().root(),
            folder.staging().root());
    for (Path file : task.sideFiles()) {
      folder.scratch().putFile(task.copyOf(file), file);
    }
    Done done = tasks.map(List.of(task), Done.class, "Comparing on one executor", progress).get(0);
    done.read().forEach(folder.inputs()::adopt);
    return done.outcome();
  }

  @Override
  public Done run(Workspace workspace) throws IOException {
    Map<Path, Path> copies = new HashMap<>();
    List<EpochFiles> epochs = new ArrayList<>();
    for (EpochFiles epoch : settings.epochs()) {
      for (Path file : epoch.files()) {
        copies.put(file, workspace.cloud(file));
      }
      epochs.add(
          new EpochFiles(
              epoch.name(),
              epoch.files().stream().map(copies::get).toList(),
              epoch.sources(),
              epoch.passedOver()));
    }
    for (Path file : sideFiles) {
      workspace.fetch(
          scratch.resolve(copyOf(file)),
          workspace.folder().resolve(copyOf(file)),
          home.resolve(file));
    }
    boolean builtIn =
        settings.noise().sensor() != null && !sideFiles.contains(settings.noise().sensor());
    UnaryOperator<Path> local =
        file ->
            builtIn && file.equals(settings.noise().sensor())
                ? file
                : copies.getOrDefault(file, workspace.folder().resolve(copyOf(file)));
    Path result = workspace.folder().resolve("result");
    CompareResult done =
        new CompareJob(settings.with(epochs, result, local))
            .run(settings, local, workspace.progress());
    workspace.shared(staging).putAll(StagedFolder.RESULT, result);
    return new Done(
        new LargeCompareJob.Outcome(
            Summaries.toJson(done.summary()),
            done.answer(),
            Notices.behind(done.summary().warnings()),
            done.facts(),
            settings.out()),
        workspace.inputs().entries(workspace.progress()));
  }

  /** Files that lie together stay together, as those of a Shapefile must. */
  private String copyOf(Path file) {
    return "side/"
        + sideFiles.stream().map(Path::getParent).toList().indexOf(file.getParent())
        + "/"
        + file.getFileName();
  }
}
