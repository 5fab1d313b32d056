package org.congruo.core.work;

import java.util.concurrent.atomic.DoubleAccumulator;
import org.congruo.core.Progress;

/**
 * Divides one {@link Progress} into stages that run one after another. Add all stages, in order,
 * before the first one starts:
 *
 * <pre>{@code
 * Stages stages = new Stages(progress);
 * Progress reading = stages.add(1);
 * Progress fitting = stages.add(3);
 * }</pre>
 *
 * <p>A stage may be skipped or repeated: the reported fraction never falls. For tasks that run at
 * the same time, use {@link SharedProgress}.
 */
public final class Stages {
  private final Progress whole;
  private final DoubleAccumulator reached = new DoubleAccumulator(Math::max, 0);
  private int totalWeight;

  public Stages(Progress whole) {
    this.whole = whole;
  }

  /** Appends a stage. Its weight is its expected duration, relative to those of the others. */
  public Progress add(int weight) {
    int before = totalWeight;
    totalWeight += weight;
    return new Progress() {
      @Override
      public void report(String stage, double fraction) {
        reached.accumulate((before + weight * fraction) / Math.max(1, totalWeight));
        whole.report(stage, reached.get());
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }

  /** Returns the progress of one of {@code count} equal items, numbered from 0. */
  public static Progress item(Progress whole, long index, long count) {
    return items(whole, index, index + 1, count);
  }

  /** Returns the progress of the items from {@code first} up to, but without, {@code end}. */
  public static Progress items(Progress whole, long first, long end, long count) {
    return whole.part((double) first / count, (double) end / count);
  }

  /**
   * Returns the progress of one iteration (numbered from 0) of a loop of unknown length. Successive
   * iterations end at 1/2, 2/3, 3/4 and so on of the whole.
   */
  public static Progress iteration(Progress whole, int index) {
    return whole.part(index / (index + 1.0), (index + 1.0) / (index + 2.0));
  }

  /**
   * Returns a progress for minor work, which shows its stage's name and can be cancelled, but does
   * not advance the fraction done.
   */
  public static Progress weightless(Progress whole) {
    return whole.part(0, 0);
  }

  /** Returns a progress that shows one label in place of those of its stages. */
  public static Progress labelled(Progress whole, String label) {
    return new Progress() {
      @Override
      public void report(String stage, double fraction) {
        whole.report(label, fraction);
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }
}
