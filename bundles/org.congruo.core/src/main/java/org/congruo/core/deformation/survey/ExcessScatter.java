package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;

/**
 * Detects when the distances in most of a scene scatter more than the scanner noise explains. The
 * check does not need known stable ground.
 */
public final class ExcessScatter {
  private static final int MIN_PATCHES = 20;
  private static final int MAX_PATCHES = 20_000;

  /**
   * Excess scatter is reported only if observed variance / modelled variance exceeds this. At this
   * ratio, a test at the 5% level flags 11% of stable patches.
   */
  private static final double MIN_VARIANCE_RATIO = 1.5;

  private ExcessScatter() {}

  /**
   * Returns the robust standard deviation of the distances, if it exceeds their noise. A common
   * shift or a local movement does not trigger it.
   */
  public static OptionalDouble of(List<PatchResult> rows) {
    // Leave out patches measured by mean heights: their conservative sigmas would mask the other
    // patches' scatter.
    List<Measurement> all =
        rows.stream()
            .flatMap(row -> Stream.ofNullable(row.measurement()))
            .filter(one -> one.method() != DistanceMethod.MEAN_HEIGHTS)
            .toList();
    if (all.size() < MIN_PATCHES) {
      return OptionalDouble.empty();
    }
    List<Measurement> some =
        Arrays.stream(Sampling.scattered(all.size(), MAX_PATCHES)).mapToObj(all::get).toList();
    double[] distances = some.stream().mapToDouble(Measurement::distance).toArray();
    double middle = Quantiles.median(distances);
    boolean scatters =
        DoubleStream.of(0, middle)
            .map(
                centre ->
                    TrimmedVariance.of(
                        some.stream()
                            .mapToDouble(one -> (one.distance() - centre) / one.sigma())
                            .toArray()))
            .allMatch(ratio -> ratio > MIN_VARIANCE_RATIO);
    return scatters
        ? OptionalDouble.of(
            Quantiles.median(Arrays.stream(distances).map(d -> Math.abs(d - middle)).toArray())
                / Quantiles.MEDIAN_ABSOLUTE_NORMAL)
        : OptionalDouble.empty();
  }
}
