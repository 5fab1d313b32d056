package org.congruo.render.text;

import java.text.Bidi;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Prepares text that contains users' names and paths for a map or report: it fixes the order of
 * right-to-left names, and removes folders from paths.
 */
public final class ClientText {
  private static final char LEFT_TO_RIGHT_MARK = 0x200E;

  /** The marks, embeddings, overrides and isolates of Unicode's bidirectional algorithm. */
  private static final Pattern CONTROLS =
      Pattern.compile("[\\u061C\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069]");

  private ClientText() {}

  /**
   * Ends each right-to-left name with a left-to-right mark, so that the bidirectional algorithm
   * does not reorder the digits and signs after it.
   */
  public static String leftToRight(String text) {
    String plain = CONTROLS.matcher(text).replaceAll("");
    if (!Bidi.requiresBidi(plain.toCharArray(), 0, plain.length())) {
      return plain;
    }
    StringBuilder marked = new StringBuilder().append(LEFT_TO_RIGHT_MARK);
    int nameEnd = -1;
    for (int letter : plain.codePoints().toArray()) {
      boolean rightToLeft = isRightToLeft(letter);
      if (nameEnd >= 0 && !rightToLeft && !Character.isWhitespace(letter) && !joins(letter)) {
        marked.insert(nameEnd, LEFT_TO_RIGHT_MARK);
        nameEnd = -1;
      }
      marked.appendCodePoint(letter);
      if (rightToLeft || (nameEnd >= 0 && joins(letter))) {
        nameEnd = marked.length();
      }
    }
    return (nameEnd < 0 ? marked : marked.insert(nameEnd, LEFT_TO_RIGHT_MARK)).toString();
  }

  /**
   * Removes folder prefixes from every path in a text. Each folder must end in a path separator.
   */
  public static String withoutFolders(String text, List<String> folders) {
    String cut = text;
    for (String folder :
        folders.stream().sorted(Comparator.comparingInt(String::length).reversed()).toList()) {
      if (cut.contains(folder)) {
        // The look-behind prevents a match inside a word or inside Base64 image data.
        cut = cut.replaceAll("(?<![\\w+/])" + Pattern.quote(folder), "");
      }
    }
    return cut;
  }

  private static boolean isRightToLeft(int letter) {
    return switch (Character.getDirectionality(letter)) {
      case Character.DIRECTIONALITY_RIGHT_TO_LEFT,
          Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC,
          Character.DIRECTIONALITY_ARABIC_NUMBER ->
          true;
      default -> false;
    };
  }

  /**
   * Returns whether a character, such as a vowel sign or joiner, attaches to the preceding letter.
   */
  private static boolean joins(int letter) {
    byte direction = Character.getDirectionality(letter);
    return direction == Character.DIRECTIONALITY_NONSPACING_MARK
        || direction == Character.DIRECTIONALITY_BOUNDARY_NEUTRAL;
  }
}
