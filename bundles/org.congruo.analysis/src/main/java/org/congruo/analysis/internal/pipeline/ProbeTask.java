package org.congruo.analysis.internal.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.analysis.internal.epochs.LoadedCloud;
import org.congruo.core.deformation.patching.DefaultCell;
import org.congruo.core.store.PointStore;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;

/** Finds the frame of a tile, and the patch size that an epoch of so many such tiles calls for. */
record ProbeTask(Path file, ReadOptions options, int tiles, boolean needsCell)
    implements Task<ProbeTask.Probe> {
  private static final int MOST_POINTS = 100_000_000;

  /** The cell is 0 if it was not asked for, or the tile has no points to tell it by. */
  record Probe(MetricFrame.Target frame, double cell) {}

  @Override
  public Probe run(Workspace workspace) throws IOException {
    Path local = workspace.cloud(file);
    if (!needsCell) {
      return new Probe(CloudReader.startOf(local, options).frame().asTarget(), 0);
    }
    PointStore points = new PointStore(workspace.spillSpace());
    CloudFacts facts =
        CloudReader.read(
            local,
            options,
            chunk -> {
              if (points.size() < MOST_POINTS) {
                points.accept(options.classes().isEmpty() ? LoadedCloud.steadyIn(chunk) : chunk);
              }
            },
            workspace.progress());
    return new Probe(
        facts.frame().asTarget(), points.size() == 0 ? 0 : DefaultCell.ofShare(points, tiles));
  }
}
