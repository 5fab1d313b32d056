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
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.Notices;
import org.congruo.io.storage.StagedFolder;

/**
 * An ordinary comparison, run by one executor.
 *
 * @param settings as the user gave them, with absolute paths for the clouds and the result
 * @param sideFiles those of the settings, of which the scratch folder has copies
 */
record WholeTask(CompareSettings settings, List<Path> sideFiles, Path scratch, Path staging)
    implements Task<LargeCompareJob.Outcome> {
  static WholeTask of(CompareSettings settings, StagedFolder folder) throws IOException {
    WholeTask task =
        new WholeTask(
            settings,
            settings.sideFiles().stream().distinct().toList(),
            folder.scratch().root(),
            folder.staging().root());
    for (Path file : task.sideFiles()) {
      folder.scratch().putFile(task.copyOf(file), file);
    }
    return task;
  }

  @Override
  public LargeCompareJob.Outcome run(Workspace workspace) throws IOException {
    Map<Path, Path> copies = new HashMap<>();
    List<EpochFiles> epochs = new ArrayList<>();
    for (EpochFiles epoch : settings.epochs()) {
      for (Path file : epoch.files()) {
        copies.put(file, workspace.cloud(file));
      }
      epochs.add(new EpochFiles(epoch.name(), epoch.files().stream().map(copies::get).toList()));
    }
    for (Path file : sideFiles) {
      workspace.fetch(
          scratch.resolve(copyOf(file)), workspace.folder().resolve(copyOf(file)), file);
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
    return new LargeCompareJob.Outcome(
        Summaries.toJson(done.summary()),
        done.answer(),
        Notices.behind(done.summary().warnings()),
        done.facts(),
        settings.out());
  }

  /** Files that lie together stay together, as those of a Shapefile must. */
  private String copyOf(Path file) {
    return "side/"
        + sideFiles.stream().map(Path::getParent).toList().indexOf(file.getParent())
        + "/"
        + file.getFileName();
  }
}
