package org.congruo.core.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.congruo.core.Progress;

/**
 * Spreads independent tasks over threads. Results are in task order, whatever the number of
 * threads.
 */
public record Workers(int threads) {
  /**
   * The shared thread pool. It is unbounded, so that nested tasks cannot deadlock, and its idle
   * threads end by themselves.
   */
  static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "Congruo worker");
            thread.setDaemon(true);
            return thread;
          });

  /** Runs all tasks on the calling thread. */
  public static final Workers ONE = new Workers(1);

  public Workers {
    if (threads < 1) {
      throw new IllegalArgumentException("At least one thread is needed");
    }
  }

  public static Workers allCores() {
    return new Workers(Runtime.getRuntime().availableProcessors());
  }

  /** Runs a task for each item. The first failure or a cancellation stops all, and is rethrown. */
  public <T, R> List<R> map(List<T> items, Function<T, R> task, String stage, Progress progress) {
    return map(items.size(), index -> task.apply(items.get(index)), stage, progress);
  }

  /** Runs the tasks numbered 0 to {@code count - 1}. */
  public <R> List<R> map(int count, IntFunction<R> task, String stage, Progress progress) {
    List<R> results = new ArrayList<>(Collections.nCopies(count, null));
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            for (int index = next.getAndIncrement();
                index < count && failure.get() == null;
                index = next.getAndIncrement()) {
              progress.step(stage, (double) index / count);
              results.set(index, task.apply(index));
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<Future<?>> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      helpers.add(POOL.submit(JobLocal.carriedInto(loop)));
    }
    loop.run();
    awaitAll(helpers, failure);
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    return results;
  }

  /** Runs different tasks in parallel. The first failure is rethrown. */
  public void run(Runnable... tasks) {
    map(
        tasks.length,
        index -> {
          tasks[index].run();
          return index;
        },
        "",
        Progress.NONE);
  }

  /** A handle on background work. Closing it waits for the work to finish. */
  public interface Background extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * Starts optional warm-up work in the background; with only one thread it is skipped. Its
   * failures are ignored, since the main work will meet them again.
   */
  public Background inBackground(Runnable warmUp) {
    if (threads == 1) {
      return () -> {};
    }
    Future<?> helper = POOL.submit(warmUp);
    return () -> awaitAll(List.of(helper), new AtomicReference<>());
  }

  private static void awaitAll(List<Future<?>> helpers, AtomicReference<Throwable> failure) {
    try {
      for (Future<?> helper : helpers) {
        helper.get();
      }
    } catch (ExecutionException e) {
      failure.compareAndSet(null, e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure.compareAndSet(null, new CancellationException("Interrupted"));
    }
  }
}
