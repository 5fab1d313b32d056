package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.congruo.core.numeric.Ranking;

/**
 * The candidate patches chosen as stable ground, and the survey error estimated from them. Choosing
 * the patches, estimating the error and aligning the epochs are repeated in turn. If the user
 * declared the ground stable, all candidates are kept. Otherwise areas that moved as a whole are
 * excluded.
 *
 * @param stable sorted indices into the candidates
 * @param left every candidate's residual after the last alignment
 * @param core the survey error as fitted, without a variogram and not yet inflated for heavy tails
 */
public record StableChoice(int[] stable, List<Residual> left, SurveyError core, boolean declared) {
  /**
   * In the last round, an area is excluded as moving if its median residual exceeds this many
   * standard deviations.
   */
  private static final double LAST_PEAK = 3;

  /**
   * Replaces {@link #LAST_PEAK} if a survey error was found; in standard deviations. This threshold
   * is higher because the survey error is underestimated and, like real movement, is spatially
   * correlated.
   */
  private static final double PEAK_IN_ERROR = 4.5;

  private static final List<Double> PEAKS =
      List.of(CoherentAreas.LIMIT, CoherentAreas.LIMIT, LAST_PEAK);

  /** If excluding the moving areas would leave fewer stable candidates than this, all are kept. */
  private static final int MIN_STABLE = 12;

  /**
   * Fits the motion between two epochs to the candidates, which may be patches, matched windows or
   * grid squares.
   */
  public interface Aligner {
    /**
     * Aligns on the stable candidates, weighted by the error, and returns all candidates'
     * residuals.
     */
    List<Residual> align(int[] stable, SurveyError error);
  }

  /**
   * Selects the stable ground, starting from the residuals of an alignment weighted by noise only.
   */
  public static StableChoice of(List<Residual> first, boolean declared, Aligner aligner) {
    int[] all = Ranking.range(0, first.size());
    StableChoice choice = fitted(all, first, declared);
    CoherentAreas areas = new CoherentAreas(declared ? List.of() : first);
    // Real movement inflates the first estimate of the survey error. The early rounds therefore use
    // a low threshold for excluding an area as moving.
    for (double peak : declared ? List.of(Double.POSITIVE_INFINITY) : PEAKS) {
      SurveyError error = choice.core;
      BitSet moved =
          declared
              ? new BitSet()
              : areas.among(
                  choice.left, error, peak == LAST_PEAK && error.isFound() ? PEAK_IN_ERROR : peak);
      int[] quiet = Ranking.where(all, i -> !moved.get(i));
      quiet = quiet.length < MIN_STABLE ? all : quiet;
      if (error.isFound() || !Arrays.equals(quiet, choice.stable)) {
        choice = fitted(quiet, aligner.align(quiet, error), declared);
      }
    }
    return choice;
  }

  /** Refits the error to a subset of the candidates, keeping the alignment. */
  public StableChoice restrictedTo(int[] some) {
    return fitted(some, left, declared);
  }

  /** Returns the residuals of the stable candidates. */
  public List<Residual> residuals() {
    return Arrays.stream(stable).mapToObj(left::get).toList();
  }

  /**
   * Returns the survey error to use in tests. It is inflated for heavy tails only if the user
   * declared the ground stable; otherwise the tails may be real movement.
   */
  public SurveyError error() {
    return declared ? core.coveringTailsOf(residuals()) : core;
  }

  private static StableChoice fitted(int[] stable, List<Residual> left, boolean declared) {
    return new StableChoice(
        stable,
        left,
        SurveyError.of(
            Arrays.stream(stable).mapToObj(left::get).toList(),
            declared ? VarianceFit.Cut.WIDE : VarianceFit.Cut.NARROW),
        declared);
  }
}
