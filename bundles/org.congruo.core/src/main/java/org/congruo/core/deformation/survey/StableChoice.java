package org.congruo.core.deformation.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.congruo.core.numeric.Ranking;

/**
 * The stable ground among some candidates, and the survey error that it shows. They are found in
 * turns with an alignment, which takes its weights from the error. Ground that the user declares
 * stable is all believed. Of other ground, the areas that moved as one are left out.
 *
 * @param stable places among the candidates, ascending
 * @param left what the last alignment leaves of every candidate
 * @param core the error without its tails and its variogram
 */
public record StableChoice(int[] stable, List<Residual> left, SurveyError core, boolean declared) {
  /** In the end, an area is movement only if its median reaches so many sigmas. */
  private static final double LAST_PEAK = 3;

  /** The same under an error that is itself coherent, and has been underrated by then. */
  private static final double PEAK_IN_ERROR = 4.5;

  private static final List<Double> PEAKS =
      List.of(CoherentAreas.LIMIT, CoherentAreas.LIMIT, LAST_PEAK);

  /** If fewer candidates would be left, none is left out. */
  private static final int MIN_STABLE = 12;

  /** Fits the motion of patches, of windows, or of the squares of a grid. */
  public interface Aligner {
    /** Aligns on some candidates under an error, and returns what that leaves of all. */
    List<Residual> align(int[] stable, SurveyError error);
  }

  /** Starts from what an alignment under the noise alone leaves of the candidates. */
  public static StableChoice of(List<Residual> first, boolean declared, Aligner aligner) {
    int[] all = Ranking.range(0, first.size());
    StableChoice choice = fitted(all, first, declared);
    CoherentAreas areas = new CoherentAreas(declared ? List.of() : first);
    // The first error holds the movement too, so all that may be movement is left out of the next.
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

  /** Returns the error that some of the candidates give under the same alignment. */
  public StableChoice restrictedTo(int[] some) {
    return fitted(some, left, declared);
  }

  /** Returns what is left of the stable candidates. */
  public List<Residual> residuals() {
    return Arrays.stream(stable).mapToObj(left::get).toList();
  }

  /** Returns the error to test by. The tails of ground that nobody declared may be movement. */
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
