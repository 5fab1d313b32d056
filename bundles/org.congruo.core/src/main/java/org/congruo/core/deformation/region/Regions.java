package org.congruo.core.deformation.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.patching.PatchGraph;
import org.congruo.core.work.Workers;

/** Merges the patches that moved to the same side, with the holes among them and their fringe. */
public final class Regions {
  /** The chance of even one region on a map where nothing moved is this share of alpha. */
  private static final double STRICTNESS = 0.2;

  /** Patches across a square edge belong together, and the two faces of a wall do not. */
  private static final double LEAST_PARALLELISM = -0.5;

  /** A ring of patches is part of a region's fringe if its sum is beyond so many sigmas. */
  static final double FRINGE_SIGMAS = 2;

  /** In cells: how far across a step a region looks for its other part. */
  private static final double HIGHEST_STEP = 3.5;

  /** A scrap has no more than one in so many of the patches of its region. */
  static final int SCRAP = 4;

  /** Each ring of the fringe may hold at most this share of the last one's volume. */
  private static final double FADING = 0.7;

  private static final int MOST_RINGS = 4;
  private static final int NONE = -1;

  /** A hole has this share of its neighbours in the region; a patch on a straight rim has less. */
  private static final double MOSTLY_AMONG = 0.7;

  private final List<PatchResult> rows;
  private final PatchGraph graph;
  private final DistanceSums sums;
  private final SurveyedSurfaces surfaces;
  private final PlaceIndex centres;
  private final PatchChanges changes;
  private final RegionVolumes volumes;

  /** The region that each row counts for, so that none counts twice. */
  private final int[] owners;

  /** For each row, the untested patches that hang together with it; none if it was tested. */
  private final int[][] gaps;

  public Regions(
      List<PatchResult> rows, PatchGraph graph, DistanceSums sums, SurveyedSurfaces surfaces) {
    this.rows = rows;
    this.graph = graph;
    this.sums = sums;
    this.surfaces = surfaces;
    changes = new PatchChanges(rows, graph, sums, surfaces);
    volumes = new RegionVolumes(changes);
    centres = new PlaceIndex(rows.stream().map(row -> row.patch().centre()).toList());
    owners = new int[rows.size()];
    Arrays.fill(owners, NONE);
    gaps = new int[rows.size()][0];
    for (int[] gap : graph.groups(row -> rows.get(row).measurement() == null, this::faceAlike)) {
      Arrays.stream(gap).forEach(row -> gaps[row] = gap);
    }
  }

  /** Finds the regions that chance does not explain, even among so many patches. */
  public ChangedVolumes find(double alpha, Workers workers, Progress progress) {
    long tested = rows.stream().filter(row -> row.measurement() != null).count();
    List<RegionVolumes.Measured> measured =
        new ArrayList<>(
            workers.map(
                extents(alpha, tested),
                extent -> volumes.measure(extent, row -> true, workers),
                "Merging regions",
                progress));
    measured.sort(Comparator.comparingDouble(one -> -Math.abs(one.region().volume().value())));
    return new ChangedVolumes(
        IntStream.range(0, measured.size())
            .mapToObj(i -> measured.get(i).region().numbered(rows.get(0).epoch(), i + 1))
            .toList(),
        volumes.totals(measured));
  }

  RegionVolumes volumes() {
    return volumes;
  }

  /** Returns the rows of each region, where so many patches were tested in all. */
  List<RegionRows> extents(double alpha, long tested) {
    List<int[]> cores =
        new ArrayList<>(graph.groups(row -> changes.side(row) != 0, this::belongTogether));
    cores.removeIf(
        core -> !changes.isDrawn(core[0]) && chanceOf(core) * (double) tested > STRICTNESS * alpha);
    cores.sort(Comparator.comparingDouble(core -> -Math.abs(changes.volumeOf(core))));
    for (int region = 0; region < cores.size(); region++) {
      claim(cores.get(region), region);
    }
    return extents(cores);
  }

  private boolean belongTogether(int first, int second) {
    return !changes.isDrawn(first)
        && changes.side(first) == changes.side(second)
        && faceAlike(first, second);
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
      if (changes.isDrawn(core[0])) {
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
              .filter(row -> owners[row] > region && changes.side(row) == changes.side(first[0]))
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
        .filter(changes::isLarge)
        .flatMap(
            row ->
                Arrays.stream(centres.within(centreOf(row), HIGHEST_STEP * surfaces.cell()))
                    .filter(other -> owners[other] != NONE)
                    .filter(
                        other ->
                            (isBeside(row, other)
                                    && (SCRAP * cores.get(owners[other]).length <= core.length
                                        || (changes.isLarge(other) && isAcrossStep(row, other))))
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
        && (rows.get(row).measurement() == null || changes.movedTo(row, changes.side(core[0])));
  }

  private RegionRows grow(int[] core, int region) {
    int[] ring = free(graph.ringAround(core));
    int[] holes =
        Arrays.stream(ring)
            .flatMap(
                row ->
                    gaps[row].length < core.length && isEnclosed(gaps[row], region)
                        ? Arrays.stream(free(gaps[row]))
                        : IntStream.of(row).filter(own -> isHole(own, region)))
            .distinct()
            .sorted()
            .toArray();
    claim(holes, region);
    int[] inside = RegionRows.union(core, holes);
    int[] fringe = new int[0];
    ring = free(graph.ringAround(inside));
    // A fringe fades. A ring that does not is a change of the whole scene, too faint for its
    // patches.
    double most = Math.abs(changes.volumeOf(core));
    for (int step = 0;
        step < MOST_RINGS && continues(changes.tested(ring), changes.side(core[0]), most);
        step++) {
      claim(ring, region);
      most = FADING * Math.abs(changes.volumeOf(changes.tested(ring)));
      fringe = RegionRows.union(fringe, ring);
      ring = free(graph.ringAround(RegionRows.union(inside, fringe)));
    }
    RegionRows extent = new RegionRows(core, holes, fringe, ring);
    claim(changes.needsPoints(extent) ? ring : new int[0], region);
    return extent;
  }

  private int[] free(int[] some) {
    return Arrays.stream(some).filter(row -> owners[row] == NONE).toArray();
  }

  /** Returns whether a region lies all around a gap. */
  private boolean isEnclosed(int[] gap, int region) {
    return gap.length > 0
        && Arrays.stream(graph.ringAround(gap)).allMatch(row -> owners[row] == region);
  }

  /** Returns whether a patch says nothing against the region, and mostly lies among it. */
  private boolean isHole(int row, int region) {
    int[] neighbours = graph.neighbours(row);
    long among = Arrays.stream(neighbours).filter(other -> owners[other] == region).count();
    return changes.side(row) == 0 && among >= MOSTLY_AMONG * neighbours.length;
  }

  private boolean continues(int[] ring, int side, double most) {
    double volume = side * changes.volumeOf(ring);
    return volume > FRINGE_SIGMAS * Math.sqrt(changes.varianceOf(ring)) && volume < most;
  }
}
