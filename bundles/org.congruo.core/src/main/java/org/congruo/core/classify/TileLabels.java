package org.congruo.core.classify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;

/** Labels a thinned cloud that fits into the heap. Neighbours are searched only near vegetation. */
final class TileLabels {
  /** Number of neighbouring point groups that vote on whether a group is vegetation. */
  private static final int NEAR_GROUPS = 14;

  /**
   * A point group is confirmed as vegetation only if at least this many nearby groups, including
   * the group itself, were detected as vegetation individually.
   */
  private static final int MIN_VEGETATION_VOTES = 3;

  /**
   * A point group is confirmed as vegetation only if at least this fraction of the nearby candidate
   * groups were detected as vegetation individually. The candidates also include groups that are
   * merely disordered, such as rubble.
   */
  private static final double MIN_VEGETATION_SHARE = 0.4;

  /**
   * A disordered point group is added to the vegetation if at least this many of its neighbouring
   * groups are already vegetation.
   */
  private static final int MIN_SURROUNDING = 4;

  private static final int GROWTH_ROUNDS = 4;

  /**
   * Distance to the second neighbour, in point spacings, beyond which a point is isolated noise.
   */
  private static final double LONE_SPACINGS = 4;

  private final PointCloud cloud;
  private final PlaceIndex index;
  private final List<Neighbourhood> groups;
  private final double minDepth;
  private final byte[] labels;
  private final int[][] neighbours;

  private TileLabels(PointCloud cloud, double minDepth) {
    this.cloud = cloud;
    this.minDepth = minDepth;
    index = new PlaceIndex(cloud);
    groups =
        index.groups(Neighbourhood.MAX_POINTS).stream()
            .map(points -> new Neighbourhood(cloud, points))
            .toList();
    labels = new byte[cloud.size()];
    neighbours = new int[groups.size()][];
  }

  /** Returns each point's {@link Label} code, given the minimum vegetation depth in metres. */
  static byte[] of(PointCloud cloud, double minDepth) {
    TileLabels tile = new TileLabels(cloud, minDepth);
    tile.groups.forEach(tile::labelAsSolid);
    tile.findVegetation();
    return tile.labels;
  }

  private void labelAsSolid(Neighbourhood group) {
    byte shape = group.shape().code();
    for (int point : group.points) {
      labels[point] = shape;
    }
    if (group.isThickerThan(minDepth)) {
      findLonePoints(group);
    }
  }

  private void findLonePoints(Neighbourhood group) {
    PointCloud local = group.local();
    double[] x = local.x();
    double[] y = local.y();
    double[] z = local.z();
    double[] second = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double first = Double.POSITIVE_INFINITY;
      second[i] = first;
      for (int k = 0; k < x.length; k++) {
        double square =
            (x[k] - x[i]) * (x[k] - x[i])
                + (y[k] - y[i]) * (y[k] - y[i])
                + (z[k] - z[i]) * (z[k] - z[i]);
        if (square < second[i] && k != i) {
          second[i] = Math.max(first, square);
          first = Math.min(first, square);
        }
      }
    }
    double reach = LONE_SPACINGS * Math.sqrt(Quantiles.median(second));
    for (int i = 0; i < x.length; i++) {
      // Check the whole cloud, since the point's neighbours may lie in the next group.
      if (second[i] > reach * reach
          && index.within(cloud.point(group.points[i]), reach).length <= 2) {
        labels[group.points[i]] = Label.NOISE.code();
      }
    }
  }

  private void findVegetation() {
    BitSet green = new BitSet();
    BitSet ground = new BitSet();
    for (int i = 0; i < groups.size(); i++) {
      Optional<Undergrowth> open = Undergrowth.in(groups.get(i), minDepth);
      open.ifPresent(found -> Arrays.stream(found.ground()).forEach(ground::set));
      green.set(i, open.isPresent() || groups.get(i).isPorous(minDepth));
    }
    if (green.cardinality() < MIN_VEGETATION_VOTES) {
      return;
    }
    PlaceIndex centres =
        new PlaceIndex(groups.stream().map(group -> group.axes.centroid()).toList());
    BitSet bodies = grown(confirmed(green, centres), centres);
    BitSet core = new BitSet();
    BitSet zone = new BitSet();
    bodies.stream().flatMap(group -> Arrays.stream(groups.get(group).points)).forEach(core::set);
    beside(bodies, centres).stream()
        .filter(group -> bodies.get(group) || groups.get(group).isThickerThan(minDepth / 2))
        .flatMap(group -> Arrays.stream(groups.get(group).points))
        .forEach(zone::set);
    if (!zone.isEmpty()) {
      labelZone(zone, core, ground);
    }
  }

  /**
   * Returns the point groups that have enough clear vegetation among their neighbours. This rejects
   * rubble, which has little.
   */
  private BitSet confirmed(BitSet green, PlaceIndex centres) {
    BitSet possible = new BitSet();
    beside(green, centres).stream()
        .filter(group -> green.get(group) || groups.get(group).isJumbled())
        .forEach(possible::set);
    BitSet confirmed = new BitSet();
    possible.stream()
        .forEach(
            group -> {
              int[] voters = around(group, centres);
              confirmed.set(
                  group,
                  Ranking.where(voters, green::get).length
                      >= Math.max(
                          MIN_VEGETATION_VOTES,
                          MIN_VEGETATION_SHARE * Ranking.where(voters, possible::get).length));
            });
    return confirmed;
  }

  /**
   * Extends the vegetation into adjacent point groups that are slightly too thin or sparse to be
   * detected alone.
   */
  private BitSet grown(BitSet bodies, PlaceIndex centres) {
    BitSet all = (BitSet) bodies.clone();
    for (int round = 0; round < GROWTH_ROUNDS; round++) {
      BitSet last = (BitSet) all.clone();
      // Being a nearest neighbour is not symmetric: beside dense rock, all nearest neighbours of a
      // sparse group are rock. So a group also gets a vote from each vegetation group that has it
      // as a nearest neighbour.
      int[] votes = new int[groups.size()];
      last.stream()
          .flatMap(group -> Arrays.stream(around(group, centres)))
          .forEach(near -> votes[near]++);
      IntStream.range(0, votes.length)
          .filter(group -> votes[group] > 0 && !last.get(group))
          .filter(
              group ->
                  votes[group] >= MIN_SURROUNDING
                      || Ranking.where(around(group, centres), last::get).length >= MIN_SURROUNDING)
          .filter(group -> groups.get(group).isLayer(minDepth))
          .forEach(all::set);
    }
    return all;
  }

  private BitSet beside(BitSet some, PlaceIndex centres) {
    BitSet near = new BitSet();
    some.stream().flatMap(group -> Arrays.stream(around(group, centres))).forEach(near::set);
    return near;
  }

  /** Returns a group and its nearest neighbouring groups. */
  private int[] around(int group, PlaceIndex centres) {
    if (neighbours[group] == null) {
      neighbours[group] = centres.nearest(groups.get(group).axes.centroid(), 1 + NEAR_GROUPS);
    }
    return neighbours[group];
  }

  /**
   * Labels points of {@code zone} as vegetation. The candidates are the points that lie neither on
   * the ground nor on a solid surface. A candidate in {@code core} is always labelled. Any other
   * candidate is labelled only if most of its neighbours are candidates too.
   */
  private void labelZone(BitSet zone, BitSet core, BitSet ground) {
    BitSet loose = (BitSet) zone.clone();
    loose.andNot(ground);
    loose.andNot(SolidSurfaces.in(loose, cloud, index, minDepth / SurfaceLabels.DEPTH_PER_NOISE));
    loose.stream()
        .forEach(
            point -> {
              if (core.get(point)
                  || 2
                          * Ranking.where(
                                  index.nearest(cloud.point(point), SolidSurfaces.NEIGHBOURS),
                                  loose::get)
                              .length
                      > SolidSurfaces.NEIGHBOURS) {
                labels[point] = Label.VEGETATION.code();
              }
            });
  }
}
