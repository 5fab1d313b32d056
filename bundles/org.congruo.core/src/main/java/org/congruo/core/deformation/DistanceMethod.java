package org.congruo.core.deformation;

import org.congruo.core.Keyword;

/** How a patch was measured. The first of these ways that applies is taken. */
public enum DistanceMethod implements Keyword {
  /** Both epochs lie on one smooth shape. Only this way also gives a tilt. */
  SHARED_SHAPE,
  /** Each point is measured from the other epoch's surface beside it: rough ground and edges. */
  LOCAL_DISTANCES,
  /** Mean heights over the patch, where its surface was replaced or has no planes to offer. */
  MEAN_HEIGHTS
}
