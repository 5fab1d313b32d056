package org.congruo.core.cloud;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * A merged cloud whose sources number its stations from 0.
 *
 * @param basis how the points were assigned, in words
 */
public record StationAssignment(PointCloud cloud, String basis) {
  /** Assigns each point to one of two or more stations, by the best evidence that the cloud has. */
  public static StationAssignment of(PointCloud cloud, List<Vector3> stations) {
    short[] sources = cloud.source();
    int[] ids =
        sources == null
            ? new int[0]
            : IntStream.range(0, cloud.size())
                .map(i -> sources[i] & 0xFFFF)
                .distinct()
                .sorted()
                .toArray();
    if (sources != null && ids.length == stations.size()) {
      return assign(
          cloud,
          i -> Arrays.binarySearch(ids, sources[i] & 0xFFFF),
          "by their point source ids, in ascending order");
    }
    int[] starts = scanStarts(cloud.time(), stations.size() - 1);
    if (starts.length == stations.size() - 1) {
      return assign(
          cloud,
          i -> -Arrays.binarySearch(starts, 2 * i) - 1,
          "by the jumps in their time stamps, in the order of the file");
    }
    return assign(
        cloud,
        i ->
            IntStream.range(0, stations.size())
                .boxed()
                .min(
                    Comparator.comparingDouble(k -> stations.get(k).minus(cloud.point(i)).length()))
                .orElseThrow(),
        "to the nearest one, which is a guess, since neither source ids nor times tell the scans apart");
  }

  /**
   * Returns where the clock runs back or pauses for long, as odd numbers between doubled indices.
   */
  private static int[] scanStarts(double @Nullable [] time, int expected) {
    double longPause = 10;
    return time == null
        ? new int[0]
        : IntStream.range(1, time.length)
            .filter(i -> time[i] < time[i - 1] || time[i] > time[i - 1] + longPause)
            .limit(expected + 1L)
            .map(i -> 2 * i - 1)
            .toArray();
  }

  private static StationAssignment assign(
      PointCloud cloud, IntUnaryOperator stationOf, String basis) {
    short[] numbers = new short[cloud.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = (short) stationOf.applyAsInt(i);
    }
    return new StationAssignment(cloud.withSources(numbers), basis);
  }
}
