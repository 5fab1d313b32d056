package org.congruo.core.classify;

import java.util.List;

/** The kind of surface that a point lies on, judged from its neighbours. */
public enum Label {
  /** A solid surface that is not flat, or has too few points to judge. */
  ROUGH,
  /** A flat surface that slopes by less than 75 degrees. */
  FLAT,
  /** A steeper surface, or a pole. */
  STEEP,
  /** A flat surface within 2 degrees of the vertical, such as a built wall. */
  PLUMB,
  VEGETATION,
  /** A mixed pixel, or a lone point. */
  NOISE;

  private static final List<Label> ALL = List.of(values());

  static Label of(byte code) {
    return ALL.get(code);
  }

  /** Returns the label's ordinal, for use in memory only. */
  @SuppressWarnings("EnumOrdinal")
  byte code() {
    return (byte) ordinal();
  }

  public boolean isSolid() {
    return this != VEGETATION && this != NOISE;
  }
}
