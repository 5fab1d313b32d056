package org.congruo.core.deformation.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.VolumeTotals;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.deformation.volume.LocalVolume;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Workers;

/** Merges the patches that moved to the same side, with the holes among them and their fringe. */
public final class Regions {
  /** The chance of even one region on a map where nothing moved is this share of alpha. */
  private static final double STRICTNESS = 0.2;

  /** Patches across a square edge belong together, and the two faces of a wall do not. */
  private static final double LEAST_PARALLELISM = -0.5;

  /** A ring of patches is part of a region's fringe if its sum is beyond so many sigmas. */
  private static final double FRINGE_SIGMAS = 2;

  /** The relative error of the volume of a closed tube, as measured on simulated ones. */
  private static final double CURVED_ERROR = 0.01;

  /** The same for patches whose surface was replaced by one of another shape. */
  private static final double COARSE_ERROR = 0.3;

  /** A step of so many times the points' scatter parts a patch into two surfaces. */
  private static final double STEP = 3;

  /** The share of a patch that may lie on the wrong side of such a step, all along one side. */
  private static final double STEP_ERROR = 0.15;

  /** A change of more than this share of a cell may have altered a patch's shape. */
  private static final double LARGE = 0.1;

  /** In cells: how far across a step a region looks for its other part. */
  private static final double HIGHEST_STEP = 3.5;

  /** A scrap has no more than one in so many of the patches of its region. */
  private static final int SCRAP = 4;

  private static final int SURROUNDED = 8;

  /** Each ring of the fringe may hold at most this share of the last one's volume. */
  private static final double FADING = 0.7;

  /**
   * A region's outline takes in patches around it until it holds this share of the volume there.
   */
  private static final double HELD = 0.995;

  /** A volume from the points stands unless its sigma is so many times that of the patches' sum. */
  private static final double MUCH_WORSE = 3;

  private static final int MOST_RINGS = 4;
  private static final int NONE = -1;

  /** A hole has this share of its neighbours in the region; a patch on a straight rim has less. */
  private static final double MOSTLY_AMONG = 0.7;

  private final List<PatchResult> rows;
  private final PatchGraph graph;
  private final DistanceSums sums;
  private final SurveyedSurfaces surfaces;
  private final PlaceIndex centres;

  /** The region that each row counts for, so that none counts twice. */
  private final int[] owners;

  /** A region, with the rows whose errors it shares and the variance that it has besides. */
  record Measured(Region region, int[] tested, double ownVariance) {}

  /**
   * A volume over some rows.
   *
   * @param sharedVariance from the errors of the tested ones, which other regions may share
   */
  private record Sum(
      int[] inside, int[] tested, double volume, double sharedVariance, double ownVariance) {
    double sigma() {
      return Math.sqrt(sharedVariance + ownVariance);
    }
  }

  public Regions(
      List<PatchResult> rows, PatchGraph graph, DistanceSums sums, SurveyedSurfaces surfaces) {
    this.rows = rows;
    this.graph = graph;
    this.sums = sums;
    this.surfaces = surfaces;
    centres = new PlaceIndex(rows.stream().map(row -> row.patch().centre()).toList());
    owners = new int[rows.size()];
    Arrays.fill(owners, NONE);
  }

  /** Finds the regions that chance does not explain, even among so many patches. */
  public ChangedVolumes find(double alpha, Workers workers, Progress progress) {
    long tested = rows.stream().filter(row -> row.measurement() != null).count();
    List<Measured> measured =
        new ArrayList<>(
            workers.map(
                extents(alpha, tested),
                extent -> measure(extent, row -> true, workers),
                "Merging regions",
                progress));
    measured.sort(Comparator.comparingDouble(one -> -Math.abs(one.region().volume().value())));
    return new ChangedVolumes(
        IntStream.range(0, measured.size())
            .mapToObj(i -> measured.get(i).region().numbered(rows.get(0).epoch(), i + 1))
            .toList(),
        totals(measured));
  }

  /** Returns the rows of each region, where so many patches were tested in all. */
  List<RegionRows> extents(double alpha, long tested) {
    List<int[]> cores = new ArrayList<>(graph.groups(row -> side(row) != 0, this::belongTogether));
    cores.removeIf(
        core -> !isDrawn(core[0]) && chanceOf(core) * (double) tested > STRICTNESS * alpha);
    cores.sort(Comparator.comparingDouble(core -> -Math.abs(volumeOf(core))));
    for (int region = 0; region < cores.size(); region++) {
      claim(cores.get(region), region);
    }
    return extents(cores);
  }

  VolumeTotals totals(List<Measured> measured) {
    Estimate loss = total(measured, volume -> volume < 0);
    return new VolumeTotals(
        total(measured, volume -> volume > 0),
        new Estimate(Math.abs(loss.value()), loss.sigma()),
        total(measured, volume -> true));
  }

  private int side(int row) {
    Verdict verdict = rows.get(row).verdict();
    return verdict == Verdict.POSITIVE ? 1 : verdict == Verdict.NEGATIVE ? -1 : 0;
  }

  /** Drawn patches may overlap, and each is meant to stand for itself. */
  private boolean isDrawn(int row) {
    return !rows.get(row).patch().name().isEmpty();
  }

  private boolean belongTogether(int first, int second) {
    return !isDrawn(first) && side(first) == side(second) && faceAlike(first, second);
  }

  private boolean faceAlike(int first, int second) {
    return rows.get(first).patch().normal().dot(rows.get(second).patch().normal())
        > LEAST_PARALLELISM;
  }

  /** Returns the chance of so clear a change in just these patches, if nothing moved. */
  private double chanceOf(int[] core) {
    double least = 1;
    double dof = 0;
    double[] weights = new double[core.length];
    double sum = 0;
    for (int i = 0; i < core.length; i++) {
      Measurement numbers = Objects.requireNonNull(rows.get(core[i]).measurement());
      // A tilt alone has no volume.
      double offset = Math.pow(numbers.distance() / numbers.sigma(), 2);
      least = Math.min(least, new QuadraticFormTest(1, numbers.dof()).pValue(offset));
      dof += numbers.dof();
      weights[i] = 1 / numbers.sigma();
      sum += numbers.distance() / numbers.sigma();
    }
    // They were picked for their large values, and a group can lie in many ways around a patch.
    double together =
        new QuadraticFormTest(core.length, dof)
            .pValue(sum * sum / sums.variance(core, weights) + core.length - 1);
    return core.length == 1 ? least : Math.min(least, together);
  }

  private void claim(int[] some, int region) {
    for (int row : some) {
      owners[row] = region;
    }
  }

  /** Grows each core in turn. One that reaches a smaller core of its side takes it in. */
  private List<RegionRows> extents(List<int[]> cores) {
    List<RegionRows> extents = new ArrayList<>();
    for (int region = 0; region < cores.size(); region++) {
      int[] core = cores.get(region);
      if (isDrawn(core[0])) {
        extents.add(new RegionRows(core, new int[0], new int[0], new int[0]));
      } else if (owners[core[0]] == region) {
        extents.add(grow(withNeighbouringCores(core, region, cores), region));
      }
    }
    return extents;
  }

  /** A strip of patches that could not be tested, or not tell, does not part a region. */
  private int[] withNeighbouringCores(int[] first, int region, List<int[]> cores) {
    int[] core = first;
    for (int[] added = first; added.length > 0; ) {
      int[] mute =
          Arrays.stream(graph.ringAround(added)).filter(row -> isMute(row, first)).toArray();
      added =
          IntStream.concat(Arrays.stream(graph.ringAround(mute)), acrossSteps(added, first, cores))
              .filter(row -> owners[row] > region && side(row) == side(first[0]))
              .map(row -> owners[row])
              .distinct()
              .flatMap(other -> Arrays.stream(cores.get(other)))
              .sorted()
              .toArray();
      claim(added, region);
      core = RegionRows.union(core, added);
    }
    return core;
  }

  /** Finds what a step in the old surface parts from a large change: scraps, and its other face. */
  private IntStream acrossSteps(int[] some, int[] core, List<int[]> cores) {
    return Arrays.stream(some)
        .filter(this::isLarge)
        .flatMap(
            row ->
                Arrays.stream(centres.within(centreOf(row), HIGHEST_STEP * surfaces.cell()))
                    .filter(other -> owners[other] != NONE)
                    .filter(
                        other ->
                            (isBeside(row, other)
                                    && (SCRAP * cores.get(owners[other]).length <= core.length
                                        || (isLarge(other) && isAcrossStep(row, other))))
                                || (sweepsPast(row, other) && sweepsPast(other, row))));
  }

  /** The top and the face of a cliff that fell moved through the same space, which counts once. */
  private boolean sweepsPast(int row, int other) {
    Vector3 normal = rows.get(row).patch().normal();
    double distance = rows.get(row).distance();
    double share = centreOf(other).minus(centreOf(row)).dot(normal) / distance;
    return Math.abs(distance) > surfaces.cell()
        && share > 0
        && share < 1
        && Math.abs(normal.dot(rows.get(other).patch().normal())) < -LEAST_PARALLELISM;
  }

  private boolean isBeside(int row, int other) {
    Vector3 normal = rows.get(row).patch().normal();
    return normal.dot(rows.get(other).patch().normal()) > 0
        && centreOf(other).minus(centreOf(row)).cross(normal).length() < 2 * surfaces.cell();
  }

  private boolean isAcrossStep(int row, int other) {
    Vector3 apart = centreOf(other).minus(centreOf(row));
    return Stream.of(row, other)
        .allMatch(one -> Math.abs(apart.dot(rows.get(one).patch().normal())) > surfaces.cell() / 2);
  }

  private Vector3 centreOf(int row) {
    return rows.get(row).patch().centre();
  }

  /** Returns whether a patch is no evidence that the ground between two regions stood still. */
  private boolean isMute(int row, int[] core) {
    return owners[row] == NONE
        && (rows.get(row).measurement() == null || movedTo(row, side(core[0])));
  }

  private boolean movedTo(int row, int side) {
    Measurement numbers = rows.get(row).measurement();
    return numbers != null && numbers.distance() * side > numbers.sigma();
  }

  private RegionRows grow(int[] core, int region) {
    int[] ring = free(graph.ringAround(core));
    int[] holes = Arrays.stream(ring).filter(row -> isHole(row, region)).toArray();
    claim(holes, region);
    int[] inside = RegionRows.union(core, holes);
    int[] fringe = new int[0];
    ring = free(graph.ringAround(inside));
    // A fringe fades. A ring that does not is a change of the whole scene, too faint for its
    // patches.
    double most = Math.abs(volumeOf(core));
    for (int step = 0; step < MOST_RINGS && continues(tested(ring), side(core[0]), most); step++) {
      claim(ring, region);
      most = FADING * Math.abs(volumeOf(tested(ring)));
      fringe = RegionRows.union(fringe, ring);
      ring = free(graph.ringAround(RegionRows.union(inside, fringe)));
    }
    RegionRows extent = new RegionRows(core, holes, fringe, ring);
    claim(needsPoints(extent) ? ring : new int[0], region);
    return extent;
  }

  private int[] free(int[] some) {
    return Arrays.stream(some).filter(row -> owners[row] == NONE).toArray();
  }

  /** Returns whether a patch says nothing against the region, and mostly lies among it. */
  private boolean isHole(int row, int region) {
    int[] neighbours = graph.neighbours(row);
    long among = Arrays.stream(neighbours).filter(other -> owners[other] == region).count();
    return side(row) == 0 && among >= MOSTLY_AMONG * neighbours.length;
  }

  private boolean continues(int[] ring, int side, double most) {
    double volume = side * volumeOf(ring);
    return volume > FRINGE_SIGMAS * Math.sqrt(varianceOf(ring)) && volume < most;
  }

  private boolean needsPoints(RegionRows extent) {
    return Arrays.stream(extent.core()).anyMatch(row -> isLarge(row) || endsAtStep(row));
  }

  /** A patch across a step follows the larger part, and leaves the other out as clutter. */
  private boolean endsAtStep(int row) {
    PatchResult own = rows.get(row);
    double scatter =
        Objects.requireNonNull(own.measurement()).sigma()
            * Math.sqrt(Math.min(own.referencePoints(), own.epochPoints()));
    int[] near = tested(graph.neighbours(row));
    boolean large = isLarge(row);
    return (large && near.length < SURROUNDED && !isDrawn(row))
        || ((large || Math.abs(own.distance()) > STEP * scatter)
            && Arrays.stream(near).anyMatch(other -> side(other) != side(row)));
  }

  private boolean isLarge(int row) {
    return Math.abs(rows.get(row).distance()) > LARGE * surfaces.cell();
  }

  /** A patch's distance gives its volume only where the two surfaces run alike. */
  private boolean isCoarse(int row) {
    Measurement numbers = Objects.requireNonNull(rows.get(row).measurement());
    return numbers.method() != DistanceMethod.SHARED_SHAPE && isLarge(row);
  }

  /** Measures the share of a region that lies on some of its rows. */
  Measured measure(RegionRows whole, IntPredicate counted, Workers workers) {
    RegionRows extent = whole.keeping(counted);
    int side = side(extent.core()[0]);
    int[] inside =
        RegionRows.union(
            extent.core(),
            extent.holes(),
            Arrays.stream(extent.fringe()).filter(row -> movedTo(row, side)).toArray());
    int[] summed = tested(RegionRows.union(extent.core(), extent.holes(), extent.fringe()));
    Estimate patches = sumOfPatches(extent, summed);
    Sum coarse =
        new Sum(
            inside, summed, patches.value(), varianceOf(summed), patches.sigma() * patches.sigma());
    Sum sum =
        Optional.of(whole)
            .filter(this::needsPoints)
            .flatMap(all -> RegionView.of(rows, graph, all, surfaces))
            .flatMap(
                view ->
                    view.points(workers)
                        .map(points -> sumOfPoints(view, points, extent, coarse.inside(), workers)))
            .filter(fine -> fine.volume() * side > 0 && fine.sigma() < MUCH_WORSE * coarse.sigma())
            .orElse(coarse);
    inside = sum.inside();
    double sigma = sum.sigma();
    PatchResult most =
        Arrays.stream(extent.core())
            .mapToObj(rows::get)
            .max(Comparator.comparingDouble(row -> Math.abs(row.distance())))
            .orElseThrow();

    double area = Arrays.stream(areas(inside)).sum();
    Region region =
        new Region(
            most.epoch(),
            0,
            inside.length,
            area,
            new Estimate(sum.volume() / area, sigma / area),
            new Estimate(most.distance(), Objects.requireNonNull(most.measurement()).sigma()),
            new Estimate(sum.volume(), sigma),
            most.patch().centre(),
            RegionShape.of(
                Arrays.stream(inside).mapToObj(row -> rows.get(row).patch()).toList(),
                surfaces.cell()));
    return new Measured(region, sum.tested(), sum.ownVariance());
  }

  /**
   * A patch on the rim may show little of the change that lies on it. Such patches join the region,
   * those with the most volume first, so that its outline, its area and its volume all describe the
   * same ground.
   */
  private Sum sumOfPoints(
      RegionView view, List<StoredScan> points, RegionRows extent, int[] first, Workers workers) {
    int side = side(extent.core()[0]);
    int[] rim = Ranking.where(extent.all(), row -> Arrays.binarySearch(first, row) < 0);
    double[] shares = Columns.times(side, view.roughVolumes(rim, points));
    double lacking = Arrays.stream(shares).sum() - (1 - HELD) * Math.abs(volumeOf(extent.core()));
    IntStream.Builder joined = IntStream.builder();
    for (int i : Ranking.ascending(Columns.times(-1, shares))) {
      boolean clear =
          rows.get(rim[i]).measurement() == null
              || shares[i] > FRINGE_SIGMAS * Math.sqrt(varianceOf(new int[] {rim[i]}))
              || shares[i] > Math.abs(volumeOf(extent.core())) / extent.core().length / SCRAP;
      if (lacking > 0 && (clear || Arrays.binarySearch(extent.fringe(), rim[i]) >= 0)) {
        joined.add(rim[i]);
        lacking -= shares[i];
      }
    }
    int[] inside = RegionRows.union(first, joined.build().toArray());
    LocalVolume net = view.volumeOf(inside, points, workers);
    double shared = varianceOf(tested(inside));
    // The points tell the error of each place. From the patches comes only what they share.
    double separate =
        Arrays.stream(tested(inside)).mapToDouble(row -> varianceOf(new int[] {row})).sum();
    return new Sum(
        inside,
        tested(inside),
        net.value(),
        shared,
        net.errorVariance() + net.unseenVariance() - Math.min(shared, separate));
  }

  /**
   * The sigma is only that of what was not measured: the holes, and what lies beyond the border.
   */
  private Estimate sumOfPatches(RegionRows extent, int[] tested) {
    double volume = volumeOf(tested);
    double variance = 0;
    for (int row : RegionRows.union(extent.holes(), extent.fringe(), extent.border())) {
      double[] near =
          Arrays.stream(graph.neighbours(row))
              .filter(other -> Arrays.binarySearch(tested, other) >= 0)
              .mapToDouble(other -> rows.get(other).distance())
              .toArray();
      if (rows.get(row).measurement() == null && near.length > 0) {
        boolean hole = Arrays.binarySearch(extent.holes(), row) >= 0;
        double guess = rows.get(row).patch().face().area() * Columns.mean(near);
        volume += hole ? guess : 0;
        variance += guess * guess / (hole ? 4 : 1);
      }
    }
    variance +=
        Math.pow(
            COARSE_ERROR * volumeOf(Arrays.stream(tested).filter(this::isCoarse).toArray()), 2);
    int[] edge = Arrays.stream(extent.core()).filter(this::endsAtStep).toArray();
    variance += Math.pow(STEP_ERROR * volumeOf(edge), 2);
    // Flat patches miss a little of a surface that curves, and overlap or gape where axes meet.
    Vector3 facing = Vector3.ZERO;
    for (int row : tested) {
      facing = facing.plus(rows.get(row).patch().normal().times(1.0 / tested.length));
    }
    variance += Math.pow(CURVED_ERROR * volume, 2) * Math.max(0, 1 - facing.dot(facing));
    int[] border = tested(extent.border());
    double leftOut = Math.signum(volume) * volumeOf(border);
    return new Estimate(volume, Math.sqrt(variance + (leftOut > 0 ? leftOut * leftOut : 0)));
  }

  private Estimate total(List<Measured> measured, DoublePredicate chosen) {
    List<Measured> parts =
        measured.stream().filter(one -> chosen.test(one.region().volume().value())).toList();
    int[] tested =
        parts.stream().flatMapToInt(one -> Arrays.stream(one.tested())).sorted().toArray();
    return new Estimate(
        parts.stream().mapToDouble(one -> one.region().volume().value()).sum(),
        Math.sqrt(
            Math.max(
                varianceOf(tested) + parts.stream().mapToDouble(Measured::ownVariance).sum(),
                parts.stream()
                    .mapToDouble(one -> Math.pow(one.region().volume().sigma(), 2))
                    .sum())));
  }

  private int[] tested(int[] some) {
    return Arrays.stream(some).filter(row -> rows.get(row).measurement() != null).toArray();
  }

  private double[] areas(int[] some) {
    return Arrays.stream(some).mapToDouble(row -> rows.get(row).patch().face().area()).toArray();
  }

  private double volumeOf(int[] tested) {
    return Columns.dot(
        areas(tested),
        Arrays.stream(tested).mapToDouble(row -> rows.get(row).distance()).toArray());
  }

  private double varianceOf(int[] tested) {
    if (tested.length == 1) {
      Measurement numbers = Objects.requireNonNull(rows.get(tested[0]).measurement());
      return Math.pow(areas(tested)[0] * numbers.sigma(), 2);
    }
    return tested.length == 0 ? 0 : sums.variance(tested, areas(tested));
  }
}
