package org.congruo.analysis.internal.cache;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import org.congruo.core.Progress;
import org.congruo.io.output.ResultCache;
import org.congruo.render.chart.Chart;
import org.jspecify.annotations.Nullable;

/**
 * A fingerprint of the classes and resources that compute results, for the keys of caches. It is
 * the same for a jar and a class folder, wherever and whenever they were built.
 */
public final class ProgramDigest {
  /** Prefix of the digested entries. It excludes manifests, which hold the build time. */
  private static final String ENTRY_PREFIX = "org/congruo/";

  private static final String FILE = "file:";

  /** Lazy holder, so that a run without a cache computes no digest. */
  private static final class Once {
    static final String DIGEST =
        ResultCache.key(
            Stream.of(Progress.class, ResultCache.class, Chart.class, ProgramDigest.class)
                .map(inBundle -> inBundle.getProtectionDomain().getCodeSource())
                .map(source -> of(locationOf(source)))
                .toList());
  }

  private ProgramDigest() {}

  public static String current() {
    return Once.DIGEST;
  }

  /**
   * Returns the digest of the jar or class folder at a URL. If it cannot be read, the digest is
   * random, so that cached results are recomputed.
   */
  static String of(String url) {
    try {
      Path place = pathOf(url);
      return ResultCache.key(Files.isDirectory(place) ? ofFolder(place) : ofJar(place));
    } catch (IOException | IllegalArgumentException unreadable) {
      return UUID.randomUUID().toString();
    }
  }

  private static String locationOf(@Nullable CodeSource source) {
    return source == null ? "" : String.valueOf(source.getLocation());
  }

  /** Converts a URL to a path. Java's class loaders escape spaces, but Equinox's does not. */
  private static Path pathOf(String url) throws IOException {
    if (!url.startsWith(FILE)) {
      throw new IOException("Not a file: " + url);
    }
    Path unescaped = new File(url.substring(FILE.length())).toPath();
    return Files.exists(unescaped) ? unescaped : Path.of(URI.create(url));
  }

  /**
   * Returns the CRC of each of Congruo's entries in a jar, from the jar's directory without
   * unpacking.
   */
  private static Map<String, Long> ofJar(Path jar) throws IOException {
    Map<String, Long> sums = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      zip.stream()
          .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(ENTRY_PREFIX))
          .forEach(entry -> sums.put(entry.getName(), entry.getCrc()));
    }
    return sums;
  }

  private static Map<String, Long> ofFolder(Path folder) throws IOException {
    Map<String, Long> sums = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder.resolve(ENTRY_PREFIX))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        CRC32 sum = new CRC32();
        sum.update(Files.readAllBytes(file));
        sums.put(folder.relativize(file).toString().replace('\\', '/'), sum.getValue());
      }
    }
    return sums;
  }
}
