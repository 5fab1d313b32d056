package org.congruo.core.deformation.style;

import org.congruo.core.deformation.ChangedObject;

/**
 * The colours of appeared and disappeared objects, distinct from those of movement and vegetation.
 */
public final class ObjectColours {
  private ObjectColours() {}

  /** Returns the colour for a kind of object, as 0xRRGGBB. */
  public static int of(ChangedObject.Kind kind) {
    return kind == ChangedObject.Kind.APPEARED ? 0x7B3294 : 0xD95F02;
  }
}
