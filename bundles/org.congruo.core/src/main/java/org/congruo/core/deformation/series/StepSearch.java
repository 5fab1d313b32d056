package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.numeric.Ranking;

/** Joins the steps of neighbouring patches into events, in the order of time. */
final class StepSearch {
  /** Largest number of readings averaged on each side of a step. */
  private static final int WINDOW = 8;

  /**
   * A step counts as reverted once the remaining offset from the position before the step falls
   * below this share of the step's height.
   */
  static final double UNDONE = 0.2;

  /** Number of readings charted before and after an event. */
  private static final int CHART_READINGS = 24;

  private final SeriesScene scene;
  private final EventVolumes volumes;
  private final PriorityQueue<Seed> seeds =
      new PriorityQueue<>(
          Comparator.comparingInt(Seed::epoch)
              .thenComparingDouble(seed -> -seed.clearness())
              .thenComparingInt(Seed::patch));

  /**
   * A step in one patch's time series. The step occurred at some epoch from {@code earliest} to
   * {@code latest}.
   */
  private record Seed(
      int patch, Course course, int epoch, int earliest, int latest, double clearness) {}

  StepSearch(SeriesScene scene, EventVolumes volumes) {
    this.scene = scene;
    this.volumes = volumes;
  }

  List<Event> find(Progress progress) {
    scene.courses().keySet().forEach(patch -> addSeeds(patch, 0));
    List<Event> events = new ArrayList<>();
    while (!seeds.isEmpty()) {
      Seed seed = seeds.remove();
      progress.step("Finding steps", (double) seed.epoch() / scene.history.times().length);
      if (seed.course().equals(scene.courses().get(seed.patch()))
          && !MeanSeries.hasStep(scene.stepsOf(seed.patch()), seed.earliest() - 1, seed.latest())) {
        epochOf(seed).stream()
            .boxed()
            .flatMap(epoch -> eventAt(seed.patch(), epoch).stream())
            .forEach(events::add);
      }
    }
    return events;
  }

  private void addSeeds(int patch, int after) {
    Course course = scene.courseOf(patch);
    int[] epochs = course.readings().epochs();
    course.stretches().stream()
        .skip(1)
        .filter(stretch -> epochs[stretch.from()] > after)
        .forEach(
            stretch ->
                seeds.add(
                    new Seed(
                        patch,
                        course,
                        epochs[stretch.from()],
                        epochs[stretch.earliest() - 1] + 1,
                        epochs[stretch.latest()],
                        Math.abs(course.readings().jumpAt(stretch.from())))));
  }

  /**
   * Dates a step from the mean series of the patch and its neighbours; empty if that series shows
   * creep instead.
   */
  private OptionalInt epochOf(Seed seed) {
    int[] around =
        Ranking.where(scene.widened(new int[] {seed.patch()}), scene.courses()::containsKey);
    Course mean = Course.of(scene.meanOf(around, true).readings(), scene.critical / 2);
    int[] epochs = mean.readings().epochs();
    return mean.stretches().stream()
        .skip(1)
        .filter(
            stretch ->
                epochs[stretch.from()] >= seed.earliest()
                    && epochs[stretch.from() - 1] < seed.latest())
        .map(stretch -> Math.min(seed.latest(), epochs[stretch.from()]))
        .min(Comparator.comparingInt(epoch -> Math.abs(epoch - seed.epoch())))
        .map(OptionalInt::of)
        .orElseGet(
            () ->
                mean.at(mean.readings().indexOf(seed.epoch())).moves()
                    ? OptionalInt.empty()
                    : OptionalInt.of(seed.epoch()));
  }

  private Optional<Event> eventAt(int seed, int epoch) {
    Map<Integer, Optional<Estimate>> known = new HashMap<>();
    IntFunction<Optional<Estimate>> jump =
        patch -> known.computeIfAbsent(patch, unused -> jumpOf(patch, epoch));
    IntToDoubleFunction height = patch -> jump.apply(patch).map(Estimate::value).orElse(0.0);
    double side = Math.signum(height.applyAsDouble(seed));
    if (side == 0 || scene.stepsOf(seed).get(epoch)) {
      return Optional.empty();
    }
    int[] grown = scene.grow(seed, patch -> joins(patch, epoch, side, jump));
    int[] members = SeriesScene.resolving(grown, grown, jump);
    Course mean =
        Course.of(
            scene.meanOf(scene.mainPartOf(members, height), true).readings(), scene.critical / 2);
    Curve curve = mean.curve();
    int at = curve.readings().indexOf(epoch);
    if (at == 0 || at == curve.readings().size() || !showsStep(mean, epoch)) {
      return Optional.empty();
    }
    int end = endOf(curve, at, side);
    boolean undone = end < curve.readings().size();
    if (scene.areFew(members)
        && ((members.length == 1 && (undone || end - at < 2))
            || !scene.isBeyondDoubt(jump.apply(seed).orElseThrow()))) {
      return Optional.empty();
    }
    int[] epochs = curve.readings().epochs();
    int peak = undone ? peakOf(curve, at, end, side) : at;
    int[] wide = Ranking.where(scene.widened(grown), patch -> !scene.stepsOf(patch).get(epoch));
    Estimate distance =
        new Estimate(
            curve.levels()[peak] - curve.levels()[at - 1],
            Math.hypot(curve.levelSigmas()[peak], curve.levelSigmas()[at - 1]));
    Estimate sum =
        volumes.withRims(
            volumes.sum(
                SeriesScene.resolving(wide, members, jump),
                peak == at ? jump : patch -> changeOf(patch, epoch, epochs[peak])),
            wide,
            distance.value(),
            epochs[at - 1]);
    if (members.length < SeriesScene.MANY
        && !scene.isWitnessed(members, height, epochs[at - 1], epochs[at - 1])) {
      return Optional.empty();
    }
    Estimate volume = volumes.between(members, epochs[at - 1], epochs[peak], sum);
    double interval = curve.readings().times()[at] - curve.readings().times()[at - 1];
    if (undone) {
      scene.cover(scene.widened(wide), epoch, epochs[end] - 1);
      Arrays.stream(scene.widened(wide)).forEach(patch -> addSeeds(patch, epoch));
    } else {
      scene.addStep(members, scene.widened(wide), epoch);
    }
    return Optional.of(
        new Event(
            0,
            undone ? Event.Kind.TRANSIENT : Event.Kind.STEP,
            new Event.Period(
                epochs[at - 1],
                epoch,
                undone ? epochs[end - 1] : epoch,
                epoch,
                at == epochs.length - 1),
            scene.placeOf(members, height),
            scene.areaOf(members),
            distance,
            volume,
            new Estimate(distance.value() / interval, distance.sigma() / interval),
            null,
            curve.part(
                Math.max(0, at - CHART_READINGS),
                Math.min(epochs.length, (undone ? end : at) + CHART_READINGS))));
  }

  /**
   * Returns whether a patch jumps significantly in the direction {@code side} at an epoch, and
   * belongs to no other step event there.
   */
  private boolean joins(int patch, int epoch, double side, IntFunction<Optional<Estimate>> jump) {
    return !scene.stepsOf(patch).get(epoch)
        && showsStep(scene.courseOf(patch), epoch)
        && jump.apply(patch)
            .filter(one -> side * one.value() > SeriesScene.JOIN_SIGMAS * one.sigma())
            .isPresent();
  }

  /**
   * Returns whether a patch's series allows a step at the epoch. If the patch is creeping, its
   * segmentation must have a break there.
   */
  private static boolean showsStep(Course course, int epoch) {
    int at = course.readings().indexOf(epoch);
    return !course.at(at).moves() || course.at(at).from() == at;
  }

  /**
   * Returns the index of the first reading at which the surface is back at its position before the
   * step, or the number of readings if it never is.
   */
  private static int endOf(Curve curve, int at, double side) {
    IntToDoubleFunction height = index -> side * (curve.levels()[index] - curve.levels()[at - 1]);
    double highest = height.applyAsDouble(at);
    int end = at + 1;
    for (;
        end < curve.levels().length && Math.abs(height.applyAsDouble(end)) >= UNDONE * highest;
        end++) {
      highest = Math.max(highest, height.applyAsDouble(end));
    }
    // Extend the event over a decaying tail, such as the last melting snow.
    while (end < curve.levels().length - 1
        && height.applyAsDouble(end) > SeriesScene.JOIN_SIGMAS * curve.readings().sigmas()[end]
        && height.applyAsDouble(end + 1) < (1 - UNDONE) * height.applyAsDouble(end)) {
      end++;
    }
    return end;
  }

  /**
   * Returns the index of the reading at which the movement after a step peaks. The search runs from
   * the step's index {@code at} up to {@code end}, and {@code side} gives the sign of the movement.
   * Returns {@code at} unless the surface moved significantly further after the step.
   */
  private static int peakOf(Curve curve, int at, int end, double side) {
    int peak =
        IntStream.range(at, end)
            .boxed()
            .max(Comparator.comparingDouble(index -> side * curve.levels()[index]))
            .orElseThrow();
    return side * (curve.levels()[peak] - curve.levels()[at])
            > SeriesScene.JOIN_SIGMAS * curve.readings().sigmas()[peak]
        ? peak
        : at;
  }

  /**
   * Returns the jump in a patch's distance at an epoch; empty without readings both before and
   * after it.
   */
  private Optional<Estimate> jumpOf(int patch, int epoch) {
    Course course = scene.courseOf(patch);
    Readings readings = course.readings();
    int at = readings.indexOf(epoch);
    if (at == 0 || at == readings.size()) {
      return Optional.empty();
    }
    Course.Stretch before = course.at(at - 1);
    Course.Stretch after = course.at(at);
    return Optional.of(
        difference(
            readings.meanOf(before.moves() ? at - 1 : Math.max(before.from(), at - WINDOW), at),
            readings.meanOf(at, after.moves() ? at + 1 : Math.min(after.to(), at + WINDOW))));
  }

  private Optional<Estimate> changeOf(int patch, int epoch, int peak) {
    Readings readings = scene.readingsOf(patch);
    int first = readings.indexOf(epoch);
    int last = readings.indexOf(peak + 1);
    return first == 0 || last == first
        ? Optional.empty()
        : Optional.of(
            difference(readings.meanOf(first - 1, first), readings.meanOf(last - 1, last)));
  }

  private static Estimate difference(Estimate before, Estimate after) {
    return new Estimate(after.value() - before.value(), Math.hypot(before.sigma(), after.sigma()));
  }
}
