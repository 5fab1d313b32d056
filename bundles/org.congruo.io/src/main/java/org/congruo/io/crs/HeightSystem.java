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
  /** Returns a horizontal system labelled with this height system, which may be null. */
  static SpatialReference label(SpatialReference plan, @Nullable HeightSystem heights) {
    return heights == null ? plan : plan.withHeights(heights.name, heights.datum);
  }

  /** Returns whether two height systems differ. An unnamed one matches any other. */
  static boolean differ(@Nullable HeightSystem one, @Nullable HeightSystem other) {
    return one != null
        && other != null
        && !one.firstWord().equals(other.firstWord())
        && (one.datum == null
            || other.datum == null
            || !Names.key(one.datum).equals(Names.key(other.datum))
            || Names.key(one.datum).equals(CompoundText.UNKNOWN));
  }

  /**
   * Returns a key for the datum, equal for "NAVD88 height (ftUS)", "NAVD_1988" and "NAVD88 -
   * Geoid12B".
   */
  private String firstWord() {
    return name.toLowerCase(Locale.ROOT)
        .replaceFirst("[ _](19)?(?=\\d)", "")
        .replaceAll("[ _(].*", "");
  }
}
