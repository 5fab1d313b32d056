package org.congruo.core.classify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.DisjointSets;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.store.PointStore;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;
import org.congruo.core.voxel.VoxelTable;

/**
 * Tells rock from buildings among the solid points that the ground filter rejects. That filter
 * works from above, and mistakes cliffs, boulders and heaps for objects.
 */
final class Outcrops {
  /**
   * A connected group of voxels counts as a building, not rock, if more than this share of it lies
   * on vertical walls.
   */
  private static final double MAX_PLUMB = 0.2;

  /**
   * A steep-sided group of voxels narrower than this, in metres, counts as an object such as a car,
   * not as rock.
   */
  private static final double MAX_OBJECT_SIZE = 8;

  /** A small group of voxels counts as steep-sided if more than this share of it is steep. */
  private static final double MAX_STEEP = 0.4;

  /**
   * A group of n voxels can be rock only if more than {@code MIN_FOOTING * sqrt(n)} of them touch
   * the ground. A tree has fewer.
   */
  private static final double MIN_FOOTING = 0.7;

  /** The top of a group of voxels counts as a roof only if more than this share of it is flat. */
  private static final double MIN_FLAT = 0.4;

  /**
   * A group of voxels counts as a roofed building only if less than this fraction of its top
   * surface lies in the lower half of the group's height.
   */
  private static final double MAX_LOW = 0.15;

  /**
   * Each voxel has {@link #KINDS} consecutive entries in {@code counts}. Entry 0 counts all its
   * points, and this entry counts its {@link Label#PLUMB} points. The following constants index the
   * other entries.
   */
  private static final int PLUMB = 1;

  private static final int STEEP = 2;
  private static final int GROUND = 3;
  private static final int VEGETATION = 4;
  private static final int FLAT = 5;
  private static final int KINDS = 6;

  private final VoxelTable cubes;
  private final double edge;
  private final BitSet rock = new BitSet();

  /** The point counts of all voxels, {@link #KINDS} consecutive entries per voxel. */
  private int[] counts = new int[0];

  /** Finds rock among the connected groups of voxels. {@code edge} is the voxel size, in metres. */
  Outcrops(
      PointStore points,
      SurfaceLabels labels,
      IntPredicate onGround,
      double edge,
      Progress progress) {
    this.edge = edge;
    cubes = VoxelTable.unlimited(points.bounds(), points.size(), edge);
    points.forEach(
        "Finding rock",
        progress,
        (chunk, first) -> {
          for (int i = 0; i < chunk.size(); i++) {
            Label label = labels.of(first + i);
            if (label != Label.NOISE) {
              int at = KINDS * cubes.number(chunk.x()[i], chunk.y()[i], chunk.z()[i]);
              counts = at < counts.length ? counts : Arrays.copyOf(counts, 2 * at + KINDS);
              counts[at]++;
              counts[at + PLUMB] += label == Label.PLUMB ? 1 : 0;
              counts[at + VEGETATION] += label == Label.VEGETATION ? 1 : 0;
              counts[at + FLAT] += label == Label.FLAT ? 1 : 0;
              counts[at + STEEP] += label == Label.PLUMB || label == Label.STEEP ? 1 : 0;
              counts[at + GROUND] += onGround.test(first + i) ? 1 : 0;
            }
          }
        });
    int[] raised =
        Ranking.where(
            Ranking.range(0, cubes.size()),
            cube ->
                counts[KINDS * cube + GROUND] == 0
                    && counts[KINDS * cube + VEGETATION] < counts[KINDS * cube] / 2.0);
    DisjointSets bodies = new DisjointSets(raised.length);
    BitSet standing = new BitSet();
    for (int i = 0; i < raised.length; i++) {
      int own = i;
      cubes.forEachIn(
          VoxelBox.around(cubes.voxel(raised[i]), 1),
          cube -> {
            int other = Arrays.binarySearch(raised, cube);
            if (counts[KINDS * cube + GROUND] > 0) {
              standing.set(raised[own]);
            } else if (other >= 0) {
              bodies.join(own, other);
            }
          });
    }
    bodies.sets().stream()
        .map(body -> PointCloud.pick(raised, body))
        .filter(
            body ->
                Arrays.stream(body).filter(standing::get).count()
                        > MIN_FOOTING * Math.sqrt(body.length)
                    && isRock(body)
                    && !isRoofed(body, standing))
        .flatMapToInt(Arrays::stream)
        .forEach(
            cube ->
                cubes.forEachIn(
                    VoxelBox.around(cubes.voxel(cube), 1),
                    near ->
                        rock.set(
                            near,
                            rock.get(near) || near == cube || counts[KINDS * near + GROUND] > 0)));
  }

  boolean isRock(Vector3 place) {
    int cube = cubes.find(Voxel.containing(place, edge));
    return cube >= 0 && rock.get(cube);
  }

  private boolean isRock(int[] body) {
    Bounds box =
        Bounds.of(
            Arrays.stream(body)
                .mapToObj(cubes::voxel)
                .map(cube -> new Vector3((double) cube.x(), (double) cube.y(), (double) cube.z()))
                .toList());
    boolean small =
        edge * Math.max(box.size().x(), box.size().y()) < MAX_OBJECT_SIZE
            && 2 * body.length < cubes.size();
    return share(body, PLUMB) < MAX_PLUMB && !(small && share(body, STEEP) > MAX_STEEP);
  }

  /**
   * Returns whether a group of voxels looks like a house in airborne data. Such a house has few
   * wall points, so it is recognised by a flat top with a sheer drop to the ground.
   */
  private boolean isRoofed(int[] body, BitSet standing) {
    Map<Voxel, Integer> tops = new HashMap<>();
    for (int cube : body) {
      Voxel at = cubes.voxel(cube);
      tops.merge(
          new Voxel(at.x(), at.y(), 0),
          cube,
          (one, other) -> levelOf(one) > levelOf(other) ? one : other);
    }
    int[] roof = tops.values().stream().mapToInt(Integer::intValue).sorted().toArray();
    double foot =
        Arrays.stream(body)
            .filter(standing::get)
            .mapToDouble(this::levelOf)
            .average()
            .orElseThrow();
    double middle =
        (foot + Quantiles.median(Arrays.stream(roof).mapToDouble(this::levelOf).toArray())) / 2;
    return share(roof, FLAT) > MIN_FLAT
        && Ranking.where(roof, cube -> levelOf(cube) <= middle).length < MAX_LOW * roof.length
        // Reject a plateau: unlike a roof, it touches ground points at its own height.
        && Arrays.stream(roof).noneMatch(cube -> standing.get(cube) && levelOf(cube) > middle + 1);
  }

  private double levelOf(int cube) {
    return (double) cubes.voxel(cube).z();
  }

  private double share(int[] body, int kind) {
    return Arrays.stream(body)
        .mapToDouble(cube -> (double) counts[KINDS * cube + kind] / counts[KINDS * cube])
        .average()
        .orElseThrow();
  }
}
