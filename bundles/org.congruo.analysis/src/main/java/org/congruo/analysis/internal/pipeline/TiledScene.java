package org.congruo.analysis.internal.pipeline;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.store.StoredScan;
import org.congruo.io.file.ExactJson;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.storage.PlanBox;
import org.congruo.io.storage.SharedFolder;
import org.locationtech.jts.geom.Envelope;

/**
 * A scene of several blocks, whose points and intermediate results are kept in the scratch folder.
 */
final class TiledScene extends Scene {
  /** Maximum number of sample areas ({@link BlockGrid} tracts) used for the coarse alignment. */
  private static final int MAX_PROBE_TRACTS = 32;

  private static final String SURVEY = "survey";

  private final Tiles tiles;
  private final RunResources resources;

  /**
   * A stage serialised for an executor.
   *
   * @param kind the name of its class
   * @param stage its JSON
   */
  record BlockTask(
      Path scratch,
      Path staging,
      Pass pass,
      Plot plot,
      int[] referenceTiles,
      int[] laterTiles,
      String kind,
      String stage)
      implements Task<Record> {
    @Override
    public Record run(Workspace workspace) throws IOException {
      SharedFolder shared = workspace.shared(scratch);
      Shelf shelf = new Shelf.Shared(shared);
      Survey survey = shelf.get(SURVEY, Survey.class);
      TileReader reader =
          new TileReader(shared, survey, referenceTiles, laterTiles, workspace.spillSpace());
      Stage<?> work =
          ExactJson.read(
              new ByteArrayInputStream(stage.getBytes(StandardCharsets.UTF_8)),
              Tasks.classNamed(kind).asSubclass(Stage.class));
      try (BlockPoints points =
          new BlockPoints(survey, plot, reader, work.measures(), workspace.workers())) {
        return work.run(
            new Block(
                survey,
                pass,
                plot,
                points,
                shelf,
                (name, content) -> StagedOutput.publish(workspace.shared(staging), name, content),
                workspace.workers(),
                workspace.progress()));
      }
    }
  }

  TiledScene(Tiles tiles, Survey survey, RunResources resources) {
    super(survey, new Shelf.Shared(resources.scratch()));
    this.tiles = tiles;
    this.resources = resources;
    shelf().put(SURVEY, survey);
  }

  @Override
  public long size() {
    return tiles.tracts().work();
  }

  @Override
  public void close() {}

  @Override
  List<PlanBox> blocks() {
    return tiles.tracts().blocks();
  }

  @Override
  List<Plot> probes(int epoch) {
    Predicate<PlanBox> stable =
        box -> survey().places().mayHoldStable(box.times(survey().grid().square()));
    return tiles.tracts().spread(epoch, stable, MAX_PROBE_TRACTS).stream()
        .map(Plot::window)
        .toList();
  }

  @Override
  boolean fitsOneTask(PlanBox box) {
    return tiles.tracts().fitsOneTask(box);
  }

  @Override
  Optional<StoredScan> around(int epoch, Vector3 place, double reach) {
    Envelope near = new Envelope(Flat.PLAN.project(place));
    near.expandBy(reach);
    PlanBox box = survey().grid().squaresUnder(near);
    Pass pass = new Pass(epoch, List.of());
    int[] found = tilesOf(pass, box);
    // The few points read here stay on the heap, so their store need not be closed.
    return new TileReader(resources.scratch(), survey(), found, found, SpillSpace.HEAP)
        .read(pass, box, said -> {}, Progress.NONE);
  }

  @Override
  <R extends Record> void forEach(
      Pass pass,
      List<Work<R>> work,
      Class<R> type,
      ObjIntConsumer<R> done,
      String label,
      Progress progress) {
    List<BlockTask> tasks = new ArrayList<>();
    for (Work<R> one : work) {
      PlanBox box = one.plot().extent(survey());
      tasks.add(
          new BlockTask(
              resources.scratch().root(),
              resources.output().staging().root(),
              pass,
              one.plot(),
              tilesOf(Pass.REFERENCE, box),
              tilesOf(pass, box),
              one.stage().getClass().getName(),
              ExactJson.text(one.stage())));
    }
    resources.tasks().forEach(tasks, type, done, label, progress);
  }

  private int[] tilesOf(Pass pass, PlanBox box) {
    return tiles.over(pass.epoch(), pass.toRead(box, survey()));
  }
}
