package org.congruo.analysis.internal.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Progress;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.work.Workers;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Remote;
import org.congruo.io.file.Scratch;
import org.congruo.io.storage.SharedFolder;

/** The local files of one task, deleted when it ends. */
public final class Workspace implements AutoCloseable {
  private final Machine machine;
  private final Path folder;
  private final DiskSpillSpace spillSpace;
  private final InputRecord inputs;

  /**
   * Maps each folder of local copies to the original path of one file in it, so that sidecars can
   * be fetched from the same place.
   */
  private final Map<Path, Path> origins = new LinkedHashMap<>();

  /** The local paths already fetched or found absent, so that each is tried only once. */
  private final Set<Path> asked = new HashSet<>();

  public Workspace(Machine machine) throws IOException {
    this.machine = machine;
    folder = Files.createTempDirectory(machine.temporary(), "congruo-");
    spillSpace = new DiskSpillSpace(folder, machine.heap());
    inputs = InputRecord.ofCopies(this::originalOf);
  }

  public Path folder() {
    return folder;
  }

  /** Returns the task's input files, under their original paths. */
  public InputRecord inputs() {
    return inputs;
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

  /**
   * Returns a cloud as a local file. A remote one is copied, as is each sidecar that a reader looks
   * for.
   */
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
    return copy;
  }

  /**
   * Copies a file from shared storage to a local path. Messages refer to the copy by the path
   * {@code known}.
   */
  public synchronized void fetch(Path shared, Path copy, Path known) throws IOException {
    Files.createDirectories(Objects.requireNonNull(copy.getParent()));
    try (InputStream in = machine.storage().open(shared)) {
      Files.copy(in, copy);
    }
    origins.put(Objects.requireNonNull(copy.getParent()), known);
    asked.add(copy);
  }

  /** Replaces the paths of copies in a message with the original paths. */
  public synchronized String inUsersNames(String message) {
    String text = message;
    for (Path copy : asked) {
      text = text.replace(copy.toString(), Remote.textOf(originalOf(copy)));
    }
    return text;
  }

  @Override
  public void close() {
    inputs.close();
    spillSpace.close();
    Scratch.remove(folder);
  }

  private synchronized Path originalOf(Path path) {
    Path sibling = origins.get(path.getParent());
    if (sibling == null) {
      return path;
    }
    Path original = sibling.resolveSibling(String.valueOf(path.getFileName()));
    try {
      if (Remote.is(original) && asked.add(path) && machine.storage().isFile(original)) {
        fetch(original, path, original);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return original;
  }
}
