package org.congruo.analysis.internal.series;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.deformation.Patch;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;
import org.congruo.io.file.Scratch;
import org.congruo.io.output.ResultCache;
import org.congruo.io.output.StagedOutput;
import org.jspecify.annotations.Nullable;

/**
 * A monitor's per-scan results on disk. Each file is named by a hash of what it depends on and
 * written atomically, so a killed run loses at most the current scan.
 */
public final class MonitorStore implements AutoCloseable {
  public static final String FOLDER = "store";
  private static final String INDEX = "store.json";
  private static final String LOCK = "lock";
  private static final int FORMAT = 1;

  /**
   * Matches the names of the files that the store writes and may prune, including unfinished ones.
   */
  private static final Pattern STORE_FILE =
      Pattern.compile("(new-)?(congruo-[0-9a-f]{32}\\.(scan|patches|renewed|laz)|store\\.json)");

  private final Path folder;
  private final FileChannel lock;
  private final Set<String> used = new HashSet<>(List.of(INDEX));

  /**
   * The list of all scans.
   *
   * @param options the options that affect a scan's result, with checksums in place of files
   * @param reference the reference scan's checksum, once there is one
   */
  public record Index(
      int format, List<String> options, @Nullable String reference, List<ListedScan> scans) {}

  /** The patch size and patches used for all scans of a series, fixed by its first comparison. */
  public record Layout(double cell, List<Patch> patches) {}

  /** Writes a file's content. */
  public interface Writing {
    void to(DataOutputStream out) throws IOException;
  }

  /** Reads a file's content. */
  public interface Reading<T> {
    T from(DataInputStream in) throws IOException;
  }

  /** Opens the store of a result folder, for this process alone. */
  public MonitorStore(Path result) throws IOException {
    folder = Files.createDirectories(result.resolve(FOLDER));
    lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    boolean free;
    try {
      free = lock.tryLock() != null;
    } catch (OverlappingFileLockException inThisProcess) {
      free = false;
    }
    if (!free) {
      lock.close();
      throw new BadInputException(
          Message.of(
              "Another monitor is working in " + result + ". Wait for it, or choose another ",
              Setting.OUT,
              "."));
    }
  }

  public Path folder() {
    return folder;
  }

  public Index index() {
    Path file = folder.resolve(INDEX);
    if (!Files.exists(file)) {
      return new Index(FORMAT, List.of(), null, List.of());
    }
    JsonSection.read(file).requireFormat(FORMAT);
    return read(file, in -> Json.read(in, Index.class))
        .filter(index -> index.scans() != null && index.options() != null)
        .orElseThrow(
            () ->
                new BadInputException(
                    file
                        + " is damaged. Remove it: the results of all scans that are still in the folder are then found again."));
  }

  public void keep(List<String> options, @Nullable String reference, List<ListedScan> scans) {
    put(
        INDEX,
        out ->
            out.write(
                Json.write(new Index(FORMAT, options, reference, scans))
                    .getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Returns a file name that is a hash of {@code parts}, the values on which the file's content
   * depends.
   */
  public static String nameOf(String extension, Object... parts) {
    return ResultCache.key(parts) + "." + extension;
  }

  /** Reads a stored file; empty if it is absent or damaged. */
  public <T> Optional<T> get(String name, Reading<T> reading) {
    return read(place(name), reading);
  }

  /** Reads a stored file without taking the lock, for read-only use. */
  public static <T> Optional<T> read(Path file, Reading<T> reading) {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      return Optional.of(reading.from(in));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  public void put(String name, Writing writing) {
    putFile(
        name,
        file -> {
          try (DataOutputStream out =
              new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            writing.to(out);
          }
        });
  }

  public void putFile(String name, StagedOutput.Content content) {
    Path fresh = folder.resolve("new-" + name);
    try {
      content.writeTo(fresh);
      try (FileChannel written = FileChannel.open(fresh, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(fresh, place(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the path for a stored file, whether or not it exists, and exempts it from {@link
   * #prune}.
   */
  public Path place(String name) {
    used.add(name);
    return folder.resolve(name);
  }

  /** Removes the store's files that this run did not use. */
  public void prune() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      files
          .filter(
              file ->
                  STORE_FILE.matcher(String.valueOf(file.getFileName())).matches()
                      && !used.contains(String.valueOf(file.getFileName())))
          .forEach(Scratch::remove);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
