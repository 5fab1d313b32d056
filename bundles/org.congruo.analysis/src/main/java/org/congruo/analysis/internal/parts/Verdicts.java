package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.comparison.BinnedPValues;
import org.congruo.core.deformation.comparison.MultipleTesting;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.deformation.region.RegionPieces;
import org.congruo.core.deformation.region.SurveyedSurfaces;
import org.congruo.core.store.VoxelStore;
import org.congruo.io.storage.SharedFolder;

/** Some measured patches, judged as members of the whole scene's family of tests. */
record Verdicts(Survey survey, Adjustment.Applied adjusted, List<PatchResult> rows, long tested) {
  static final String FAMILY = "family.json";

  static Verdicts of(StoredChanges stored, Survey survey, SharedFolder scratch) throws IOException {
    BinnedPValues family = scratch.value(FAMILY, BinnedPValues.class);
    Adjustment.Applied adjusted = Adjustment.appliedTo(stored, survey, scratch);
    return new Verdicts(
        survey,
        adjusted,
        MultipleTesting.judge(
            adjusted.changes().rows(1, adjusted.covariance(), false), survey.plan().rule(), family),
        family.tests());
  }

  /** Finds their regions. A part's points are read only if a volume needs them. */
  RegionPieces regions(
      Part points, Predicate<Vector3> isOwn, Predicate<Vector3> isShared, Workspace workspace) {
    Map<Integer, VoxelStore> loaded = new ConcurrentHashMap<>();
    try {
      return RegionPieces.of(
          rows,
          adjusted.changes().sums(adjusted.covariance()),
          new SurveyedSurfaces(
              survey.grid().cell(),
              epoch -> loaded.computeIfAbsent(epoch, unused -> load(points, epoch, workspace)),
              adjusted.motion(),
              survey.scopeOf(place -> true)::isOfInterest),
          new RegionPieces.Part(isOwn, isShared, tested),
          survey.plan().rule().alpha(),
          workspace.workers(),
          workspace.progress());
    } finally {
      loaded.values().forEach(VoxelStore::close);
    }
  }

  private VoxelStore load(Part part, int epoch, Workspace workspace) {
    try {
      return part.load(epoch, survey, workspace, said -> {}).orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
