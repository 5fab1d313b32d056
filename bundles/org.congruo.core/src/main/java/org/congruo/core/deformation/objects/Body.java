package org.congruo.core.deformation.objects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Sampling;

/**
 * A candidate object: connected cubes that hold points of one epoch, and that the other epoch's
 * beams passed through.
 *
 * @param proven the number of its points that a beam passed on its way to a hit further on
 */
record Body(List<Occupancy.Cube> cubes, long proven, Bounds box) {
  static Body of(List<Occupancy.Cube> cubes, long proven) {
    return new Body(cubes, proven, Bounds.of(cubes.stream().map(Occupancy.Cube::point).toList()));
  }

  Body plus(Body other) {
    return of(Stream.concat(cubes.stream(), other.cubes.stream()).toList(), proven + other.proven);
  }

  long points() {
    return cubes.stream().mapToLong(Occupancy.Cube::count).sum();
  }

  /** Returns the diagonal of the bounding box in plan. */
  double length() {
    return Math.hypot(box.size().x(), box.size().y());
  }

  /** Returns an even sample of at most {@code most} points. */
  List<Vector3> sample(int most) {
    return Arrays.stream(Sampling.scattered(cubes.size(), most))
        .mapToObj(i -> cubes.get(i).point())
        .toList();
  }
}
