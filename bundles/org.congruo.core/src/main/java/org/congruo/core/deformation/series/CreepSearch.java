package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Stages;

/** Groups patches with similar gradual movement into creep events, the most significant first. */
final class CreepSearch {
  /**
   * A patch joins a creep event only if it moved at least this share as far as the patch from which
   * the event is grown.
   */
  private static final double MIN_SHARE = 0.05;

  /** Displacement that marks the onset of creep, in sigmas of a reading. */
  private static final double ONSET_SIGMAS = 2;

  /**
   * The displacement that marks the onset of creep is at most this share of the peak displacement.
   */
  private static final double MAX_ONSET_SHARE = 0.25;

  /**
   * Threshold for deciding that creep has stopped. The creep's mean rate, multiplied by the time at
   * rest, must reach this multiple of the displacement that marks the onset of creep.
   */
  private static final double STOPPED_ONSET_MULTIPLE = 4;

  /** The total change of a line fitted to n readings has the variance 12 sigma^2 / n. */
  private static final double TREND_VARIANCE = 12;

  private final SeriesScene scene;
  private final EventVolumes volumes;

  /** Per patch, the epochs already explained by an event. */
  private final Map<Integer, BitSet> explained = new HashMap<>();

  /** A patch that moves between two epochs, with its smoothed curve over that period. */
  private record Seed(int patch, int first, int end, Curve shape, Estimate size) {}

  CreepSearch(SeriesScene scene, EventVolumes volumes) {
    this.scene = scene;
    this.volumes = volumes;
  }

  List<Event> find(Progress progress) {
    List<Seed> seeds = new ArrayList<>();
    Stages stages = new Stages(progress);
    Progress seeding = stages.add(1);
    Progress growing = stages.add(1);
    scene
        .courses()
        .forEach(
            (patch, course) -> {
              seeding.step("Finding creep", 0);
              BitSet steps = scene.stepsOf(patch);
              for (int first = 0, end; first < epochs(); first = end) {
                end = endAfter(steps, first);
                seedOf(patch, course, first, end).ifPresent(seeds::add);
              }
            });
    seeds.sort(
        Comparator.comparingDouble(seed -> -Math.abs(seed.size().value() / seed.size().sigma())));
    List<Event> events = new ArrayList<>();
    for (Seed seed : seeds) {
      growing.step("Finding creep", 0);
      if (!explained
          .getOrDefault(seed.patch(), new BitSet())
          .get((seed.first() + seed.end()) / 2)) {
        eventFrom(seed).ifPresent(events::add);
      }
    }
    return events;
  }

  private int epochs() {
    return scene.history.times().length;
  }

  private int endAfter(BitSet steps, int epoch) {
    int next = steps.nextSetBit(epoch + 1);
    return next < 0 ? epochs() : next;
  }

  /**
   * Returns a patch's creep between two epochs, as a seed from which an event can be grown; empty
   * if the creep is not significant. Detected steps that belong to no event count towards the
   * creep, since slow creep can look like steps.
   */
  private Optional<Seed> seedOf(int patch, Course course, int first, int end) {
    Readings readings = course.readings().between(first, end);
    int from = course.readings().indexOf(first);
    Course.Stretch stretch = course.at(from);
    if (readings.size() < 3 || (!stretch.moves() && stretch.to() >= from + readings.size())) {
      return Optional.empty();
    }
    Curve shape =
        stretch.to() >= from + readings.size()
            ? course.curve().part(from, from + readings.size())
            : Course.smoothThrough(readings).curve();
    return sizeOf(patch, shape)
        .filter(size -> Math.pow(size.value() / size.sigma(), 2) > scene.critical)
        .map(size -> new Seed(patch, first, end, shape, size));
  }

  /**
   * Fits a multiple of a curve to a patch's series, with a free offset after each step. Returns the
   * patch's distance at the curve's peak.
   */
  private Optional<Estimate> sizeOf(int patch, Curve shape) {
    Readings own = scene.courseOf(patch).readings();
    int[] epochs = shape.readings().epochs();
    double squares = 0;
    double products = 0;
    for (int first = epochs[0], end; first <= epochs[epochs.length - 1]; first = end) {
      end = endAfter(scene.stepsOf(patch), first);
      double[] sums = new double[3];
      for (int k = shape.readings().indexOf(first); k < epochs.length && epochs[k] < end; k++) {
        int i = own.indexOf(epochs[k]);
        if (i < own.size() && own.epochs()[i] == epochs[k]) {
          double weight = 1 / (own.sigmas()[i] * own.sigmas()[i]);
          double x = shape.changeAt(k);
          squares += weight * x * x;
          products += weight * x * own.values()[i];
          Columns.add(sums, weight, new double[] {1, x, own.values()[i]});
        }
      }
      squares -= sums[0] > 0 ? sums[1] * sums[1] / sums[0] : 0;
      products -= sums[0] > 0 ? sums[1] * sums[2] / sums[0] : 0;
    }
    double peak = shape.changeAt(peakOf(shape));
    return squares > 0 && peak != 0
        ? Optional.of(new Estimate(peak * products / squares, Math.abs(peak) / Math.sqrt(squares)))
        : Optional.empty();
  }

  private Optional<Event> eventFrom(Seed seed) {
    Map<Integer, Optional<Estimate>> known = new HashMap<>();
    IntFunction<Optional<Estimate>> size =
        patch -> known.computeIfAbsent(patch, unused -> sizeOf(patch, seed.shape()));
    IntToDoubleFunction distance = patch -> size.apply(patch).map(Estimate::value).orElse(0.0);
    int middle = (seed.first() + seed.end()) / 2;
    double side = Math.signum(seed.size().value());
    int[] grown =
        scene.grow(
            seed.patch(),
            patch ->
                !explained.getOrDefault(patch, new BitSet()).get(middle)
                    && size.apply(patch)
                        .filter(
                            one ->
                                side * one.value()
                                    > Math.max(
                                        SeriesScene.JOIN_SIGMAS * one.sigma(),
                                        MIN_SHARE * side * seed.size().value()))
                        .isPresent());
    int[] members = SeriesScene.resolving(grown, grown, size);
    int[] main = scene.mainPartOf(members, distance);
    // End the period only at steps shared by most patches: a local rockfall does not end the creep.
    BitSet steps = scene.stepsOfMost(main);
    int first = Math.max(0, steps.previousSetBit(middle));
    int end = endAfter(steps, middle);
    Readings mean = scene.meanOf(main, false).readings().between(first, end);
    if (mean.size() < 3) {
      return Optional.empty();
    }
    Course course = Course.smoothThrough(mean);
    Curve curve = course.curve();
    boolean undone =
        Math.abs(curve.changeAt(mean.size() - 1))
            < StepSearch.UNDONE * Math.abs(curve.changeAt(peakOf(curve)));
    if (course.isStill()
        || (scene.areFew(members)
            && (undone
                || !scene.isBeyondDoubt(seed.size())
                || scene.courseOf(seed.patch()).stretches().size() > 1))) {
      return Optional.empty();
    }
    int at = undone ? peakOf(curve) : mean.size() - 1;
    Event.Period period =
        periodOf(
            curve, undone, Quantiles.median(seed.shape().readings().sigmas()), end == epochs());
    int[] wide = scene.widened(grown);
    Estimate moved = changeOf(curve, at, 1);
    Estimate sum =
        volumes.withRims(
            volumeOf(SeriesScene.resolving(wide, members, size), first, end, mean.epochs()[at]),
            wide,
            moved.value(),
            period.before());
    if ((members.length < SeriesScene.MANY || !scene.isBeyondDoubt(sum))
        && !scene.isWitnessed(members, distance, period.before(), period.last())) {
      return Optional.empty();
    }
    Arrays.stream(scene.widened(wide))
        .forEach(patch -> explained.computeIfAbsent(patch, unused -> new BitSet()).set(first, end));
    return Optional.of(
        new Event(
            0,
            undone ? Event.Kind.TRANSIENT : Event.Kind.CREEP,
            period,
            scene.placeOf(members, distance),
            scene.areaOf(members),
            moved,
            volumes.between(members, mean.epochs()[0], mean.epochs()[at], sum),
            mean.between(first, period.last() + 1).lastVelocity(),
            undone || period.last() < mean.epochs()[at] ? null : Forecast.of(mean).orElse(null),
            curve));
  }

  private Estimate volumeOf(int[] patches, int first, int end, int epoch) {
    MeanSeries sum = scene.meanOf(patches, false);
    Readings mean = sum.readings().between(first, end);
    return mean.size() == 0
        ? new Estimate(Double.NaN, Double.NaN)
        : changeOf(
            Course.smoothThrough(mean).curve(),
            Math.min(mean.size() - 1, mean.indexOf(epoch)),
            sum.area());
  }

  private static Estimate changeOf(Curve curve, int at, double factor) {
    // Add the sigmas, since the errors at the ends of a fitted line are anticorrelated.
    return new Estimate(
        factor * curve.changeAt(at), factor * (curve.levelSigmas()[0] + curve.levelSigmas()[at]));
  }

  /**
   * Returns the epochs over which a creep event lasted.
   *
   * @param undone whether the surface later moved back
   * @param sigma the standard deviation of one patch's distance
   * @param open whether the creep is not followed by a sudden change
   */
  private Event.Period periodOf(Curve curve, boolean undone, double sigma, boolean open) {
    Readings mean = curve.readings();
    int newest = mean.size() - 1;
    double peak = Math.abs(curve.changeAt(peakOf(curve)));
    double visible =
        Math.min(ONSET_SIGMAS * Quantiles.median(mean.sigmas()), MAX_ONSET_SHARE * peak);
    int first = peakOf(curve);
    while (first > 1 && Math.abs(curve.changeAt(first - 1)) > visible) {
      first--;
    }
    int last = newest;
    while (last > first && Math.abs(curve.levels()[newest] - curve.levels()[last - 1]) < visible) {
      last--;
    }
    double[] times = mean.times();
    if (undone) {
      last = Math.max(first, last - 1);
    } else if (peak / (times[last] - times[first - 1]) * (times[newest] - times[last])
        < STOPPED_ONSET_MULTIPLE * visible) {
      last = newest;
    }
    int evident =
        IntStream.range(first, newest)
            .filter(
                i ->
                    Math.pow(curve.changeAt(i) / sigma, 2)
                        > scene.critical * TREND_VARIANCE / (i + 1))
            .findFirst()
            .orElse(newest);
    int[] epochs = mean.epochs();
    return new Event.Period(
        epochs[first - 1],
        epochs[first],
        epochs[last],
        epochs[Math.min(evident, last)],
        open && last == newest);
  }

  private static int peakOf(Curve curve) {
    return IntStream.range(1, curve.levels().length)
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.abs(curve.changeAt(i))))
        .orElseThrow();
  }
}
