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
import org.congruo.io.storage.PlanBox;

/** The prepared epochs of a comparison in blocks, and who runs a stage on them. */
public abstract sealed class Scene implements AutoCloseable permits LoadedScene, TiledScene {
  /** A scene of up to so many cubes of one cell is one block. It needs a heap of about 300 MB. */
  private static final int MOST_IN_ONE = 100_000;

  /** A stage, and the ground on which it is to run. */
  record Work<R extends Record>(Plot plot, Stage<R> stage) {}

  private final Survey survey;
  private final Shelf shelf;

  Scene(Survey survey, Shelf shelf) {
    this.survey = survey;
    this.shelf = shelf;
  }

  /**
   * Takes over epochs that this machine has read. A large scene is dealt out to the scratch folder.
   */
  public static Scene of(List<StoredScan> epochs, Survey survey, Workshop shop, Progress progress) {
    List<StoredScan> kept =
        epochs.stream()
            .map(epoch -> survey.places().withoutExcluded(epoch, progress.part(0, 0)))
            .toList();
    int most = Integer.getInteger(BlockGrid.TEST_SIZE, MOST_IN_ONE);
    return TractCounter.fillsMoreThan(most, kept.get(0).points(), survey.plan().cell())
        ? new TiledScene(Tiles.dealt(kept, survey.grid(), shop, progress), survey, shop)
        : new LoadedScene(kept, survey, shop);
  }

  /** Takes epochs whose tiles the cluster has read. */
  public static Scene of(Tiles tiles, Survey survey, Workshop shop) {
    return new TiledScene(tiles, survey, shop);
  }

  /** Returns about how many patches the reference gives at most; 0 for one block. */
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

  /** Returns ground from all through the scene on which a later epoch can be roughly aligned. */
  abstract List<Plot> probes(int epoch);

  abstract boolean fitsOneTask(PlanBox box);

  /** Returns the points of an epoch around a place, for the driver. */
  abstract Optional<StoredScan> around(int epoch, Vector3 place, double reach);

  /** Hands on each result as it comes, with the number of its work, and keeps none. */
  abstract <R extends Record> void forEach(
      Pass pass,
      List<Work<R>> work,
      Class<R> type,
      ObjIntConsumer<R> done,
      String label,
      Progress progress);

  /** Runs a stage on each of some plots, and returns the results in their order. */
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
