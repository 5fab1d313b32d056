package org.congruo.core.classify;

import java.util.List;

/** What the points around a point show it to lie on. */
public enum Label {
  /** A solid surface that is not flat, or too little to tell. */
  ROUGH,
  /** A flat surface that slopes by less than 75 degrees. */
  FLAT,
  /** A steeper surface, or a pole. */
  STEEP,
  /** A flat surface within 2 degrees of the vertical, as builders make them. */
  PLUMB,
  VEGETATION,
  /** A mixed pixel, or a lone point. */
  NOISE;

  private static final List<Label> ALL = List.of(values());

  static Label of(byte code) {
    return ALL.get(code);
  }

  /** Returns its place in {@link #values}, which is never stored. */
  @SuppressWarnings("EnumOrdinal")
  byte code() {
    return (byte) ordinal();
  }

  public boolean isSolid() {
    return this != VEGETATION && this != NOISE;
  }
}
