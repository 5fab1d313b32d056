package org.congruo.analysis.internal.parts;

import java.io.IOException;
import org.congruo.core.deformation.comparison.DistanceCovariance;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.survey.SurveyError;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.io.storage.SharedFolder;
import org.ejml.simple.SimpleMatrix;

/**
 * What the stable ground of the whole scene says of every part's distances.
 *
 * @param motion still to be taken out of them
 * @param covariance of its values
 */
record Adjustment(SmallMotion motion, double[][] covariance, SurveyError error) {
  static final String FILE = "adjustment.json";
  static final Adjustment NONE =
      new Adjustment(
          SmallMotion.NONE, Realignment.NONE.ownCovariance().toArray2(), SurveyError.NONE);

  /** A part's changes, ready to be tested. */
  record Applied(EpochChanges changes, DistanceCovariance covariance, SmallMotion motion) {}

  static Applied appliedTo(StoredChanges stored, Survey survey, SharedFolder scratch)
      throws IOException {
    Adjustment all = scratch.value(FILE, Adjustment.class);
    EpochChanges changes = stored.restore(survey.plan(), survey.middle()).with(all.error());
    return new Applied(
        changes,
        changes.covariance(Realignment.known(all.motion(), new SimpleMatrix(all.covariance()))),
        all.motion());
  }
}
