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
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.store.StoredScan;
import org.congruo.io.storage.PlanBox;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.storage.SquaredPoints;
import org.congruo.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Reads the points in a plan box from the tiles in the scratch folder. */
record TileReader(
    SharedFolder scratch,
    Survey survey,
    int[] referenceTiles,
    int[] laterTiles,
    SpillSpace spillSpace)
    implements BlockPoints.Source {
  /** What has been done to a tile's points. */
  enum State {
    AS_READ,
    /**
     * The points must be corrected when they are read. The scan adjustment stores the correction
     * next to the tile after all tiles have been read.
     */
    TO_BE_CORRECTED,
    /** The tile is a whole epoch: adjusted, assigned to stations and free of duplicates. */
    PREPARED
  }

  /** What is needed to read a tile's points. */
  record Index(
      SquaredPoints points,
      double resolution,
      List<Vector3> stations,
      @Nullable Placement placement,
      State state) {}

  /**
   * Writes a tile's points to the scratch folder, grouped by {@link BlockGrid} square, and closes
   * their store. Returns the point and voxel counts per tract.
   */
  static TractCounter.Counts write(
      int tile,
      StoredScan scan,
      State state,
      BlockGrid grid,
      SharedFolder scratch,
      Progress progress) {
    TractCounter counter = new TractCounter(grid);
    try (PointStore unused = scan.points();
        SharedFolder.Draft draft = scratch.draft(pointsOf(tile))) {
      SquaredPoints.Writer writer = new SquaredPoints.Writer(draft.out(), grid.square());
      scan.forEach(
          "Tiling " + scan.name(),
          progress,
          (chunk, first) -> counter.andThen(writer).accept(chunk));
      Index index =
          new Index(
              writer.finish(),
              scan.resolution(),
              scan.stations(),
              state == State.TO_BE_CORRECTED ? null : scan.placement(),
              state);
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
        // Give unclassified tiles class 0, so that they can be merged with tiles in which
        // vegetation is classified.
        index
            .points()
            .read(
                file,
                pass.toRead(box, survey),
                chunk ->
                    points.accept(
                        chunk.classification() == null && survey.scans().marked()
                            ? chunk.withClasses(new byte[chunk.size()])
                            : chunk));
        prepared = index.state() == State.PREPARED;
        if (points.size() > 0) {
          StoredScan own =
              new StoredScan("", points, index.resolution(), index.stations(), index.placement());
          files.add(
              index.state() == State.TO_BE_CORRECTED
                  ? scratch.value(correctionOf(tile), FileCorrection.class).apply(own, progress)
                  : own);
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

  static String correctionOf(int tile) {
    return "tiles/" + tile + ".correction.json";
  }

  private static String pointsOf(int tile) {
    return "tiles/" + tile + ".points";
  }

  private static String indexOf(int tile) {
    return "tiles/" + tile + ".json";
  }
}
