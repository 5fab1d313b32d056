package org.congruo.io.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.congruo.io.file.Json;
import org.congruo.io.file.Remote;
import org.congruo.io.storage.Storage;

/**
 * Replaces files in a folder with staged files. After a failure, the folder has either the old
 * files or the new files.
 *
 * <p>The only operation needed is renaming one file to an unused name, which HDFS and S3A
 * guarantee. All old files are moved aside before any new file is moved in, so old and new files
 * never mix. A journal in the staging folder lets this process or a later process roll back an
 * interrupted exchange.
 */
record Swap(Storage storage, Path folder, Path staging) {
  /** The name prefix of a staging folder. */
  static final String HIDDEN = ".congruo-";

  /** The folder of the staging area that holds the new files. */
  static final String NEW = "result";

  private static final String OLD = "earlier";
  private static final String JOURNAL = "journal.json";

  /** The staging folders whose exchange this process is carrying out. */
  private static final Set<Path> RUNNING = ConcurrentHashMap.newKeySet();

  /** The journal of an exchange. Both lists are in the order of the moves. */
  record Journal(long process, List<String> outgoing, List<Manifest.Entry> incoming) {}

  void run(List<String> outgoing, List<Manifest.Entry> incoming) throws IOException {
    Journal journal = new Journal(ProcessHandle.current().pid(), outgoing, incoming);
    RUNNING.add(staging);
    try {
      try (OutputStream out = storage.create(staging.resolve(JOURNAL))) {
        Json.write(journal, out);
      }
      for (String name : outgoing) {
        storage.move(folder.resolve(name), aside(name));
      }
      for (Manifest.Entry entry : incoming) {
        storage.move(staging.resolve(NEW).resolve(entry.name()), folder.resolve(entry.name()));
      }
      storage.delete(staging.resolve(JOURNAL));
    } catch (IOException | RuntimeException failure) {
      try {
        undo(journal);
      } catch (IOException | RuntimeException again) {
        throw new IOException(
            failure.getMessage()
                + "; the earlier files are kept in "
                + Remote.textOf(staging.resolve(OLD))
                + ", and the next run puts them back",
            again);
      }
      throw failure;
    } finally {
      RUNNING.remove(staging);
    }
    removeEmptyFolders(outgoing.stream());
  }

  /** Deletes the staging folder, unless it holds files that are still to be put back. */
  void discard() throws IOException {
    if (!storage.exists(staging.resolve(JOURNAL))) {
      storage.delete(staging);
    }
  }

  /**
   * Rolls back the interrupted file exchanges in a folder. Only exchanges that would have written
   * the file {@code name} are rolled back.
   */
  static void recover(Storage storage, Path folder, String name) throws IOException {
    for (Path staging : storage.isFolder(folder) ? storage.list(folder) : List.<Path>of()) {
      if (String.valueOf(staging.getFileName()).startsWith(HIDDEN)
          && !RUNNING.contains(staging)
          && storage.isFile(staging.resolve(JOURNAL))) {
        new Swap(storage, folder, staging).recover(name);
      }
    }
  }

  private void recover(String name) throws IOException {
    Journal journal;
    try (InputStream in = storage.open(staging.resolve(JOURNAL))) {
      journal = Json.read(in, Journal.class);
    } catch (JsonProcessingException cutOffBeforeAnyMove) {
      return;
    } catch (IOException e) {
      if (storage.exists(staging.resolve(JOURNAL))) {
        throw e;
      }
      return;
    }
    List<String> incoming = journal.incoming().stream().map(Manifest.Entry::name).toList();
    if (incoming.contains(name)
        && Stream.concat(incoming.stream(), journal.outgoing().stream())
            .allMatch(Manifest::isInside)
        && (Remote.is(folder)
            || journal.process() == ProcessHandle.current().pid()
            || ProcessHandle.of(journal.process()).isEmpty())) {
      undo(journal);
      discard();
    }
  }

  /** Rolls back an exchange. It is safe to repeat if interrupted. */
  private void undo(Journal journal) throws IOException {
    Set<String> replaced = new HashSet<>(journal.outgoing());
    for (int i = journal.incoming().size() - 1; i >= 0; i--) {
      Manifest.Entry entry = journal.incoming().get(i);
      boolean vacated = !replaced.contains(entry.name()) || storage.exists(aside(entry.name()));
      if (vacated && entry.isUnchangedIn(storage, folder)) {
        storage.delete(folder.resolve(entry.name()));
      }
    }
    for (int i = journal.outgoing().size() - 1; i >= 0; i--) {
      String name = journal.outgoing().get(i);
      if (storage.exists(aside(name)) && !storage.exists(folder.resolve(name))) {
        storage.move(aside(name), folder.resolve(name));
      }
    }
    storage.delete(staging.resolve(JOURNAL));
    removeEmptyFolders(journal.incoming().stream().map(Manifest.Entry::name));
  }

  private Path aside(String name) {
    return staging.resolve(OLD).resolve(name);
  }

  private void removeEmptyFolders(Stream<String> ofFiles) {
    try {
      for (Path parent :
          ofFiles.map(name -> folder.resolve(name).getParent()).distinct().toList()) {
        for (Path inner = parent;
            !inner.equals(folder) && storage.isFolder(inner) && storage.list(inner).isEmpty();
            inner = Objects.requireNonNull(inner.getParent())) {
          storage.delete(inner);
        }
      }
    } catch (IOException e) {
      // Ignore the failure: the files are already in place, and a leftover empty folder does no
      // harm.
    }
  }
}
