package org.congruo.io.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.congruo.core.BadInputException;
import org.congruo.io.file.Json;
import org.congruo.io.file.Remote;
import org.congruo.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The list of the files that Congruo wrote into a result folder. Only listed files may be replaced
 * there.
 */
record Manifest(int format, List<Entry> files) {
  static final String FILE = "congruo-files.json";
  static final int FORMAT = 1;

  /**
   * Number of leading bytes checksummed: enough to detect another file of equal size, without
   * reading it all.
   */
  private static final int CHECKED_BYTES = 1 << 20;

  /**
   * One file.
   *
   * @param name relative to the folder, with forward slashes
   * @param job the command that wrote it
   * @param crc32c the checksum of its first MiB; 0 for a GeoPackage, whose header a GIS changes on
   *     opening it
   */
  record Entry(String name, String job, long bytes, long crc32c) {
    static Entry of(Storage storage, Path folder, String name, String job) throws IOException {
      CRC32C check = new CRC32C();
      if (!name.endsWith(".gpkg")) {
        try (InputStream in = storage.open(folder.resolve(name))) {
          check.update(in.readNBytes(CHECKED_BYTES));
        }
      }
      return new Entry(name, job, storage.size(folder.resolve(name)), check.getValue());
    }

    /** Returns whether the file still exists in the folder with the recorded size and checksum. */
    boolean isUnchangedIn(Storage storage, Path folder) throws IOException {
      return storage.isFile(folder.resolve(name)) && equals(of(storage, folder, name, job));
    }
  }

  /** Returns a folder's result files, keyed by name; empty if it holds no result. */
  static Map<String, Entry> entriesIn(Storage storage, Path folder, ResultKind kind)
      throws IOException {
    Map<String, Entry> entries = new TreeMap<>();
    Manifest manifest = in(storage, folder);
    if (manifest != null) {
      manifest.files().forEach(entry -> entries.put(entry.name(), entry));
    } else if (storage.isFolder(folder)) {
      for (ResultKind.Unlisted file : kind.unlistedIn(storage, folder)) {
        if (storage.isFile(folder.resolve(file.name()))) {
          entries.put(file.name(), Entry.of(storage, folder, file.name(), file.job()));
        }
      }
    }
    return entries;
  }

  /**
   * Reads a folder's manifest; null if it is absent, or the file of that name is not a manifest.
   */
  static @Nullable Manifest in(Storage storage, Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!storage.isFile(file)) {
      return null;
    }
    Manifest found;
    try (InputStream in = storage.open(file)) {
      found = Json.read(in, Manifest.class);
    } catch (JsonProcessingException another) {
      return null;
    }
    if (found != null && found.format() > FORMAT) {
      throw new BadInputException(
          Remote.textOf(file) + " was written by a newer Congruo. Use that one for this folder.");
    }
    return found != null
            && found.format() == FORMAT
            && found.files() != null
            && found.files().stream().allMatch(Manifest::isValid)
        ? found
        : null;
  }

  private static boolean isValid(@Nullable Entry entry) {
    return entry != null && entry.job() != null && entry.name() != null && isInside(entry.name());
  }

  /** Returns whether a name stays inside its folder, since a manifest is untrusted input. */
  static boolean isInside(String name) {
    try {
      Path path = Path.of(name);
      return !name.isEmpty()
          && path.getRoot() == null
          && path.normalize().equals(path)
          && !path.startsWith("..");
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
