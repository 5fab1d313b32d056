package org.congruo.analysis.volume;

import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;

/** An even sample of an epoch, in the order of its points. */
final class Thinning {
  private Thinning() {}

  /** Returns an even sample of up to about {@code most} matching points, in a new store. */
  static StoredScan of(StoredScan epoch, Predicate<Vector3> wanted, int most, Progress progress) {
    String stage = "Sampling " + epoch.name();
    long[] count = {0};
    Stages stages = new Stages(progress);
    Progress counting = stages.add(1);
    Progress filtering = stages.add(1);
    epoch.forEach(
        stage,
        counting,
        (chunk, first) -> count[0] += chunk.filter(Ranking.range(0, chunk.size()), wanted).length);
    SplittableRandom random = new SplittableRandom(1);
    PointStore kept =
        epoch.filter(
            place -> random.nextDouble() * count[0] < most && wanted.test(place), stage, filtering);
    return new StoredScan(
        epoch.name(), kept, epoch.resolution(), epoch.stations(), epoch.placement());
  }
}
