package org.congruo.analysis.internal.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.store.StoredScan;
import org.congruo.io.storage.PlanBox;

/** A single-block scene, whose points and intermediate values stay in this process. */
final class LoadedScene extends Scene implements BlockPoints.Source {
  private final List<StoredScan> epochs;
  private final RunResources resources;
  private final Plot plot;
  private final BlockPoints points;

  LoadedScene(List<StoredScan> epochs, Survey survey, RunResources resources) {
    super(survey, new Shelf.InHeap(new HashMap<>()));
    this.epochs = epochs;
    this.resources = resources;
    plot = Plot.of(List.of(BlockGrid.EVERYWHERE), survey).get(0);
    points = new BlockPoints(survey, plot, this, true, resources.workers());
  }

  @Override
  public Optional<StoredScan> read(
      Pass pass, PlanBox box, Consumer<Notice> warn, Progress progress) {
    // Epochs are compared in order, so earlier ones can be closed.
    IntStream.range(1, pass.epoch()).forEach(earlier -> epochs.get(earlier).points().close());
    return Optional.of(epochs.get(pass.epoch()));
  }

  /**
   * Returns whether the alignment reads this epoch's points again. Alignment on stable ground
   * re-sorts the later epoch in each iteration; alignment on targets searches the reference.
   */
  @Override
  public boolean isNeededAgain(int epoch) {
    Places.Stable stable = survey().places().stable();
    return stable != null && (epoch > 0) == stable.targets().isEmpty();
  }

  @Override
  public long size() {
    return 0;
  }

  /** Frees the points. The values that the stages stored stay available. */
  @Override
  public void close() {
    points.close();
    epochs.forEach(epoch -> epoch.points().close());
  }

  @Override
  List<PlanBox> blocks() {
    return List.of(plot.box());
  }

  @Override
  List<Plot> probes(int epoch) {
    return List.of(plot);
  }

  @Override
  boolean fitsOneTask(PlanBox box) {
    return true;
  }

  @Override
  Optional<StoredScan> around(int epoch, Vector3 place, double reach) {
    return Optional.of(epochs.get(epoch));
  }

  @Override
  <R extends Record> void forEach(
      Pass pass,
      List<Work<R>> work,
      Class<R> type,
      ObjIntConsumer<R> done,
      String label,
      Progress progress) {
    for (int i = 0; i < work.size(); i++) {
      progress.step(label, 0);
      done.accept(
          work.get(i)
              .stage()
              .run(
                  new Block(
                      survey(),
                      pass,
                      plot,
                      points,
                      shelf(),
                      resources.output()::write,
                      resources.workers(),
                      progress)),
          i);
    }
  }
}
