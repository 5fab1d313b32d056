package org.congruo.core.deformation.patching;

import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.Reason;

/** A patch with what a later epoch shows of it. */
public sealed interface Pairing {
  int referencePoints();

  int laterPoints();

  /** Both epochs have a surface here. */
  record Matched(PatchPoints reference, PatchPoints later) implements Pairing {
    @Override
    public int referencePoints() {
      return reference.size();
    }

    @Override
    public int laterPoints() {
      return later.size();
    }
  }

  /** There is nothing to test. */
  record Unmatched(int referencePoints, int laterPoints, Reason reason) implements Pairing {}
}
