package org.congruo.core;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.store.StoredScan;
import org.congruo.testkit.RayCastSite;

/** The scans of a {@link RayCastSite} as epochs. */
public final class RayCastEpochs {
  private RayCastEpochs() {}

  /**
   * Builds an epoch from ray hits. The epoch declares {@code stations} as its scanner positions,
   * even if the rays were cast from elsewhere.
   */
  public static StoredScan of(List<RayCastSite.Hit> hits, double[]... stations) {
    return StoredScan.of(
        new Epoch("scan", cloudOf(hits), 0, Stream.of(stations).map(Vector3::of).toList()));
  }

  /**
   * Returns the epoch, with its trajectory, of a scanner that drives along x at the given y and
   * height.
   */
  public static StoredScan driven(RayCastSite site, long seed, double y, double height) {
    Placement path =
        new Placement(
            new Timeline(new double[] {-15, 15}),
            List.of(new Vector3(-15, y, height), new Vector3(15, y, height)),
            List.of(Vector3.ZERO, Vector3.ZERO),
            new double[6][6],
            List.of(),
            Placement.SLOW_ERROR);
    return StoredScan.of(
        new Epoch("drive", cloudOf(site.drive(seed, y, height)), 0, List.of(), path));
  }

  private static PointCloud cloudOf(List<RayCastSite.Hit> hits) {
    short[] sources = new short[hits.size()];
    IntStream.range(0, sources.length).forEach(i -> sources[i] = (short) hits.get(i).station());
    Function<ToDoubleFunction<RayCastSite.Hit>, double[]> column =
        value -> hits.stream().mapToDouble(value).toArray();
    return new PointCloud(
        column.apply(RayCastSite.Hit::x),
        column.apply(RayCastSite.Hit::y),
        column.apply(RayCastSite.Hit::z),
        column.apply(RayCastSite.Hit::time),
        null,
        null,
        sources);
  }
}
