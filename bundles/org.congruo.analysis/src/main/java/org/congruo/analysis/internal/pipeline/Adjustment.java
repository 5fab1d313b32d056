package org.congruo.analysis.internal.pipeline;

import java.util.function.Predicate;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.DistanceCovariance;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;

/**
 * The scene-wide alignment and survey error, applied to every block's distances.
 *
 * @param motion the motion still to be removed from the distances
 * @param ties the indices of the stable patches from which the motion was estimated; empty if the
 *     scene has several blocks
 * @param gains the matrix that maps the distances of the {@code ties} to the motion parameters,
 *     with one row per parameter
 * @param covariance the part of the motion's covariance that is not due to the noise of the {@code
 *     ties}
 * @param middle the origin for the survey error's term that grows with distance
 */
record Adjustment(
    SmallMotion motion,
    int[] ties,
    double[][] gains,
    double[][] covariance,
    SurveyError error,
    Vector3 middle) {
  static final Adjustment NONE = of(Realignment.NONE, SurveyError.NONE, Vector3.ZERO);

  /**
   * A block's measured distances with the survey error and their covariance, ready to be tested.
   */
  record Applied(EpochChanges changes, DistanceCovariance covariance, SmallMotion motion) {}

  static Adjustment of(Realignment last, SurveyError error, Vector3 middle) {
    return new Adjustment(
        last.motion(), last.ties(), last.gains(), last.ownCovariance().toArray2(), error, middle);
  }

  static String fileOf(Pass pass) {
    return pass.folder() + "/adjustment";
  }

  static Applied appliedTo(StoredChanges stored, Block block) {
    Adjustment all = block.shelf().get(fileOf(block.pass()), Adjustment.class);
    EpochChanges changes = stored.restore(block.survey().plan(), all.middle).with(all.error);
    Predicate<Patch> candidate = block.survey().candidate();
    int[] stable =
        all.ties.length == 0
            ? all.ties
            : Ranking.where(changes.testedOnGrid(), i -> candidate.test(changes.patches().get(i)));
    return new Applied(
        changes,
        changes.covariance(
            new Realignment(
                all.motion,
                PointCloud.pick(stable, all.ties),
                all.gains,
                new SimpleMatrix(all.covariance))),
        all.motion);
  }
}
