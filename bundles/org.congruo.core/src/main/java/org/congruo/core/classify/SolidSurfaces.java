package org.congruo.core.classify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.DisjointSets;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;

/**
 * Finds the solid surfaces in and around vegetation, by region growing from locally flat
 * neighbourhoods.
 */
final class SolidSurfaces {
  static final int NEIGHBOURS = 14;

  /** Minimum size of a solid region, in points; smaller ones may be leaves or flat by chance. */
  private static final int MIN_POINTS = 60;

  /**
   * The cosine of 30 degrees. Two locally flat neighbourhoods join one surface if their normals are
   * within that angle.
   */
  private static final double MIN_PARALLELISM = 0.866;

  /**
   * Region growing starts from one in this many points, which still gives each surface several
   * seeds.
   */
  private static final int SEED_STRIDE = 8;

  private SolidSurfaces() {}

  /**
   * Returns the points of {@code zone} that lie on a solid surface. {@code zone} holds the points
   * that may be vegetation; all other points are assumed to be solid.
   *
   * @param noise the standard deviation of the measurement noise, by which even a solid surface may
   *     scatter
   */
  static BitSet in(BitSet zone, PointCloud cloud, PlaceIndex index, double noise) {
    int[] seeds = Ranking.where(index.order(), zone::get);
    DisjointSets joined = new DisjointSets(seeds.length);
    List<Vector3> normals = new ArrayList<>();
    // Flat neighbourhoods are numbered from 1. For each point, "pieces" holds the number of the
    // last one that included the point, and "counts" holds how many included it.
    int[] pieces = new int[cloud.size()];
    int[] counts = new int[cloud.size()];
    BitSet tried = new BitSet();
    Deque<Integer> front = new ArrayDeque<>();
    for (int i = 0; i < seeds.length; i += SEED_STRIDE) {
      front.add(seeds[i]);
    }
    while (!front.isEmpty()) {
      int seed = front.pop();
      if (counts[seed] >= 2 || tried.get(seed) || !zone.get(seed)) {
        continue;
      }
      tried.set(seed);
      int[] near = index.nearest(cloud.point(seed), NEIGHBOURS);
      PrincipalAxes plane = PrincipalAxes.of(cloud, near);
      boolean line = plane.width() < Neighbourhood.FLATNESS * plane.length();
      if (line || plane.thickness() <= Math.max(noise, Neighbourhood.FLATNESS * plane.width())) {
        Vector3 normal = line ? Vector3.ZERO : plane.normal();
        normals.add(normal);
        for (int point : near) {
          if (pieces[point] > 0 && areAligned(normals.get(pieces[point] - 1), normal)) {
            joined.join(pieces[point] - 1, normals.size() - 1);
          }
          pieces[point] = normals.size();
          if (counts[point]++ == 0) {
            front.push(point);
          }
        }
      }
    }
    int[] support = new int[normals.size()];
    for (int point = 0; point < pieces.length; point++) {
      if (pieces[point] > 0) {
        // A point outside the vegetation zone is assumed solid, so it adds more to a region's size.
        support[joined.rootOf(pieces[point] - 1)] +=
            zone.get(point) ? 1 : MIN_POINTS / (NEIGHBOURS / 2);
      }
    }
    BitSet solid = new BitSet();
    for (int seed : seeds) {
      solid.set(seed, pieces[seed] > 0 && support[joined.rootOf(pieces[seed] - 1)] >= MIN_POINTS);
    }
    return solid;
  }

  /**
   * Returns whether two normals are nearly parallel. A rod or scan line has a zero normal, which
   * matches any.
   */
  private static boolean areAligned(Vector3 first, Vector3 second) {
    return Math.abs(first.dot(second)) >= MIN_PARALLELISM * first.length() * second.length();
  }
}
