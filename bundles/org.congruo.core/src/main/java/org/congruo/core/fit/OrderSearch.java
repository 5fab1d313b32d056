package org.congruo.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.congruo.core.BadInputException;
import org.congruo.core.ErrorSettings;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;

/**
 * The autoregressive model chosen for a series of residuals. The lowest order that leaves white
 * noise is chosen. If no order leaves white noise, the order with the lowest information criterion
 * is chosen.
 */
record OrderSearch(VarProcess process, List<OrderTest> tests) {
  private static final int MAX_EPOCHS = 24_000;

  /** EM iterations per candidate order when the errors are t-distributed. */
  private static final int ITERATIONS = 12;

  /** Minimum epochs per autoregressive coefficient, which limits the order. */
  private static final int EPOCHS_PER_COEFFICIENT = 10;

  /** Starting degrees of freedom of the t distribution, between heavy and normal tails. */
  private static final double FIRST_NU = 8;

  /** Chooses the autoregressive order for residuals given as one array per axis. */
  static OrderSearch of(double[][] all, ErrorSettings settings, Progress progress) {
    int[] epochs = EmFit.stretches(all[0].length, MAX_EPOCHS);
    double[][] errors =
        Arrays.stream(all)
            .map(axis -> Arrays.stream(epochs).mapToDouble(t -> axis[t]).toArray())
            .toArray(double[][]::new);
    int most =
        Math.min(
            ErrorSettings.HIGHEST_ORDER,
            epochs.length / (EPOCHS_PER_COEFFICIENT * errors.length) - 1);
    Integer given = settings.order();
    if (given != null && given > Math.max(0, most)) {
      throw new BadInputException(
          Message.of(
              "it has too few points for ",
              Setting.VAR_ORDER,
              " "
                  + given
                  + ": "
                  + epochs.length
                  + " of "
                  + (given + 1) * EPOCHS_PER_COEFFICIENT * errors.length
                  + ". Choose a lower order."));
    }
    double[] variances =
        Arrays.stream(errors)
            .mapToDouble(axis -> Columns.dot(axis, axis) / axis.length + 1e-24)
            .toArray();
    VarProcess process =
        new VarProcess(
            new double[errors.length][0],
            SimpleMatrix.diag(variances),
            settings.heavyTails() ? FIRST_NU : Double.POSITIVE_INFINITY);
    Adjustable.Step fixed = new Adjustable.Step(new double[0], process.scale(), errors, null, 0);
    double[] weights = new double[epochs.length];
    List<VarProcess> processes = new ArrayList<>();
    List<OrderTest> tests = new ArrayList<>();
    for (int order = Objects.requireNonNullElse(given, 0);
        tests.isEmpty() || (given == null && order <= most && !tests.get(order - 1).passes());
        order++) {
      progress.step("Choosing the order", order / (ErrorSettings.HIGHEST_ORDER + 1.0));
      process = process.withOrder(order);
      for (int iteration = 0; iteration < (settings.heavyTails() ? ITERATIONS : 1); iteration++) {
        Moments moments = new Moments(fixed, process, weights, Workers.ONE);
        process = moments.update(settings.perAxis(), 0);
        weights = moments.weights();
      }
      processes.add(process);
      tests.add(OrderTest.of(process, errors, weights));
    }
    OrderTest last = tests.get(tests.size() - 1);
    return new OrderSearch(
        processes.get(
            tests.indexOf(
                last.passes()
                    ? last
                    : Collections.min(tests, Comparator.comparingDouble(OrderTest::bic)))),
        tests);
  }
}
