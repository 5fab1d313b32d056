package org.congruo.core.deformation.volume;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.voxel.SquareGrid;
import org.locationtech.jts.geom.Geometry;

/** A set of blocks, each weighted by its area in square metres. */
record Weights(int[] blocks, double[] areas) {
  static Weights of(Geometry polygons, SquareGrid grid) {
    IntStream.Builder blocks = IntStream.builder();
    DoubleStream.Builder areas = DoubleStream.builder();
    new PolygonCover(polygons, grid)
        .forEach(
            (block, share) -> {
              blocks.add(block);
              areas.add(share * grid.side() * grid.side());
            });
    return new Weights(blocks.build().toArray(), areas.build().toArray());
  }

  static Weights of(BitSet whole, SquareGrid grid) {
    double[] areas = new double[whole.cardinality()];
    Arrays.fill(areas, grid.side() * grid.side());
    return new Weights(whole.stream().toArray(), areas);
  }

  int size() {
    return blocks.length;
  }

  BitSet members() {
    BitSet members = new BitSet();
    Arrays.stream(blocks).forEach(members::set);
    return members;
  }

  Weights where(IntPredicate wanted) {
    int[] kept = IntStream.range(0, size()).filter(i -> wanted.test(blocks[i])).toArray();
    return new Weights(PointCloud.pick(blocks, kept), PointCloud.pick(areas, kept));
  }

  double sum(IntToDoubleFunction ofBlock) {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += areas[i] * ofBlock.applyAsDouble(blocks[i]);
    }
    return sum;
  }

  double varianceOfSum(IntToDoubleFunction varianceOfBlock) {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += areas[i] * areas[i] * varianceOfBlock.applyAsDouble(blocks[i]);
    }
    return sum;
  }
}
