package org.congruo.analysis.compare;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.deformation.survey.Agreement;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.deformation.survey.Variogram;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The error between two surveys, estimated on stable ground. Lengths are metres.
 *
 * <p>The variance of a patch's measured distance is
 *
 * <pre>
 * noiseFactor*s^2 + vertical^2*nz^2 + horizontal^2*(1 - nz^2)
 *     + roughnessFactor*r^2 + (perRange*d)^2
 * </pre>
 *
 * <p>Here s is the sigma from scanner noise, nz the z component of the normal, r the roughness, and
 * d the patch's distance from the centroid of the points. If only the mean heights of an unchanged
 * surface could be compared, {@code coarse^2} is added to the variance.
 *
 * @param flat the standard deviation of a typical distance on level ground, noise included; null
 *     without such ground
 * @param sideways the standard deviation of a typical distance on steep ground and walls
 * @param correlatedShare the fraction of a distance's variance that is spatially correlated. For
 *     that fraction, the correlation between two patches is exp(-separation / range).
 * @param leftOut the number of patches excluded from the stable ground because they moved
 *     coherently with their neighbours
 * @param classes the stable patches, binned by their modelled standard deviation
 */
public record SurveyFigures(
    @Nullable Double flat,
    @Nullable Double sideways,
    double noiseFactor,
    double vertical,
    double horizontal,
    double roughnessFactor,
    double perRange,
    double coarse,
    double correlatedShare,
    double range,
    int leftOut,
    List<Lag> variogram,
    List<SigmaClass> classes) {
  /** One lag of the variogram. The semivariance is a fraction of the variance. */
  public record Lag(double separation, double semivariance, double modelled, int pairs) {}

  /**
   * Three typical standard deviations for one bin of stable patches: predicted from scanner noise
   * alone, predicted from noise plus survey error, and observed.
   */
  public record SigmaClass(double noise, double modelled, double observed) {}

  static SurveyFigures of(Agreement agreement) {
    SurveyError error = agreement.error();
    Variogram variogram = error.variogram();
    return new SurveyFigures(
        Double.isNaN(agreement.level()) ? null : agreement.level(),
        Double.isNaN(agreement.steep()) ? null : agreement.steep(),
        1 + error.perNoise(),
        Math.sqrt(error.vertical()),
        Math.sqrt(error.horizontal()),
        error.perRoughness(),
        Math.sqrt(error.perRange()),
        Math.sqrt(error.coarse()),
        variogram.share(),
        variogram.range(),
        agreement.leftOut(),
        variogram.bins().stream()
            .map(
                bin ->
                    new Lag(
                        bin.separation(),
                        bin.semivariance(),
                        variogram.semivarianceAt(bin.separation()),
                        bin.pairs()))
            .toList(),
        agreement.classes().stream()
            .map(one -> new SigmaClass(one.noise(), one.modelled(), one.observed()))
            .toList());
  }

  /** Returns how well the surveys agree, in plain words. */
  Optional<Fact> figure() {
    String sizes =
        Stream.of(
                flat == null ? "" : Numbers.length(flat) + " on the flat",
                sideways == null ? "" : Numbers.length(sideways) + " sideways")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" and "));
    return Optional.of(new Fact("Surveys agree", "to " + sizes + " on stable ground"))
        .filter(unused -> !sizes.isEmpty());
  }

  String describe() {
    boolean found =
        noiseFactor > 1 || vertical + horizontal + roughnessFactor + perRange + coarse > 0;
    return (found
            ? "the stable ground scatters beyond the noise, and every sigma includes that"
            : noiseFactor < 1
                ? "none: the stable ground scatters less than the noise was estimated to, so its variance was multiplied by "
                    + Numbers.fixed(noiseFactor, 2)
                : "none beyond the noise")
        + (correlatedShare == 0
            ? ""
            : "; "
                + Numbers.percent(correlatedShare)
                + " of the variance is shared over about "
                + Numbers.length(range)
                + ", which volumes allow for")
        + (found && (flat == null || sideways == null)
            ? ". No stable ground is "
                + (flat == null ? "level" : "steep")
                + ", so the error of such surfaces is assumed to be alike"
            : "")
        + (leftOut == 0
            ? ""
            : ". That rests on taking "
                + Numbers.count(leftOut)
                + " patches in coherent areas for movement; an offset strip or a smooth error would look the same");
  }
}
