package org.congruo.io.cloud.internal.laz;

/** Where the fields stand in a point record of formats 6 to 8, in bytes. */
public final class Las14 {
  public static final int X = 0;
  public static final int Y = 4;
  public static final int Z = 8;
  static final int INTENSITY = 12;
  static final int RETURNS = 14;
  static final int FLAGS = 15;
  static final int CLASS = 16;
  static final int USER_DATA = 17;
  static final int ANGLE = 18;
  static final int SOURCE = 20;
  public static final int TIME = 22;
  static final int COLOUR = 30;
  static final int INFRARED = 36;

  private Las14() {}

  /** Returns the length of a record without extra bytes. */
  public static int lengthOf(int format) {
    return format == 6 ? COLOUR : format == 7 ? INFRARED : INFRARED + 2;
  }
}
