package org.congruo.analysis.internal.pipeline;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.congruo.core.Progress;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.StoredChanges;
import org.congruo.core.work.Workers;
import org.congruo.io.output.StagedOutput;

/**
 * Everything that a {@link Stage} needs to work on one block of the scene.
 *
 * @param files writes a named file into the result folder
 */
record Block(
    Survey survey,
    Pass pass,
    Plot plot,
    BlockPoints points,
    Shelf shelf,
    BiConsumer<String, StagedOutput.Content> files,
    Workers workers,
    Progress progress) {

  Predicate<Patch> owns() {
    return plot.owns(survey);
  }

  void keep(StoredChanges measured) {
    shelf.put(pass.folder() + "/" + plot.number(), measured);
  }

  /** Returns the measurements that the {@link Measure} stage stored for the given block. */
  StoredChanges changesOf(Plot any) {
    return shelf.get(pass.folder() + "/" + any.number(), StoredChanges.class);
  }

  String rowsFile(int epoch) {
    return "rows/" + epoch + "/" + plot.number();
  }
}
