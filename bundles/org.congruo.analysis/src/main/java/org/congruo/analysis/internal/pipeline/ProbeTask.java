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

/**
 * Reads one tile to find its coordinate frame and, if {@code needsCell}, a default patch size. The
 * size assumes that the epoch consists of {@code tiles} similar tiles.
 */
record ProbeTask(Path file, ReadOptions options, int tiles, boolean needsCell)
    implements Task<ProbeTask.Probe> {
  private static final int MAX_POINTS = 100_000_000;

  /** The frame and patch size. The size is 0 if it was not requested or the tile is empty. */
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
              if (points.size() < MAX_POINTS) {
                points.accept(options.classes().isEmpty() ? LoadedCloud.steadyIn(chunk) : chunk);
              }
            },
            workspace.progress());
    return new Probe(
        facts.frame().asTarget(), points.size() == 0 ? 0 : DefaultCell.ofShare(points, tiles));
  }
}
