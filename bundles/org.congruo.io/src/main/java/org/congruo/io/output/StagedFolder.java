package org.congruo.io.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.congruo.io.file.InputRecord;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A result that many machines write, on any file system. It follows the rules of {@link
 * StagedOutput#ofResult}.
 */
public final class StagedFolder implements AutoCloseable {
  /** The folder of the staging area whose files become the result. */
  public static final String RESULT = Swap.NEW + "/";

  private final StagingArea area;
  private final SharedFolder staging;
  private final SharedFolder scratch;

  /**
   * Fails at once if the folder cannot be written. Without a scratch folder, it is beside the
   * result.
   */
  public StagedFolder(Storage storage, Path folder, ResultKind kind, @Nullable Path scratchIn)
      throws IOException {
    area = new StagingArea(storage, folder, kind, Manifest.FILE);
    staging = new SharedFolder(storage, area.root());
    try {
      area.destination().survey();
      scratch = scratchIn == null ? staging : area.scratchIn(scratchIn);
    } catch (IOException | RuntimeException e) {
      area.close();
      throw e;
    }
  }

  public SharedFolder staging() {
    return staging;
  }

  public SharedFolder scratch() {
    return scratch;
  }

  /** Returns what was read since this was opened. */
  public InputRecord inputs() {
    return area.inputs();
  }

  /** Puts the result in place. If that fails, the folder is as it was. */
  public void commit() throws IOException {
    Set<String> names = new TreeSet<>();
    collect(staging.root().resolve(RESULT), "", names);
    names.remove(Manifest.FILE);
    area.commit(names);
  }

  @Override
  public void close() {
    area.close();
  }

  private void collect(Path folder, String prefix, Set<String> names) throws IOException {
    for (Path entry : staging.storage().list(folder)) {
      String name = prefix + entry.getFileName();
      if (staging.storage().isFolder(entry)) {
        collect(entry, name + "/", names);
      } else {
        names.add(name);
      }
    }
  }
}
