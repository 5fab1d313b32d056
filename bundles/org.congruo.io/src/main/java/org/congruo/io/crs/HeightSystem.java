package org.congruo.io.crs;

import java.util.Locale;
import org.congruo.core.SpatialReference;
import org.jspecify.annotations.Nullable;

/**
 * The names of a vertical system and of its datum.
 *
 * @param datum null where the input does not give it
 */
record HeightSystem(String name, @Nullable String datum) {
  /** Returns a system under these heights, or under none. */
  static SpatialReference label(SpatialReference plan, @Nullable HeightSystem heights) {
    return heights == null ? plan : plan.withHeights(heights.name, heights.datum);
  }

  /** Heights that are not named differ from none. */
  static boolean differ(@Nullable HeightSystem one, @Nullable HeightSystem other) {
    return one != null
        && other != null
        && !one.firstWord().equals(other.firstWord())
        && (one.datum == null
            || other.datum == null
            || !Names.key(one.datum).equals(Names.key(other.datum))
            || Names.key(one.datum).equals(CompoundText.UNKNOWN));
  }

  /** "NAVD88 height (ftUS)", "NAVD_1988" and "NAVD88 - Geoid12B" have one datum. */
  private String firstWord() {
    return name.toLowerCase(Locale.ROOT)
        .replaceFirst("[ _](19)?(?=\\d)", "")
        .replaceAll("[ _(].*", "");
  }
}
