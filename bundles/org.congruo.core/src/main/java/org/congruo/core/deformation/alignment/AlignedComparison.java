package org.congruo.core.deformation.alignment;

import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.EpochOutcome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.work.Stages;

/** A comparison after the later epoch has been aligned on stable ground. */
public record AlignedComparison(EpochOutcome outcome, Alignment alignment) {
  /**
   * The later epoch's points sorted into voxels; sorted again whenever an alignment step has moved
   * them.
   */
  private static final class Sorted implements AutoCloseable {
    private final StoredScan later;
    private VoxelStore store;
    private int steps;

    Sorted(StoredScan later, double cell, Progress progress) {
      this.later = later;
      store = new VoxelStore(later, cell, progress);
    }

    VoxelStore after(List<SmallMotion> takenOut, Progress progress) {
      if (takenOut.size() != steps) {
        store.close();
        store = new VoxelStore(GroundAlignment.after(takenOut, later), store.cell(), progress);
        steps = takenOut.size();
      }
      return store;
    }

    @Override
    public void close() {
      store.close();
    }
  }

  /**
   * Aligns the later epoch on stable ground, estimates the survey error on that ground, and tests
   * the patches.
   */
  public static AlignedComparison onGround(
      EpochComparison comparison,
      int number,
      StoredScan later,
      Stability stable,
      NoiseModel.Request request,
      Progress progress) {
    GroundAlignment ground =
        new GroundAlignment(stable, comparison.shown(), comparison.cell(), later.name());
    Stages stages = new Stages(progress);
    Progress sorting = stages.add(2);
    Progress coarseAlignment = stages.add(7);
    Progress sortingAgain = stages.add(1);
    Progress measuring = stages.add(9);
    Progress judging = stages.add(1);
    try (Sorted sorted = new Sorted(later, comparison.cell(), sorting)) {
      List<SmallMotion> steps =
          ground.rough(
              (takenOut, own) -> {
                Stages inner = new Stages(own);
                Progress moving = inner.add(1);
                Progress sketching = inner.add(1);
                return comparison.sketch(
                    sorted.after(takenOut, moving), stable.candidate(), sketching);
              },
              coarseAlignment);
      VoxelStore nearer = sorted.after(steps, sortingAgain);
      GroundAlignment.Fine fine =
          ground.fine(comparison.measure(nearer, request, measuring), steps);
      return new AlignedComparison(
          comparison.judge(fine.changes(), nearer, number, fine.last(), judging), fine.whole());
    }
  }
}
