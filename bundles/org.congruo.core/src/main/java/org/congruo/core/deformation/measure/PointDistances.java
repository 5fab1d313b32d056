package org.congruo.core.deformation.measure;

import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.surface.PrincipalAxes;

/** The distance of single points from the cloud of another epoch. Thread-safe. */
public final class PointDistances {
  /** Points per local plane: enough to average noise, few enough to follow the relief. */
  private static final int NEIGHBOURS = 12;

  /**
   * Neighbours narrower than this share of their length lie on one scan line, and give no plane.
   */
  private static final double MIN_WIDTH_TO_LENGTH = 0.1;

  /** Largest lateral extrapolation of the plane, in standard deviations of the neighbours. */
  private static final double MAX_LATERAL_SIGMAS = 3;

  private final PointCloud cloud;
  private final PlaceIndex index;

  /**
   * The distances of one point from the cloud, in metres. Both distances include the point's noise.
   *
   * @param nearest the distance to the nearest point of the cloud; never negative
   * @param signed the signed distance to a plane fitted to the nearest points; NaN if the point
   *     lies too far to the side of those points
   */
  public record Distances(double nearest, double signed) {}

  /** Indexes a cloud, which must not be empty. */
  public PointDistances(PointCloud cloud) {
    this.cloud = cloud;
    index = new PlaceIndex(cloud);
  }

  /** Returns a point's distances, signed by the given positive direction. */
  public Distances of(Vector3 point, Vector3 positive) {
    int[] near = index.nearest(point, NEIGHBOURS);
    double nearest = point.minus(cloud.point(near[0])).length();
    PrincipalAxes plane = PrincipalAxes.of(cloud, near);
    if (plane.length() == 0) {
      return new Distances(nearest, Double.NaN);
    }
    Vector3 normal =
        plane.width() > MIN_WIDTH_TO_LENGTH * plane.length()
            ? plane.normal().times(Math.signum(plane.normal().dot(positive)))
            : positive;
    Vector3 offset = point.minus(plane.centroid());
    double signed = offset.dot(normal);
    // The plane is valid only if the point lies over its neighbours, not beside them. For a distant
    // point the plane's normal is too uncertain, so check along the given direction too.
    boolean over =
        Stream.of(normal, positive)
            .allMatch(
                way ->
                    offset.cross(way).length()
                        <= MAX_LATERAL_SIGMAS * plane.length() + Math.abs(offset.dot(way)));
    return new Distances(nearest, over ? signed : Double.NaN);
  }
}
