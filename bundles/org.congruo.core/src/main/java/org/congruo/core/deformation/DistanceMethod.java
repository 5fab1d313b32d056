package org.congruo.core.deformation;

import org.congruo.core.Keyword;

/** How a patch's distance was measured. The constants are in order of preference. */
public enum DistanceMethod implements Keyword {
  /** One smooth surface is fitted to both epochs. Only this method also gives a tilt. */
  SHARED_SHAPE,
  /**
   * Each point is measured against the other epoch's local surface. Used on rough ground and at
   * edges.
   */
  LOCAL_DISTANCES,
  /**
   * Difference of mean heights, where the surface was replaced or no local planes can be fitted.
   */
  MEAN_HEIGHTS
}
