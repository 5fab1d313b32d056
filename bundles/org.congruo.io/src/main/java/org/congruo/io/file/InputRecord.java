package org.congruo.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.work.JobLocal;
import org.jspecify.annotations.Nullable;

/**
 * A list of every path that a job opened or looked for. The list protects inputs from being
 * overwritten. The caches and the summaries also use it.
 *
 * <p>{@link InputFiles} adds each path to all records that are open on the calling thread. A worker
 * thread uses the records of the thread that started it. Records can be nested, and each must be
 * closed by the thread that opened it. All returned paths are absolute.
 */
public final class InputRecord implements AutoCloseable {
  private static final JobLocal<InputRecord> OPEN = JobLocal.create();

  private final @Nullable InputRecord outer;
  private final UnaryOperator<Path> originalOf;
  private final Map<Path, Sighting> sightings = new LinkedHashMap<>();
  private final Map<Path, String> checksums;

  /**
   * A recorded path, as sent between machines.
   *
   * @param sha256 null if there was no such file
   */
  public record Entry(Path file, @Nullable String sha256) {}

  /**
   * The local path of an input, and its file attributes at the first access. {@code stamp} is empty
   * if the path was not a file.
   */
  private record Sighting(Path local, Optional<FileStamp> stamp) {}

  private InputRecord(@Nullable InputRecord outer, UnaryOperator<Path> originalOf) {
    this.outer = outer;
    this.originalOf = originalOf;
    checksums = outer == null ? new ConcurrentHashMap<>() : outer.checksums;
    OPEN.set(this);
  }

  public static InputRecord open() {
    InputRecord outer = OPEN.get();
    return new InputRecord(outer, outer == null ? UnaryOperator.identity() : outer.originalOf);
  }

  /**
   * Opens a record for a job that reads local copies of the user's files. The record lists the
   * original paths.
   *
   * @param originalOf maps the path of a copy to that of the user's original, and returns any other
   *     path unchanged. It is called before each access, so it may also fetch the copy.
   */
  public static InputRecord ofCopies(UnaryOperator<Path> originalOf) {
    return new InputRecord(OPEN.get(), originalOf);
  }

  /** Returns the innermost open record. */
  public static InputRecord current() {
    return Objects.requireNonNull(OPEN.get(), "No record of inputs is open");
  }

  /** Enters a file or a folder, which need not exist, into all open records. */
  public static void note(Path path) {
    InputRecord inner = OPEN.get();
    if (inner != null && !inner.has(path)) {
      Path local = path.toAbsolutePath();
      inner.enter(inner.keyOf(path), new Sighting(local, FileStamp.of(local)));
    }
  }

  /** Runs an action without recording the files that it reads. */
  public static <T> T unrecorded(Supplier<T> look) {
    InputRecord open = OPEN.get();
    OPEN.set(null);
    try {
      return look.get();
    } finally {
      OPEN.set(open);
    }
  }

  /** Records a file that another machine read. */
  public void adopt(Entry entry) {
    enter(entry.file(), new Sighting(entry.file(), FileStamp.of(entry.file())));
    if (entry.sha256() != null) {
      checksums.put(entry.file(), entry.sha256());
    }
  }

  public boolean has(Path path) {
    return sightingOf(keyOf(path)) != null;
  }

  /** Returns all paths, also folders and absent files, in the order of their first mention. */
  public synchronized List<Path> sought() {
    return List.copyOf(sightings.keySet());
  }

  /** Returns the recorded paths that existed as files, sorted. */
  public List<Path> files() {
    return sought().stream().filter(this::wasFile).sorted().toList();
  }

  /** Returns all paths with their checksums. */
  public List<Entry> entries(Progress progress) {
    return sought().stream()
        .map(path -> new Entry(path, wasFile(path) ? checksum(path, progress) : null))
        .toList();
  }

  /** Returns a file's SHA-256, computed only once, and records the file if necessary. */
  public String checksum(Path file, Progress progress) {
    note(file);
    Path key = keyOf(file);
    String sum = checksums.get(key);
    if (sum == null) {
      Sighting seen = sightingOf(key);
      sum = InputFiles.checksum(seen == null ? file : seen.local(), progress);
      checksums.put(key, sum);
    }
    return sum;
  }

  /** Returns whether a file was modified, created or deleted since the job first accessed it. */
  public boolean hasChanged(Path path) {
    Sighting seen = sightingOf(keyOf(path));
    return seen != null && !seen.stamp().equals(FileStamp.of(seen.local()));
  }

  /** Returns whether an existing file is in this record or an enclosing one, under any name. */
  public boolean holds(Path file) throws IOException {
    if (outer != null) {
      return outer.holds(file);
    }
    if (has(file)) {
      return true;
    }
    // Compare file identities too, since links and case-insensitive drives give one file several
    // names.
    long size = FileStamp.of(file).map(FileStamp::size).orElse(-1L);
    for (Sighting seen : sightings()) {
      if (seen.stamp().filter(stamp -> stamp.size() == size).isPresent()
          && Files.exists(seen.local())
          && Files.isSameFile(file, seen.local())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the parent folder of each path in the current record. Each folder name ends with a
   * separator.
   */
  public static List<String> folders() {
    InputRecord open = OPEN.get();
    return Stream.ofNullable(open)
        .flatMap(
            record ->
                Stream.concat(
                    record.sought().stream(), record.sightings().stream().map(Sighting::local)))
        .filter(path -> path.getNameCount() > 1)
        .map(
            path ->
                Remote.textOf(Objects.requireNonNull(path.getParent()))
                    + path.getFileSystem().getSeparator())
        .distinct()
        .toList();
  }

  @Override
  public void close() {
    OPEN.set(outer);
  }

  /** Returns a path's key in the record: the absolute path of its original. */
  public Path keyOf(Path path) {
    return originalOf.apply(path).toAbsolutePath().normalize();
  }

  private boolean wasFile(Path key) {
    return checksums.containsKey(key)
        || Objects.requireNonNull(sightingOf(key)).stamp().isPresent();
  }

  private synchronized @Nullable Sighting sightingOf(Path key) {
    return sightings.get(key);
  }

  private synchronized List<Sighting> sightings() {
    return List.copyOf(sightings.values());
  }

  private void enter(Path key, Sighting seen) {
    synchronized (this) {
      sightings.putIfAbsent(key, seen);
    }
    if (outer != null) {
      outer.enter(key, seen);
    }
  }
}
