package org.congruo.core.deformation.objects;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.StoredScan;
import org.congruo.core.store.VoxelStore;
import org.congruo.core.visibility.Beams;
import org.congruo.core.visibility.Sight;
import org.congruo.core.visibility.Visibility;
import org.congruo.core.voxel.Voxel;

/**
 * Builds scenes on a 0.1 m lattice, and stub beams with prescribed visibility. Integer coordinates
 * are in decimetres.
 */
final class Lattice {
  static final List<Vector3> GROUND = block(-20, -20, 0, 49, 39, 0);

  /** Beams that crossed all space. */
  static final Visibility OPEN = crossing(place -> true);

  private Lattice() {}

  /**
   * Stub beams with the spacing {@code gap}. Every position that they did not pass counts as
   * occluded.
   */
  private record GivenBeams(Function<Vector3, Sight> sight, double gap) implements Beams {
    @Override
    public Sight at(Vector3 place) {
      return sight.apply(place);
    }

    @Override
    public boolean seemsEmpty(Vector3 place) {
      return at(place) != Sight.NOT_PASSED;
    }

    @Override
    public boolean isOccluded(Vector3 place, Vector3 normal) {
      return !seemsEmpty(place);
    }

    @Override
    public double gapAt(Vector3 place) {
      return gap;
    }
  }

  static Visibility beams(double gap, Function<Vector3, Sight> sight) {
    return new Visibility(Visibility.Basis.STATIONS, List.of(new GivenBeams(sight, gap)));
  }

  static Visibility crossing(Predicate<Vector3> empty) {
    return beams(0.01, place -> empty.test(place) ? Sight.PASSED : Sight.NOT_PASSED);
  }

  static Visibility fromAbove(Visibility beams) {
    return new Visibility(Visibility.Basis.ABOVE, beams.views());
  }

  /**
   * Returns the centres of the lattice cubes on the surface of a box. Both corner indices are
   * inclusive.
   */
  static List<Vector3> block(int x0, int y0, int z0, int x1, int y1, int z1) {
    List<Vector3> points = new ArrayList<>();
    for (int x = x0; x <= x1; x++) {
      for (int y = y0; y <= y1; y++) {
        for (int z = z0; z <= z1; z++) {
          if (x == x0 || x == x1 || y == y0 || y == y1 || z == z0 || z == z1) {
            points.add(new Voxel(x, y, z).centre(0.1));
          }
        }
      }
    }
    return points;
  }

  static List<Vector3> both(List<Vector3> first, List<Vector3> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static List<Vector3> where(List<Vector3> points, Predicate<Vector3> wanted) {
    return points.stream().filter(wanted).toList();
  }

  /** Returns the ground with a square hole from (0, 0) to (side, side), in metres. */
  static List<Vector3> groundAround(double side) {
    return where(GROUND, at -> Math.min(at.x(), at.y()) < 0 || Math.max(at.x(), at.y()) > side);
  }

  static StoredScan scanOf(List<Vector3> points) {
    return StoredScan.of(new Epoch("lattice", PointCloud.of(points), 0, List.of()));
  }

  static VoxelStore storeOf(List<Vector3> points, double cell) {
    return new VoxelStore(scanOf(points), cell, Progress.NONE);
  }
}
