package org.congruo.core.work;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A thread-local value that {@link Workers} pass on to their threads. Store each instance in a
 * static final field, since instances are never released.
 */
public final class JobLocal<T> {
  private static final List<JobLocal<?>> ALL = new CopyOnWriteArrayList<>();

  @SuppressWarnings("ThreadLocalUsage") // Each JobLocal is itself a constant.
  private final ThreadLocal<T> value = new ThreadLocal<>();

  private JobLocal() {}

  public static <T> JobLocal<T> create() {
    JobLocal<T> local = new JobLocal<>();
    ALL.add(local);
    return local;
  }

  public @Nullable T get() {
    return value.get();
  }

  public void set(@Nullable T next) {
    if (next == null) {
      value.remove();
    } else {
      value.set(next);
    }
  }

  /** Wraps work so that a pooled thread sees the calling thread's values. */
  static Runnable carriedInto(Runnable work) {
    Runnable wrapped = work;
    for (JobLocal<?> local : ALL) {
      wrapped = local.around(wrapped);
    }
    return wrapped;
  }

  private Runnable around(Runnable work) {
    T carried = get();
    return () -> {
      set(carried);
      try {
        work.run();
      } finally {
        value.remove();
      }
    };
  }
}
