package org.congruo.render.map;

import java.util.List;

/**
 * The names and colours of LAS point classes, and the packing of a point's class and colour into
 * one number.
 */
final class CloudColours {
  private static final List<String> CLASS_NAMES =
      List.of(
          "Never classified",
          "Unclassified",
          "Ground",
          "Low vegetation",
          "Medium vegetation",
          "High vegetation",
          "Building",
          "Low noise",
          "Key point",
          "Water",
          "Rail",
          "Road");
  private static final int[] CLASS_COLOURS = {
    0xBDBDBD, 0x9E9E9E, 0xB8895A, 0xB8E186, 0x7FBC41, 0x276419, 0xD6604D, 0xE7298A, 0xE6AB02,
    0x4393C3, 0x5E3C99, 0x444444, 0x00A0A0, 0xF1A340, 0x998EC3
  };

  private CloudColours() {}

  static String nameOf(int kind) {
    return kind + (kind < CLASS_NAMES.size() ? ", " + CLASS_NAMES.get(kind) : "");
  }

  static int ofClass(int kind) {
    return CLASS_COLOURS[
        kind < CLASS_NAMES.size()
            ? kind
            : CLASS_NAMES.size() + kind % (CLASS_COLOURS.length - CLASS_NAMES.size())];
  }

  /**
   * Packs a point's LAS class and its RGB colour, at five bits per channel, into an integer that a
   * float holds exactly.
   */
  static float pack(int kind, int rgb) {
    return kind << 15 | (rgb >> 19 & 31) << 10 | (rgb >> 11 & 31) << 5 | (rgb >> 3 & 31);
  }

  static int classOf(int packed) {
    return packed >> 15;
  }

  static int rgbOf(int bits) {
    return (bits >> 10 & 31) << 19 | (bits >> 5 & 31) << 11 | (bits & 31) << 3;
  }
}
