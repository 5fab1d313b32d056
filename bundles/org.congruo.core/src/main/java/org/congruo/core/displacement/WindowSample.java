package org.congruo.core.displacement;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;

/**
 * Thins an epoch at random to the density that window matching needs. Sparser parts keep all their
 * points.
 */
final class WindowSample {
  /** Target number of points per window; more cost time and gain little. */
  static final int POINTS = 1200;

  /** The point density is counted in cubes, this many along a window's edge. */
  private static final int CUBES = 3;

  private static final int MAX_CUBES = 3_000_000;

  private WindowSample() {}

  /** Returns the thinned points, with the epoch's motion applied. */
  static PointStore of(StoredScan epoch, double window, Progress progress) {
    double side = window / CUBES;
    String stage = "Sampling " + epoch.name();
    Map<Voxel, int[]> counts = new HashMap<>();
    Stages stages = new Stages(progress);
    Progress counting = stages.add(1);
    Progress filtering = stages.add(1);
    epoch.forEach(
        stage,
        counting,
        (chunk, first) -> {
          for (int i = 0; i < chunk.size(); i++) {
            counts.computeIfAbsent(Voxel.containing(chunk.point(i), side), key -> new int[2])[0]++;
          }
          if (counts.size() > MAX_CUBES) {
            throw new BadInputException(
                Message.of(
                    epoch.name()
                        + " would have too many windows of "
                        + Numbers.length(window)
                        + ". Choose a larger ",
                    Setting.WINDOW,
                    ", or split the site."));
          }
        });
    // Count the neighbouring cubes too, since the surface may only graze a cube.
    counts.forEach(
        (cube, count) ->
            count[1] =
                cube.around()
                    .map(counts::get)
                    .filter(Objects::nonNull)
                    .mapToInt(other -> other[0])
                    .sum());
    SplittableRandom random = new SplittableRandom(epoch.points().size());
    return epoch.filter(
        place ->
            random.nextDouble()
                    * Objects.requireNonNull(counts.get(Voxel.containing(place, side)))[1]
                < POINTS,
        stage,
        filtering);
  }
}
