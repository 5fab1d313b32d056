package org.congruo.core.deformation.alignment;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.survey.Agreement;
import org.congruo.core.deformation.survey.CoherentAreas;
import org.congruo.core.deformation.survey.Residual;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.deformation.survey.VarianceFit;
import org.congruo.core.voxel.Voxel;

/**
 * The alignment and the survey error, fitted in turns to the stable ground. Each needs the other:
 * the error gives the alignment its weights.
 *
 * @param changes with the survey error
 * @param candidates how many tested patches might have been stable
 * @param alarmRate the share of the stable patches that is flagged without correction, each half of
 *     them under the error that the other half gives
 */
record StableFit(
    EpochChanges changes, GroundFit ground, Agreement agreement, int candidates, double alarmRate) {
  /** In the end, an area is movement only if the survey error would hardly ever give its peak. */
  private static final double LAST_PEAK = 3;

  /** An error that is itself coherent reaches higher, and has been underrated by then. */
  private static final double PEAK_IN_ERROR = 4.5;

  private static final List<Double> PEAKS =
      List.of(CoherentAreas.LIMIT, CoherentAreas.LIMIT, LAST_PEAK);

  /** If this share of the ground differs to one side, it moved: survey error has both signs. */
  private static final double ONE_SIDED = 0.9;

  /** The squares of the chequerboard that parts the halves, along the scene's diagonal. */
  private static final double SQUARES = 10;

  /** What one fit leaves of all candidates, which are ascending. */
  private record Left(int[] candidates, List<Residual> all) {
    static Left by(GroundFit fit, EpochChanges plain, int[] candidates) {
      return new Left(candidates, plain.residuals(candidates, fit.alignment()));
    }

    List<Residual> of(int[] some) {
      return Arrays.stream(some)
          .mapToObj(patch -> all.get(Arrays.binarySearch(candidates, patch)))
          .toList();
    }
  }

  /** Starts from a fit under the noise alone. */
  static StableFit of(EpochChanges plain, GroundFit first, boolean declared) {
    int[] candidates = first.candidates();
    int[] stable = candidates;
    GroundFit ground = first;
    Left left = Left.by(ground, plain, candidates);
    if (!declared && hasSwollen(left.all())) {
      return new StableFit(
          plain,
          first,
          Agreement.of(SurveyError.NONE, left.all(), 0),
          stable.length,
          plain.alarmRate(stable, first.alignment()));
    }
    SurveyError error = core(left.all(), declared);
    // The first error holds the movement too, so all that may be movement is left out of the next.
    CoherentAreas areas =
        new CoherentAreas(declared ? List.of() : left.all().stream().map(Residual::patch).toList());
    for (double peak : declared ? List.of(Double.POSITIVE_INFINITY) : PEAKS) {
      int[] quiet =
          declared
              ? candidates
              : outside(
                  areas.among(
                      left.all(),
                      error,
                      peak == LAST_PEAK && error.isFound() ? PEAK_IN_ERROR : peak),
                  candidates);
      if (error.isFound() || !Arrays.equals(quiet, stable)) {
        stable = quiet;
        ground =
            GroundFit.of(plain.with(error), stable, first.alignment().motion().dome())
                .orElse(ground);
        left = Left.by(ground, plain, candidates);
        error = core(left.of(stable), declared);
      }
    }
    List<Residual> residuals = left.of(stable);
    SurveyError whole = finished(error, residuals, declared).withVariogramOf(residuals);
    return new StableFit(
        plain.with(whole),
        ground,
        Agreement.of(whole, residuals, candidates.length - stable.length),
        candidates.length,
        heldOutRate(plain, left, stable, ground.alignment(), declared));
  }

  private static SurveyError core(List<Residual> stable, boolean declared) {
    return SurveyError.of(stable, declared ? VarianceFit.Cut.WIDE : VarianceFit.Cut.NARROW);
  }

  /** The tails of ground that is only assumed to be stable may be movement. */
  private static SurveyError finished(SurveyError core, List<Residual> stable, boolean declared) {
    return (declared ? core.coveringTailsOf(stable) : core).orLessNoise(stable);
  }

  /** A tank that widened all round has not erred, though no rigid motion explains it. */
  private static boolean hasSwollen(List<Residual> residuals) {
    long gains = residuals.stream().filter(one -> one.change()[0] > 0).count();
    return Math.max(gains, residuals.size() - gains) > ONE_SIDED * residuals.size();
  }

  /** Returns the candidates outside the coherent areas, or all if too few would be left. */
  private static int[] outside(BitSet moved, int[] candidates) {
    int[] quiet =
        IntStream.range(0, candidates.length)
            .filter(i -> !moved.get(i))
            .map(i -> candidates[i])
            .toArray();
    return quiet.length < 2 * GroundFit.LEAST_PATCHES ? candidates : quiet;
  }

  private static double heldOutRate(
      EpochChanges plain, Left left, int[] stable, Realignment alignment, boolean declared) {
    Bounds box =
        Bounds.of(Arrays.stream(stable).mapToObj(i -> plain.patches().get(i).centre()).toList());
    double side = box.size().length() / SQUARES;
    IntPredicate black =
        patch -> {
          Voxel square =
              Voxel.containing(plain.patches().get(patch).centre().minus(box.min()), side);
          return (square.x() + square.y() + square.z()) % 2 == 0;
        };
    double alarms = 0;
    for (IntPredicate half : List.of(black, black.negate())) {
      int[] held = Arrays.stream(stable).filter(half).toArray();
      int[] fitted = Arrays.stream(stable).filter(half.negate()).toArray();
      List<Residual> residuals = left.of(fitted);
      SurveyError error = finished(core(residuals, declared), residuals, declared);
      alarms += held.length == 0 ? 0 : held.length * plain.with(error).alarmRate(held, alignment);
    }
    return alarms / stable.length;
  }
}
