package org.congruo.core.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Workers;

/**
 * Baarda's w statistics of all observations, in many simulated adjustments without an outlier. All
 * Monte Carlo results for a model use the same trials.
 *
 * @param w one row per trial
 */
public record Trials(LinearModel model, double[][] w) {
  /** Upper limit of trials times observations, at 8 bytes each. */
  public static final long MAX_NUMBERS = 50_000_000;

  /** Number of trials per parallel task, each with its own random stream. */
  private static final int BLOCK = 500;

  /** Default budget of trials times observations, all kept in the heap. */
  private static final int DEFAULT_VALUES = 4_000_000;

  /** The number of trials of Rofatto and others (2020). */
  private static final int PAPER_COUNT = 200_000;

  /** Returns the default number of trials: 200,000, or fewer for a large model. */
  public static int usualCount(int observations) {
    return Math.min(PAPER_COUNT, Math.max(5000, DEFAULT_VALUES / observations));
  }

  public static Trials simulate(
      LinearModel model, int count, long seed, Workers workers, Progress progress) {
    double[][] loadings = model.root().transpose().toArray2();
    for (double[] row : loadings) {
      Arrays.setAll(row, i -> model.isChecked(i) ? row[i] * model.outlierSigma(i) : 0);
    }
    SplittableRandom seeds = new SplittableRandom(seed);
    List<SplittableRandom> streams =
        Stream.generate(seeds::split).limit((count + BLOCK - 1) / BLOCK).toList();
    List<double[][]> blocks =
        workers.map(streams, random -> block(loadings, random), "Simulating", progress);
    double[][] w = new double[count][];
    Arrays.setAll(w, trial -> blocks.get(trial / BLOCK)[trial % BLOCK]);
    return new Trials(model, w);
  }

  private static double[][] block(double[][] loadings, SplittableRandom random) {
    double[][] rows = new double[BLOCK][];
    for (int trial = 0; trial < BLOCK; trial++) {
      rows[trial] = new double[loadings[0].length];
      for (double[] loading : loadings) {
        Columns.add(rows[trial], random.nextGaussian(), loading);
      }
    }
    return rows;
  }
}
