package org.congruo.core.deformation.measure;

import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.surface.PrincipalAxes;

/** The distance of single points from the cloud of another epoch. Thread-safe. */
public final class PointDistances {
  /** So many neighbours give a plane that is quieter than a point, and still follows the relief. */
  private static final int NEIGHBOURS = 12;

  /**
   * Neighbours narrower than this share of their length lie on one scan line, and give no plane.
   */
  private static final double LEAST_WIDTH = 0.1;

  /** In standard deviations of the neighbours: how far beside them their plane still holds. */
  private static final double MOST_ASIDE = 3;

  private final PointCloud cloud;
  private final PlaceIndex index;

  /**
   * Both are metres, and hold the noise of the point.
   *
   * @param nearest to the nearest point; never negative
   * @param signed to the plane through the nearest points; NaN for a point that lies beside them
   */
  public record Distances(double nearest, double signed) {}

  /** There must be a point. */
  public PointDistances(PointCloud cloud) {
    this.cloud = cloud;
    index = new PlaceIndex(cloud);
  }

  /** Takes the direction that counts as positive near the point. */
  public Distances of(Vector3 point, Vector3 positive) {
    int[] near = index.nearest(point, NEIGHBOURS);
    double nearest = point.minus(cloud.point(near[0])).length();
    PrincipalAxes plane = PrincipalAxes.of(cloud, near);
    if (plane.length() == 0) {
      return new Distances(nearest, Double.NaN);
    }
    Vector3 normal =
        plane.width() > LEAST_WIDTH * plane.length()
            ? plane.normal().times(Math.signum(plane.normal().dot(positive)))
            : positive;
    Vector3 offset = point.minus(plane.centroid());
    double signed = offset.dot(normal);
    // Seen from afar, a few neighbours tilt too much to tell what lies beside them.
    boolean over =
        Stream.of(normal, positive)
            .allMatch(
                way ->
                    offset.cross(way).length()
                        <= MOST_ASIDE * plane.length() + Math.abs(offset.dot(way)));
    return new Distances(nearest, over ? signed : Double.NaN);
  }
}
