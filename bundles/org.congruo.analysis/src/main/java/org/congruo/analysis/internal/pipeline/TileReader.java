package org.congruo.analysis.internal.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.store.StoredScan;
import org.congruo.io.storage.PlanBox;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.storage.SquaredPoints;
import org.congruo.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Reads the points of some squares from the tiles in the scratch folder. */
record TileReader(
    SharedFolder scratch,
    Survey survey,
    int[] referenceTiles,
    int[] laterTiles,
    SpillSpace spillSpace)
    implements BlockPoints.Source {
  /**
   * What is needed to read a tile's points.
   *
   * @param wholeEpoch whether they were prepared as one: assigned to stations, and freed of copies
   */
  record Index(
      SquaredPoints points,
      double resolution,
      List<Vector3> stations,
      @Nullable Placement placement,
      boolean wholeEpoch) {}

  /** Keeps the points of a tile by squares, closes their store, and returns how they lie. */
  static TractCounter.Counts write(
      int tile,
      StoredScan scan,
      boolean wholeEpoch,
      BlockGrid grid,
      SharedFolder scratch,
      Progress progress) {
    TractCounter counter = new TractCounter(grid);
    try (PointStore unused = scan.points();
        SharedFolder.Draft draft = scratch.draft(pointsOf(tile))) {
      SquaredPoints.Writer writer = new SquaredPoints.Writer(draft.out(), grid.square());
      scan.forEach(
          "Dealing out " + scan.name(),
          progress,
          (chunk, first) -> counter.andThen(writer).accept(chunk));
      Index index =
          new Index(
              writer.finish(), scan.resolution(), scan.stations(), scan.placement(), wholeEpoch);
      draft.finish();
      scratch.putValue(indexOf(tile), index);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return counter.counts();
  }

  @Override
  public Optional<StoredScan> read(
      Pass pass, PlanBox box, Consumer<Notice> warn, Progress progress) {
    List<StoredScan> files = new ArrayList<>();
    boolean prepared = false;
    for (int tile : pass.epoch() == 0 ? referenceTiles : laterTiles) {
      PointStore points = new PointStore(spillSpace);
      try (Storage.Source file =
          scratch.storage().openInPieces(scratch.root().resolve(pointsOf(tile)))) {
        Index index = scratch.value(indexOf(tile), Index.class);
        index.points().read(file, pass.toRead(box, survey), points);
        prepared = index.wholeEpoch();
        if (points.size() > 0) {
          files.add(
              new StoredScan("", points, index.resolution(), index.stations(), index.placement()));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (files.isEmpty()) {
      return Optional.empty();
    }
    String name = survey.names().get(pass.epoch());
    return Optional.of(
        EpochSet.joined(
            name,
            files,
            prepared ? List.of() : survey.noise().stationsOf(pass.epoch()),
            notice -> warn.accept(notice.about(name)),
            !prepared,
            progress));
  }

  @Override
  public boolean isNeededAgain(int epoch) {
    return false;
  }

  private static String pointsOf(int tile) {
    return "tiles/" + tile + ".points";
  }

  private static String indexOf(int tile) {
    return "tiles/" + tile + ".json";
  }
}
