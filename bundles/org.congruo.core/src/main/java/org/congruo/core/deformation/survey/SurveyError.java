package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.adjustment.Quantiles;
import org.congruo.core.adjustment.Sampling;

/**
 * The variance by which two surveys differ beyond the noise of their scanners: strips that bend,
 * paint that reads long, grass that grew. Only ground that stood still shows it. Compare Hugonnet
 * and others (2022), Uncertainty analysis of digital elevation models by spatial inference from
 * stable terrain.
 *
 * @param perNoise what a distance gains for each unit of its variance from noise
 * @param vertical what it gains on level ground, in square metres
 * @param horizontal the same on a wall
 * @param perRoughness what it gains for each unit of its squared roughness
 * @param perSparseness what it gains if it rests on one pair of points
 * @param coarse what it gains if only mean heights could be compared
 * @param tilt the same terms for the slopes of smooth patches
 */
public record SurveyError(
    double perNoise,
    double vertical,
    double horizontal,
    double perRoughness,
    double perSparseness,
    double coarse,
    Tilt tilt,
    Variogram variogram) {
  public static final SurveyError NONE =
      new SurveyError(0, 0, 0, 0, 0, 0, Tilt.NONE, Variogram.NONE);

  /** Fewer values say too little of their variance. */
  private static final int LEAST_VALUES = 6;

  private static final int LEAST_FOR_TAILS = 100;
  private static final double MOST_FOR_TAILS = 4;
  private static final double Z_95 = 1.96;
  private static final int MOST_VALUES = 6000;

  /** The added variance of a slope. */
  public record Tilt(double perNoise, double constant, double perRoughness) {
    static final Tilt NONE = new Tilt(0, 0, 0);

    Tilt times(double factor) {
      return new Tilt(factor * (1 + perNoise) - 1, factor * constant, factor * perRoughness);
    }

    public double of(double noise, double roughness) {
      return perNoise * noise + constant + perRoughness * roughness * roughness;
    }
  }

  /** Fits the error to patches that stood still, without its variogram. */
  public static SurveyError of(List<Residual> stable) {
    if (stable.size() < LEAST_VALUES) {
      return NONE;
    }
    List<Residual> some =
        Arrays.stream(Sampling.scattered(stable.size(), MOST_VALUES))
            .mapToObj(stable::get)
            .toList();
    double[] found =
        VarianceFit.of(
            some.stream().mapToDouble(one -> one.change()[0]).toArray(),
            some.stream().mapToDouble(one -> one.knownAsNormal(0)).toArray(),
            some.stream()
                .map(one -> terms(one.patch().normal(), one.noise()[0], one.texture()))
                .toArray(double[][]::new));
    return new SurveyError(
        found[0], found[1], found[2], found[3], found[4], found[5], tiltOf(some), Variogram.NONE);
  }

  /**
   * Widens the error until a test at 5% flags no more than that of ground which surely stood still.
   * Real errors have longer tails than the normal ones that the fit assumes.
   */
  public SurveyError coveringTailsOf(List<Residual> stable) {
    if (!isFound() || stable.size() < LEAST_FOR_TAILS) {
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
        factor * perSparseness,
        factor * coarse,
        slopes.length < LEAST_FOR_TAILS ? tilt : tilt.times(tails(slopes)),
        variogram);
  }

  private static double tails(double[] values) {
    double ratio = Quantiles.of(Arrays.stream(values).map(Math::abs).toArray(), 0.95) / Z_95;
    return Math.max(1, Math.min(MOST_FOR_TAILS, ratio * ratio));
  }

  /** Returns the same with the variogram of what it leaves of some patches. */
  public SurveyError withVariogramOf(List<Residual> stable) {
    return new SurveyError(
        perNoise,
        vertical,
        horizontal,
        perRoughness,
        perSparseness,
        coarse,
        tilt,
        Variogram.of(
            stable.stream().map(Residual::patch).toList(),
            stable.stream().mapToDouble(one -> one.standardised(this)).toArray()));
  }

  /** Returns whether the distances of the stable ground scatter more than their noise explains. */
  public boolean isFound() {
    return perNoise + vertical + horizontal + perRoughness + perSparseness + coarse > 0;
  }

  /** Returns the variance that a distance gains, given the one from its noise. */
  public double ofDistance(Vector3 normal, double noise, Texture texture) {
    return Columns.dot(
        new double[] {perNoise, vertical, horizontal, perRoughness, perSparseness, coarse},
        terms(normal, noise, texture));
  }

  private static double[] terms(Vector3 normal, double noise, Texture texture) {
    double level = normal.z() * normal.z();
    return new double[] {
      noise,
      level,
      1 - level,
      Math.pow(texture.roughness(), 2),
      1.0 / texture.points(),
      texture.coarse() ? 1 : 0
    };
  }

  private static Tilt tiltOf(List<Residual> stable) {
    List<Residual> smooth = stable.stream().filter(one -> one.change().length > 1).toList();
    int count = 2 * smooth.size();
    if (count < LEAST_VALUES) {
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
    double[] found = VarianceFit.of(slopes, known, terms);
    return new Tilt(found[0], found[1], found[2]);
  }
}
