package org.congruo.core.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.trajectory.collocation.Collocation;
import org.congruo.core.trajectory.collocation.Series;

/**
 * The accuracy of one interpolation method, found by leaving out every fifth epoch and predicting
 * it. GNSS outliers and epochs next to gaps are not scored. The errors include the measurement
 * noise of the left-out epochs.
 *
 * @param rms the RMS prediction error over all three axes together, in metres
 * @param coverage the share of left-out coordinates that lie within their 95% interval
 */
public record CrossValidation(InterpolationMethod method, double rms, double coverage) {
  private static final int EVERY = 5;
  private static final int MAX_EPOCHS = 20_000;

  /** Returns one result per method, or none if there are too few epochs. */
  public static List<CrossValidation> of(FittedTrajectory all) {
    double[] times = all.timeline().times();
    double longest = 3 * all.timeline().usualStep();
    IntPredicate held = i -> i % EVERY == EVERY - 1 && i < times.length - 1;
    int[] tested =
        IntStream.range(0, times.length)
            .filter(held)
            .filter(i -> !all.axes().isWrong(i) && times[i + 1] - times[i - 1] < longest)
            .limit(MAX_EPOCHS)
            .toArray();
    if (tested.length == 0) {
      return List.of();
    }
    FittedTrajectory rest =
        all.restrictedTo(IntStream.range(0, times.length).filter(held.negate()).toArray());
    List<CrossValidation> results = new ArrayList<>();
    for (InterpolationMethod method : InterpolationMethod.values()) {
      double squares = 0;
      int inside = 0;
      for (int axis = 0; axis < 3; axis++) {
        Series series = all.axes().series().get(axis);
        for (int i : tested) {
          Collocation.Estimate estimate = rest.estimate(axis, times[i], method);
          double square = Math.pow(series.values()[i] - estimate.value(), 2);
          squares += square;
          inside +=
              square
                      <= 1.96
                          * 1.96
                          * (estimate.variance()
                              + rest.varianceFactorAt(axis, times[i])
                                  * all.axes().models().get(axis).noiseVariance(series, i))
                  ? 1
                  : 0;
        }
      }
      results.add(
          new CrossValidation(
              method, Math.sqrt(squares / tested.length), inside / (3.0 * tested.length)));
    }
    return results;
  }
}
