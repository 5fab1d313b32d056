package org.congruo.io.tiles;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.congruo.io.output.ResultCache;

/** The user's disk cache of one server's tiles. Cache failures are not errors. */
final class TileCache {
  /** The system property that overrides the cache folder, for applications that embed Congruo. */
  private static final String PROPERTY = "congruo.tiles";

  /** Maximum age of a tile. Older tiles are refetched, and used only if that fails. */
  private static final Duration MAX_AGE = Duration.ofDays(30);

  private static final long MAX_BYTES = 500L << 20;

  private final Path folder;

  TileCache(String address) {
    Path home =
        Path.of(
            Objects.requireNonNullElse(
                System.getenv("XDG_CACHE_HOME"),
                Path.of(System.getProperty("user.home"), ".cache").toString()));
    folder =
        Path.of(System.getProperty(PROPERTY, home.resolve("congruo").resolve("tiles").toString()))
            .resolve(ResultCache.key(address));
  }

  boolean exists() {
    return Files.isDirectory(folder);
  }

  Optional<byte[]> get(Tile tile, boolean evenIfOld) {
    try {
      Path file = fileOf(tile);
      return evenIfOld
              || Files.getLastModifiedTime(file).toInstant().plus(MAX_AGE).isAfter(Instant.now())
          ? Optional.of(Files.readAllBytes(file))
          : Optional.empty();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** Stores a tile, and returns whether that succeeded. */
  boolean put(Tile tile, byte[] bytes) {
    try {
      Path draft =
          Files.write(Files.createTempFile(Files.createDirectories(folder), "", ".part"), bytes);
      Files.move(draft, fileOf(tile), StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (IOException unwritable) {
      return false;
    }
  }

  /** Deletes the oldest tiles while the cache exceeds its size limit. */
  void prune() {
    File[] files = Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]);
    Map<File, Long> ages =
        Arrays.stream(files).collect(Collectors.toMap(file -> file, File::lastModified));
    Arrays.sort(files, Comparator.<File, Long>comparing(ages::get).reversed());
    long bytes = 0;
    for (File file : files) {
      bytes += file.length();
      if (bytes > MAX_BYTES && !file.delete()) {
        return;
      }
    }
  }

  private Path fileOf(Tile tile) {
    return folder.resolve(tile.zoom() + "-" + tile.column() + "-" + tile.row());
  }
}
