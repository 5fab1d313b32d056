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
 * The alignment and the survey error of patches, from their {@link StableChoice}.
 *
 * @param changes with the survey error
 * @param candidates how many tested patches might have been stable
 * @param alarmRate the share of the stable patches that is flagged without correction, each half of
 *     them under the error that the other half gives
 */
record StableFit(
    EpochChanges changes, GroundFit ground, Agreement agreement, int candidates, double alarmRate) {
  /** If this share of the ground differs to one side, it moved: survey error has both signs. */
  private static final double ONE_SIDED = 0.9;

  /** The squares of the chequerboard that parts the halves, along the scene's diagonal. */
  private static final double SQUARES = 10;

  /** Starts from a fit under the noise alone. */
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

  /** A tank that widened all round has not erred, though no rigid motion explains it. */
  private static boolean hasSwollen(List<Residual> residuals) {
    long gains = residuals.stream().filter(one -> one.change()[0] > 0).count();
    return Math.max(gains, residuals.size() - gains) > ONE_SIDED * residuals.size();
  }

  private static double heldOutRate(
      EpochChanges plain, StableChoice choice, int[] candidates, Realignment alignment) {
    Bounds box = Bounds.of(choice.residuals().stream().map(one -> one.patch().centre()).toList());
    double side = box.size().length() / SQUARES;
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
