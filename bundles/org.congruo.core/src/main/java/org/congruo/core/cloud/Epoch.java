package org.congruo.core.cloud;

import java.util.List;
import java.util.Objects;
import org.congruo.core.Vector3;
import org.congruo.core.store.StationAssignment;
import org.jspecify.annotations.Nullable;

/**
 * The points of one survey, in metres, in the frame that all epochs of a job share.
 *
 * @param resolution the rounding step of the file's coordinates, in metres, or 0
 * @param stations the scanner's positions; empty if unknown. If there are several stations, each
 *     point's source id is an index into this list: see {@link StationAssignment}.
 * @param placement the scanner's position or trajectory from geo-referencing; null if the epoch was
 *     not geo-referenced
 */
public record Epoch(
    String name,
    PointCloud cloud,
    double resolution,
    List<Vector3> stations,
    @Nullable Placement placement) {
  public Epoch(String name, PointCloud cloud, double resolution, List<Vector3> stations) {
    this(name, cloud, resolution, stations, null);
  }

  public Epoch select(int[] points) {
    return new Epoch(name, cloud.select(points), resolution, stations, placement);
  }

  public boolean knowsStation() {
    return isGeoreferenced() || !stations.isEmpty();
  }

  /** Returns whether geo-referencing gave the scanner's position or trajectory. */
  public boolean isGeoreferenced() {
    return placement != null && placement.locatesScanner();
  }

  /** Returns the scanner's position for a point. The station or trajectory must be known. */
  public Vector3 stationOf(int point) {
    if (stations.isEmpty()) {
      return Objects.requireNonNull(placement).placeAt(timeOf(point));
    }
    return stations.get(stations.size() == 1 ? 0 : Objects.requireNonNull(cloud.source())[point]);
  }

  /** Returns a point's time, or 0 in a cloud without times. */
  public double timeOf(int point) {
    double[] time = cloud.time();
    return time == null ? 0 : time[point];
  }
}
