package org.congruo.analysis.internal.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.analysis.internal.epochs.EpochDates;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.LoadedCloud;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.scans.EpochAdjuster;
import org.congruo.analysis.internal.scans.TieCell;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.analysis.internal.wording.NoiseWording;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.scans.ScanFile;
import org.congruo.core.store.StoredScan;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputRecord;
import org.congruo.io.vector.NamedFace;
import org.jspecify.annotations.Nullable;

/**
 * Reads one tile, and stores its points by square in the reference frame.
 *
 * @param number the tile's index among the tiles of all epochs
 * @param matrix transforms the tile; null for none
 * @param stations the scanner positions given for this file alone
 * @param screening null to keep vegetation
 * @param summing how to collect tie statistics for the scan adjustment; null if there is no
 *     adjustment
 */
record IngestTask(
    Path scratch,
    int number,
    Path file,
    ReadOptions options,
    MetricFrame.Target frame,
    @Nullable FrameMatrix matrix,
    List<Vector3> stations,
    List<NamedFace> excluded,
    BlockGrid grid,
    @Nullable Screening screening,
    @Nullable Summing summing)
    implements Task<IngestTask.Ingested> {

  /**
   * The result of reading one tile, with the files that were opened or looked for.
   *
   * @param bounds the bounds of the points of the compared classes; null if there are none
   */
  record Ingested(
      Intake.Content content,
      @Nullable Bounds bounds,
      EpochDates.@Nullable Period date,
      TractCounter.Counts counts,
      @Nullable ScanFile scans,
      Clutter.LeftOut leftOut,
      List<Notice> warnings,
      List<InputRecord.Entry> read) {}

  /** The number of tiles in the epoch, and whether the epoch's stations were given. */
  record Summing(int tiles, boolean stationary) {}

  @Override
  public Ingested run(Workspace workspace) throws IOException {
    Path local = workspace.cloud(file);
    Require.that(
        !CloudReader.isMesh(local, options),
        local
            + " is a mesh, which cannot be one of the tiles of a large survey. Give it alone as the reference.");
    Progress progress = workspace.progress();
    LoadedCloud loaded =
        LoadedCloud.readEvenIfEmpty(
            local, options, workspace.spillSpace(), workspace.workers(), progress);
    CloudFacts facts = loaded.facts();
    List<Notice> warnings = new ArrayList<>(facts.warnings());
    Consumer<Notice> warn =
        notice -> warnings.add(notice.about(String.valueOf(file.getFileName())));
    if (facts.form() instanceof EpochForm.Pixels) {
      warn.accept(NoiseWording.TERRAIN_MODEL);
    }
    StoredScan scan = new StoredScan("", loaded.points(), 0, List.of(), null);
    Bounds bounds = null;
    if (facts.points() == 0) {
      warn.accept(LoadedCloud.NOTHING_KEPT);
    } else {
      scan =
          EpochSet.inFrame(
              loaded,
              matrix == null ? frame.frame() : frame.frame().through(matrix),
              options,
              warn,
              progress);
      bounds = scan.points().bounds();
      scan =
          Places.without(
              excluded,
              new StoredScan(
                  scan.name(),
                  scan.points(),
                  scan.resolution(),
                  stations.isEmpty() ? scan.stations() : stations,
                  scan.placement()),
              progress);
    }
    ScanFile scans =
        summing == null || scan.points().size() == 0 || !(facts.form() instanceof EpochForm.Scan)
            ? null
            : TieCell.sum(
                    List.of(scan),
                    summing.tiles(),
                    summing.stationary(),
                    EpochAdjuster.TIE_CELLS * grid.cell(),
                    progress)
                .files()
                .get(0);
    Clutter.Marked marked =
        screening == null
            ? new Clutter.Marked(scan, Clutter.LeftOut.NOTHING)
            // If the tile has several stations, filter vegetation without using them. The points
            // are not assigned to stations until the tiles are joined.
            : screening.mark(
                scan.stations().size() > 1 ? scan.withoutStations() : scan,
                List.of(facts),
                workspace.workers(),
                progress);
    TractCounter.Counts counts =
        TileReader.write(
            number,
            scan.with(marked.epoch().points()),
            scans == null ? TileReader.State.AS_READ : TileReader.State.TO_BE_CORRECTED,
            grid,
            workspace.shared(scratch),
            progress);
    return new Ingested(
        Intake.Content.of(facts),
        bounds,
        EpochDates.of(local, facts.time() == null ? 0 : facts.time().from()).orElse(null),
        counts,
        scans,
        marked.leftOut(),
        warnings,
        workspace.inputs().entries(progress));
  }
}
