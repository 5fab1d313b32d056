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

/** An epoch thinned at random to the density that a window needs. Sparser parts stay whole. */
final class WindowSample {
  /** More points than this in a window cost time and gain little. */
  static final int POINTS = 1200;

  /** The density is counted in cubes, of which so many span a window. */
  private static final int CUBES = 3;

  private static final int MOST_CUBES = 3_000_000;

  private WindowSample() {}

  /** Returns the points where the epoch's motion puts them. */
  static PointStore of(StoredScan epoch, double window, Progress progress) {
    double side = window / CUBES;
    String stage = "Sampling " + epoch.name();
    Map<Voxel, int[]> counts = new HashMap<>();
    epoch.forEach(
        stage,
        progress.part(0, 0.5),
        (chunk, first) -> {
          for (int i = 0; i < chunk.size(); i++) {
            counts.computeIfAbsent(Voxel.containing(chunk.point(i), side), key -> new int[2])[0]++;
          }
          if (counts.size() > MOST_CUBES) {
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
    // A cube that the surface only grazes holds few points, so its neighbours count too.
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
        progress.part(0.5, 1));
  }
}
