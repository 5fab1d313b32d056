package org.congruo.analysis.internal.parts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.analysis.internal.epochs.EpochDates;
import org.congruo.analysis.internal.epochs.LoadedCloud;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.storage.SquaredPoints;
import org.congruo.io.trajectory.PlacementFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads one tile, and keeps its points by squares in the frame of the reference.
 *
 * @param number among the tiles of both epochs
 * @param matrix that places the tile, if one does
 */
record IngestTask(
    Path scratch,
    int number,
    Path file,
    ReadOptions options,
    MetricFrame.Target frame,
    @Nullable FrameMatrix matrix,
    PartGrid grid)
    implements Task<IngestTask.Ingested> {
  /** What the driver learns of a tile, and of the sidecars that were looked for. */
  record Ingested(
      Tiles.Tile tile,
      BlockCounter.Counts counts,
      List<Notice> warnings,
      List<InputRecord.Entry> read) {}

  /** What a part needs to read a tile's points. */
  record Index(SquaredPoints points, double resolution, List<Vector3> stations) {}

  /** Passes points on, and notes how many they are and where they lie. */
  private static final class Seen {
    long points;
    @Nullable Bounds bounds;

    PointCloud note(PointCloud chunk) {
      if (chunk.size() > 0) {
        points += chunk.size();
        bounds = bounds == null ? chunk.bounds() : bounds.union(chunk.bounds());
      }
      return chunk;
    }
  }

  static String pointsOf(int tile) {
    return "tiles/" + tile + ".points";
  }

  static String indexOf(int tile) {
    return "tiles/" + tile + ".json";
  }

  static PointCloud wanted(PointCloud chunk, ReadOptions options) {
    return options.classes().isEmpty() ? LoadedCloud.steadyIn(chunk) : chunk;
  }

  @Override
  public Ingested run(Workspace workspace) throws IOException {
    Path local = workspace.cloud(file);
    Require.that(
        !CloudReader.isMesh(local, options),
        local
            + " is a mesh, which cannot be compared in parts. Choose a larger --cell, and leave out --part-size.");
    SharedFolder shared = workspace.shared(scratch);
    MetricFrame target = matrix == null ? frame.frame() : frame.frame().through(matrix);
    BlockCounter counter = new BlockCounter(grid);
    Seen seen = new Seen();
    CloudFacts facts;
    SquaredPoints squared;
    try (SharedFolder.Draft draft = shared.draft(pointsOf(number))) {
      SquaredPoints.Writer writer = new SquaredPoints.Writer(draft.out(), grid.square());
      Consumer<PointCloud> keep = counter.andThen(writer);
      facts =
          CloudReader.read(
              local,
              options,
              target,
              chunk -> keep.accept(seen.note(wanted(chunk, options))),
              workspace.progress());
      squared = writer.finish();
      draft.finish();
    }
    PointCloud stations = PointCloud.of(facts.stations());
    if (stations.size() > 0) {
      facts.frame().reproject(stations, target, said -> {});
    }
    shared.putValue(indexOf(number), new Index(squared, facts.resolution(), stations.points()));
    SpatialReference own = facts.frame().reference();
    return new Ingested(
        new Tiles.Tile(
            number,
            file,
            workspace.inputs().checksum(local, workspace.progress()),
            facts.format(),
            facts.points(),
            own == null ? null : own.identifier(),
            seen.points,
            seen.bounds,
            EpochDates.of(local, facts.time() == null ? 0 : facts.time().from()).orElse(null)),
        counter.counts(),
        warnings(local, facts, seen.points, target),
        workspace.inputs().entries(workspace.progress()));
  }

  private List<Notice> warnings(Path local, CloudFacts facts, long kept, MetricFrame target) {
    List<Notice> warnings = new ArrayList<>(facts.warnings());
    Consumer<Notice> warn =
        notice -> warnings.add(notice.about(String.valueOf(file.getFileName())));
    if (facts.bounds() != null) {
      facts.frame().reproject(PointCloud.of(List.of(facts.bounds().centre())), target, warn);
    }
    if (kept < facts.points()) {
      warn.accept(LoadedCloud.leftOut(facts.points() - kept, facts));
    }
    if (facts.points() == 0) {
      warn.accept(LoadedCloud.NOTHING_KEPT);
    }
    if (facts.form() instanceof EpochForm.Pixels) {
      warn.accept(NoiseWording.TERRAIN_MODEL);
    }
    if (InputFiles.ifPresent(PlacementFile.beside(local)).isPresent()) {
      warn.accept(
          Notice.caution("the uncertainty of its geo-referencing is missing from a test in parts.")
              .withRemedy("Give {} or {}.", Setting.REGISTRATION_SIGMA, Setting.STABLE));
    }
    return warnings;
  }
}
