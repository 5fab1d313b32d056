package org.congruo.analysis.compare;

import java.nio.file.Path;
import org.congruo.core.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Compares later epochs with a reference, and writes the result folder.
 *
 * @param cache a folder that keeps each later epoch's result, so that a repeated job computes only
 *     what has changed; null for none
 */
public record CompareJob(CompareSettings settings, @Nullable Path cache) {
  /** Creates a job without a cache. No file is opened until it runs. */
  public CompareJob(CompareSettings settings) {
    this(settings, null);
  }

  /**
   * Preloads the libraries and fonts for writing a result. Call it on a spare thread to save time
   * later.
   */
  public static void warmUp() {
    ResultFiles.warmUp();
  }

  /**
   * Runs the comparison. If it fails or is cancelled, no result is written. A result too large for
   * the heap is written in parts, and its overview is returned.
   *
   * @throws BadInputException if an input or the output folder cannot be used
   * @throws CancellationException if the progress was cancelled
   */
  public CompareResult run(Progress progress) {
    return new CompareRun(settings, null, cache).on(null, progress);
  }
}
