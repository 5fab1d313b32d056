package org.congruo.core.deformation.style;

import org.congruo.core.deformation.ChangedObject;

/** The colours of objects, which are not those of movement or of vegetation. */
public final class ObjectColours {
  private ObjectColours() {}

  /** Returns 0xRRGGBB. */
  public static int of(ChangedObject.Kind kind) {
    return kind == ChangedObject.Kind.APPEARED ? 0x7B3294 : 0xD95F02;
  }
}
