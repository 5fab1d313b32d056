package org.congruo.core.deformation.alignment;

import java.util.List;
import org.congruo.core.Progress;
import org.congruo.core.deformation.comparison.EpochComparison;
import org.congruo.core.deformation.comparison.EpochOutcome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;

/** A comparison after the later epoch has been aligned on stable ground. */
public record AlignedComparison(EpochOutcome outcome, Alignment alignment) {
  /** The later epoch's voxel store, rebuilt after each new alignment step. */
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

  /** Aligns on stable ground, and estimates the survey error there. */
  public static AlignedComparison onGround(
      EpochComparison comparison,
      int number,
      StoredScan later,
      Stability stable,
      NoiseModel.Request request,
      Progress progress) {
    GroundAlignment ground =
        new GroundAlignment(stable, comparison.shown(), comparison.cell(), later.name());
    try (Sorted sorted = new Sorted(later, comparison.cell(), progress.part(0, 0.1))) {
      List<SmallMotion> steps =
          ground.rough(
              (takenOut, own) ->
                  comparison.sketch(
                      sorted.after(takenOut, own.part(0, 0.5)),
                      stable.candidate(),
                      own.part(0.5, 1)),
              progress.part(0.1, 0.45));
      VoxelStore nearer = sorted.after(steps, progress.part(0.45, 0.5));
      GroundAlignment.Fine fine =
          ground.fine(comparison.measure(nearer, request, progress.part(0.5, 0.95)), steps);
      return new AlignedComparison(
          comparison.judge(fine.changes(), nearer, number, fine.last(), progress.part(0.95, 1)),
          fine.whole());
    }
  }
}
