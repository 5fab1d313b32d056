package org.congruo.analysis.internal.adjust;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.internal.cluster.Task;
import org.congruo.analysis.internal.cluster.Workspace;
import org.congruo.analysis.internal.epochs.PlacedCloud;
import org.congruo.core.Progress;
import org.congruo.core.cloud.Placement;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.layer.PointSigmas;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.storage.SharedFolder;
import org.congruo.io.trajectory.PlacementFile;

/**
 * Writes one file's points with their corrected coordinates, and their uncertainty as a
 * .georef.json sidecar.
 *
 * @param name the name of the output file
 * @param pointSigmas whether to add a standard deviation to each point. Standard deviations that
 *     the points already have are always updated.
 */
record WriteTask(
    Path file,
    ReadOptions options,
    MetricFrame.Target frame,
    FileCorrection correction,
    Path staging,
    String name,
    boolean pointSigmas)
    implements Task<WriteTask.Written> {
  record Written(long points) {}

  @Override
  public Written run(Workspace workspace) throws IOException {
    Path local = workspace.cloud(file);
    SharedFolder folder = workspace.shared(staging);
    long[] points = {0};
    Placement placement = correction.placement();
    Stages stages = new Stages(workspace.progress());
    Progress inspecting = stages.add(3);
    Progress copying = stages.add(7);
    LasWriter.Layout own = PlacedCloud.layoutOf(List.of(local), options, inspecting);
    PointSigmas sigmas =
        placement != null && (pointSigmas || PointSigmas.areIn(own.extras()))
            ? new PointSigmas(placement, own.extras())
            : null;
    StagedOutput.publish(
        folder,
        name,
        out ->
            PlacedCloud.copy(
                out,
                List.of(local),
                options,
                frame.frame(),
                sigmas == null ? own : own.with(sigmas.layout()),
                number ->
                    chunk -> {
                      points[0] += chunk.size();
                      return correction.correct(chunk);
                    },
                (chunk, extras) -> sigmas == null ? extras : sigmas.addTo(chunk, extras),
                copying));
    if (placement != null) {
      Path cloud = Path.of(name);
      StagedOutput.publish(
          folder,
          PlacementFile.beside(cloud).toString(),
          out ->
              Files.writeString(
                  out,
                  PlacementFile.toJson(
                      new PlacementFile.Stored(placement, points[0]),
                      cloud,
                      frame.frame().reference())));
    }
    return new Written(points[0]);
  }
}
