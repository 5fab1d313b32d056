package org.congruo.analysis.internal.pipeline;

import java.util.List;
import java.util.function.Predicate;
import org.congruo.analysis.internal.cluster.Machine;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.comparison.MultipleTesting;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.objects.ObjectSpace;
import org.congruo.core.deformation.region.DistanceSums;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.core.deformation.region.SurveyedSurfaces;

/** Measured patches, tested with the multiple-testing correction of the whole scene. */
record Verdicts(Block block, Adjustment.Applied adjusted, List<PatchResult> rows, long tested) {
  static String familyOf(Pass pass) {
    return pass.folder() + "/family";
  }

  static Verdicts of(StoredChanges stored, Block block) {
    BinnedPValues family = block.shelf().get(familyOf(block.pass()), BinnedPValues.class);
    Adjustment.Applied adjusted = Adjustment.appliedTo(stored, block);
    List<PatchResult> rows =
        MultipleTesting.judge(
            adjusted.changes().rows(block.pass().epoch(), adjusted.covariance(), false),
            block.survey().plan().rule(),
            family);
    return new Verdicts(
        block,
        adjusted,
        rows,
        Math.max(family.tests(), rows.stream().filter(row -> row.measurement() != null).count()));
  }

  DistanceSums sums() {
    return adjusted.changes().sums(adjusted.covariance());
  }

  /**
   * Groups significant patches into regions and computes their volumes, leaving out detected
   * objects. Points are read only if a volume needs them.
   */
  RegionPieces regions(
      BlockPoints points, List<Plot> plots, Predicate<Patch> isOwn, Predicate<Vector3> isShared) {
    Survey survey = block.survey();
    Progress silent = Machine.silent(block.progress()::isCancelled);
    List<Measure.Taken> taken =
        plots.stream()
            .map(
                plot ->
                    block
                        .shelf()
                        .get(Measure.Taken.fileOf(block.pass(), plot), Measure.Taken.class))
            .toList();
    // Exclude the space of detected objects, so that an object next to a pile, for example, does
    // not add to the pile's volume.
    List<Predicate<Vector3>> outside =
        List.of(
            ObjectSpace.outsideAll(taken.stream().map(Measure.Taken::gone).toList()),
            ObjectSpace.outsideAll(taken.stream().map(Measure.Taken::come).toList()));
    return RegionPieces.of(
        rows,
        sums(),
        new SurveyedSurfaces(
            survey.plan().cell(),
            epoch -> points.store(epoch == 0 ? Pass.REFERENCE : block.pass(), silent).orElseThrow(),
            adjusted.motion(),
            outside),
        new RegionPieces.Part(isOwn, isShared, tested),
        survey.plan().rule().alpha(),
        block.workers(),
        block.progress());
  }
}
