package org.congruo.io.network;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds point ids that look the same to a person, but are different strings. */
public final class LookAlikes {
  private LookAlikes() {}

  /** Returns a sentence about the first two ids that differ only in case or in Unicode form. */
  public static Optional<String> among(Stream<String> ids) {
    Map<String, String> seen = new HashMap<>();
    for (String id : ids.distinct().toList()) {
      String other = seen.putIfAbsent(plain(id).toLowerCase(Locale.ROOT), id);
      if (other != null) {
        return Optional.of(
            "The ids "
                + other
                + " and "
                + id
                + " differ only in "
                + (plain(id).equals(plain(other)) ? "their Unicode form" : "case")
                + ", and were taken for two points. If they are one, write them alike.");
      }
    }
    return Optional.empty();
  }

  private static String plain(String id) {
    return Normalizer.normalize(id, Normalizer.Form.NFKC);
  }
}
