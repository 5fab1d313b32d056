package org.congruo.core.deformation;

import org.congruo.core.Keyword;

/** Which change of a patch is tested. */
public enum TestKind implements Keyword {
  /** Offset and both slopes together. */
  PLANE,
  /** The offset alone. */
  DISTANCE
}
