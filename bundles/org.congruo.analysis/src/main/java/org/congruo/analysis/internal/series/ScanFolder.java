package org.congruo.analysis.internal.series;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Progress;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.CloudFolder;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.InputFiles;
import org.congruo.io.output.StagedOutput;

/**
 * The folder into which a scanner writes, including its subfolders.
 *
 * @param out the result folder, which is left out
 */
public record ScanFolder(Path folder, Path out) {
  /** A file counts as complete once it has been unchanged for this long. */
  private static final Duration SETTLING = Duration.ofSeconds(2);

  /**
   * In watch mode, a file counts as complete once it has been unchanged for this long, which allows
   * for slow transfers.
   */
  private static final Duration WATCH_SETTLING = Duration.ofSeconds(10);

  private static final Duration POLL = Duration.ofMillis(500);
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** A file's name, size and modification time. */
  public record Stamp(String name, long bytes, long modified) {}

  /** Returns the files that may be scans, in the natural order of their names. */
  public List<Stamp> stamps() {
    Require.that(
        Files.isDirectory(folder),
        folder + " is not a folder. Name the folder into which the scans arrive.");
    List<Stamp> found = new ArrayList<>();
    try {
      Files.walkFileTree(
          folder,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
              boolean skipped =
                  !inner.equals(folder)
                      && (isHidden(inner)
                          || inner
                              .toAbsolutePath()
                              .normalize()
                              .equals(out.toAbsolutePath().normalize())
                          || !StagedOutput.listedIn(inner).isEmpty());
              return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              if (attributes.isRegularFile() && !isHidden(file)) {
                found.add(
                    new Stamp(
                        InputFiles.relative(folder, file),
                        attributes.size(),
                        attributes.lastModifiedTime().toMillis()));
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause)
                throws IOException {
              // A file being copied may be renamed after it was listed.
              if (cause instanceof NoSuchFileException
                  || cause instanceof FileSystemLoopException) {
                return FileVisitResult.CONTINUE;
              }
              throw cause;
            }
          });
    } catch (IOException e) {
      throw InputFiles.unreadable(folder, e);
    }
    Predicate<Path> scan =
        CloudFolder.cloudsAmong(found.stream().map(stamp -> Path.of(stamp.name())).toList());
    return found.stream()
        .filter(stamp -> scan.test(Path.of(stamp.name())))
        .sorted(Comparator.comparing(stamp -> naturalOrder(stamp.name())))
        .toList();
  }

  /**
   * Returns the known scans and the new, completely written ones, sorted by name.
   *
   * @param watching whether to wait longer before a new file counts as complete
   */
  public List<ListedScan> update(
      List<ListedScan> known, ReadOptions options, boolean watching, Progress progress) {
    Map<Stamp, ListedScan> byStamp =
        known.stream()
            .collect(
                Collectors.toMap(
                    scan -> new Stamp(scan.name(), scan.bytes(), scan.modified()), scan -> scan));
    Duration settling = watching ? WATCH_SETTLING : SETTLING;
    List<Stamp> before = stamps();
    long youngest =
        before.stream()
            .filter(stamp -> !byStamp.containsKey(stamp))
            .mapToLong(Stamp::modified)
            .max()
            .orElse(0);
    pause(
        Duration.ofMillis(
            Math.min(
                settling.toMillis(), youngest + settling.toMillis() - System.currentTimeMillis())),
        "Waiting for the scans to be whole",
        progress);
    Set<Stamp> now = new HashSet<>(stamps());
    List<ListedScan> scans = new ArrayList<>();
    for (Stamp stamp : before) {
      progress.step("Looking at " + stamp.name(), (double) scans.size() / before.size());
      ListedScan old = byStamp.get(stamp);
      if (now.contains(stamp)) {
        scans.add(
            old != null
                ? new ListedScan(
                    old.name(),
                    old.bytes(),
                    old.modified(),
                    old.sha256(),
                    old.date(),
                    old.arrived(),
                    false)
                : read(stamp, options, Stages.weightless(progress)));
      }
    }
    Set<String> names = now.stream().map(Stamp::name).collect(Collectors.toSet());
    Set<String> contents = scans.stream().map(ListedScan::sha256).collect(Collectors.toSet());
    // Mark a known scan as removed only if no file has its name or its checksum, since it may have
    // been renamed.
    known.stream()
        .filter(scan -> !names.contains(scan.name()) && !contents.contains(scan.sha256()))
        .map(ListedScan::leaving)
        .forEach(scans::add);
    scans.sort(Comparator.comparing(scan -> naturalOrder(scan.name())));
    return scans;
  }

  /** Blocks until the folder's content differs from {@code known}, or until the deadline. */
  public void awaitChange(List<ListedScan> known, Instant until, Progress progress) {
    Set<Stamp> seen =
        known.stream()
            .filter(scan -> !scan.gone())
            .map(scan -> new Stamp(scan.name(), scan.bytes(), scan.modified()))
            .collect(Collectors.toSet());
    do {
      pause(POLL, "Waiting for scans", progress);
    } while (Instant.now().isBefore(until) && seen.equals(new HashSet<>(stamps())));
  }

  public Path fileOf(ListedScan scan) {
    return folder.resolve(scan.name());
  }

  /** Returns whether a scan's file is as it was when it was listed. */
  public boolean isUnchanged(ListedScan scan) {
    File file = fileOf(scan).toFile();
    return file.length() == scan.bytes() && file.lastModified() == scan.modified();
  }

  private ListedScan read(Stamp stamp, ReadOptions options, Progress progress) {
    Path file = folder.resolve(stamp.name());
    return new ListedScan(
        stamp.name(),
        stamp.bytes(),
        stamp.modified(),
        InputFiles.checksum(file, progress),
        ScanDates.of(stamp.name(), file, options).map(Instant::toString).orElse(null),
        System.currentTimeMillis(),
        false);
  }

  private static void pause(Duration time, String stage, Progress progress) {
    try {
      for (long left = time.toMillis(); left > 0; left -= POLL.toMillis()) {
        progress.step(stage, 0);
        Thread.sleep(Math.min(left, POLL.toMillis()));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    }
  }

  private static boolean isHidden(Path file) {
    return String.valueOf(file.getFileName()).startsWith(".");
  }

  /** Returns a sort key with zero-padded numbers, so that scan 9 comes before scan 10. */
  private static String naturalOrder(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(
            number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
  }
}
