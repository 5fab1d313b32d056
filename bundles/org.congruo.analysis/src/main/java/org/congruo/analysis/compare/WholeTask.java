package org.congruo.analysis.compare;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.cluster.Cluster;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.core.Progress;
import org.congruo.io.file.InputRecord;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.vector.VectorFile;
import org.jspecify.annotations.Nullable;

/**
 * A task that runs an entire comparison on one Spark executor, for a survey that is not read tile
 * by tile.
 *
 * @param settings as the user gave them, with absolute paths for the clouds and the result
 * @param sideFiles the inputs other than clouds, such as polygons, with their sidecars; they are
 *     copied to the scratch folder
 * @param home the driver's working folder, against which the side files are resolved
 */
record WholeTask(
    CompareSettings settings,
    @Nullable Integer partSize,
    List<Path> sideFiles,
    Path home,
    Path scratch,
    Path staging)
    implements Task<WholeTask.Done> {
  /** The outcome of the task, and the files that the executor read. */
  record Done(LargeCompareJob.Outcome outcome, boolean inParts, List<InputRecord.Entry> read) {}

  /** Runs the comparison on the cluster, and moves its result to the output folder. */
  static LargeCompareJob.Outcome run(
      CompareSettings settings, @Nullable Integer partSize, Cluster remote, Progress progress)
      throws IOException {
    try (StagedOutput output =
        (partSize == null ? ResultFolder.COMPARISON : ResultFolder.PARTS)
            .stage(remote.storage(), settings.out())) {
      settings.epochs().forEach(epoch -> epoch.sources().forEach(InputRecord::note));
      SharedFolder scratch = output.scratch(settings.scratch());
      WholeTask task =
          new WholeTask(
              settings,
              partSize,
              settings.files().besideClouds().stream()
                  .flatMap(file -> VectorFile.of(file).parts().stream())
                  .distinct()
                  .toList(),
              Path.of("").toAbsolutePath(),
              scratch.root(),
              output.staging().root());
      for (Path file : task.sideFiles()) {
        scratch.putFile(task.copyOf(file), file);
      }
      Done done =
          new Tasks(remote)
              .map(List.of(task), Done.class, "Comparing on one executor", progress)
              .get(0);
      done.read().forEach(output.inputs()::adopt);
      (done.inParts() ? ResultFolder.PARTS : ResultFolder.COMPARISON)
          .requireNoOther(remote.storage(), settings.out());
      progress.step("Finishing", 1);
      output.commit();
      return done.outcome();
    }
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
        new CompareRun(settings.with(epochs, result, null, local), settings, local, partSize, null)
            .on(null, workspace.progress());
    try (Stream<Path> files = Files.walk(result)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        StagedOutput.publish(
            workspace.shared(staging),
            result.relativize(file).toString().replace(File.separatorChar, '/'),
            file);
      }
    }
    return new Done(
        LargeCompareJob.Outcome.of(done, settings.out()),
        done.summary().parts() != null,
        workspace.inputs().entries(workspace.progress()));
  }

  /**
   * Returns the name of a file's copy. Files of one folder stay together, as Shapefiles require.
   */
  private String copyOf(Path file) {
    return "side/"
        + sideFiles.stream().map(Path::getParent).toList().indexOf(file.getParent())
        + "/"
        + file.getFileName();
  }
}
