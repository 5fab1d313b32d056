package org.congruo.io.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.io.file.Remote;
import org.congruo.io.file.StagedOutput;
import org.jspecify.annotations.Nullable;

/**
 * A result that many machines write into a hidden folder, and that is then renamed into place.
 * Closing it, or ending the program, removes all that was not committed, and the scratch files.
 */
public final class StagedFolder implements AutoCloseable {
  /** The folder of the staging area whose entries become the result. */
  public static final String RESULT = "result/";

  private final Storage storage;
  private final Path folder;
  private final SharedFolder staging;
  private final SharedFolder scratch;
  private final Thread cleanUp = new Thread(this::discard, "Congruo clean-up");

  /**
   * Fails at once if the folder cannot be written. Without a scratch folder, it is beside the
   * result.
   */
  public StagedFolder(Storage storage, Path folder, @Nullable Path scratchIn) throws IOException {
    this.storage = storage;
    this.folder = folder;
    Path existing = folder;
    while (!storage.exists(existing) && existing.getNameCount() > (Remote.is(folder) ? 1 : 0)) {
      existing = Objects.requireNonNull(existing.getParent());
    }
    if (!storage.isFolder(existing)) {
      throw new BadInputException(
          Remote.textOf(existing)
              + " is a file, where the output needs a folder. Choose another --out.");
    }
    String name = ".congruo-" + UUID.randomUUID();
    staging = new SharedFolder(storage, existing.resolve(name));
    scratch =
        scratchIn == null
            ? staging
            : new SharedFolder(storage, scratchIn.resolve(name + "-scratch"));
    try {
      staging.open();
      scratch.open();
    } catch (IOException e) {
      discard();
      throw e;
    }
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  public SharedFolder staging() {
    return staging;
  }

  public SharedFolder scratch() {
    return scratch;
  }

  /**
   * Puts the result in place. Other files in the folder stay.
   *
   * @param seals the entries that make a result look whole; the old ones go first, and the new ones
   *     come last
   * @param retired entries of an earlier result that go, even if none takes their place
   * @param inputs files that must not be replaced
   */
  public synchronized void commit(List<String> seals, List<String> retired, List<Path> inputs)
      throws IOException {
    Path result = staging.root().resolve(RESULT);
    if (!storage.exists(folder)) {
      storage.move(result, folder);
      return;
    }
    List<String> names =
        storage.list(result).stream()
            .map(entry -> String.valueOf(entry.getFileName()))
            .sorted(Comparator.comparingInt(seals::indexOf))
            .toList();
    Predicate<String> holdsInput =
        name -> inputs.stream().anyMatch(input -> input.startsWith(folder.resolve(name)));
    for (String name : names) {
      if (holdsInput.test(name)) {
        throw new BadInputException(
            Remote.textOf(folder.resolve(name))
                + " is or holds an input, and would be overwritten. Choose another --out.");
      }
      if (storage.isFolder(folder.resolve(name)) && !storage.isFolder(result.resolve(name))) {
        throw new BadInputException(
            Remote.textOf(folder.resolve(name))
                + " is a folder, where the output needs a file. Choose another --out.");
      }
    }
    for (String name :
        Stream.of(seals, names, retired)
            .flatMap(List::stream)
            .distinct()
            .filter(holdsInput.negate())
            .toList()) {
      storage.delete(folder.resolve(name));
      for (String suffix : StagedOutput.SIDECARS) {
        storage.delete(folder.resolve(name + suffix));
      }
    }
    for (String name : names) {
      storage.move(result.resolve(name), folder.resolve(name));
    }
  }

  @Override
  public void close() {
    discard();
    StagedOutput.unhook(cleanUp);
  }

  private synchronized void discard() {
    try {
      storage.delete(scratch.root());
      storage.delete(staging.root());
    } catch (IOException e) {
      // What stays is hidden, and must not cost the user a finished result or the first error.
    }
  }
}
