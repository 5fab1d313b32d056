package org.congruo.render.map;

import org.congruo.core.Keyword;

/**
 * A pair of colours for positive and negative movement, from ColorBrewer's diverging schemes. The
 * near-white shades in the middle of each scheme are left out, since readers would mistake them for
 * "no change".
 */
public enum Palette implements Keyword {
  BLUE_RED(Hue.BLUE, Hue.RED),
  RED_BLUE(Hue.RED, Hue.BLUE),
  PURPLE_ORANGE(Hue.PURPLE, Hue.ORANGE),
  GREEN_BROWN(Hue.GREEN, Hue.BROWN);

  /** Number of shades for each sign of movement. */
  static final int SHADES = 4;

  private final Hue positive;
  private final Hue negative;

  private enum Hue implements Keyword {
    BLUE(0x92C5DE, 0x4393C3, 0x2166AC, 0x053061),
    RED(0xF4A582, 0xD6604D, 0xB2182B, 0x67001F),
    PURPLE(0xB2ABD2, 0x8073AC, 0x542788, 0x2D004B),
    ORANGE(0xFDB863, 0xE08214, 0xB35806, 0x7F3B08),
    GREEN(0x80CDC1, 0x35978F, 0x01665E, 0x003C30),
    BROWN(0xDFC27D, 0xBF812D, 0x8C510A, 0x543005);

    @SuppressWarnings("ImmutableEnumChecker") // The array is never modified.
    private final int[] shades;

    Hue(int... shades) {
      this.shades = shades;
    }
  }

  Palette(Hue positive, Hue negative) {
    this.positive = positive;
    this.negative = negative;
  }

  /** Returns the name of the colour for positive or negative movement, such as "blue". */
  public String nameOf(boolean positiveSide) {
    return (positiveSide ? positive : negative).keyword();
  }

  /** Returns a shade of the colour for positive or negative movement. Rank 0 is the palest. */
  int shade(boolean positiveSide, int rank) {
    return (positiveSide ? positive : negative).shades[rank];
  }

  /**
   * Converts a shade of the default blue-red palette to the corresponding shade of this palette.
   * Any other colour is returned unchanged.
   */
  int inPlaceOf(int usual) {
    for (int rank = 0; rank < SHADES; rank++) {
      for (boolean side : new boolean[] {true, false}) {
        if (BLUE_RED.shade(side, rank) == usual) {
          return shade(side, rank);
        }
      }
    }
    return usual;
  }
}
