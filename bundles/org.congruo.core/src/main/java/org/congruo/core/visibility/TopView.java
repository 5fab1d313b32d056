package org.congruo.core.visibility;

import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.voxel.Voxel;

/**
 * Beams assumed to be vertical, for an epoch without scanner positions. The space above the highest
 * point of each cell counts as empty.
 */
final class TopView implements Beams {
  private final Bounds bounds;
  private final double side;
  private final DepthImage image;

  TopView(Bounds bounds, double side) {
    this(
        bounds,
        side,
        new DepthImage(
            (long) (bounds.size().x() / side) + 1, (long) (bounds.size().y() / side) + 1));
  }

  private TopView(Bounds bounds, double side, DepthImage image) {
    this.bounds = bounds;
    this.side = side;
    this.image = image;
  }

  /** Returns a copy whose raster cells are twice as wide. */
  TopView coarser() {
    return new TopView(bounds, 2 * side, image.halved());
  }

  void add(PointCloud chunk) {
    for (int i = 0; i < chunk.size(); i++) {
      image.add(columnOf(chunk.x()[i]), rowOf(chunk.y()[i]), bounds.max().z() - chunk.z()[i]);
    }
  }

  @Override
  public Sight at(Vector3 place) {
    Sight sight = image.sight(columnOf(place.x()), rowOf(place.y()), bounds.max().z() - place.z());
    return sight == Sight.PASSED ? sight : Sight.NOT_PASSED;
  }

  @Override
  public boolean seemsEmpty(Vector3 place) {
    return place.z() > topAt(place) + MARGIN;
  }

  @Override
  public boolean isOccluded(Vector3 place, Vector3 normal) {
    return topAt(place) > place.z() + MARGIN;
  }

  @Override
  public double gapAt(Vector3 place) {
    return side;
  }

  private double topAt(Vector3 place) {
    return bounds.max().z() - image.at(columnOf(place.x()), rowOf(place.y()));
  }

  private long columnOf(double x) {
    return Voxel.step(x - bounds.min().x(), side);
  }

  private long rowOf(double y) {
    return Voxel.step(y - bounds.min().y(), side);
  }
}
