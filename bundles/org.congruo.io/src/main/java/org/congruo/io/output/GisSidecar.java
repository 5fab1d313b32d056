package org.congruo.io.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.congruo.io.storage.Storage;

/**
 * The sidecar files that SQLite and GDAL leave when a GIS opens a file. If that file is replaced,
 * they would wrongly be applied to the new one. Each is recognised by its first bytes, so that
 * unrelated files are kept.
 */
enum GisSidecar {
  WRITE_AHEAD_LOG("-wal", "\\z|\\x37\\x7f\\x06[\\x82\\x83]"),
  LOG_INDEX("-shm", "\\z|\\x18\\xe2\\x2d\\x00"),
  JOURNAL("-journal", "\\z|\\xd9\\xd5\\x05\\xf9"),
  STATISTICS(".aux.xml", "<PAMDataset"),
  OVERVIEWS(".ovr", "II[*+]\\x00|MM\\x00[*+]");

  private final String suffix;
  private final Pattern start;

  GisSidecar(String suffix, String start) {
    this.suffix = suffix;
    this.start = Pattern.compile("\\A(?:" + start + ")");
  }

  /** Returns the sidecars to delete when a file is written or deleted. */
  static List<String> of(Storage storage, Path folder, String name) throws IOException {
    List<String> found = new ArrayList<>();
    // If the main file no longer exists, delete only SQLite's sidecars. These must go, since an
    // orphaned log would corrupt the next database of that name.
    boolean all = storage.exists(folder.resolve(name));
    for (GisSidecar kind : values()) {
      Path file = folder.resolve(name + kind.suffix);
      if ((all || (name.endsWith(".gpkg") && kind.suffix.startsWith("-")))
          && storage.isFile(file)
          && Signature.startHas(storage, file, kind.start)) {
        found.add(name + kind.suffix);
      }
    }
    return found;
  }
}
