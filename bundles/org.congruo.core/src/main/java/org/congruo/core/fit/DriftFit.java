package org.congruo.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.ErrorSettings;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Fits an offset and a drift to each axis of a sensor's time series.
 *
 * <p>This is the Gauss-Markov case of Kargoll and others (2021), section 4.2.
 */
public final class DriftFit {
  private static final int MIN_EPOCHS = 10;

  /**
   * A series counts as coarsely rounded, and is fitted with normal errors, if more than this share
   * of its values equal their predecessor.
   */
  private static final double MAX_REPEAT_SHARE = 0.3;

  private DriftFit() {}

  /**
   * Fits a series with rising times. Offsets refer to the first time, and drifts are per unit of
   * time.
   */
  public static Fit of(
      List<String> axes,
      double[] times,
      double[][] values,
      ErrorSettings wanted,
      Progress progress) {
    // Assume normally distributed errors if the values are coarsely rounded. With many equal
    // values, the fit of a t distribution degenerates.
    ErrorSettings settings =
        Arrays.stream(values).anyMatch(DriftFit::repeatsItself)
            ? wanted.withNormalErrors()
            : wanted;
    if (times.length < MIN_EPOCHS * axes.size()) {
      throw new BadInputException(
          Message.of(
              "it has too few rows: "
                  + times.length
                  + ", where "
                  + axes.size()
                  + " axes need "
                  + MIN_EPOCHS * axes.size()
                  + ". Give more rows, or fewer axes with ",
              Setting.COLUMNS,
              "."));
    }
    AdjustableDrift model =
        new AdjustableDrift(Arrays.stream(times).map(time -> time - times[0]).toArray(), values);
    double[][] first = model.errors();
    for (int axis = 0; axis < axes.size(); axis++) {
      if (Math.sqrt(Columns.variance(first[axis]))
          <= 1e-12 * Math.abs(Columns.mean(values[axis]))) {
        throw new BadInputException(
            Message.of(
                "its column " + axes.get(axis) + " has no noise to model. Leave it out with ",
                Setting.COLUMNS,
                "."));
      }
    }
    Stages stages = new Stages(progress);
    Progress firstOrder = stages.add(2);
    Progress firstFit = stages.add(3);
    Progress secondOrder = stages.add(2);
    Progress secondFit = stages.add(3);
    OrderSearch search = OrderSearch.of(first, settings, firstOrder);
    // Fit the drift once, then choose the autoregressive order again. The first choice used the
    // residuals of the starting line, whose misfit looks like correlated noise.
    EmFit rough = EmFit.of(model, search.process(), settings.perAxis(), Workers.ONE, firstFit);
    search = OrderSearch.of(rough.errors(), settings, secondOrder);
    EmFit fit = EmFit.of(model, search.process(), settings.perAxis(), Workers.ONE, secondFit);
    return new Fit(
        Stream.of("offset_", "drift_")
            .flatMap(kind -> axes.stream().map(axis -> kind + axis))
            .toList(),
        fit.parameters(),
        fit.covariance(),
        fit.process(),
        search.tests(),
        IntStream.range(0, times.length).toArray(),
        () ->
            new Fit.Residuals(fit.errors(), fit.process().innovations(fit.errors()), fit.weights()),
        Double.NaN,
        fit.converged(),
        (alpha, part) -> model.snoop(fit, alpha, part));
  }

  private static boolean repeatsItself(double[] values) {
    return IntStream.range(1, values.length).filter(i -> values[i] == values[i - 1]).count()
        > MAX_REPEAT_SHARE * values.length;
  }
}
