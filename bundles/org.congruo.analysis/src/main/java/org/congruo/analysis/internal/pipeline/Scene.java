package org.congruo.analysis.internal.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Stages;
import org.congruo.io.storage.PlanBox;

/**
 * The epochs of a comparison, split in plan into blocks. It runs a {@link Stage} on the blocks, in
 * this process or on a cluster.
 */
public abstract sealed class Scene implements AutoCloseable permits LoadedScene, TiledScene {
  /** Maximum size of a single-block scene, in cell-sized voxels. It needs about 300 MB of heap. */
  private static final int MAX_SINGLE_BLOCK_VOXELS = 100_000;

  /** A stage and the plan area to run it on. */
  record Work<R extends Record>(Plot plot, Stage<R> stage) {}

  private final Survey survey;
  private final Shelf shelf;

  Scene(Survey survey, Shelf shelf) {
    this.survey = survey;
    this.shelf = shelf;
  }

  /** Creates a scene from loaded epochs. A large scene is tiled into the scratch folder. */
  public static Scene of(
      List<StoredScan> epochs, Survey survey, RunResources resources, Progress progress) {
    List<StoredScan> kept =
        epochs.stream()
            .map(epoch -> survey.places().withoutExcluded(epoch, Stages.weightless(progress)))
            .toList();
    int most = Integer.getInteger(BlockGrid.TEST_SIZE, MAX_SINGLE_BLOCK_VOXELS);
    return TractCounter.fillsMoreThan(most, kept.get(0).points(), survey.plan().cell())
        ? new TiledScene(
            Tiles.ofEpochs(kept, survey.grid(), resources, progress), survey, resources)
        : new LoadedScene(kept, survey, resources);
  }

  /** Creates a scene from tiles that the cluster has read. */
  public static Scene of(Tiles tiles, Survey survey, RunResources resources) {
    return new TiledScene(tiles, survey, resources);
  }

  /** Returns an upper estimate of the number of patches; 0 for a single-block scene. */
  public abstract long size();

  @Override
  public abstract void close();

  Survey survey() {
    return survey;
  }

  Shelf shelf() {
    return shelf;
  }

  /** Returns boxes that cover the reference, and do not overlap. */
  abstract List<PlanBox> blocks();

  /** Returns sample areas spread over the scene, for the coarse alignment of a later epoch. */
  abstract List<Plot> probes(int epoch);

  abstract boolean fitsOneTask(PlanBox box);

  /**
   * Returns an epoch's points, at least those within {@code reach} metres of a position, read in
   * the coordinating process.
   */
  abstract Optional<StoredScan> around(int epoch, Vector3 place, double reach);

  /** Runs the work, and passes each result to a consumer as it arrives, with its index. */
  abstract <R extends Record> void forEach(
      Pass pass,
      List<Work<R>> work,
      Class<R> type,
      ObjIntConsumer<R> done,
      String label,
      Progress progress);

  /** Runs a stage on each of the given blocks, and returns the results in the same order. */
  <R extends Record> List<R> map(
      Pass pass,
      List<Plot> plots,
      IntFunction<Stage<R>> stage,
      Class<R> type,
      String label,
      Progress progress) {
    Map<Integer, R> results = new TreeMap<>();
    forEach(
        pass,
        IntStream.range(0, plots.size())
            .mapToObj(i -> new Work<>(plots.get(i), stage.apply(i)))
            .toList(),
        type,
        (result, i) -> results.put(i, result),
        label,
        progress);
    return List.copyOf(results.values());
  }
}
