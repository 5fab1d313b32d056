package org.congruo.core.numeric;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Deterministic samples of the indices below a size. A small enough range is returned whole. */
public final class Sampling {
  private Sampling() {}

  /** Returns a stratified sample of at most {@code most} indices, ascending. */
  public static int[] scattered(int size, int most) {
    // Draw at random within each stratum, since a fixed stride could alias with the scan lines.
    SplittableRandom random = new SplittableRandom(size);
    int[] sample = new int[Math.min(size, most)];
    double stratum = (double) size / sample.length;
    for (int i = 0; i < sample.length; i++) {
      sample[i] = (int) ((i + random.nextDouble()) * stratum);
    }
    return sample;
  }

  /**
   * Returns at most {@code most} indices in contiguous stretches, for estimating a correlation in
   * time.
   */
  public static int[] stretches(int size, int most, int stretches) {
    int length = most / stretches;
    return size <= most
        ? IntStream.range(0, size).toArray()
        : IntStream.range(0, length * stretches)
            .map(i -> (int) ((long) (i / length) * (size - length) / (stretches - 1)) + i % length)
            .toArray();
  }

  /** Returns a stratified sample of exactly {@code count} distinct indices, ascending. */
  public static int[] thinned(int size, int count) {
    SplittableRandom random = new SplittableRandom(size);
    int[] sample = new int[count];
    int from = 0;
    for (int i = 0; i < count; i++) {
      int to = (int) ((i + 1L) * size / count);
      sample[i] = from + (int) ((to - from) * random.nextDouble());
      from = to;
    }
    return sample;
  }
}
