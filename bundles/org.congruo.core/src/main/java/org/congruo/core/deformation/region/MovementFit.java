package org.congruo.core.deformation.region;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.volume.PoseError;
import org.congruo.core.numeric.Sampling;
import org.ejml.simple.SimpleMatrix;

/**
 * A smooth function that is fitted to the distances of some patches by weighted least squares. Its
 * covariance allows for the errors that patches share, and grows with any misfit.
 */
public final class MovementFit {
  /**
   * Most patches used in the fit. Larger sets are subsampled, since the covariance takes quadratic
   * time.
   */
  private static final int MAX_PATCHES = 2500;

  /**
   * The alignment's variance is subtracted from each patch's variance before weighting. At least
   * this share of the patch's variance always remains.
   */
  private static final double MIN_OWN_SHARE = 0.1;

  private final SimpleMatrix coefficients;
  private final SimpleMatrix own;
  private final SimpleMatrix shared;
  private final double varianceFactor;

  /**
   * The errors that the patches of a result share.
   *
   * @param share the share of a patch's variance that is spatially correlated, with the correlation
   *     exp(-separation / range)
   * @param alignment the uncertainty of the alignment; empty if the epochs were not aligned
   */
  public record Errors(double share, double range, Optional<PoseError> alignment) {
    public static final Errors INDEPENDENT = new Errors(0, 1, Optional.empty());
  }

  /**
   * Fits the function to tested patches; there must be at least as many patches as terms.
   *
   * @param forwards the direction in which movement counts as positive
   */
  public MovementFit(
      List<PatchResult> all, Vector3 forwards, Function<Vector3, double[]> termsAt, Errors errors) {
    List<PatchResult> rows =
        Arrays.stream(Sampling.scattered(all.size(), MAX_PATCHES)).mapToObj(all::get).toList();
    int count = rows.size();
    SimpleMatrix design =
        new SimpleMatrix(
            rows.stream().map(row -> termsAt.apply(row.patch().centre())).toArray(double[][]::new));
    SimpleMatrix values =
        new SimpleMatrix(rows.stream().mapToDouble(row -> towards(forwards, row)).toArray());
    SimpleMatrix ofAlignment =
        errors.alignment().map(PoseError::covariance).orElse(new SimpleMatrix(1, 1));
    SimpleMatrix effects = new SimpleMatrix(count, ofAlignment.getNumRows());
    SimpleMatrix weighted = design.copy();
    double[] sigmas = new double[count];
    for (int i = 0; i < count; i++) {
      Patch patch = rows.get(i).patch();
      Vector3 normal = patch.normal().times(Math.copySign(1, patch.normal().dot(forwards)));
      double variance = Math.pow(Objects.requireNonNull(rows.get(i).measurement()).sigma(), 2);
      SimpleMatrix effect =
          new SimpleMatrix(
              errors
                  .alignment()
                  .map(pose -> pose.kind().effect(patch.centre(), normal))
                  .orElse(new double[1]));
      double common = effect.dot(ofAlignment.mult(effect));
      effects.setRow(
          i,
          effect
              .scale(Math.sqrt(Math.min(1, variance / Math.max(common, Double.MIN_NORMAL))))
              .transpose());
      sigmas[i] = Math.sqrt(Math.max(variance - common, MIN_OWN_SHARE * variance));
      weighted.setRow(i, design.getRow(i).divide(sigmas[i] * sigmas[i]));
    }
    SimpleMatrix gain =
        weighted.transpose().mult(design).pseudoInverse().mult(weighted.transpose());
    coefficients = gain.mult(values);
    SimpleMatrix residuals = values.minus(design.mult(coefficients));
    double squares =
        IntStream.range(0, count).mapToDouble(i -> Math.pow(residuals.get(i) / sigmas[i], 2)).sum();
    varianceFactor = Math.max(1, squares / Math.max(1, count - design.getNumCols()));
    SimpleMatrix throughAlignment = gain.mult(effects);
    own = ownPart(gain, rows, sigmas, errors);
    shared = throughAlignment.mult(ofAlignment).mult(throughAlignment.transpose());
  }

  /**
   * Returns a patch's distance, with its sign changed if the patch's normal points away from {@code
   * forwards}.
   */
  public static double towards(Vector3 forwards, PatchResult row) {
    return row.distance() * Math.copySign(1, row.patch().normal().dot(forwards));
  }

  /** Returns a weighted sum of the coefficients. */
  public Estimate of(double... weights) {
    return sum(own.scale(varianceFactor).plus(shared), weights);
  }

  /**
   * Returns a weighted sum of the coefficients. Unlike {@link #of}, this method does not scale the
   * variance by the misfit. Use it for a mean movement, where real variation between patches is not
   * an error.
   */
  public Estimate meanOf(double... weights) {
    return sum(own.plus(shared), weights);
  }

  private Estimate sum(SimpleMatrix covariance, double[] weights) {
    SimpleMatrix column = new SimpleMatrix(weights);
    return new Estimate(
        column.dot(coefficients), Math.sqrt(Math.max(0, column.dot(covariance.mult(column)))));
  }

  /** Returns the a posteriori variance factor, at least 1. */
  public double varianceFactor() {
    return varianceFactor;
  }

  private static SimpleMatrix ownPart(
      SimpleMatrix gain, List<PatchResult> rows, double[] sigmas, Errors errors) {
    SimpleMatrix spread = new SimpleMatrix(rows.size(), gain.getNumRows());
    for (int i = 0; i < sigmas.length; i++) {
      Vector3 own = rows.get(i).patch().centre();
      double[] sums = new double[gain.getNumRows()];
      for (int k = 0; k < sigmas.length; k++) {
        double correlation =
            k == i
                ? 1
                : errors.share()
                    * Math.exp(-rows.get(k).patch().centre().minus(own).length() / errors.range());
        for (int term = 0; term < sums.length; term++) {
          sums[term] += correlation * sigmas[i] * sigmas[k] * gain.get(term, k);
        }
      }
      spread.setRow(i, 0, sums);
    }
    return gain.mult(spread);
  }
}
