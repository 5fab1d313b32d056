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

/** The patches of a series with their segmented time series, updated as events are found. */
final class SeriesScene {
  /** Minimum change, in standard deviations, for a neighbour to join an event. */
  static final double JOIN_SIGMAS = 3;

  /**
   * Events with fewer patches than this get an extra check, since they may be artefacts at the edge
   * of an earlier change.
   */
  static final int MANY = 8;

  /** Events with fewer patches than this must pass a stricter significance test. */
  private static final int MIN_PATCHES = 3;

  /**
   * A change is beyond doubt if its test statistic exceeds this multiple of the critical value.
   * Events with very few patches must reach that level.
   */
  private static final double STRICT_CRITICAL_FACTOR = 4;

  /**
   * A small event is accepted only if one of its patches changed by more than this multiple of the
   * local relief. That relief is the height range left by earlier changes; see {@link #reliefAt}.
   */
  private static final double MIN_CHANGE_TO_RELIEF = 1.5;

  private static final BitSet NONE = new BitSet();

  final History history;
  final double critical;
  final double cell;
  private final List<Patch> patches;
  private @Nullable PatchGraph graph;

  /** The segmented time series of the patches that moved, by patch index. */
  private final NavigableMap<Integer, Course> courses = new TreeMap<>();

  /** Per patch, the epochs to ignore because a temporary change, such as snow, covered it. */
  private final Map<Integer, BitSet> covered = new HashMap<>();

  /** Per patch, the epochs at which it or a nearby patch changed suddenly. */
  private final Map<Integer, BitSet> steps = new HashMap<>();

  /** Per epoch, the patches that changed suddenly at it. */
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

  /** Returns the epochs at which most of the given patches had a step. */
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

  /**
   * Ignores a range of epochs for the given patches from now on, and segments their time series
   * again.
   */
  void cover(int[] some, int first, int last) {
    for (int patch : some) {
      covered.computeIfAbsent(patch, unused -> new BitSet()).set(first, last + 1);
      Course course = Course.of(readingsOf(patch), critical);
      courses.compute(patch, (unused, old) -> course.isStill() ? null : course);
    }
  }

  /** Returns the mean series of the given patches, with or without their detected steps. */
  MeanSeries meanOf(int[] some, boolean withSteps) {
    MeanSeries mean = new MeanSeries(history.times());
    Arrays.stream(some)
        .forEach(
            patch -> mean.add(readingsOf(patch), areaOf(patch), withSteps ? NONE : stepsOf(patch)));
    return mean;
  }

  /** Grows a region from a seed over the neighbours that pass the test; the result is sorted. */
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

  /**
   * Returns the adjacent patches that do not face the opposite way. Drawn patches have no
   * neighbours.
   */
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

  /** Returns the given patches and their neighbours, sorted. */
  int[] widened(int[] some) {
    return IntStream.concat(
            Arrays.stream(some),
            Arrays.stream(some).flatMap(patch -> Arrays.stream(neighboursOf(patch))))
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * Returns whether a group of grid patches is small enough to be an edge or vegetation artefact.
   */
  boolean areFew(int[] members) {
    return members.length < MIN_PATCHES && patches.get(members[0]).name().isEmpty();
  }

  /**
   * Returns the patches in {@code some} whose sigma is small enough to measure an event. Patches on
   * the edge of an old scar fail this test, because their distances alternate between two surfaces.
   * Their error would swamp a small volume.
   *
   * @param members the patches of the event
   */
  static int[] resolving(int[] some, int[] members, IntFunction<Optional<Estimate>> change) {
    List<Estimate> own = Arrays.stream(members).mapToObj(change).flatMap(Optional::stream).toList();
    double limit =
        Math.max(
            Math.abs(Quantiles.median(own.stream().mapToDouble(Estimate::value).toArray())),
            JOIN_SIGMAS * Quantiles.median(own.stream().mapToDouble(Estimate::sigma).toArray()));
    return Ranking.where(
        some, patch -> change.apply(patch).filter(one -> one.sigma() <= limit).isPresent());
  }

  /**
   * Returns whether at least one patch of an event changed by clearly more than the local relief
   * that earlier changes left. A smaller change may be an artefact: a patch on the edge of an old
   * scar spans two surfaces, and its distance can fall anywhere between them.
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
                                > MIN_CHANGE_TO_RELIEF * reliefAt(patch, epoch)));
  }

  /**
   * Returns the range of the latest distances of a patch and its neighbours up to an epoch; 0 if it
   * is within noise.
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
            || relief
                < 2 * JOIN_SIGMAS * levels.stream().mapToDouble(Estimate::sigma).min().orElseThrow()
        ? 0
        : relief;
  }

  boolean isBeyondDoubt(Estimate change) {
    return Math.pow(change.value() / change.sigma(), 2) > STRICT_CRITICAL_FACTOR * critical;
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
   * Returns the patches of an event that moved most. A patch qualifies if its absolute distance is
   * at least half the event's 80th percentile. Patches on the edge of the qualifying area mix two
   * surfaces, and are dropped if enough patches remain.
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
