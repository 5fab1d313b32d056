package org.congruo.core.deformation.comparison;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.congruo.core.Progress;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;

/**
 * Samples the patches from which the noise model is estimated. Point counts refer to the reference
 * epoch.
 */
final class NoiseSample {
  static final int USUAL_PATCHES = 40;

  private static final int MAX_PATCHES = 800;
  private static final int USUAL_POINTS = 60_000;

  /** Limit on the sample's points, which stay in the heap at about 400 bytes each. */
  private static final int MAX_POINTS = 400_000;

  private static final int MIN_PATCHES = 4;
  private static final int BATCH = 20;

  /**
   * A patch is sampled last if its point count exceeds both {@code MAX_POINTS /
   * DENSE_PATCH_DIVISOR} and twice the median count.
   */
  private static final double DENSE_PATCH_DIVISOR = 8.0;

  private final IntUnaryOperator pointsOf;
  private final Deque<Integer> waiting;

  /** Takes the patch indices and a function giving each patch's point count. */
  NoiseSample(List<Integer> patches, IntUnaryOperator pointsOf) {
    this.pointsOf = pointsOf;
    List<Integer> shuffled = new ArrayList<>(patches);
    Collections.shuffle(shuffled, new Random(1));
    if (!patches.isEmpty()) {
      // Sample very dense patches last, so that those next to the scanner do not fill the sample.
      double usual = Quantiles.median(patches.stream().mapToDouble(pointsOf::applyAsInt).toArray());
      double limit = Math.max(MAX_POINTS / DENSE_PATCH_DIVISOR, 2 * usual);
      shuffled.sort((a, b) -> Boolean.compare(isOver(a, limit), isOver(b, limit)));
    }
    waiting = new ArrayDeque<>(shuffled);
  }

  /** Returns the fits of patches from all over the scene, in a random but repeatable order. */
  <T> List<T> draw(
      IntFunction<List<T>> fitsOf, ToIntFunction<T> sizeOf, Workers workers, Progress progress) {
    List<T> fits = new ArrayList<>();
    long points = 0;
    while (!waiting.isEmpty() && !isEnough(fits.size(), points)) {
      long done = Math.min(points, USUAL_POINTS);
      workers
          .map(
              nextBatch(MAX_POINTS - points),
              fitsOf::apply,
              "Sampling the noise",
              Stages.items(progress, done, done, USUAL_POINTS))
          .forEach(fits::addAll);
      points = fits.stream().mapToLong(sizeOf::applyAsInt).sum();
    }
    return fits;
  }

  private boolean isOver(int patch, double limit) {
    return pointsOf.applyAsInt(patch) > limit;
  }

  private static boolean isEnough(int patches, long points) {
    return patches >= MAX_PATCHES
        || (patches >= USUAL_PATCHES && points >= USUAL_POINTS)
        || (patches >= MIN_PATCHES && points >= MAX_POINTS);
  }

  private List<Integer> nextBatch(long room) {
    List<Integer> batch = new ArrayList<>();
    long points = 0;
    do {
      points += pointsOf.applyAsInt(waiting.element());
      batch.add(waiting.remove());
    } while (!waiting.isEmpty() && batch.size() < BATCH && points < room);
    return batch;
  }
}
