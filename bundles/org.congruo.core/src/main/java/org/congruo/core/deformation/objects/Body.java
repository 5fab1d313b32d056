package org.congruo.core.deformation.objects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.numeric.Sampling;

/**
 * Connected cubes of one epoch through which the beams of the other passed.
 *
 * @param proven the number of points passed by beams that hit something further on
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
