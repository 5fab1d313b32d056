package org.congruo.core.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;

/**
 * A merged cloud whose source ids are station indices, from 0.
 *
 * @param basis how the points were assigned, in words
 */
public record StationAssignment(PointStore points, String basis) {
  /** Maximum pause within one scan, in seconds. A longer one starts the next station's scan. */
  private static final double MAX_PAUSE = 10;

  private interface Rule {
    int stationOf(PointCloud chunk, int point, int number);
  }

  /**
   * Assigns each point to one of two or more stations: by point source id if possible, else by
   * jumps in the time stamps, else to the nearest station. Closes the given store.
   */
  public static StationAssignment of(PointStore points, List<Vector3> stations, Progress progress) {
    int[] ids = sourcesIn(points).stream().toArray();
    if (ids.length == stations.size()) {
      return assign(
          points,
          (chunk, i, number) ->
              Arrays.binarySearch(ids, Objects.requireNonNull(chunk.source())[i] & 0xFFFF),
          "by their point source ids, in ascending order",
          progress);
    }
    int[] starts = scanStarts(points, stations.size());
    if (starts.length == stations.size() - 1) {
      return assign(
          points,
          (chunk, i, number) ->
              (int) Arrays.stream(starts).filter(start -> start <= number).count(),
          "by the jumps in their time stamps, in the order of the file",
          progress);
    }
    return assign(
        points,
        (chunk, i, number) ->
            IntStream.range(0, stations.size())
                .boxed()
                .min(
                    Comparator.comparingDouble(k -> stations.get(k).minus(chunk.point(i)).length()))
                .orElseThrow(),
        "to the nearest one, which is a guess, since neither source ids nor times tell the scans apart",
        progress);
  }

  /** Returns the source ids that occur; none unless all points have one. */
  public static BitSet sourcesIn(PointStore points) {
    BitSet ids = new BitSet();
    if (points.hasSources()) {
      points.forEach(
          (chunk, first) -> {
            for (short source : Objects.requireNonNull(chunk.source())) {
              ids.set(source & 0xFFFF);
            }
          });
    }
    return ids;
  }

  /** Returns up to {@code most} point indices at which the clock runs back or pauses. */
  private static int[] scanStarts(PointStore points, int most) {
    List<Integer> starts = new ArrayList<>();
    double[] last = {Double.NaN};
    if (points.hasTimes()) {
      points.forEach(
          (chunk, first) -> {
            double[] time = Objects.requireNonNull(chunk.time());
            for (int i = 0; i < time.length && starts.size() < most; i++) {
              if (time[i] < last[0] || time[i] > last[0] + MAX_PAUSE) {
                starts.add(first + i);
              }
              last[0] = time[i];
            }
          });
    }
    return starts.stream().mapToInt(Integer::intValue).toArray();
  }

  private static StationAssignment assign(
      PointStore points, Rule rule, String basis, Progress progress) {
    return new StationAssignment(
        points.rewrite(
            (chunk, first) -> {
              short[] numbers = new short[chunk.size()];
              for (int i = 0; i < numbers.length; i++) {
                numbers[i] = (short) rule.stationOf(chunk, i, first + i);
              }
              return chunk.withSources(numbers);
            },
            "Assigning the stations",
            progress),
        basis);
  }
}
