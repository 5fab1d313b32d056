package org.congruo.core.deformation.survey;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.numeric.Quantiles;

/**
 * How well two surveys agree on stable ground. The standard deviations include both the scanner
 * noise and the survey error.
 *
 * @param level the standard deviation of a typical distance on level ground; NaN without level
 *     ground
 * @param steep the standard deviation of a typical distance on steep ground and walls
 * @param leftOut the number of patches excluded because they lie in areas that moved as a whole
 * @param classes the stable patches, grouped by their modelled standard deviation
 */
public record Agreement(
    SurveyError error, double level, double steep, int leftOut, List<SigmaClass> classes) {

  private static final int MIN_PATCHES = 6;
  private static final int PER_CLASS = 30;
  private static final int MAX_CLASSES = 10;

  /**
   * The typical standard deviation of a distance, in one class of stable patches.
   *
   * @param noise the a priori value, without the survey error
   * @param modelled the value with the survey error added
   * @param observed the robust estimate from the distances themselves
   */
  public record SigmaClass(double noise, double modelled, double observed) {}

  public static Agreement of(SurveyError error, List<Residual> stable, int leftOut) {
    List<Residual> sorted =
        stable.stream().sorted(Comparator.comparingDouble(one -> one.sigma(error))).toList();
    int count = Math.max(1, Math.min(MAX_CLASSES, sorted.size() / PER_CLASS));
    return new Agreement(
        error,
        typical(sorted, error, true),
        typical(sorted, error, false),
        leftOut,
        IntStream.range(0, count)
            .mapToObj(
                k -> sorted.subList(k * sorted.size() / count, (k + 1) * sorted.size() / count))
            .map(
                part ->
                    new SigmaClass(
                        median(part, one -> Math.sqrt(one.knownAsNormal(0))),
                        median(part, one -> one.sigma(error)),
                        median(part, one -> Math.abs(one.change()[0]))
                            / Quantiles.MEDIAN_ABSOLUTE_NORMAL))
            .toList());
  }

  /** Returns the median ratio of total sigma to noise sigma on stable ground. */
  public double overNoise() {
    return Quantiles.median(
        classes.stream().mapToDouble(one -> one.modelled() / one.noise()).toArray());
  }

  private static double typical(List<Residual> stable, SurveyError error, boolean level) {
    List<Residual> part = stable.stream().filter(one -> one.isLevel() == level).toList();
    return part.size() < MIN_PATCHES ? Double.NaN : median(part, one -> one.sigma(error));
  }

  private static double median(List<Residual> some, ToDoubleFunction<Residual> value) {
    return Quantiles.median(some.stream().mapToDouble(value).toArray());
  }
}
