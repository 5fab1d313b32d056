package org.congruo.analysis.internal.adjust;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.congruo.analysis.InputFile;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.LoadedCloud;
import org.congruo.analysis.internal.scans.TieCell;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.scans.ControlSearch;
import org.congruo.core.scans.ScanFile;
import org.congruo.core.store.StoredScan;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file for the scan adjustment. Returns the points near the control points, and the
 * per-voxel point sums from which ties between scans are found.
 *
 * @param files the number of files in the epoch
 * @param first the frame and voxel size chosen for the epoch's first file; null if this task reads
 *     the first file
 */
record SumTask(
    Path file, ReadOptions options, int files, @Nullable Grid first, List<Vector3> control)
    implements Task<SumTask.Summed> {
  /** The epoch's coordinate frame, and the edge in metres of the voxels in which ties are found. */
  record Grid(MetricFrame.Target frame, double cell) {}

  /**
   * The result of reading one file.
   *
   * @param scans null if it has no points of the chosen classes
   * @param near the points near each control point
   */
  record Summed(
      @Nullable Grid grid,
      @Nullable ScanFile scans,
      List<PointCloud> near,
      InputFile input,
      List<Notice> warnings,
      List<InputRecord.Entry> read) {}

  @Override
  public Summed run(Workspace workspace) throws IOException {
    Path local = workspace.cloud(file);
    Progress progress = workspace.progress();
    LoadedCloud loaded =
        LoadedCloud.readEvenIfEmpty(
            local, options, workspace.spillSpace(), workspace.workers(), progress);
    Require.that(
        loaded.facts().form() instanceof EpochForm.Scan,
        local
            + " is a terrain model or a mesh, and has no scans to adjust. Give the point clouds that it was made from.");
    List<Notice> warnings = new ArrayList<>(loaded.facts().warnings());
    Consumer<Notice> warn =
        notice -> warnings.add(notice.about(String.valueOf(file.getFileName())));
    InputFile input =
        new InputFile(
            0,
            file,
            workspace.inputs().checksum(local, progress),
            loaded.facts().format(),
            loaded.facts().points());
    if (loaded.facts().points() == 0) {
      warn.accept(LoadedCloud.NOTHING_KEPT);
      return new Summed(
          first, null, List.of(), input, warnings, workspace.inputs().entries(progress));
    }
    MetricFrame frame = first == null ? loaded.facts().frame() : first.frame().frame();
    StoredScan scan = EpochSet.inFrame(loaded, frame, options, warn, progress);
    TieCell.Sums sums =
        TieCell.sum(List.of(scan), files, false, first == null ? null : first.cell(), progress);
    return new Summed(
        new Grid(frame.asTarget(), sums.cell()),
        sums.files().get(0),
        ControlSearch.gather(scan.points(), control, sums.cell()),
        input,
        warnings,
        workspace.inputs().entries(progress));
  }
}
