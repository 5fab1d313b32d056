package org.congruo.analysis.internal.parts;

import java.io.IOException;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.deformation.comparison.BinnedPValues;

/** Tests a part's own patches, and counts their p-values for the correction over all parts. */
record CountTask(Part part) implements Task<CountTask.Counts> {
  /** The white ones are those of a test for independent errors. */
  record Counts(BinnedPValues pValues, BinnedPValues white) {
    static final Counts NONE = new Counts(BinnedPValues.NONE, BinnedPValues.NONE);

    Counts plus(Counts other) {
      return new Counts(pValues.plus(other.pValues), white.plus(other.white));
    }
  }

  @Override
  public Counts run(Workspace workspace) throws IOException {
    Survey survey = part.survey(workspace);
    Adjustment.Applied adjusted =
        Adjustment.appliedTo(
            MeasureTask.changesOf(part, workspace), survey, workspace.shared(part.scratch()));
    return new Counts(
        BinnedPValues.of(
            adjusted.changes().pValues(adjusted.covariance(), false, part.owns(survey))),
        BinnedPValues.of(
            adjusted.changes().pValues(adjusted.covariance(), true, part.owns(survey))));
  }
}
