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

/** Notices, without stable ground, that most of a scene scatters more than its noise explains. */
public final class ExcessScatter {
  private static final int LEAST_PATCHES = 20;
  private static final int MOST_PATCHES = 20_000;

  /** With this ratio of the variances, a test at 5% flags 11%. */
  private static final double LEAST_RATIO = 1.5;

  private ExcessScatter() {}

  /**
   * Returns the robust standard deviation of the distances, if it is beyond their noise. A scene
   * that shifted as one does not scatter, and neither does one of which only a part moved.
   */
  public static OptionalDouble of(List<PatchResult> rows) {
    // Mean heights have cautious sigmas, which would hide the scatter of the others.
    List<Measurement> all =
        rows.stream()
            .flatMap(row -> Stream.ofNullable(row.measurement()))
            .filter(one -> one.method() != DistanceMethod.MEAN_HEIGHTS)
            .toList();
    if (all.size() < LEAST_PATCHES) {
      return OptionalDouble.empty();
    }
    List<Measurement> some =
        Arrays.stream(Sampling.scattered(all.size(), MOST_PATCHES)).mapToObj(all::get).toList();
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
            .allMatch(ratio -> ratio > LEAST_RATIO);
    return scatters
        ? OptionalDouble.of(
            Quantiles.median(Arrays.stream(distances).map(d -> Math.abs(d - middle)).toArray())
                / Quantiles.MEDIAN_ABSOLUTE_NORMAL)
        : OptionalDouble.empty();
  }
}
