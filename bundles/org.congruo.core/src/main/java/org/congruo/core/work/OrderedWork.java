package org.congruo.core.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs tasks in the background, and delivers their results to the caller in order. Only a few are
 * pending at a time.
 */
public final class OrderedWork<T> implements AutoCloseable {
  private final Deque<Future<T>> waiting = new ArrayDeque<>();
  private final Workers workers;
  private final Consumer<T> receiver;

  public OrderedWork(Workers workers, Consumer<T> receiver) {
    this.workers = workers;
    this.receiver = receiver;
  }

  public void add(Supplier<T> task) {
    if (workers.threads() == 1) {
      receiver.accept(task.get());
      return;
    }
    waiting.add(Workers.POOL.submit(task::get));
    while (waiting.size() > workers.threads()) {
      receiver.accept(next());
    }
  }

  /** Delivers the remaining results. */
  public void finish() {
    while (!waiting.isEmpty()) {
      receiver.accept(next());
    }
  }

  /** Discards the remaining results. */
  @Override
  public void close() {
    waiting.forEach(task -> task.cancel(false));
    waiting.clear();
  }

  private T next() {
    Future<T> task = waiting.remove();
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    }
  }
}
