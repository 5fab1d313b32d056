package org.congruo.core.visibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.StoredScan;

/**
 * The beams of a moving scanner. Each beam starts where the scanner was at the beam's time stamp. A
 * position counts as empty if the nearest beams on all four sides of it ended beyond it. These four
 * beams must come from the same stretch of the scanner's path.
 */
final class PathBeams implements Beams {
  /** Maximum number of beams kept, at 24 bytes each; more are thinned at random. */
  private static final double MAX_BEAMS = 3e6;

  /** Shortest piece (slice) into which the scanner's path is cut, in metres. */
  private static final double MIN_SLICE = 1;

  /** Length of a path slice at long range, as a share of the median range. */
  private static final double SLICE_PER_RANGE = 0.005;

  /**
   * Longest duration of a path slice, in seconds, since a scanner that stands still may yet turn.
   */
  private static final double MAX_SLICE_TIME = 2;

  private static final int SAMPLE = 200;

  private final List<PathSlice> slices;
  private final PlaceIndex centres;
  private final double reach;
  private final double longest;

  /** The nearest beam in each quadrant around a place. */
  private static final class Nearest implements PathSlice.Visitor {
    private final double[] gaps = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    private final double[] beyond = gaps.clone();
    private Vector3 direction = Vector3.ZERO;

    @Override
    public void visit(int quadrant, double gap, double past, Vector3 way) {
      if (!(gaps[quadrant] <= gap)) {
        gaps[quadrant] = gap;
        beyond[quadrant] = past;
        direction = way;
      }
    }

    /**
     * Returns the smallest distance by which the four beams reach beyond the position; NaN unless
     * each quadrant has a beam.
     */
    double least() {
      return Math.min(Math.min(beyond[0], beyond[1]), Math.min(beyond[2], beyond[3]));
    }

    double greatest() {
      return Math.max(Math.max(beyond[0], beyond[1]), Math.max(beyond[2], beyond[3]));
    }

    double width() {
      return Math.max(gaps[0] + gaps[3], gaps[1] + gaps[2]);
    }
  }

  /** Collects the beams of an epoch, which must have times and a trajectory. */
  PathBeams(StoredScan epoch, Progress progress) {
    Placement path = Objects.requireNonNull(epoch.placement());
    PointCloud sample = epoch.points().select(Sampling.scattered(epoch.points().size(), SAMPLE));
    double[] times = Objects.requireNonNull(sample.time());
    double length =
        Math.max(
            MIN_SLICE,
            SLICE_PER_RANGE
                * Quantiles.median(
                    IntStream.range(0, times.length)
                        .mapToDouble(i -> sample.point(i).minus(path.placeAt(times[i])).length())
                        .toArray()));
    reach = length / 2;
    Timeline cuts = cutsOf(path, length);
    Map<Integer, CloudCollector> pieces = new TreeMap<>();
    double share = MAX_BEAMS / epoch.points().size();
    SplittableRandom random = new SplittableRandom(1);
    epoch.forEach(
        "Tracing the beams of " + epoch.name(),
        progress,
        (chunk, first) -> {
          PointCloud bare =
              new PointCloud(chunk.x(), chunk.y(), chunk.z(), chunk.time(), null, null, null);
          Map<Integer, IntStream.Builder> members = new HashMap<>();
          for (int i = 0; i < chunk.size(); i++) {
            int slice = cuts.before(Objects.requireNonNull(chunk.time())[i]);
            if (slice >= 0 && slice < cuts.size() - 1 && random.nextDouble() < share) {
              members.computeIfAbsent(slice, unused -> IntStream.builder()).add(i);
            }
          }
          members.forEach(
              (slice, own) ->
                  pieces
                      .computeIfAbsent(slice, unused -> new CloudCollector())
                      .accept(bare.select(own.build().toArray())));
        });
    UnaryOperator<Vector3> motion = epoch.motion().orElse(UnaryOperator.identity());
    slices = new ArrayList<>();
    for (int slice : List.copyOf(pieces.keySet())) {
      PointCloud ends = Objects.requireNonNull(pieces.remove(slice)).toCloud();
      Span span = new Span(cuts.times()[slice], cuts.times()[slice + 1]);
      slices.add(
          new PathSlice(
              motion.apply(path.placeAt(span.from())),
              motion.apply(path.placeAt(span.to())),
              ends,
              Arrays.stream(Objects.requireNonNull(ends.time()))
                  .map(time -> (time - span.from()) / span.length())
                  .toArray()));
    }
    centres = new PlaceIndex(slices.stream().map(PathSlice::centre).toList());
    longest = slices.stream().mapToDouble(PathSlice::longest).max().orElse(0);
  }

  @Override
  public Sight at(Vector3 place) {
    return anyView(place, view -> view.least() > MARGIN) ? Sight.PASSED : Sight.NOT_PASSED;
  }

  @Override
  public boolean seemsEmpty(Vector3 place) {
    return at(place) == Sight.PASSED;
  }

  @Override
  public boolean isOccluded(Vector3 place, Vector3 normal) {
    return anyView(
        place, view -> view.direction.dot(normal) < 0 && view.greatest() < -MARGIN - view.width());
  }

  @Override
  public double gapAt(Vector3 place) {
    double[] least = {2 * reach};
    anyView(
        place,
        view -> {
          least[0] = view.width() < least[0] ? view.width() : least[0];
          return false;
        });
    return least[0];
  }

  /**
   * Returns whether the beams nearest to a position pass a test, for any two consecutive slices of
   * the path.
   */
  private boolean anyView(Vector3 place, Predicate<Nearest> test) {
    Nearest open = new Nearest();
    int last = -2;
    for (int slice : centres.within(place, longest)) {
      Nearest both = slice == last + 1 ? open : new Nearest();
      Nearest own = new Nearest();
      boolean near =
          slices
              .get(slice)
              .visit(
                  place,
                  reach,
                  (quadrant, gap, beyond, direction) -> {
                    both.visit(quadrant, gap, beyond, direction);
                    own.visit(quadrant, gap, beyond, direction);
                  });
      if (near && test.test(both)) {
        return true;
      }
      open = own;
      last = slice;
    }
    return false;
  }

  /** Returns the times that cut a path into slices of at most the given length. */
  private static Timeline cutsOf(Placement path, double length) {
    double[] times = path.timeline().times();
    DoubleStream.Builder cuts = DoubleStream.builder().add(times[0]);
    double used = 0;
    for (int i = 1; i < times.length; i++) {
      double step = times[i] - times[i - 1];
      double slices = path.places().get(i).minus(path.places().get(i - 1)).length() / length;
      // Also cut the path by elapsed time, but add at most one slice per time step. A long time
      // step is a pause between two passes, and has no beams.
      slices = Math.max(slices, Math.min(1, step / MAX_SLICE_TIME));
      for (double next = 1 - used; next <= slices; next++) {
        cuts.add(times[i - 1] + step * next / slices);
      }
      used = (used + slices) % 1;
    }
    return new Timeline(
        cuts.add(Math.nextUp(times[times.length - 1])).build().distinct().toArray());
  }
}
