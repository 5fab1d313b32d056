package org.congruo.core.deformation.volume;

import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.voxel.SquareGrid;

/**
 * Neighbouring blocks aggregated into one, to keep covariance matrices small.
 *
 * @param place the blocks' centroid, with their mean difference as z
 * @param noise the variance of that mean, if the blocks err independently
 */
record Cluster(Vector3 place, double area, double noise) {
  /** Factor by which the clusters are enlarged while there are too many of them. */
  private static final double GROWTH = 1.3;

  /** Aggregates blocks on the finest square grid that gives at most {@code most} clusters. */
  static List<Cluster> of(Weights weights, Blocks blocks, int most) {
    int side = (int) Math.ceil(Math.sqrt((double) weights.size() / most));
    List<Cluster> clusters = weights.size() == 0 ? List.of() : ofSide(weights, blocks, side);
    while (clusters.size() > most) {
      side = (int) Math.ceil(GROWTH * side);
      clusters = ofSide(weights, blocks, side);
    }
    return clusters;
  }

  double distanceTo(Cluster other) {
    double east = place.x() - other.place.x();
    double north = place.y() - other.place.y();
    return Math.sqrt(east * east + north * north);
  }

  private static List<Cluster> ofSide(Weights weights, Blocks blocks, int side) {
    SquareGrid grid = blocks.grid();
    int across = grid.columns() / side + 1;
    int count = across * (grid.rows() / side + 1);
    double[] areas = new double[count];
    double[] columns = new double[count];
    double[] rows = new double[count];
    double[] sums = new double[count];
    double[] noise = new double[count];
    for (int i = 0; i < weights.size(); i++) {
      int block = weights.blocks()[i];
      int row = block / grid.columns();
      int column = block - row * grid.columns();
      int cluster = row / side * across + column / side;
      double area = weights.areas()[i];
      areas[cluster] += area;
      columns[cluster] += area * (column + 0.5);
      rows[cluster] += area * (row + 0.5);
      sums[cluster] += area * blocks.means()[block];
      noise[cluster] += area * area * blocks.variances()[block];
    }
    return IntStream.range(0, count)
        .filter(i -> areas[i] > 0)
        .mapToObj(
            i ->
                new Cluster(
                    new Vector3(
                        grid.west() + grid.side() * columns[i] / areas[i],
                        grid.south() + grid.side() * rows[i] / areas[i],
                        sums[i] / areas[i]),
                    areas[i],
                    noise[i] / areas[i] / areas[i]))
        .toList();
  }
}
