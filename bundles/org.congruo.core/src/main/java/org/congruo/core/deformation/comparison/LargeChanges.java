package org.congruo.core.deformation.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.objects.PreparedEpoch;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.visibility.Beams;
import org.congruo.core.visibility.Sight;
import org.congruo.core.visibility.Visibility;
import org.congruo.core.voxel.Axis;
import org.congruo.core.voxel.Column;
import org.congruo.core.voxel.Voxel;
import org.congruo.core.voxel.VoxelBox;

/**
 * Checks the patches that were measured to a surface far from their own. Two surfaces that were
 * each hidden in one epoch look the same as one that moved. A change stands if beams passed through
 * the surface in front. Where no beam can tell, it stands if the surface around it does.
 */
final class LargeChanges {
  /** Beams must have passed this share of a group's patches, and of a patch's points. */
  private static final double MIN_PASSED = 0.15;

  /** So many patches of a group are tried, and so many points of each. */
  private static final int PROBED_PATCHES = 40;

  private static final int PROBED_POINTS = 16;

  /** The cosine of 45 degrees, within which a patch is level, or faces as another. */
  private static final double ALIKE = 0.7;

  /** The cosine of 80 degrees. A steeper face cannot have been seen from above. */
  private static final double MIN_NORMAL_Z = 0.17;

  /** The cosine of 73 degrees, within which neighbours may be one face of a pit or a pile. */
  private static final double SAME_FACE = 0.3;

  /**
   * A group is a hole in a surface if this share of the patches around it was seen again on that.
   */
  private static final double MIN_ENCLOSED = 0.2;

  /** In cells: how near a patch must be to a place to show the surface there. */
  private static final double NEAR_CELLS = 2;

  /** An unproven change is at most so many times as deep as it is wide. */
  private static final double MAX_DEPTH_TO_WIDTH = 4;

  /** A neighbour shows a movement from so many of its sigmas on. */
  private static final double CLEAR = 2.5;

  /** From so many cells on, mean heights need a neighbour that shows a part of their change. */
  private static final double LONE_CELLS = 0.025;

  private final Pairings all;
  private final List<PreparedEpoch> epochs;
  private final PlaceIndex centres;

  private LargeChanges(Pairings all, List<PreparedEpoch> epochs) {
    this.all = all;
    this.epochs = epochs;
    centres = new PlaceIndex(all.layout().patches().stream().map(Patch::centre).toList());
  }

  /** Returns the measurements, with those taken back that join two different surfaces. */
  static List<PatchMeasurement> settle(Pairings all, PreparedEpoch reference, PreparedEpoch later) {
    List<int[]> groups =
        all.layout().graph().groups(all::isFar, (first, second) -> moveAlike(all, first, second));
    IntStream lone =
        IntStream.range(0, all.measured().size())
            .filter(
                patch ->
                    !all.isFar(patch)
                        && needsConfirming(all.measured().get(patch), all.cell())
                        && isAlone(all, patch));
    IntStream astray =
        groups.isEmpty()
            ? IntStream.empty()
            : groups.stream()
                .flatMapToInt(new LargeChanges(all, List.of(reference, later))::astray);
    return all.refuting(IntStream.concat(lone, astray)).measured();
  }

  private IntStream astray(int[] group) {
    int front = all.distance(group[0]) < 0 ? 0 : 1;
    Visibility looking = epochs.get(1 - front).visibility();
    int[] some = PointCloud.pick(group, Sampling.scattered(group.length, PROBED_PATCHES));
    boolean passed =
        Arrays.stream(some).filter(patch -> wasPassed(patch, front, looking)).count()
            >= MIN_PASSED * some.length;
    Visibility own = epochs.get(front).visibility();
    if (own.isTraced()
        && 2 * Arrays.stream(some).filter(patch -> isHollow(patch, own)).count() > some.length) {
      return Arrays.stream(group);
    }
    if (passed && looking.isTraced()) {
      return IntStream.empty();
    }
    boolean enclosed = isEnclosed(group);
    // A gap in a floor and one in the ceiling over it look like a change from above too.
    if ((group.length == 1 && isAlone(all, group[0]))
        || (enclosed
            && 2 * Arrays.stream(group).filter(this::landsOnStillSurface).count() > group.length)) {
      return Arrays.stream(group);
    }
    if (passed) {
      return IntStream.empty();
    }
    if (Arrays.stream(group).allMatch(patch -> all.isFound(patch, PatchMeasurement.Found.PLUMB))
        || (!enclosed
            && ((looking.isTraced() && Math.abs(all.distance(group[0])) > 2 * Beams.MARGIN)
                || isEdge(group)
                || crossesStillGround(some)))) {
      return Arrays.stream(group);
    }
    double area =
        Arrays.stream(group)
            .mapToDouble(
                patch -> all.patch(patch).face().area() * all.measured().get(patch).replaced())
            .sum();
    // Traced beams would have shown any deep change that is wide enough to count.
    double deepest =
        NEAR_CELLS * all.cell()
            + (looking.isTraced()
                ? 0
                : MAX_DEPTH_TO_WIDTH * Math.sqrt(Math.max(0, area - all.cell() * all.cell())));
    return Arrays.stream(group)
        .filter(patch -> all.target(patch).minus(all.patch(patch).centre()).length() > deepest);
  }

  /** Returns whether the other epoch's beams passed the points of the epoch that lies in front. */
  private boolean wasPassed(int patch, int front, Visibility looking) {
    Vector3 place = front == 0 ? all.patch(patch).centre() : all.target(patch);
    Vector3 normal = all.patch(patch).normal();
    if (!looking.isTraced()
        && normal.z() < MIN_NORMAL_Z
        && !all.isFound(patch, PatchMeasurement.Found.PLUMB)) {
      return false;
    }
    double depth =
        Math.min(
            all.cell(), Math.abs(all.distance(patch)) / all.measured().get(patch).replaced() / 2);
    PointCloud near =
        epochs
            .get(front)
            .solid()
            .load(List.of(VoxelBox.around(Voxel.containing(place, all.cell()), 1)))
            .cloud();
    int[] own =
        near.filter(
            Ranking.range(0, near.size()),
            point ->
                Math.abs(point.minus(place).dot(normal)) < depth
                    && point.minus(place).cross(normal).length() < all.cell() / 2);
    int[] probes = PointCloud.pick(own, Sampling.scattered(own.length, PROBED_POINTS));
    return near.filter(probes, point -> looking.at(point) != Sight.NOT_PASSED).length
        > Math.max(1, MIN_PASSED * probes.length);
  }

  /** Beams of the epoch in front pass under a wire or a jib, and not through a pile. */
  private boolean isHollow(int patch, Visibility own) {
    return own.at(all.patch(patch).centre().plus(all.target(patch)).times(0.5)) != Sight.NOT_PASSED;
  }

  private boolean isEnclosed(int[] group) {
    int[] ring = Ranking.where(all.layout().graph().ringAround(group), patch -> !all.isFar(patch));
    Vector3 normal =
        Arrays.stream(group)
            .mapToObj(patch -> all.patch(patch).normal())
            .reduce(Vector3.ZERO, Vector3::plus)
            .unit();
    return Arrays.stream(all.testedAround(group))
            .filter(patch -> !all.isFar(patch) && all.patch(patch).normal().dot(normal) > ALIKE)
            .count()
        > MIN_ENCLOSED * ring.length;
  }

  /** At a corner, the wall that runs away behind an unseen one fills part of its patches. */
  private boolean isEdge(int[] group) {
    return Arrays.stream(group)
        .allMatch(patch -> all.isFound(patch, PatchMeasurement.Found.PARTLY));
  }

  /** A wall that receded has taken its roof along, and one that advanced has raised the ground. */
  private boolean crossesStillGround(int[] walls) {
    int[] ground =
        Arrays.stream(walls)
            .filter(
                wall ->
                    Math.abs(all.patch(wall).normal().z()) < ALIKE
                        && Math.abs(all.distance(wall)) > NEAR_CELLS * all.cell())
            .mapToObj(wall -> all.patch(wall).centre().plus(all.target(wall)).times(0.5))
            .flatMapToInt(
                way -> all.patchesIn(Column.through(Voxel.containing(way, all.cell()), Axis.Z)))
            .toArray();
    return 2 * Arrays.stream(ground).filter(all::isFar).count() < ground.length;
  }

  /** Near by, a scar on blocky rock may end at the level of the next block by chance. */
  private boolean landsOnStillSurface(int patch) {
    Vector3 target = all.target(patch);
    return target.minus(all.patch(patch).centre()).length() > NEAR_CELLS * all.cell()
        && Arrays.stream(centres.within(target, NEAR_CELLS * all.cell()))
            .anyMatch(other -> all.continues(other, target, patch));
  }

  private static boolean needsConfirming(PatchMeasurement one, double cell) {
    double size = Math.abs(one.distance());
    return one.method() == DistanceMethod.MEAN_HEIGHTS
        && size > LONE_CELLS * cell
        && size > CLEAR * one.sigma();
  }

  /** Real change does not stop at the lines of the grid, so a neighbour shows a part of it. */
  private static boolean isAlone(Pairings all, int patch) {
    int[] ring = all.testedAround(new int[] {patch});
    double least = Math.min(LONE_CELLS * all.cell(), Math.abs(all.distance(patch))) / 2;
    return ring.length > 0
        && !all.isFound(patch, PatchMeasurement.Found.PARTLY)
        && Arrays.stream(ring)
            .noneMatch(
                other ->
                    moveAlike(all, patch, other)
                        && Math.abs(all.distance(other))
                            > Math.max(CLEAR * all.measured().get(other).sigma(), least));
  }

  /** Patches on one pit or pile moved to the same side, and end up near each other. */
  private static boolean moveAlike(Pairings all, int first, int second) {
    double one = all.distance(first);
    double other = all.distance(second);
    return one * other > 0
        && all.patch(first).normal().dot(all.patch(second).normal()) > SAME_FACE
        && Math.abs(one - other)
            < Math.max(MAX_DEPTH_TO_WIDTH * all.cell(), Math.abs(one) / MAX_DEPTH_TO_WIDTH);
  }
}
