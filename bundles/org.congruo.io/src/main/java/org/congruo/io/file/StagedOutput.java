package org.congruo.io.file;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.congruo.core.BadInputException;

/**
 * Files that appear whole or not at all. They are written into a hidden folder on the same drive,
 * and renamed into place together. Closing without a commit, or ending the program, removes them.
 */
public final class StagedOutput implements AutoCloseable {
  /** What SQLite and GDAL keep beside a file, and would wrongly apply to its successor. */
  public static final List<String> SIDECARS =
      List.of("-wal", "-shm", "-journal", ".aux.xml", ".ovr");

  /** Writes one file. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  private final Path folder;
  private final List<Path> inputs;
  private final Path staging;
  private final List<String> names = new CopyOnWriteArrayList<>();
  private final List<String> retired = new ArrayList<>();
  private final Thread cleanUp = new Thread(this::discard, "Congruo clean-up");

  /**
   * Prepares to write into a folder, which need not exist. Fails at once if that cannot work.
   *
   * @param inputs files that must not be replaced
   */
  public StagedOutput(Path folder, List<Path> inputs) {
    Remote.requireLocal(folder);
    this.folder = folder.toAbsolutePath().normalize();
    this.inputs = List.copyOf(inputs);
    Path existing = this.folder;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new BadInputException(
          existing + " is a file, where the output needs a folder. Choose another --out.");
    }
    try {
      staging = Files.createDirectory(existing.resolve(".congruo-" + UUID.randomUUID()));
    } catch (IOException e) {
      throw unwritable(e);
    }
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  /** Prepares to write one named file, and perhaps others beside it. */
  public static StagedOutput beside(Path file, List<Path> inputs) {
    Path absolute = file.toAbsolutePath().normalize();
    return new StagedOutput(Objects.requireNonNullElse(absolute.getParent(), absolute), inputs);
  }

  /** Returns the folder, or the nearest one above it that exists already. */
  public Path nearestFolder() {
    return Objects.requireNonNull(staging.getParent());
  }

  /**
   * Names files of an earlier result that the commit removes, unless they are written anew or are
   * inputs.
   */
  public void retire(String... outdated) {
    retired.addAll(List.of(outdated));
  }

  /** Writes a file for the next commit. Several threads may do so at once. */
  public void write(String name, Content content) {
    Path target = folder.resolve(name);
    try {
      if (Files.isDirectory(target)) {
        throw new BadInputException(
            target + " is a folder, where the output needs a file. Choose another --out.");
      }
      if (isInput(target)) {
        throw new BadInputException(
            target + " is an input, and would be overwritten. Choose another --out.");
      }
      content.writeTo(staging.resolve(name));
    } catch (IOException e) {
      throw unwritable(e);
    } catch (UncheckedIOException e) {
      throw unwritable(new IOException(e.getMessage(), e));
    }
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

  /** Puts the files in place, in the order of writing. Other files in the folder stay. */
  public synchronized void commit() {
    try {
      if (!Files.exists(folder)) {
        Files.createDirectories(Objects.requireNonNull(folder.getParent()));
        Files.move(staging, folder, StandardCopyOption.ATOMIC_MOVE);
        return;
      }
      for (String name : names) {
        for (String suffix : SIDECARS) {
          Files.deleteIfExists(folder.resolve(name + suffix));
        }
        Files.createDirectories(Objects.requireNonNull(folder.resolve(name).getParent()));
        Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
      }
      for (String name : retired) {
        if (!names.contains(name)
            && Files.isRegularFile(folder.resolve(name))
            && !isInput(folder.resolve(name))) {
          Files.delete(folder.resolve(name));
        }
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public void close() {
    discard();
    unhook(cleanUp);
  }

  /** Takes back a shutdown hook whose work is done. */
  public static void unhook(Thread cleanUp) {
    try {
      Runtime.getRuntime().removeShutdownHook(cleanUp);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and does the same.
    }
  }

  private boolean isInput(Path target) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
        return true;
      }
    }
    return false;
  }

  private synchronized void discard() {
    remove(staging.toFile());
  }

  /** Deletes a file, or a folder with all in it, as far as that is possible. */
  public static void remove(File fileOrFolder) {
    File[] inside = Files.isSymbolicLink(fileOrFolder.toPath()) ? null : fileOrFolder.listFiles();
    if (inside != null) {
      Arrays.stream(inside).forEach(StagedOutput::remove);
    }
    fileOrFolder.delete();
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
