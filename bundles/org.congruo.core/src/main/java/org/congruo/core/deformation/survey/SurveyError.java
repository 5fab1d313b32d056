package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;

/**
 * The variance between two surveys beyond scanner noise, such as from warped strips, reflectivity
 * bias or grass growth. Estimated on stable ground; compare Hugonnet and others (2022), Uncertainty
 * analysis of digital elevation models by spatial inference from stable terrain.
 *
 * @param perNoise added variance per unit of noise variance; negative if the noise was
 *     overestimated
 * @param vertical added variance on level ground, in square metres
 * @param horizontal added variance on a wall, in square metres
 * @param perRoughness added variance per unit of squared roughness
 * @param perRange added variance per unit of squared range, as from attitude errors
 * @param coarse added variance if only mean heights could be compared
 * @param ranges the range interval of the stable ground, beyond which the error is not extrapolated
 * @param tilt the added variance of the slopes of smooth patches
 */
public record SurveyError(
    double perNoise,
    double vertical,
    double horizontal,
    double perRoughness,
    double perRange,
    double coarse,
    Span ranges,
    Tilt tilt,
    Variogram variogram) {
  public static final SurveyError NONE =
      new SurveyError(0, 0, 0, 0, 0, 0, new Span(0, 0), Tilt.NONE, Variogram.NONE);

  /** Minimum sample size for estimating a variance. */
  private static final int MIN_VALUES = 6;

  private static final int MIN_VALUES_FOR_TAILS = 100;

  /**
   * The variance is inflated to allow for heavy-tailed residuals, but by no more than this factor.
   * The sigma thus grows at most fivefold.
   */
  private static final double MAX_TAIL_FACTOR = 25;

  private static final int MIN_VALUES_FOR_REDUCTION = 300;

  /**
   * The modelled noise is reduced only if stable ground shows less than this share of its variance.
   */
  private static final double MAX_SHARE_FOR_REDUCTION = 0.75;

  /** The noise's variance is never lowered to less than this share. */
  private static final double MIN_NOISE_SHARE = 0.4;

  private static final double Z_95 = 1.96;
  private static final int MAX_VALUES = 6000;

  /**
   * Ranges above this quantile of the stable ground's ranges are clamped to it, so that the error
   * is not extrapolated.
   */
  private static final double MAX_RANGE_QUANTILE = 0.99;

  /** Ranges below this quantile of the stable ground's ranges are clamped to it. */
  private static final double MIN_RANGE_QUANTILE = 0.05;

  /**
   * The survey error of a patch's slope: coefficients of the variance that is added to the slope's
   * noise variance.
   */
  public record Tilt(double perNoise, double constant, double perRoughness) {
    static final Tilt NONE = new Tilt(0, 0, 0);

    Tilt times(double factor) {
      return new Tilt(factor * (1 + perNoise) - 1, factor * constant, factor * perRoughness);
    }

    public double of(double noise, double roughness) {
      return perNoise * noise + constant + perRoughness * roughness * roughness;
    }
  }

  /** Fits the error to stable patches, without its variogram. */
  public static SurveyError of(List<Residual> stable, VarianceFit.Cut cut) {
    if (stable.size() < MIN_VALUES) {
      return NONE;
    }
    List<Residual> some =
        Arrays.stream(Sampling.scattered(stable.size(), MAX_VALUES)).mapToObj(stable::get).toList();
    double[] all = some.stream().mapToDouble(one -> one.texture().range()).toArray();
    Span ranges =
        new Span(Quantiles.of(all, MIN_RANGE_QUANTILE), Quantiles.of(all, MAX_RANGE_QUANTILE));
    double[] found =
        VarianceFit.of(
            some.stream().mapToDouble(one -> one.change()[0]).toArray(),
            some.stream().mapToDouble(one -> one.knownAsNormal(0)).toArray(),
            some.stream()
                .map(one -> terms(one.patch().normal(), one.noise()[0], one.texture(), ranges))
                .toArray(double[][]::new),
            cut);
    // If there are too few level patches, or too few steep ones, give that class the larger of the
    // vertical and horizontal variances.
    long level = some.stream().filter(Residual::isLevel).count();
    double vertical = level < MIN_VALUES ? Math.max(found[1], found[2]) : found[1];
    double horizontal = some.size() - level < MIN_VALUES ? Math.max(found[1], found[2]) : found[2];
    return new SurveyError(
        found[0],
        vertical,
        horizontal,
        found[3],
        found[4],
        found[5],
        ranges,
        tiltOf(some, cut),
        Variogram.NONE);
  }

  /**
   * Inflates the error until a 5% test flags at most 5% of known stable ground. Real errors have
   * heavier tails than the fit's normal distribution.
   */
  public SurveyError coveringTailsOf(List<Residual> stable) {
    if (!isFound() || stable.size() < MIN_VALUES_FOR_TAILS) {
      return this;
    }
    double factor = tails(stable.stream().mapToDouble(one -> one.standardised(this)).toArray());
    double[] slopes =
        stable.stream().flatMapToDouble(one -> one.standardisedSlopes(tilt)).toArray();
    return new SurveyError(
        factor * (1 + perNoise) - 1,
        factor * vertical,
        factor * horizontal,
        factor * perRoughness,
        factor * perRange,
        factor * coarse,
        ranges,
        slopes.length < MIN_VALUES_FOR_TAILS ? tilt : tilt.times(tails(slopes)),
        variogram);
  }

  private static double tails(double[] values) {
    return Math.max(1, Math.min(MAX_TAIL_FACTOR, spread(values)));
  }

  /**
   * Returns the variance of the normal distribution with the same 95% quantile of absolute values.
   */
  private static double spread(double[] values) {
    return Math.pow(Quantiles.of(Arrays.stream(values).map(Math::abs).toArray(), 0.95) / Z_95, 2);
  }

  /**
   * Returns a survey error that reduces the noise variance, if the noise was overestimated;
   * otherwise returns this object. Noise counts as overestimated if enough stable patches scatter
   * clearly less than modelled. This happens on rough or sparse ground, where the noise estimates
   * are conservative.
   */
  public SurveyError orLessNoise(List<Residual> stable) {
    if (isFound() || stable.size() < MIN_VALUES_FOR_REDUCTION) {
      return this;
    }
    double factor = spread(stable.stream().mapToDouble(one -> one.standardised(this)).toArray());
    return factor > MAX_SHARE_FOR_REDUCTION
        ? this
        : new SurveyError(
            Math.max(MIN_NOISE_SHARE, factor) - 1, 0, 0, 0, 0, 0, ranges, tilt, variogram);
  }

  /** Returns the factor on the noise variance: 1 unless {@link #orLessNoise} reduced it. */
  public double noiseKept() {
    return Math.min(1, 1 + perNoise);
  }

  /** Returns this error with the variogram of the patches' standardised residuals. */
  public SurveyError withVariogramOf(List<Residual> stable) {
    return new SurveyError(
        perNoise,
        vertical,
        horizontal,
        perRoughness,
        perRange,
        coarse,
        ranges,
        tilt,
        Variogram.of(
            stable.stream().map(Residual::patch).toList(),
            stable.stream().mapToDouble(one -> one.standardised(this)).toArray()));
  }

  /** Returns whether the distances of the stable ground scatter more than their noise explains. */
  public boolean isFound() {
    return perNoise + vertical + horizontal + perRoughness + perRange + coarse > 0;
  }

  /** Returns the variance added to a distance with the given noise variance. */
  public double ofDistance(Vector3 normal, double noise, Texture texture) {
    return Columns.dot(
        new double[] {perNoise, vertical, horizontal, perRoughness, perRange, coarse},
        terms(normal, noise, texture, ranges));
  }

  private static double[] terms(Vector3 normal, double noise, Texture texture, Span ranges) {
    double range = Math.max(ranges.from(), Math.min(ranges.to(), texture.range()));
    double level = normal.z() * normal.z();
    return new double[] {
      noise,
      level,
      1 - level,
      Math.pow(texture.roughness(), 2),
      range * range,
      texture.coarse() ? 1 : 0
    };
  }

  private static Tilt tiltOf(List<Residual> stable, VarianceFit.Cut cut) {
    List<Residual> smooth = stable.stream().filter(one -> one.change().length > 1).toList();
    int count = 2 * smooth.size();
    if (count < MIN_VALUES) {
      return Tilt.NONE;
    }
    double[] slopes = new double[count];
    double[] known = new double[count];
    double[][] terms = new double[count][];
    for (int i = 0; i < count; i++) {
      Residual one = smooth.get(i / 2);
      int slope = 1 + i % 2;
      slopes[i] = one.change()[slope];
      known[i] = one.knownAsNormal(slope);
      terms[i] = new double[] {one.noise()[slope], 1, Math.pow(one.texture().roughness(), 2)};
    }
    double[] found = VarianceFit.of(slopes, known, terms, cut);
    return new Tilt(found[0], found[1], found[2]);
  }
}
