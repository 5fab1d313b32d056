package org.congruo.io.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.congruo.core.BadInputException;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Remote;
import org.congruo.io.storage.LocalStorage;
import org.jspecify.annotations.Nullable;

/**
 * Files of this machine that appear whole or not at all. They are written into a hidden folder on
 * the same drive, and renamed into place together.
 *
 * <p>It records what is read while it is open, and replaces none of that. So a job opens it first.
 */
public final class StagedOutput implements AutoCloseable {
  /** Writes one file. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  private interface Step {
    void run() throws IOException;
  }

  private final Path folder;
  private final StagingArea area;
  private final Set<String> names = ConcurrentHashMap.newKeySet();

  private StagedOutput(Path folder, @Nullable ResultKind kind, String principal) {
    Remote.requireLocal(folder);
    this.folder = folder.toAbsolutePath().normalize();
    try {
      area = new StagingArea(new LocalStorage(), this.folder, kind, principal);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /**
   * Prepares to write a result into a folder, which need not exist. It replaces and deletes only
   * the files that an earlier result lists. Fails at once if that cannot work.
   */
  public static StagedOutput ofResult(Path folder, ResultKind kind) {
    StagedOutput output = new StagedOutput(folder, kind, Manifest.FILE);
    try {
      output.attempt(output.area.destination()::survey);
    } catch (RuntimeException e) {
      output.close();
      throw e;
    }
    return output;
  }

  /**
   * Prepares to write a file that the user named, and so may be replaced. Others that are written
   * beside it replace only what bears Congruo's {@link Signature}.
   */
  public static StagedOutput ofFile(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return new StagedOutput(
        Objects.requireNonNullElse(absolute.getParent(), absolute),
        null,
        String.valueOf(absolute.getFileName()));
  }

  /** Prepares to add files to a folder that is no result. */
  public static StagedOutput into(Path folder) {
    return new StagedOutput(folder, null, "");
  }

  /**
   * Throws if a file exists that Congruo did not write: for a name that the user did not choose.
   */
  public static void requireOursOrAbsent(Path file) {
    if (Files.exists(file) && !isOurs(file)) {
      throw Destination.notOurs(file);
    }
  }

  /** Returns whether a file bears Congruo's {@link Signature}. */
  public static boolean isOurs(Path file) {
    try {
      return Signature.isOurs(new LocalStorage(), file);
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }

  /** Returns the files of the results in a folder. */
  public static List<Path> filesOf(Path folder, ResultKind kind) {
    try {
      return Manifest.entriesIn(new LocalStorage(), folder, kind).keySet().stream()
          .map(folder::resolve)
          .toList();
    } catch (IOException e) {
      throw InputFiles.unreadable(folder, e);
    }
  }

  /** Returns what was read since this was opened. */
  public InputRecord inputs() {
    return area.inputs();
  }

  /** Returns the folder, or the nearest one above it that exists already. */
  public Path nearestFolder() {
    return Objects.requireNonNull(area.root().getParent());
  }

  /** Throws now, and not after the work, if one of some files in the folder is in the way. */
  public void expect(Path... files) {
    for (Path file : files) {
      attempt(() -> area.destination().requireFree(String.valueOf(file.getFileName())));
    }
  }

  /** Writes a file for the next commit. Several threads may do so at once. */
  public void write(String name, Content content) {
    attempt(
        () -> {
          area.destination().requireFree(name);
          Path staged = area.root().resolve(Swap.NEW).resolve(name);
          Files.createDirectories(Objects.requireNonNull(staged.getParent()));
          content.writeTo(staged);
        });
    names.add(name);
  }

  /** Writes one of the files that lie beside each other. */
  public void write(Path file, Content content) {
    write(String.valueOf(file.getFileName()), content);
  }

  public void writeText(Path file, String text) {
    writeText(String.valueOf(file.getFileName()), text);
  }

  public void writeText(String name, String text) {
    write(name, file -> Files.writeString(file, text));
  }

  /** Puts the files in place. If that fails, the folder is as it was. */
  public void commit() {
    attempt(() -> area.commit(names));
  }

  @Override
  public void close() {
    area.close();
  }

  private void attempt(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw unwritable(e);
    } catch (UncheckedIOException e) {
      throw unwritable(new IOException(e.getMessage(), e));
    }
  }

  private BadInputException unwritable(IOException cause) {
    return new BadInputException(
        "Cannot write to "
            + folder
            + " ("
            + InputFiles.reason(cause)
            + "). Check the free space and your permissions, or choose another --out.",
        cause);
  }
}
