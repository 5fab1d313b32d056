package org.congruo.core.fit;

import java.util.Arrays;
import org.congruo.core.Progress;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;

/**
 * The result of adjusting a functional model together with the autoregressive model of its errors.
 *
 * <p>The method is the EM algorithm of Kargoll and others (2021), section 3. {@link Moments}
 * describes how this implementation differs from the paper.
 *
 * @param covariance the covariance of the parameters, corrected for heavy-tailed errors
 * @param errors the estimated errors, one array per axis
 */
record EmFit(
    double[] parameters,
    SimpleMatrix covariance,
    VarProcess process,
    double[][] errors,
    double[] weights,
    boolean converged) {
  private static final int MAX_ITERATIONS = 600;

  /**
   * Maximum number of epochs from which the error process is estimated. The limit is lowered for
   * high autoregressive orders.
   */
  private static final int MAX_EPOCHS = 24_000;

  /** Number of contiguous stretches sampled from a long series, to preserve its correlation. */
  private static final int STRETCHES = 24;

  /** Convergence threshold on the squared Mahalanobis length of the parameter update. */
  private static final double CONVERGED_PARAMETERS = 1e-5;

  /**
   * Convergence threshold on the change of the error process's parameters, in units of their
   * approximate standard error 1 / sqrt(epochs).
   */
  private static final double CONVERGED_PROCESS = 0.03;

  static EmFit of(
      Adjustable model, VarProcess start, boolean perAxis, Workers workers, Progress progress) {
    int[] epochs =
        stretches(model.size(), MAX_EPOCHS / Math.max(1, start.order() * start.dimensions() / 8));
    if (epochs.length == model.size()) {
      return iterate(model, start, perAxis, true, workers, progress);
    }
    Stages stages = new Stages(progress);
    Progress onSample = stages.add(1);
    Progress onAll = stages.add(1);
    EmFit part = iterate(model.select(epochs), start, perAxis, true, workers, onSample);
    EmFit whole = iterate(model, part.process, perAxis, false, workers, onAll);
    return new EmFit(
        whole.parameters,
        whole.covariance,
        whole.process,
        whole.errors,
        whole.weights,
        whole.converged && part.converged);
  }

  static int[] stretches(int size, int most) {
    return Sampling.stretches(size, most, STRETCHES);
  }

  private static EmFit iterate(
      Adjustable model,
      VarProcess start,
      boolean perAxis,
      boolean updatesProcess,
      Workers workers,
      Progress progress) {
    VarProcess process = start;
    double[] weights = new double[model.size()];
    Arrays.fill(weights, 1);
    int smallSteps = 0;
    for (int iteration = 1; ; iteration++) {
      progress.step("Adjusting", 1 - Math.pow(updatesProcess ? 0.97 : 0.8, iteration));
      Adjustable.Step step = model.adjust(process, weights);
      Moments moments = new Moments(step, process, weights, workers);
      VarProcess next =
          updatesProcess ? moments.update(perAxis, step.parameters().length) : process;
      boolean smallStep =
          step.moved() < CONVERGED_PARAMETERS * (updatesProcess ? 1 : 100)
              && change(process, next) < CONVERGED_PROCESS / Math.sqrt(model.size());
      smallSteps = smallStep ? smallSteps + 1 : 0;
      weights = moments.weights();
      if (smallSteps == 2 || iteration == MAX_ITERATIONS) {
        return new EmFit(
            step.parameters(),
            step.covariance().scale(moments.optimism()),
            process,
            step.errors(),
            weights,
            smallSteps == 2);
      }
      process = next;
    }
  }

  /** Returns the largest dimensionless change of any process parameter. */
  private static double change(VarProcess from, VarProcess to) {
    double[] sigmas = from.scale().diag().elementPower(0.5).getDDRM().getData();
    double largest = Math.abs(1 / from.nu() - 1 / to.nu());
    for (int axis = 0; axis < from.dimensions(); axis++) {
      for (int other = 0; other < from.dimensions(); other++) {
        largest =
            Math.max(
                largest,
                Math.abs(to.scale().get(axis, other) - from.scale().get(axis, other))
                    / (sigmas[axis] * sigmas[other]));
      }
      for (int k = 0; k < from.coefficients()[axis].length; k++) {
        largest =
            Math.max(
                largest,
                Math.abs(to.coefficients()[axis][k] - from.coefficients()[axis][k])
                    * sigmas[k % from.dimensions()]
                    / sigmas[axis]);
      }
    }
    return largest;
  }
}
