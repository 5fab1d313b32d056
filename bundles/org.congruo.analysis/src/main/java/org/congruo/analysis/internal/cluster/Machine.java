package org.congruo.analysis.internal.cluster;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.congruo.io.storage.Storage;

/**
 * The resources that one task may use on the machine that runs it.
 *
 * @param heap the task's share of the heap, in bytes
 * @param temporary a local folder
 * @param progress signals cancellation
 */
public record Machine(
    Storage storage, Workers workers, long heap, Path temporary, Progress progress) {
  /** Returns a {@link Progress} that reports nothing, but still signals cancellation. */
  public static Progress silent(BooleanSupplier cancelled) {
    return new Progress() {
      @Override
      public void report(String stage, double fraction) {}

      @Override
      public boolean isCancelled() {
        return cancelled.getAsBoolean();
      }
    };
  }
}
