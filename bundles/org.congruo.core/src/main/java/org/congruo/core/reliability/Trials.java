package org.congruo.core.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;

/**
 * The w of all observations in many simulated adjustments without an outlier. Every Monte Carlo
 * figure of a model uses these same trials.
 *
 * @param w one row per trial
 */
public record Trials(LinearModel model, double[][] w) {
  /** The most trials times observations, which take 8 bytes each. */
  public static final long MOST_NUMBERS = 50_000_000;

  private static final int BLOCK = 500;

  /** Returns the paper's 200,000, or fewer for a large model. */
  public static int usualCount(int observations) {
    return Math.min(200_000, Math.max(5000, 4_000_000 / observations));
  }

  public static Trials simulate(
      LinearModel model, int count, long seed, Workers workers, Progress progress) {
    SimpleMatrix loadings = model.root().transpose();
    for (int i = 0; i < model.size(); i++) {
      loadings.setColumn(
          i, loadings.getColumn(i).scale(model.isChecked(i) ? model.outlierSigma(i) : 0));
    }
    SplittableRandom seeds = new SplittableRandom(seed);
    List<SplittableRandom> streams =
        Stream.generate(seeds::split).limit((count + BLOCK - 1) / BLOCK).toList();
    List<double[][]> blocks =
        workers.map(streams, random -> block(loadings, random), "Simulating", progress);
    return new Trials(
        model, blocks.stream().flatMap(Arrays::stream).limit(count).toArray(double[][]::new));
  }

  private static double[][] block(SimpleMatrix loadings, SplittableRandom random) {
    SimpleMatrix normal = new SimpleMatrix(BLOCK, loadings.getNumRows());
    Arrays.setAll(normal.getDDRM().getData(), k -> random.nextGaussian());
    return normal.mult(loadings).toArray2();
  }
}
