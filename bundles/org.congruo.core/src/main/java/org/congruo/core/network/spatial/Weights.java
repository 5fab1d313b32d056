package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.reliability.Covariances;
import org.congruo.core.reliability.LinearModel;
import org.ejml.simple.SimpleMatrix;

/**
 * The inverse of the observations' covariance, in blocks. Observations that were removed have no
 * weight.
 */
final class Weights {
  /**
   * Correlated observations, with their weight matrix and the Cholesky factor of their covariance.
   */
  record Block(int[] members, double[][] weights, double[][] root) {}

  private final List<Block> blocks = new ArrayList<>();
  private final int size;

  Weights(SpatialNetwork network, BitSet removed) {
    size = network.observations().size();
    int next = 0;
    for (SimpleMatrix whole : network.covariances()) {
      int first = next;
      next += whole.getNumRows();
      int[] kept =
          Ranking.where(Ranking.range(0, whole.getNumRows()), i -> !removed.get(first + i));
      if (kept.length > 0) {
        SimpleMatrix covariance =
            new SimpleMatrix(
                Arrays.stream(kept)
                    .mapToObj(i -> Arrays.stream(kept).mapToDouble(k -> whole.get(i, k)).toArray())
                    .toArray(double[][]::new));
        SimpleMatrix whitening = LinearModel.whitening(covariance);
        blocks.add(
            new Block(
                Arrays.stream(kept).map(i -> first + i).toArray(),
                whitening.transpose().mult(whitening).toArray2(),
                Covariances.factor(covariance).toArray2()));
      }
    }
  }

  List<Block> blocks() {
    return blocks;
  }

  IntStream inUse() {
    return blocks.stream().flatMapToInt(block -> Arrays.stream(block.members()));
  }

  double[] times(double[] values) {
    return product(values, Block::weights);
  }

  /** Draws random errors with the observations' covariance. */
  double[] simulate(SplittableRandom random) {
    double[] white = new double[size];
    Arrays.setAll(white, unused -> random.nextGaussian());
    return product(white, Block::root);
  }

  private double[] product(double[] values, Function<Block, double[][]> part) {
    double[] product = new double[size];
    for (Block block : blocks) {
      int[] members = block.members();
      double[][] matrix = part.apply(block);
      for (int i = 0; i < members.length; i++) {
        for (int k = 0; k < members.length; k++) {
          product[members[i]] += matrix[i][k] * values[members[k]];
        }
      }
    }
    return product;
  }
}
