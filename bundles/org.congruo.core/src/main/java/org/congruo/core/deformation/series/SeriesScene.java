package org.congruo.core.deformation.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.deformation.region.RegionShape;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.jspecify.annotations.Nullable;

/** The patches of a series with their courses, less what the events found so far explain. */
final class SeriesScene {
  /** A neighbour joins an event from so many standard deviations on. */
  static final double JOINS = 3;

  /** So many patches do not all err alike, even on rims. */
  static final int MANY = 8;

  /** Fewer patches are an event only if they are far beyond doubt. */
  private static final int MIN_PATCHES = 3;

  /** That is so many times the critical value. */
  private static final double BEYOND_DOUBT = 4;

  /** A change outgrows the relief of earlier ones if it is so many times as large. */
  private static final double OUTGROWS = 1.5;

  private static final BitSet NONE = new BitSet();

  final History history;
  final double critical;
  final double cell;
  private final List<Patch> patches;
  private @Nullable PatchGraph graph;

  /** Those of the patches that do not stand still. */
  private final NavigableMap<Integer, Course> courses = new TreeMap<>();

  /** For some patches, the epochs in which a transient lay on them. */
  private final Map<Integer, BitSet> covered = new HashMap<>();

  /** For some patches, the epochs at which a step was found on or beside them. */
  private final Map<Integer, BitSet> steps = new HashMap<>();

  /** For each epoch with steps, the patches that made them. */
  private final Map<Integer, BitSet> stepped = new TreeMap<>();

  SeriesScene(
      List<Patch> patches,
      double cell,
      History history,
      double critical,
      Map<Integer, Course> moving) {
    this.patches = patches;
    this.cell = cell;
    this.history = history;
    this.critical = critical;
    courses.putAll(moving);
  }

  NavigableMap<Integer, Course> courses() {
    return courses;
  }

  Course courseOf(int patch) {
    Course known = courses.get(patch);
    return known != null ? known : Course.of(readingsOf(patch), Double.POSITIVE_INFINITY);
  }

  Readings readingsOf(int patch) {
    return history.of(patch, covered.getOrDefault(patch, NONE));
  }

  BitSet stepsOf(int patch) {
    return steps.getOrDefault(patch, NONE);
  }

  /** Returns the epochs at which most of some patches made a step. */
  BitSet stepsOfMost(int[] some) {
    BitSet epochs = new BitSet();
    stepped.forEach(
        (epoch, all) -> epochs.set(epoch, 2 * Ranking.where(some, all::get).length > some.length));
    return epochs;
  }

  void addStep(int[] members, int[] around, int epoch) {
    Arrays.stream(members).forEach(stepped.computeIfAbsent(epoch, unused -> new BitSet())::set);
    Arrays.stream(around)
        .forEach(patch -> steps.computeIfAbsent(patch, unused -> new BitSet()).set(epoch));
  }

  /** Leaves some epochs of some patches out, and finds their courses anew. */
  void cover(int[] some, int first, int last) {
    for (int patch : some) {
      covered.computeIfAbsent(patch, unused -> new BitSet()).set(first, last + 1);
      Course course = Course.of(readingsOf(patch), critical);
      courses.compute(patch, (unused, old) -> course.isStill() ? null : course);
    }
  }

  /** Returns the mean of some patches, with or without the steps that were found on them. */
  MeanSeries meanOf(int[] some, boolean withSteps) {
    MeanSeries mean = new MeanSeries(history.times());
    Arrays.stream(some)
        .forEach(
            patch -> mean.add(readingsOf(patch), areaOf(patch), withSteps ? NONE : stepsOf(patch)));
    return mean;
  }

  /** Returns the patches that hang together with one, by those that pass a test; ascending. */
  int[] grow(int seed, IntPredicate joins) {
    Set<Integer> tried = new HashSet<>(List.of(seed));
    List<Integer> members = new ArrayList<>(List.of(seed));
    for (int next = 0; next < members.size(); next++) {
      Arrays.stream(neighboursOf(members.get(next)))
          .filter(other -> tried.add(other) && joins.test(other))
          .forEach(members::add);
    }
    return members.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  /** The user's own polygons each stand for themselves. */
  int[] neighboursOf(int patch) {
    if (!patches.get(patch).name().isEmpty()) {
      return new int[0];
    }
    if (graph == null) {
      graph = PatchGraph.of(patches, cell);
    }
    return Ranking.where(
        graph.neighbours(patch),
        other -> patches.get(other).normal().dot(patches.get(patch).normal()) > -0.5);
  }

  /** Returns some patches and those that touch them, ascending. */
  int[] widened(int[] some) {
    return IntStream.concat(
            Arrays.stream(some),
            Arrays.stream(some).flatMap(patch -> Arrays.stream(neighboursOf(patch))))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Returns whether so many patches are too few to rule out an edge, or a leaf. */
  boolean areFew(int[] members) {
    return members.length < MIN_PATCHES && patches.get(members[0]).name().isEmpty();
  }

  /**
   * Returns those of some patches that can show a change of the size that an event has. One on the
   * rim of an old scar flips between two surfaces, and would swamp a small volume.
   */
  static int[] resolving(int[] some, int[] members, IntFunction<Optional<Estimate>> change) {
    List<Estimate> own = Arrays.stream(members).mapToObj(change).flatMap(Optional::stream).toList();
    double limit =
        Math.max(
            Math.abs(Quantiles.median(own.stream().mapToDouble(Estimate::value).toArray())),
            JOINS * Quantiles.median(own.stream().mapToDouble(Estimate::sigma).toArray()));
    return Ranking.where(
        some, patch -> change.apply(patch).filter(one -> one.sigma() <= limit).isPresent());
  }

  /**
   * Returns whether more than the rims of earlier changes show a change after an epoch. A patch on
   * a rim holds two surfaces, and may read anything between them from one scan to the next.
   */
  boolean isWitnessed(int[] members, IntToDoubleFunction change, int before, int last) {
    return Arrays.stream(members)
        .anyMatch(
            patch ->
                IntStream.concat(
                        IntStream.of(before),
                        stepsOf(patch).stream().filter(epoch -> epoch > before && epoch <= last))
                    .allMatch(
                        epoch ->
                            Math.abs(change.applyAsDouble(patch))
                                > OUTGROWS * reliefAt(patch, epoch)));
  }

  /**
   * Returns by how much more than noise the levels of a patch and its neighbours differed in an
   * epoch, or when they were last seen.
   */
  double reliefAt(int patch, int epoch) {
    List<Estimate> levels =
        Arrays.stream(widened(new int[] {patch}))
            .boxed()
            .flatMap(
                one ->
                    IntStream.iterate(epoch, earlier -> earlier > 0, earlier -> earlier - 1)
                        .filter(
                            earlier ->
                                history.later().get(earlier - 1).has(one)
                                    && !covered.getOrDefault(one, NONE).get(earlier))
                        .limit(1)
                        .mapToObj(
                            earlier ->
                                new Estimate(
                                    history.later().get(earlier - 1).values()[one],
                                    history.later().get(earlier - 1).sigmas()[one])))
            .toList();
    DoubleSummaryStatistics range =
        levels.stream().mapToDouble(Estimate::value).summaryStatistics();
    double relief = range.getMax() - range.getMin();
    return levels.isEmpty()
            || relief < 2 * JOINS * levels.stream().mapToDouble(Estimate::sigma).min().orElseThrow()
        ? 0
        : relief;
  }

  boolean isBeyondDoubt(Estimate change) {
    return Math.pow(change.value() / change.sigma(), 2) > BEYOND_DOUBT * critical;
  }

  double areaOf(int patch) {
    return patches.get(patch).face().area();
  }

  double areaOf(int[] some) {
    return Arrays.stream(some).mapToDouble(this::areaOf).sum();
  }

  Vector3 centreOf(int patch) {
    return patches.get(patch).centre();
  }

  /**
   * Returns those that moved at least half as far as nearly the furthest, if possible without their
   * rim. A patch there mixes two surfaces, and is not linear in their movement.
   */
  int[] mainPartOf(int[] members, IntToDoubleFunction distance) {
    double far =
        Quantiles.of(
            Arrays.stream(members)
                .mapToDouble(patch -> Math.abs(distance.applyAsDouble(patch)))
                .toArray(),
            0.8);
    int[] main =
        Ranking.where(members, patch -> Math.abs(distance.applyAsDouble(patch)) >= far / 2);
    int[] inner =
        Ranking.where(
            main,
            patch ->
                Arrays.stream(neighboursOf(patch))
                    .allMatch(other -> Arrays.binarySearch(main, other) >= 0));
    return inner.length >= MIN_PATCHES ? inner : main;
  }

  Event.Place placeOf(int[] members, IntToDoubleFunction distance) {
    double[] shares =
        Arrays.stream(members)
            .mapToDouble(patch -> areaOf(patch) * Math.abs(distance.applyAsDouble(patch)))
            .toArray();
    double all = Arrays.stream(shares).sum();
    Vector3 centre = Vector3.ZERO;
    Vector3 normal = Vector3.ZERO;
    for (int i = 0; i < members.length; i++) {
      shares[i] /= all;
      centre = centre.plus(centreOf(members[i]).times(shares[i]));
      normal = normal.plus(patches.get(members[i]).normal().times(shares[i]));
    }
    return new Event.Place(
        centre,
        normal.length() > 0 ? normal.unit() : Vector3.UP,
        RegionShape.of(Arrays.stream(members).mapToObj(patches::get).toList(), cell),
        members,
        shares);
  }
}
