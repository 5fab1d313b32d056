package org.congruo.io.crs;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;

/**
 * A coordinate system as a file states it, not yet interpreted.
 *
 * @param wkt empty if the file has none
 * @param geoKeys the GeoTIFF keys with whole-number values, by key number
 * @param geoNumbers the GeoTIFF keys with floating-point values
 */
public record CrsTag(String wkt, Map<Integer, Integer> geoKeys, Map<Integer, Double> geoNumbers) {
  /**
   * The id of the TIFF tag and LAS record that hold the keys' floating-point values
   * (GeoDoubleParams).
   */
  public static final int NUMBERS_TAG = 34736;

  public static final CrsTag NONE = new CrsTag("", Map.of());

  public CrsTag(String wkt, Map<Integer, Integer> geoKeys) {
    this(wkt, geoKeys, Map.of());
  }

  /**
   * Decodes a GeoTIFF key directory. Each entry holds either an integer value, or the index of a
   * floating-point value in {@code stored}.
   */
  public static CrsTag ofDirectory(String wkt, double[] directory, double[] stored) {
    Map<Integer, Integer> keys = new HashMap<>();
    Map<Integer, Double> numbers = new HashMap<>();
    for (int at = 4; at + 3 < directory.length; at += 4) {
      int value = (int) directory[at + 3];
      if (directory[at + 1] == 0) {
        keys.put((int) directory[at], value);
      } else if (directory[at + 1] == NUMBERS_TAG && value < stored.length) {
        numbers.put((int) directory[at], stored[value]);
      }
    }
    return new CrsTag(wkt, keys, numbers);
  }

  /** Creates a tag from WKT, or from a code such as EPSG:25832. */
  public static CrsTag ofText(String text) {
    return text.strip().matches("(?i)EPSG:+\\d{4,6}")
        ? ofEpsg(Integer.parseInt(text.replaceAll("\\D", "")))
        : new CrsTag(text.strip(), Map.of());
  }

  /** Returns what a .prj file of the same name says, if there is one. */
  public static CrsTag beside(Path file) {
    return InputFiles.sidecar(file, "prj").map(prj -> ofText(TextLines.whole(prj))).orElse(NONE);
  }

  public static CrsTag ofEpsg(int code) {
    return new CrsTag("", Map.of(DeclaredCrs.PROJECTED_KEY, code));
  }
}
