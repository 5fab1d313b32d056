package org.congruo.testkit;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;

/**
 * Corrupts the bytes of a file for robustness tests, by truncating them or changing them at one
 * random position.
 */
public final class Damage {
  private static final List<String> WORDS =
      List.of(
          "",
          "-",
          "NaN",
          "1e999",
          "-1",
          "0",
          "99999999999999999999",
          "2147483647",
          "\n",
          "\"",
          ",",
          "null",
          "[]",
          "{}",
          "\0");

  private Damage() {}

  public static byte[] of(byte[] whole, Random random) {
    String text = new String(whole, StandardCharsets.ISO_8859_1);
    // Half of the time, pick a position in the first 400 bytes, since damage to a header does the
    // most harm.
    int at = random.nextInt(random.nextBoolean() ? whole.length : Math.min(400, whole.length));
    String rest = text.substring(at);
    String word = WORDS.get(random.nextInt(WORDS.size()));
    String changed =
        switch (random.nextInt(5)) {
          case 0 -> "";
          case 1 -> (char) random.nextInt(256) + rest.substring(1);
          case 2 -> "\u00FF\u00FF\u00FF\u007F" + rest.substring(Math.min(4, rest.length()));
          case 3 -> rest.replaceFirst("[\\d.]+", word);
          default -> word + rest.substring(random.nextInt(Math.min(20, rest.length())));
        };
    return (text.substring(0, at) + changed).getBytes(StandardCharsets.ISO_8859_1);
  }
}
