package org.congruo.io.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.congruo.io.file.InputRecord;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A hidden staging folder on the output's drive. It also records which files the job reads while
 * the area is open. Uncommitted files are deleted on close or at JVM shutdown.
 */
final class StagingArea implements AutoCloseable {
  private final Storage storage;
  private final Path folder;
  private final InputRecord inputs = InputRecord.open();
  private final Destination destination;
  private final Path root;
  private final List<Path> scratch = new ArrayList<>();
  private final Thread cleanUp = new Thread(this::discard, "Congruo clean-up");

  /** Fails at once if the folder cannot be written. See {@link Destination} for the parameters. */
  StagingArea(Storage storage, Path folder, @Nullable ResultKind kind, String principal)
      throws IOException {
    this.storage = storage;
    this.folder = folder;
    try {
      destination = new Destination(storage, folder, inputs, kind, principal);
      root = destination.nearestFolder().resolve(Swap.HIDDEN + UUID.randomUUID());
      new SharedFolder(storage, root).open();
    } catch (IOException | RuntimeException e) {
      inputs.close();
      throw e;
    }
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  Path root() {
    return root;
  }

  InputRecord inputs() {
    return inputs;
  }

  Destination destination() {
    return destination;
  }

  /** Creates a scratch folder in {@code parent}, deleted when this area closes. */
  synchronized SharedFolder scratchIn(Path parent) throws IOException {
    SharedFolder made = new SharedFolder(storage, parent.resolve(root.getFileName() + "-scratch"));
    scratch.add(made.root());
    made.open();
    return made;
  }

  /** Commits the files. JVM shutdown waits for this to finish. */
  synchronized void commit(Collection<String> names) throws IOException {
    destination.commit(root, names);
  }

  @Override
  public void close() {
    inputs.close();
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUp);
    } catch (IllegalStateException shuttingDown) {
      // The shutdown hook is already running, and cleans up.
    }
  }

  private synchronized void discard() {
    try {
      for (Path made : scratch) {
        storage.delete(made);
      }
      new Swap(storage, folder, root).discard();
    } catch (IOException e) {
      // Ignored: leftovers are hidden, and must not fail a finished result or mask an earlier
      // error.
    }
  }
}
