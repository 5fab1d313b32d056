package org.congruo.core.cloud;

import java.util.List;
import java.util.Objects;
import org.congruo.core.Vector3;

/**
 * The points of one survey, in metres, in the frame that all epochs of a job share.
 *
 * @param resolution the step to which the file rounded its coordinates, or 0
 * @param stations where the scanner stood; empty if that is not known. With several, each point's
 *     source is its place in this list: see {@link StationAssignment}.
 */
public record Epoch(String name, PointCloud cloud, double resolution, List<Vector3> stations) {
  public Epoch {
    stations = List.copyOf(stations);
  }

  /** Returns the station of a point. There must be one. */
  public Vector3 stationOf(int point) {
    return stations.get(stations.size() == 1 ? 0 : Objects.requireNonNull(cloud.source())[point]);
  }
}
