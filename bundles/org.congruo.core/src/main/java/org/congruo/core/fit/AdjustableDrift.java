package org.congruo.core.fit;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.adjustment.GaussHelmert;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.reliability.LargeModel;
import org.congruo.core.reliability.Snooping;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * An offset and a drift per axis, in the Gauss-Markov model. The parameters are all offsets, then
 * all drifts.
 */
final class AdjustableDrift implements Adjustable {
  private final double[] times;
  private final double[][] values;
  private final double[] parameters;

  /**
   * Takes as starting value the line through the medians of the series' two halves. The times must
   * start at 0.
   */
  AdjustableDrift(double[] times, double[][] values) {
    this.times = times;
    this.values = values;
    parameters = new double[2 * values.length];
    int half = times.length / 2;
    ToDoubleFunction<double[]> early = column -> Quantiles.median(Arrays.copyOf(column, half));
    ToDoubleFunction<double[]> late =
        column -> Quantiles.median(Arrays.copyOfRange(column, half, column.length));
    for (int axis = 0; axis < values.length; axis++) {
      double drift =
          (late.applyAsDouble(values[axis]) - early.applyAsDouble(values[axis]))
              / (late.applyAsDouble(times) - early.applyAsDouble(times));
      parameters[axis] = early.applyAsDouble(values[axis]) - drift * early.applyAsDouble(times);
      parameters[values.length + axis] = drift;
    }
  }

  @Override
  public int size() {
    return times.length;
  }

  @Override
  public Step adjust(VarProcess process, double[] weights) {
    int axes = values.length;
    DMatrixRMaj inverseScale = process.scale().invert().getDDRM();
    double[][] innovations = process.innovations(errors());
    DMatrixRMaj normals = new DMatrixRMaj(2 * axes, 2 * axes + 1);
    DMatrixRMaj design = new DMatrixRMaj(axes, 2 * axes);
    DMatrixRMaj extended = new DMatrixRMaj(axes, 2 * axes + 1);
    DMatrixRMaj weighted = new DMatrixRMaj(axes, 2 * axes + 1);
    for (int t = 0; t < times.length; t++) {
      design.zero();
      for (int axis = 0; axis < axes; axis++) {
        design.add(axis, axis, 1);
        design.add(axis, axes + axis, times[t]);
        for (int k = 0; k < axes * Math.min(process.order(), t); k++) {
          design.add(axis, k % axes, -process.coefficients()[axis][k]);
          design.add(
              axis, axes + k % axes, -process.coefficients()[axis][k] * times[t - k / axes - 1]);
        }
        extended.set(axis, 2 * axes, innovations[axis][t]);
      }
      CommonOps_DDRM.insert(design, extended, 0, 0);
      CommonOps_DDRM.mult(weights[t], inverseScale, extended, weighted);
      CommonOps_DDRM.multAddTransA(design, weighted, normals);
    }
    SimpleMatrix rightSide = SimpleMatrix.wrap(normals).cols(2 * axes, 2 * axes + 1);
    SimpleMatrix covariance = GaussHelmert.invert(SimpleMatrix.wrap(normals).cols(0, 2 * axes));
    SimpleMatrix change = covariance.mult(rightSide);
    Columns.add(parameters, 1, change.getDDRM().getData());
    return new Step(parameters.clone(), covariance, errors(), null, change.dot(rightSide));
  }

  @Override
  public Adjustable select(int[] epochs) {
    UnaryOperator<double[]> pick =
        column -> Arrays.stream(epochs).mapToDouble(i -> column[i]).toArray();
    return new AdjustableDrift(
        pick.apply(times), Arrays.stream(values).map(pick).toArray(double[][]::new));
  }

  /**
   * Runs data snooping on the values of all axes, and reports outliers by their row in the input.
   */
  Snooping.Log snoop(EmFit fit, double alpha, Progress progress) {
    int axes = values.length;
    Function<double[][], double[]> stack =
        byAxis ->
            IntStream.range(0, axes * size())
                .mapToDouble(i -> byAxis[i % axes][i / axes])
                .toArray();
    UnaryOperator<double[]> weigh =
        stacked ->
            stack.apply(
                fit.process()
                    .weigh(
                        new SimpleMatrix(size(), axes, true, stacked).transpose().toArray2(),
                        fit.weights()));
    double[][] design =
        IntStream.range(0, 2 * axes)
            .mapToObj(
                k ->
                    IntStream.range(0, axes * size())
                        .mapToDouble(i -> i % axes != k % axes ? 0 : k < axes ? 1 : times[i / axes])
                        .toArray())
            .toArray(double[][]::new);
    return LargeModel.snoop(weigh, design, stack.apply(fit.errors()), alpha, progress)
        .renumbered(i -> i / axes);
  }

  double[][] errors() {
    return IntStream.range(0, values.length)
        .mapToObj(
            axis ->
                IntStream.range(0, times.length)
                    .mapToDouble(
                        t ->
                            values[axis][t]
                                - parameters[axis]
                                - parameters[values.length + axis] * times[t])
                    .toArray())
        .toArray(double[][]::new);
  }
}
