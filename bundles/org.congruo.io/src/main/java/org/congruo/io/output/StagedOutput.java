package org.congruo.io.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Remote;
import org.congruo.io.file.Scratch;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Writes a set of output files atomically. They are written into a hidden folder on the same drive,
 * and renamed into place together.
 *
 * <p>Files read while this object is open are recorded as inputs and never overwritten, so a job
 * must open it before reading.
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
  private final Storage storage;
  private final StagingArea area;
  private @Nullable SharedFolder scratch;
  private boolean shared;

  private final Set<String> names = ConcurrentHashMap.newKeySet();

  private StagedOutput(Path folder, @Nullable ResultKind kind, String principal) {
    this(new LocalStorage(), folder, kind, principal);
  }

  private StagedOutput(Storage storage, Path folder, @Nullable ResultKind kind, String principal) {
    if (storage instanceof LocalStorage) {
      Remote.requireLocal(folder);
    }
    this.storage = storage;
    this.folder = folder.toAbsolutePath().normalize();
    try {
      area = new StagingArea(storage, this.folder, kind, principal);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /**
   * Prepares to write a result into a folder, which need not exist. Only files listed by an earlier
   * result are replaced or deleted. Throws at once if the folder cannot be written, or if an
   * unrelated file already has the name of one of the result's usual files.
   */
  public static StagedOutput ofResult(Path folder, ResultKind kind) {
    return ofResult(new LocalStorage(), folder, kind);
  }

  /** Prepares to write a result into a folder on any storage. */
  public static StagedOutput ofResult(Storage storage, Path folder, ResultKind kind) {
    StagedOutput output = new StagedOutput(storage, folder, kind, Manifest.FILE);
    try {
      output.attempt(output.area.destination()::survey);
    } catch (RuntimeException e) {
      output.close();
      throw e;
    }
    return output;
  }

  /**
   * Prepares to write a file that the user named, which may replace an existing one. Further files
   * written beside it replace only files with Congruo's {@link Signature}.
   */
  public static StagedOutput ofFile(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return new StagedOutput(
        Objects.requireNonNullElse(absolute.getParent(), absolute),
        null,
        String.valueOf(absolute.getFileName()));
  }

  /** Prepares to add files to a folder that is not a result folder. */
  public static StagedOutput into(Path folder) {
    return new StagedOutput(folder, null, "");
  }

  /**
   * Throws if this file exists and was not written by Congruo. Call it when the output name is a
   * default that the user did not choose.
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

  /** Returns the files that a folder's manifest lists, and the manifest itself. */
  public static Set<Path> listedIn(Path folder) {
    try {
      Manifest manifest = Manifest.in(new LocalStorage(), folder);
      return manifest == null
          ? Set.of()
          : Stream.concat(
                  Stream.of(Manifest.FILE), manifest.files().stream().map(Manifest.Entry::name))
              .map(folder::resolve)
              .collect(Collectors.toSet());
    } catch (IOException e) {
      throw InputFiles.unreadable(folder, e);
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

  /** Returns the record of the files read since this output was opened. */
  public InputRecord inputs() {
    return area.inputs();
  }

  /** Returns the output folder, or its nearest ancestor that exists. */
  public Path nearestFolder() {
    return Objects.requireNonNull(area.root().getParent());
  }

  /** Returns the folder into which other machines {@link #publish} files for the next commit. */
  public synchronized SharedFolder staging() {
    shared = true;
    return new SharedFolder(storage, area.root());
  }

  /**
   * Returns a shared scratch folder, in {@code parent} or else next to the result. It is deleted on
   * close.
   */
  public synchronized SharedFolder scratch(@Nullable Path parent) {
    if (scratch == null) {
      attempt(() -> scratch = parent == null ? staging() : area.scratchIn(parent.toAbsolutePath()));
    }
    return Objects.requireNonNull(scratch);
  }

  /** Copies a file of this machine into the {@link #staging} folder of a result. */
  public static void publish(SharedFolder staging, String name, Path local) throws IOException {
    staging.putFile(Swap.NEW + "/" + name, local);
  }

  /** Writes a new file into the {@link #staging} folder of a result. */
  public static void publish(SharedFolder staging, String name, Content content) {
    try {
      Path local = Files.createTempDirectory("congruo-");
      try {
        Path file = local.resolve(Path.of(name).getFileName());
        content.writeTo(file);
        publish(staging, name, file);
      } finally {
        Scratch.remove(local);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fails early if any of these files could not be replaced at commit. */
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
          if (Remote.is(folder)) {
            publish(staging(), name, content);
            return;
          }
          Path staged = area.root().resolve(Swap.NEW).resolve(name);
          Files.createDirectories(Objects.requireNonNull(staged.getParent()));
          content.writeTo(staged);
        });
    names.add(name);
  }

  /** Stages a file, given by its path in the output folder. */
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
    attempt(
        () -> {
          if (shared) {
            collect(area.root().resolve(Swap.NEW), "");
          }
          area.commit(names);
        });
  }

  @Override
  public void close() {
    area.close();
  }

  private void collect(Path staged, String prefix) throws IOException {
    for (Path entry : storage.list(staged)) {
      String name = prefix + entry.getFileName();
      if (storage.isFolder(entry)) {
        collect(entry, name + "/");
      } else if (!name.equals(Manifest.FILE)) {
        names.add(name);
      }
    }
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
        Message.of(
            "Cannot write to "
                + Remote.textOf(folder)
                + " ("
                + InputFiles.reason(cause)
                + "). Check the free space and your permissions, or choose another ",
            Setting.OUT,
            "."),
        cause);
  }
}
