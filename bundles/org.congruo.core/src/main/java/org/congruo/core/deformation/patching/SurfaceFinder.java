package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.congruo.core.deformation.Reason;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelPoints;
import org.congruo.core.voxel.VoxelPoints.Run;

/** Finds the surfaces that cross one column: the ground, or a deck, its soffit and the ground. */
public final class SurfaceFinder {
  private static final int MOST_SURFACES_PER_WINDOW = 4;

  /** A surface that faces less along the column than this is left to another axis. */
  private static final double LEAST_DOMINANCE = 0.4;

  /** Two surfaces that meet at more than 20 degrees form an edge. */
  private static final double EDGE_COSINE = Math.cos(Math.toRadians(20));

  /** A second surface with a smaller share of the first one's points is only clutter. */
  private static final double EDGE_SHARE = 0.15;

  /** Fewer points than this can lie in a plane by chance, when picked from many. */
  private static final int CONVINCING_POINTS = 12;

  /** Even heavy tails put a smaller share of a surface's points beyond its band. */
  private static final double FRINGE_SHARE = 0.05;

  /** Most of them lie within so many times its thickness. */
  private static final double FRINGE_REACH = 8;

  /** A surface with few points convinces only if it holds this share of its seeds. */
  private static final double MOST_OF_THE_SEEDS = 0.7;

  /** The margin on the dominance, so that a surface near the limit takes the slow way. */
  private static final double CLEARLY_OTHER_AXIS = 0.8;

  /**
   * A surface thinner than this share of a cell is clean enough to be judged by its plane alone.
   */
  private static final double CLEAN_THICKNESS = 0.03;

  private final VoxelPoints index;
  private final Axis axis;

  private final List<Run> runs;
  private final RobustSurface fitter;
  private final boolean[] taken;
  private final List<ColumnSurface> met = new ArrayList<>();
  private boolean anyTaken;

  /**
   * The voxels are of one column, from the lowest up. Only surfaces that face along the column are
   * reported: see {@link Axis#dominance}.
   */
  public SurfaceFinder(VoxelPoints index, Axis axis) {
    this.index = index;

    this.axis = axis;
    runs = index.runs();
    taken = new boolean[index.cloud().size()];
    fitter =
        new RobustSurface(
            index.cloud(), ColumnSurface.LEAST_WIDTH * index.cell(), index.epoch().resolution());
  }

  /** Returns the surfaces and edges that pass through the chosen voxels. */
  public List<ColumnSurface> find(Predicate<Run> chosen) {
    List<ColumnSurface> surfaces = new ArrayList<>();
    double[] sizes = new double[runs.size()];
    Arrays.setAll(sizes, seed -> -runs.get(seed).size());
    for (int seed : Ranking.ascending(sizes)) {
      if (chosen.test(runs.get(seed))) {
        surfaces.addAll(findAround(seed));
      }
    }
    return surfaces;
  }

  private List<ColumnSurface> findAround(int seed) {
    Run home = runs.get(seed);
    if (freePoints(seed, 0).length < 2) {
      return List.of();
    }
    int[] seeds = freePoints(seed, 1);
    if (seeds.length < ColumnSurface.LEAST_POINTS || runsAlongColumn(seeds)) {
      return List.of();
    }
    List<ColumnSurface> peeled = peel(seed, seeds);
    List<ColumnSurface> found = new ArrayList<>();
    List<ColumnSurface> edges = new ArrayList<>();
    for (ColumnSurface surface : peeled) {
      // A surface that misses the seed may be cut by the window, and waits for a seed of its own.
      if (axis.dominance(surface.normal()) >= LEAST_DOMINANCE
          && passesThrough(surface.points(), home)) {
        for (int point : surface.points()) {
          taken[point] = true;
        }
        anyTaken = true;
        (peeled.stream().anyMatch(other -> meet(surface, other)) ? edges : found).add(surface);
      }
    }
    if (!edges.isEmpty()) {
      int[] points = edges.stream().flatMapToInt(edge -> Arrays.stream(edge.points())).toArray();
      found.add(new ColumnSurface(points, edges.get(0).plane(), Reason.NOT_PLANAR));
    }
    return found;
  }

  /** A quick way out for the common case of a clean surface that belongs to another axis. */
  private boolean runsAlongColumn(int[] points) {
    PrincipalAxes plane = PrincipalAxes.of(index.cloud(), RobustSurface.sample(points));
    return plane.thickness() < CLEAN_THICKNESS * index.cell()
        && axis.dominance(plane.normal()) < CLEARLY_OTHER_AXIS * LEAST_DOMINANCE;
  }

  /** Takes one surface after another out of the points, until only clutter is left. */
  private List<ColumnSurface> peel(int seed, int[] allSeeds) {
    long level = runs.get(seed).level(axis);
    IntPredicate nearSeed =
        point ->
            Math.abs(
                    Voxel.containing(index.cloud().point(point), index.cell()).get(axis.index)
                        - level)
                <= 1;
    List<ColumnSurface> surfaces = new ArrayList<>();
    int[] seeds = allSeeds;
    int[] candidates = freePoints(seed, 2);
    for (int round = 0;
        round < MOST_SURFACES_PER_WINDOW && seeds.length >= ColumnSurface.LEAST_POINTS;
        round++) {
      int[] points = fitter.find(seeds, candidates);
      if (points.length < Math.min(CONVINCING_POINTS, MOST_OF_THE_SEEDS * seeds.length)) {
        break;
      }
      ColumnSurface surface = ColumnSurface.of(index, points);
      if (surface.flaw() == null
          && (round == 0 || points.length >= CONVINCING_POINTS)
          && !isFringe(surface)) {
        surfaces.add(surface);
        met.add(surface);
      }
      if (candidates.length - points.length < ColumnSurface.LEAST_POINTS) {
        break;
      }
      candidates = without(candidates, points);
      seeds = Ranking.where(candidates, nearSeed);
    }
    return surfaces;
  }

  /** The noise that a dense surface leaves beyond its band is as flat as the surface itself. */
  private boolean isFringe(ColumnSurface surface) {
    for (ColumnSurface other : met) {
      if (surface.points().length < FRINGE_SHARE * other.points().length) {
        double[] gaps =
            index.cloud().along(other.normal(), other.plane().centroid(), surface.points());
        Arrays.setAll(gaps, i -> Math.abs(gaps[i]));
        double thickness = Math.max(other.plane().thickness(), index.epoch().resolution() / 2);
        if (Quantiles.median(gaps) < FRINGE_REACH * thickness) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean meet(ColumnSurface surface, ColumnSurface other) {
    if (surface.parallelism(other.normal()) > EDGE_COSINE
        || other.points().length < EDGE_SHARE * surface.points().length) {
      return false;
    }
    double[] gaps =
        index.cloud().along(surface.normal(), surface.plane().centroid(), other.points());
    return Arrays.stream(gaps).anyMatch(gap -> Math.abs(gap) < index.cell() / 4);
  }

  /** Returns the points that no surface has, within so many levels of a voxel. */
  private int[] freePoints(int seed, int reach) {
    long level = runs.get(seed).level(axis);
    int first = seed;
    while (first > 0 && runs.get(first - 1).level(axis) >= level - reach) {
      first--;
    }
    int last = seed;
    while (last + 1 < runs.size() && runs.get(last + 1).level(axis) <= level + reach) {
      last++;
    }
    int[] points = Ranking.range(runs.get(first).from(), runs.get(last).to());
    return anyTaken ? Ranking.where(points, point -> !taken[point]) : points;
  }

  /** The points ascend. */
  private static boolean passesThrough(int[] points, Run run) {
    int found = Arrays.binarySearch(points, run.from());
    int next = found < 0 ? -found - 1 : found;
    return next < points.length && points[next] < run.to();
  }

  /** Removes a subsequence. */
  private static int[] without(int[] points, int[] removed) {
    int[] rest = new int[points.length - removed.length];
    int skipped = 0;
    for (int i = 0; i < points.length; i++) {
      if (skipped < removed.length && points[i] == removed[skipped]) {
        skipped++;
      } else {
        rest[i - skipped] = points[i];
      }
    }
    return rest;
  }
}
