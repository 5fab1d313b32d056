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

/**
 * Merges adjacent patches that moved in the same direction into regions. A region also takes in the
 * holes among them, and rings of slightly moved patches around them (the fringe).
 */
public final class Regions {
  /**
   * Regions are tested at a family-wise error rate of this factor times the significance level
   * alpha.
   */
  private static final double ALPHA_SHARE = 0.2;

  /**
   * Adjacent patches join one region only if the cosine between their normals exceeds this value. A
   * region can thus cross a right-angled edge, but cannot join the two faces of a wall.
   */
  private static final double MIN_NORMAL_COSINE = -0.5;

  /**
   * A ring of patches around a region joins it only if the ring's summed volume exceeds this many
   * standard deviations.
   */
  static final double FRINGE_SIGMAS = 2;

  /** Search radius, in cells, for parts of a region across a step. */
  private static final double MAX_STEP_CELLS = 3.5;

  /**
   * A group of patches counts as a fragment of a nearby region that has at least this many times as
   * many patches.
   */
  static final int FRAGMENT_RATIO = 4;

  /**
   * A further ring of patches joins a region only if its volume is less than this share of the
   * previous ring's.
   */
  private static final double MAX_RING_RATIO = 0.7;

  private static final int MAX_RINGS = 4;
  private static final int NONE = -1;

  /**
   * A patch counts as a hole in a region if at least this share of its neighbours belong to the
   * region. A patch beside a straight edge has fewer.
   */
  private static final double MIN_HOLE_NEIGHBOUR_SHARE = 0.7;

  private final List<PatchResult> rows;
  private final PatchGraph graph;
  private final DistanceSums sums;
  private final SurveyedSurfaces surfaces;
  private final PlaceIndex centres;
  private final PatchChanges changes;
  private final RegionVolumes volumes;

  /**
   * For each patch, the index of the region that it belongs to, or {@code NONE}. It prevents
   * counting a patch twice.
   */
  private final int[] owners;

  /**
   * For each untested patch, the connected group of untested patches that it belongs to; empty for
   * tested patches.
   */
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

  /** Finds the regions that remain significant after correcting for the number of patches. */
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

  /** Returns the patches of each region. {@code tested} is the number of tests to correct for. */
  List<RegionRows> extents(double alpha, long tested) {
    List<int[]> cores =
        new ArrayList<>(graph.groups(row -> changes.side(row) != 0, this::belongTogether));
    cores.removeIf(
        core ->
            !changes.isDrawn(core[0]) && chanceOf(core) * (double) tested > ALPHA_SHARE * alpha);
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
        > MIN_NORMAL_COSINE;
  }

  /** Returns the uncorrected p-value of a group of patches. */
  private double chanceOf(int[] core) {
    double least = 1;
    double dof = 0;
    double[] weights = new double[core.length];
    double sum = 0;
    for (int i = 0; i < core.length; i++) {
      Measurement numbers = Objects.requireNonNull(rows.get(core[i]).measurement());
      // Test the offset only: a tilt has no volume.
      double offset = Math.pow(numbers.distance() / numbers.sigma(), 2);
      least = Math.min(least, new QuadraticFormTest(1, numbers.dof()).pValue(offset));
      dof += numbers.dof();
      weights[i] = 1 / numbers.sigma();
      sum += numbers.distance() / numbers.sigma();
    }
    // Use one degree of freedom per patch, to allow for selecting the group by its large values.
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

  /**
   * Grows each core into a region. A core is a connected group of significant patches. A growing
   * region absorbs any smaller core that it reaches, if both moved in the same direction.
   */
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

  /**
   * Merges groups of significant patches that are separated only by a strip of untestable or
   * inconclusive patches, or by a step.
   */
  private int[] withNeighbouringCores(int[] first, int region, List<int[]> cores) {
    int[] core = first;
    for (int[] added = first; added.length > 0; ) {
      int[] bridging =
          Arrays.stream(graph.ringAround(added)).filter(row -> mayBridge(row, first)).toArray();
      added =
          IntStream.concat(
                  Arrays.stream(graph.ringAround(bridging)), acrossSteps(added, first, cores))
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

  /**
   * Returns patches of other groups that belong to the same large change as {@code some}, although
   * a step in the reference surface separates them. Such patches are fragments of that change, or
   * lie on another face of it.
   */
  private IntStream acrossSteps(int[] some, int[] core, List<int[]> cores) {
    return Arrays.stream(some)
        .filter(changes::isLarge)
        .flatMap(
            row ->
                Arrays.stream(centres.within(centreOf(row), MAX_STEP_CELLS * surfaces.cell()))
                    .filter(other -> owners[other] != NONE)
                    .filter(
                        other ->
                            (isBeside(row, other)
                                    && (FRAGMENT_RATIO * cores.get(owners[other]).length
                                            <= core.length
                                        || (changes.isLarge(other) && isAcrossStep(row, other))))
                                || (sweepsPast(row, other) && sweepsPast(other, row))));
  }

  /**
   * Returns whether patch {@code row} moved so far along its normal that it passed the centre of
   * patch {@code other}. This happens between the top and the face of a collapsed cliff.
   */
  private boolean sweepsPast(int row, int other) {
    Vector3 normal = rows.get(row).patch().normal();
    double distance = rows.get(row).distance();
    double share = centreOf(other).minus(centreOf(row)).dot(normal) / distance;
    return Math.abs(distance) > surfaces.cell()
        && share > 0
        && share < 1
        && Math.abs(normal.dot(rows.get(other).patch().normal())) < -MIN_NORMAL_COSINE;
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

  /** Returns whether an unassigned patch is untestable, or moved in the core's direction. */
  private boolean mayBridge(int row, int[] core) {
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
    // Add rings only while their volumes decrease outwards; otherwise a ring belongs to a faint
    // scene-wide change.
    double most = Math.abs(changes.volumeOf(core));
    for (int step = 0;
        step < MAX_RINGS && continues(changes.tested(ring), changes.side(core[0]), most);
        step++) {
      claim(ring, region);
      most = MAX_RING_RATIO * Math.abs(changes.volumeOf(changes.tested(ring)));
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

  /** Returns whether a patch has no significant distance and is mostly surrounded by the region. */
  private boolean isHole(int row, int region) {
    int[] neighbours = graph.neighbours(row);
    long among = Arrays.stream(neighbours).filter(other -> owners[other] == region).count();
    return changes.side(row) == 0 && among >= MIN_HOLE_NEIGHBOUR_SHARE * neighbours.length;
  }

  private boolean continues(int[] ring, int side, double most) {
    double volume = side * changes.volumeOf(ring);
    return volume > FRINGE_SIGMAS * Math.sqrt(changes.varianceOf(ring)) && volume < most;
  }
}
