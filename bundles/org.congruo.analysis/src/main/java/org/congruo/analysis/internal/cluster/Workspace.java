package org.congruo.analysis.internal.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Progress;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.work.Workers;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Remote;
import org.congruo.io.file.StagedOutput;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.trajectory.PlacementFile;

/** The local files of one task, which go when it ends. */
public final class Workspace implements AutoCloseable {
  private final Machine machine;
  private final Path folder;
  private final DiskSpillSpace spillSpace;
  private final Map<String, String> originals = new LinkedHashMap<>();

  public Workspace(Machine machine) throws IOException {
    this.machine = machine;
    folder = Files.createTempDirectory(machine.temporary(), "congruo-");
    spillSpace = new DiskSpillSpace(folder, machine.heap());
  }

  public Path folder() {
    return folder;
  }

  public SpillSpace spillSpace() {
    return spillSpace;
  }

  public Workers workers() {
    return machine.workers();
  }

  public Progress progress() {
    return machine.progress();
  }

  public SharedFolder shared(Path root) {
    return new SharedFolder(machine.storage(), root);
  }

  /** Returns a cloud as a local file. A remote one is copied, with the files that describe it. */
  public Path cloud(Path file) throws IOException {
    if (!Remote.is(file)) {
      InputFiles.require(file);
      return file;
    }
    Require.that(
        machine.storage().exists(file),
        Remote.textOf(file) + ": no such file. Check the name and the folder.");
    Path copy =
        Files.createTempDirectory(folder, "tile-").resolve(String.valueOf(file.getFileName()));
    fetch(file, copy, file);
    for (Path beside :
        List.of(PlacementFile.beside(file), file.resolveSibling(InputFiles.stem(file) + ".prj"))) {
      if (machine.storage().exists(beside)) {
        fetch(beside, copy.resolveSibling(String.valueOf(beside.getFileName())), beside);
      }
    }
    return copy;
  }

  /** Copies a shared file. Messages will call the copy by the name that the user knows. */
  public void fetch(Path shared, Path copy, Path known) throws IOException {
    Files.createDirectories(Objects.requireNonNull(copy.getParent()));
    try (InputStream in = machine.storage().open(shared)) {
      Files.copy(in, copy);
    }
    originals.put(copy.toString(), Remote.textOf(known));
  }

  /** Returns a message with the names of the originals for those of their copies. */
  public String inUsersNames(String message) {
    String text = message;
    for (Map.Entry<String, String> copy : originals.entrySet()) {
      text = text.replace(copy.getKey(), copy.getValue());
    }
    return text;
  }

  @Override
  public void close() {
    spillSpace.close();
    StagedOutput.remove(folder.toFile());
  }
}
