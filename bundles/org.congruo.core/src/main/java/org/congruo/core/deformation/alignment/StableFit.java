package org.congruo.core.deformation.alignment;

import java.util.List;
import java.util.function.IntPredicate;
import org.congruo.core.Bounds;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.survey.Agreement;
import org.congruo.core.deformation.survey.Residual;
import org.congruo.core.deformation.survey.StableChoice;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.voxel.Voxel;

/**
 * The alignment and the survey error, estimated from the patches that {@link StableChoice} selects
 * as stable. {@code StableField} is the counterpart for 3-D displacement vectors.
 *
 * @param changes the patch changes, including the survey error
 * @param candidates the number of tested patches from which the stable ones were chosen
 * @param alarmRate the fraction of stable patches that are significant without multiple-testing
 *     correction. For this rate, the survey error is estimated by two-fold cross-validation.
 */
record StableFit(
    EpochChanges changes, GroundFit ground, Agreement agreement, int candidates, double alarmRate) {
  /**
   * If more than this share of the residuals has the same sign, they are taken as real movement,
   * because survey error has both signs.
   */
  private static final double MAX_SAME_SIGN_SHARE = 0.9;

  /**
   * Number of chequerboard squares along the scene's diagonal. The black and the white squares are
   * the two folds of the cross-validation.
   */
  private static final double SQUARES_PER_DIAGONAL = 10;

  /** Refines an initial fit that was weighted by scanner noise only. */
  static StableFit of(EpochChanges plain, GroundFit first, boolean declared) {
    int[] candidates = first.candidates();
    List<Residual> left = plain.residuals(candidates, first.alignment());
    if (!declared && hasSwollen(left)) {
      return new StableFit(
          plain,
          first,
          Agreement.of(SurveyError.NONE, left, 0),
          candidates.length,
          plain.alarmRate(candidates, first.alignment()));
    }
    GroundFit[] ground = {first};
    StableChoice choice =
        StableChoice.of(
            left,
            declared,
            (stable, error) -> {
              ground[0] =
                  GroundFit.of(
                          plain.with(error),
                          PointCloud.pick(candidates, stable),
                          first.alignment().motion().dome())
                      .orElse(ground[0]);
              return plain.residuals(candidates, ground[0].alignment());
            });
    List<Residual> residuals = choice.residuals();
    SurveyError whole = choice.error().orLessNoise(residuals).withVariogramOf(residuals);
    return new StableFit(
        plain.with(whole),
        ground[0],
        Agreement.of(whole, residuals, candidates.length - residuals.size()),
        candidates.length,
        heldOutRate(plain, choice, candidates, ground[0].alignment()));
  }

  /** Returns whether nearly all residuals have one sign, as on a tank that expanded all round. */
  private static boolean hasSwollen(List<Residual> residuals) {
    long gains = residuals.stream().filter(one -> one.change()[0] > 0).count();
    return Math.max(gains, residuals.size() - gains) > MAX_SAME_SIGN_SHARE * residuals.size();
  }

  private static double heldOutRate(
      EpochChanges plain, StableChoice choice, int[] candidates, Realignment alignment) {
    Bounds box = Bounds.of(choice.residuals().stream().map(one -> one.patch().centre()).toList());
    double side = box.size().length() / SQUARES_PER_DIAGONAL;
    IntPredicate black =
        i -> {
          Voxel square =
              Voxel.containing(choice.left().get(i).patch().centre().minus(box.min()), side);
          return (square.x() + square.y() + square.z()) % 2 == 0;
        };
    double alarms = 0;
    for (IntPredicate half : List.of(black, black.negate())) {
      int[] held = PointCloud.pick(candidates, Ranking.where(choice.stable(), half));
      StableChoice other = choice.restrictedTo(Ranking.where(choice.stable(), half.negate()));
      SurveyError error = other.error().orLessNoise(other.residuals());
      alarms += held.length == 0 ? 0 : held.length * plain.with(error).alarmRate(held, alignment);
    }
    return alarms / choice.stable().length;
  }
}
