package org.congruo.io.crs;

import java.nio.file.Path;
import java.util.Map;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.TextLines;

/**
 * A coordinate system as a file states it, not yet interpreted.
 *
 * @param wkt empty if the file has none
 * @param geoKeys the GeoTIFF keys with whole-number values, by key number
 */
public record CrsTag(String wkt, Map<Integer, Integer> geoKeys) {
  public static final CrsTag NONE = new CrsTag("", Map.of());

  /** Returns what a .prj file of the same name says, if there is one. */
  public static CrsTag beside(Path file) {
    return InputFiles.sidecar(file, "prj")
        .map(prj -> new CrsTag(TextLines.whole(prj).strip(), Map.of()))
        .orElse(NONE);
  }

  public static CrsTag ofEpsg(int code) {
    return new CrsTag("", Map.of(DeclaredCrs.PROJECTED_KEY, code));
  }
}
