package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.deformation.Conformity;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.alignment.CommonShift;
import org.congruo.core.deformation.comparison.PatchTotals;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.core.deformation.region.Sliding;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Voxel;
import org.congruo.io.storage.SharedFolder;

/**
 * Gives a part's patches their verdicts as members of the whole family, and finds its pieces of
 * regions.
 *
 * @param step one in so many patches along each side goes into the overview
 */
record JudgeTask(Part part, int step) implements Task<JudgeTask.Judged> {

  static final String ROWS = "rows";

  /** A part's own rows and pieces, as they wait to be written. */
  record Kept(List<PatchResult> rows, RegionPieces pieces) {}

  /**
   * What the driver learns of them.
   *
   * @param conformity empty without a tolerance
   * @param shifted whether most of the part moved as one rigid body
   */
  record Judged(
      PatchTotals totals,
      Map<Conformity, Long> conformity,
      RegionPieces pieces,
      List<PatchResult> overview,
      boolean slides,
      boolean shifted) {}

  @Override
  public Judged run(Workspace workspace) throws IOException {
    Survey survey = part.survey(workspace);
    SharedFolder shared = workspace.shared(part.scratch());
    Verdicts verdicts = Verdicts.of(MeasureTask.changesOf(part, workspace), survey, shared);
    PartGrid grid = survey.grid();
    List<PatchResult> rows = verdicts.rows();
    RegionPieces pieces =
        verdicts.regions(
            part,
            grid.inside(part.box(), 0),
            grid.inside(part.box(), -PartGrid.MARGIN).negate(),
            workspace);
    Predicate<Patch> owned = part.owns(survey);
    List<PatchResult> own = rows.stream().filter(row -> owned.test(row.patch())).toList();
    shared.putValue(part.fileOf(ROWS), new Kept(own, pieces));
    Double tolerance = survey.tolerance();
    return new Judged(
        PatchTotals.of(own, grid.cell()),
        tolerance == null ? Map.of() : PatchTotals.conformity(own, tolerance),
        pieces.withoutOutlines(),
        overviewOf(own, grid.cell()),
        Sliding.showsIn(own),
        survey.stable() == null && CommonShift.isShownBy(verdicts.adjusted().changes(), rows));
  }

  /** A narrow strip may miss the middle of every square, and must still show. */
  private List<PatchResult> overviewOf(List<PatchResult> rows, double cell) {
    List<PatchResult> chosen =
        rows.stream().filter(row -> isInOverview(row.patch(), cell)).toList();
    return (chosen.isEmpty() ? List.of(rows.get(rows.size() / 2)) : chosen)
        .stream().map(row -> enlarged(row, cell)).toList();
  }

  /** The choice looks at no result, so that the overview is a fair sample. */
  private boolean isInOverview(Patch patch, double cell) {
    Voxel voxel = Voxel.containing(patch.centre(), cell);
    Axis axis = Axis.leadingIn(patch.normal());
    return Math.floorMod(voxel.get(axis.uIndex), step) == step / 2
        && Math.floorMod(voxel.get(axis.vIndex), step) == step / 2;
  }

  /** Lets a patch cover the square of those that it stands for. */
  private PatchResult enlarged(PatchResult row, double cell) {
    if (step == 1) {
      return row;
    }
    Patch patch = row.patch();
    Axis axis = Axis.leadingIn(patch.normal());
    double edge = step * cell;
    Voxel square = Voxel.containing(patch.centre(), edge);
    Face face =
        new Face(
            IntStream.range(0, 4)
                .mapToObj(
                    corner ->
                        axis.lift(
                            edge * (double) (square.get(axis.uIndex) + (corner + 1) / 2 % 2),
                            edge * (double) (square.get(axis.vIndex) + corner / 2),
                            patch.centre(),
                            patch.normal()))
                .toList());
    return new PatchResult(
        row.epoch(),
        new Patch(patch.centre(), patch.normal(), face.facing(patch.normal()), ""),
        row.referencePoints(),
        row.epochPoints(),
        row.verdict(),
        row.measurement(),
        row.reason());
  }
}
