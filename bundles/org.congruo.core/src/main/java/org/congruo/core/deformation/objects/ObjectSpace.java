package org.congruo.core.deformation.objects;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.voxel.Voxel;

/**
 * The space occupied by objects, as a height range per square of a grid with spacing {@code edge}.
 */
public record ObjectSpace(double edge, List<Pillar> pillars) {
  public static final ObjectSpace NONE = new ObjectSpace(1, List.of());

  /**
   * Number of cubes by which an object's space is extended downwards, since its base is too near
   * the ground to be detected as change.
   */
  private static final int FOOT_CUBES = 3;

  /** The occupied height range over one square. */
  public record Pillar(long x, long y, Span heights) {}

  /**
   * Returns the space that the bodies occupy, dilated by one cube and extended downwards by {@link
   * #FOOT_CUBES}.
   */
  static ObjectSpace of(List<Body> bodies, double edge) {
    Map<Voxel, Span> taken = new LinkedHashMap<>();
    for (Body body : bodies) {
      for (Occupancy.Cube cube : body.cubes()) {
        Span heights =
            new Span(cube.point().z() - (FOOT_CUBES + 1) * edge, cube.point().z() + 2 * edge);
        new Voxel(cube.key().x(), cube.key().y(), 0)
            .around()
            .filter(square -> square.z() == 0)
            .forEach(square -> taken.merge(square, heights, Span::union));
      }
    }
    return new ObjectSpace(
        edge,
        taken.entrySet().stream()
            .map(one -> new Pillar(one.getKey().x(), one.getKey().y(), one.getValue()))
            .toList());
  }

  /** Returns a predicate for points outside this space. */
  public Predicate<Vector3> outside() {
    Map<Voxel, Span> taken = new HashMap<>();
    pillars.forEach(pillar -> taken.put(new Voxel(pillar.x, pillar.y, 0), pillar.heights));
    return place -> {
      Span heights =
          taken.get(new Voxel(Voxel.step(place.x(), edge), Voxel.step(place.y(), edge), 0));
      return heights == null || !heights.contains(place.z());
    };
  }

  /** Returns a predicate for points outside all the given spaces. */
  public static Predicate<Vector3> outsideAll(List<ObjectSpace> spaces) {
    return spaces.stream()
        .filter(space -> !space.pillars.isEmpty())
        .map(ObjectSpace::outside)
        .reduce(Predicate::and)
        .orElse(place -> true);
  }

  /** Returns the store without the points inside this space. */
  public VoxelStore removedFrom(VoxelStore points) {
    return pillars.isEmpty() ? points : points.keeping(outside());
  }

  /** Returns the voxels of a coarser grid that this space intersects. */
  public Stream<Voxel> voxels(double cell) {
    return pillars.stream()
        .flatMap(
            pillar ->
                LongStream.rangeClosed(
                        Voxel.step(pillar.heights.from(), cell),
                        Voxel.step(pillar.heights.to(), cell))
                    .mapToObj(
                        z ->
                            new Voxel(
                                Voxel.step(((double) pillar.x + 0.5) * edge, cell),
                                Voxel.step(((double) pillar.y + 0.5) * edge, cell),
                                z)))
        .distinct();
  }
}
