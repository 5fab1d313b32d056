package org.congruo.core.simulation;

import java.util.SplittableRandom;
import org.congruo.core.Keyword;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Ranking;

/** What a simulated file keeps of the order of its points. */
public enum PointOrder implements Keyword {
  /** Scan order and time stamps. */
  TIMES,
  /** Scan order only. */
  FILE,
  /** Neither scan order nor time stamps. */
  SHUFFLED;

  public PointCloud apply(PointCloud scan, SplittableRandom random) {
    if (this == TIMES) {
      return scan;
    }
    PointCloud bare = PointCloud.of(scan.x(), scan.y(), scan.z());
    return this == FILE
        ? bare
        : bare.select(Ranking.ascending(random.doubles(scan.size()).toArray()));
  }
}
