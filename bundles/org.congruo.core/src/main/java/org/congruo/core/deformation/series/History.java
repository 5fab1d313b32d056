package org.congruo.core.deformation.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.work.Workers;

/**
 * The distances of the same patches in all later epochs.
 *
 * @param times of the reference and of each later epoch, rising, in any unit
 */
public record History(double[] times, List<Distances> later) {
  private static final int PATCHES_PER_TASK = 128;

  public int patches() {
    return later.get(0).values().length;
  }

  /**
   * Applies a function to every patch index in parallel. Consecutive patches share a thread for
   * cache locality.
   */
  <T> List<T> map(IntFunction<T> ofPatch, Workers workers, Progress progress) {
    return workers
        .map(
            patches() / PATCHES_PER_TASK + 1,
            task ->
                IntStream.range(
                        task * PATCHES_PER_TASK, Math.min(patches(), (task + 1) * PATCHES_PER_TASK))
                    .mapToObj(ofPatch)
                    .toList(),
            "Following each patch",
            progress)
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Returns, per later epoch, how many of the given patches were testable. */
  public int[] testedAmong(int[] some) {
    return later.stream().mapToInt(epoch -> Ranking.where(some, epoch::has).length).toArray();
  }

  /** Returns the median ratio of the reference's sigma to a later epoch's sigma. */
  public double excessOf(int epoch) {
    Distances all = later.get(epoch - 1);
    return Quantiles.median(
        Arrays.stream(Ranking.where(Ranking.range(0, patches()), all::has))
            .mapToDouble(patch -> all.referenceSigma(patch) / all.ownSigma(patch))
            .toArray());
  }

  /** Returns a patch's series. */
  public Readings of(int patch) {
    return of(patch, new BitSet());
  }

  /**
   * Returns a patch's series without the given epochs. The reference enters as a reading of 0 with
   * its own sigma.
   */
  Readings of(int patch, BitSet leftOut) {
    Readings.Builder readings = new Readings.Builder(times.length);
    for (int epoch = 1; epoch < times.length; epoch++) {
      Distances all = later.get(epoch - 1);
      if (all.has(patch) && !leftOut.get(epoch)) {
        if (readings.isEmpty()) {
          readings.add(0, times[0], 0, all.referenceSigma(patch));
        }
        readings.add(epoch, times[epoch], all.values()[patch], all.ownSigma(patch));
      }
    }
    return readings.build();
  }

  /** Returns the area-weighted mean series of the given patches. */
  public Readings meanOf(int[] members, IntToDoubleFunction area) {
    MeanSeries mean = new MeanSeries(times);
    Arrays.stream(members)
        .forEach(patch -> mean.add(of(patch), area.applyAsDouble(patch), new BitSet()));
    return mean.readings();
  }
}
