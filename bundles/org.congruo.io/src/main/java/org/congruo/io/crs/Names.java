package org.congruo.io.crs;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Makes the names of systems and datums comparable across the spellings of EPSG, GDAL and ESRI. */
final class Names {
  private static final Pattern NOISE =
      Pattern.compile("^(d|gcs)_|datum|ensemble| v1\\b|(?<!\\d)19(?=\\d\\d)|[^a-z0-9+]");

  private Names() {}

  /**
   * Returns a normalised key, equal for "D_North_American_1927" and "North American Datum 1927".
   */
  static String key(String name) {
    return NOISE
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFD).toLowerCase(Locale.ROOT))
        .replaceAll("");
  }
}
