package org.congruo.analysis.internal.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.congruo.core.Progress;
import org.congruo.core.work.Workers;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.Storage;

/**
 * The threads of this machine. They run as many tasks at once as the heap has room for.
 *
 * @param temporary the folder for points that do not fit into the heap
 */
public record LocalCluster(int threads, Path temporary) implements Cluster {
  /**
   * Approximate heap in bytes for a task on one block of the default size, excluding its points.
   */
  public static final long HEAP_PER_TASK = 450L << 20;

  @Override
  public Storage storage() {
    return new LocalStorage();
  }

  @Override
  public void run(
      List<byte[]> tasks, ObjIntConsumer<byte[]> answered, String stage, Progress progress) {
    long heap = Runtime.getRuntime().maxMemory();
    int atOnce = (int) Math.max(1, Math.min(Math.min(threads, tasks.size()), heap / HEAP_PER_TASK));
    Machine machine =
        new Machine(
            storage(),
            new Workers(threads / atOnce),
            heap / atOnce,
            temporary,
            Machine.silent(progress::isCancelled));
    Object turn = new Object();
    new Workers(atOnce)
        .map(
            tasks.size(),
            task -> {
              try {
                byte[] answer = Tasks.execute(tasks.get(task), machine);
                synchronized (turn) {
                  answered.accept(answer, task);
                }
                return task;
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            stage,
            progress);
  }

  @Override
  public void close() {}
}
