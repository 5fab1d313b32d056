package org.congruo.analysis.internal.pipeline;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.alignment.CommonShift;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.comparison.DistanceCovariance;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.core.deformation.region.Sliding;

/**
 * The stage that gives each patch of a block its verdict, and groups significant patches into
 * regions. A region that crosses a block border yields one piece per block.
 *
 * @param step the overview gets one patch out of every {@code step} patches along each axis
 * @param keeps whether to store all patch results for {@link WriteParts}
 */
record Judge(int step, boolean keeps) implements Stage<Judge.Judged> {
  /** A block's patch results and region pieces, stored until {@link WriteParts} writes them. */
  record Kept(List<PatchResult> rows, double[] referenceShares, RegionPieces pieces) {}

  /**
   * The test results of one block.
   *
   * @param conformity the numbers of patches in and out of tolerance; empty if no tolerance is set
   * @param white the p-values of a test that assumes independent errors (white noise)
   * @param shifted whether most of the block moved as one rigid body
   */
  record Judged(
      PatchTotals totals,
      Map<Conformity, Long> conformity,
      BinnedPValues white,
      RegionPieces pieces,
      Overview overview,
      boolean slides,
      boolean shifted) {}

  @Override
  public Judged run(Block block) {
    Survey survey = block.survey();
    double cell = survey.plan().cell();
    Verdicts verdicts = Verdicts.of(block.changesOf(block.plot()), block);
    EpochChanges changes = verdicts.adjusted().changes();
    DistanceCovariance covariance = verdicts.adjusted().covariance();
    List<PatchResult> rows = verdicts.rows();
    Predicate<Patch> owned = block.owns();
    RegionPieces pieces =
        verdicts.regions(
            block.points(),
            List.of(block.plot()),
            owned,
            survey.grid().inside(block.plot().box(), -BlockGrid.MARGIN).negate());
    Overview own =
        new Overview(
                rows,
                survey.whiteMap()
                    ? changes.rows(block.pass().epoch(), covariance, true)
                    : List.of(),
                survey.series() ? changes.referenceShares(covariance) : new double[rows.size()])
            .among(owned);
    if (keeps) {
      block
          .shelf()
          .put(
              block.rowsFile(block.pass().epoch()),
              new Kept(own.rows(), own.referenceShares(), pieces));
    }
    Double tolerance = survey.tolerance();
    return new Judged(
        PatchTotals.of(own.rows()),
        tolerance == null ? Map.of() : PatchTotals.conformity(own.rows(), tolerance),
        BinnedPValues.of(changes.pValues(covariance, true, owned)),
        step == 1 ? pieces : pieces.withoutOutlines(),
        own.thinned(step, cell),
        Sliding.showsIn(own.rows()),
        survey.places().stable() == null && CommonShift.isShownBy(changes, rows));
  }
}
