package org.congruo.io.file;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;

/**
 * The checks and error messages common to all input files. Readers open files through this class,
 * so that each file is listed in the job's {@link InputRecord}.
 */
public final class InputFiles {
  /**
   * Checksums are cached only for files of at least this many bytes. A smaller file could be
   * rewritten so quickly that its time stamp does not change.
   */
  private static final long MIN_CACHED_CHECKSUM_BYTES = 16L << 20;

  private static final Map<FileStamp, String> CHECKSUMS = new ConcurrentHashMap<>();

  private InputFiles() {}

  /** Throws unless the path is a readable, non-empty file. */
  public static void require(Path file) {
    Remote.requireLocal(file);
    InputRecord.note(file);
    if (!Files.exists(file)) {
      throw new BadInputException(file + ": no such file. Check the name and the folder.");
    }
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + " is not a file. Name the file itself, not its folder.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (in.read() < 0) {
        throw new BadInputException(file + " is empty. Copy or export it again.");
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Returns up to {@code count} bytes from the start of a file. */
  public static byte[] head(Path file, int count) {
    InputRecord.note(file);
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Returns what follows the last dot of the name, in lower case. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** Returns the file's name without its extension. */
  public static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? name : name.substring(0, dot);
  }

  /** Finds a file with the same stem and another extension, in either letter case. */
  public static Optional<Path> sidecar(Path file, String extension) {
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(spelling -> file.resolveSibling(stem(file) + "." + spelling))
        .map(InputFiles::ifPresent)
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** Looks for an optional file. An empty file counts as absent. */
  public static Optional<Path> ifPresent(Path file) {
    InputRecord.note(file);
    return Optional.of(file).filter(f -> Files.isRegularFile(f) && f.toFile().length() > 0);
  }

  /**
   * Returns a file's path relative to a folder, with forward slashes. A file on another drive keeps
   * its absolute path.
   */
  public static String relative(Path folder, Path file) {
    Path from = folder.toAbsolutePath().normalize();
    Path to = file.toAbsolutePath().normalize();
    if ((Remote.is(from) || Remote.is(to))
        && (from.getNameCount() == 0 || !from.getName(0).equals(to.getName(0)))) {
      return Remote.textOf(to);
    }
    String text =
        (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to).toString();
    return text.isEmpty() ? "." : text.replace(File.separatorChar, '/');
  }

  public static boolean haveSameContent(Path first, Path second) {
    try {
      return Files.isRegularFile(first)
          && Files.isRegularFile(second)
          && Files.mismatch(first, second) < 0;
    } catch (IOException e) {
      throw unreadable(second, e);
    }
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  /** Returns the SHA-256 of a file, in hexadecimal. */
  public static String checksum(Path file, Progress progress) {
    Optional<FileStamp> large =
        FileStamp.of(file).filter(stamp -> stamp.size() >= MIN_CACHED_CHECKSUM_BYTES);
    String sum = large.map(CHECKSUMS::get).orElseGet(() -> digest(file, progress));
    large.ifPresent(stamp -> CHECKSUMS.put(stamp, sum));
    return sum;
  }

  private static String digest(Path file, Progress progress) {
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = sha256();
      double size = (double) Files.size(file);
      byte[] buffer = new byte[1 << 17];
      long done = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        progress.step("Checksumming " + file.getFileName(), done / size);
        digest.update(buffer, 0, count);
        done += count;
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  public static BadInputException unreadable(Path file, IOException cause) {
    return new BadInputException(
        file + " cannot be read (" + reason(cause) + "). Check the drive and your permissions.",
        cause);
  }

  /** Returns the error for a file that ends before its own header says it should. */
  public static BadInputException cutOff(Path file, String detail) {
    return new BadInputException(file + " is cut off: " + detail + ". Copy or export it again.");
  }

  public static BadInputException damaged(Path file, String detail) {
    return new BadInputException(file + " is damaged: " + detail + ". Copy or export it again.");
  }

  public static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }
}
