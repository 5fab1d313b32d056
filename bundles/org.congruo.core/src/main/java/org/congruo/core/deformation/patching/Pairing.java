package org.congruo.core.deformation.patching;

import org.congruo.core.Vector3;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.Reason;

/** A patch with what a later epoch shows of it. */
public sealed interface Pairing {
  int referencePoints();

  int laterPoints();

  /** Both epochs have a surface here. Heights run along the normal. */
  record Matched(PatchPoints reference, PatchPoints later, Vector3 centre, Vector3 normal)
      implements Pairing {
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
