package org.congruo.analysis.internal.pipeline;

import java.nio.file.Path;
import org.congruo.analysis.internal.cluster.Cluster;
import org.congruo.analysis.internal.cluster.LocalCluster;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.work.Workers;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.storage.SharedFolder;
import org.jspecify.annotations.Nullable;

/**
 * The resources of one run: output, cluster, scratch space and threads.
 *
 * @param remote null for the threads of this machine
 * @param scratchIn the folder for scratch files; null for beside the result
 */
public record RunResources(
    StagedOutput output,
    @Nullable Cluster remote,
    @Nullable Path scratchIn,
    SpillSpace spillSpace,
    Workers workers) {
  SharedFolder scratch() {
    return output.scratch(scratchIn);
  }

  public Tasks tasks() {
    return new Tasks(
        remote != null ? remote : new LocalCluster(workers.threads(), scratch().root()));
  }
}
