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
 * Rejects false changes among the patches that were matched to a distant surface. A false change
 * arises when each epoch sees a different surface, because the other surface is occluded. The two
 * surfaces then look like one surface that moved.
 *
 * <p>A change is accepted if the front surface of one epoch was crossed by the laser beams of the
 * other epoch. Without that evidence, the surrounding patches must support the change.
 */
final class LargeChanges {
  /**
   * Threshold for confirming a change by the other epoch's laser beams, used at two levels. A patch
   * is confirmed if the beams passed through more than this fraction of its checked points. A group
   * of patches is confirmed if at least this fraction of its checked patches are confirmed.
   */
  private static final double MIN_PASSED = 0.15;

  /**
   * Number of patches checked against the laser beams in each group of adjacent changed patches.
   */
  private static final int PROBED_PATCHES = 40;

  /** Number of points of a patch that are checked against the laser beams. */
  private static final int PROBED_POINTS = 16;

  /**
   * The cosine of 45 degrees: the limit for a patch to count as level, or as parallel to another.
   */
  private static final double MIN_PARALLEL_COSINE = 0.7;

  /** The cosine of 80 degrees. Steeper faces are assumed invisible from above. */
  private static final double MIN_NORMAL_Z = 0.17;

  /**
   * The cosine of 73 degrees: the largest angle between neighbours on one face of a pit or pile.
   */
  private static final double MIN_SAME_FACE_COSINE = 0.3;

  /**
   * A group of changed patches counts as enclosed, like a pit in a floor, if more than this share
   * of the patches around it barely moved and face the same way.
   */
  private static final double MIN_ENCLOSED = 0.2;

  /**
   * Radius, in cells, within which patches count as near a point. Changes shallower than this are
   * exempt from the depth checks.
   */
  private static final double NEAR_CELLS = 2;

  /** Largest depth-to-width ratio of a change that beams do not confirm. */
  private static final double MAX_DEPTH_TO_WIDTH = 4;

  /** Distance, in standard deviations, above which a patch counts as moved. */
  private static final double MIN_MOVED_SIGMAS = 2.5;

  /**
   * A distance from a difference of mean heights needs confirmation if it exceeds this many cells.
   * It is then rejected unless a neighbouring patch moved in the same way.
   */
  private static final double MAX_UNCONFIRMED_CELLS = 0.025;

  private final Pairings all;
  private final List<PreparedEpoch> epochs;
  private final PlaceIndex centres;

  private LargeChanges(Pairings all, List<PreparedEpoch> epochs) {
    this.all = all;
    this.epochs = epochs;
    centres = new PlaceIndex(all.layout().patches().stream().map(Patch::centre).toList());
  }

  /** Returns the measurements, with matches between two different surfaces rejected. */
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
    IntStream mismatched =
        groups.isEmpty()
            ? IntStream.empty()
            : groups.stream()
                .flatMapToInt(new LargeChanges(all, List.of(reference, later))::mismatched);
    return all.refuting(IntStream.concat(lone, mismatched)).measured();
  }

  private IntStream mismatched(int[] group) {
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
    // Reject an isolated patch. Also reject an enclosed group that was matched to an unchanged
    // surface. For example, one epoch has a data gap in a floor, and the other has a gap in the
    // ceiling above. Seen from above, the two gaps look like a change.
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
    // No laser beam confirms this change, so limit its depth. If the beams could not be traced, a
    // wider change may be deeper. If they were traced, they would have confirmed a real change.
    double deepest =
        NEAR_CELLS * all.cell()
            + (looking.isTraced()
                ? 0
                : MAX_DEPTH_TO_WIDTH * Math.sqrt(Math.max(0, area - all.cell() * all.cell())));
    return Arrays.stream(group)
        .filter(patch -> all.target(patch).minus(all.patch(patch).centre()).length() > deepest);
  }

  /** Returns whether the other epoch's beams passed through the points of the front surface. */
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

  /**
   * Returns whether the front surface has empty space behind it, as a wire or a crane jib does. The
   * space is empty if laser beams of the same epoch crossed it.
   */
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
            .filter(
                patch ->
                    !all.isFar(patch)
                        && all.patch(patch).normal().dot(normal) > MIN_PARALLEL_COSINE)
            .count()
        > MIN_ENCLOSED * ring.length;
  }

  /**
   * Returns whether, in every patch of the group, only part of the area changed. That pattern
   * indicates a corner instead of a movement: one wall is occluded, and a second wall behind it
   * fills part of each patch.
   */
  private boolean isEdge(int[] group) {
    return Arrays.stream(group)
        .allMatch(patch -> all.isFound(patch, PatchMeasurement.Found.PARTLY));
  }

  /**
   * Returns whether wall patches seem to have moved across unchanged ground. That indicates a false
   * match, since a real move would also change the ground or roof there.
   */
  private boolean crossesStillGround(int[] walls) {
    int[] ground =
        Arrays.stream(walls)
            .filter(
                wall ->
                    Math.abs(all.patch(wall).normal().z()) < MIN_PARALLEL_COSINE
                        && Math.abs(all.distance(wall)) > NEAR_CELLS * all.cell())
            .mapToObj(wall -> all.patch(wall).centre().plus(all.target(wall)).times(0.5))
            .flatMapToInt(
                way -> all.patchesIn(Column.through(Voxel.containing(way, all.cell()), Axis.Z)))
            .toArray();
    return 2 * Arrays.stream(ground).filter(all::isFar).count() < ground.length;
  }

  /**
   * Returns whether the patch was matched to a surface that both epochs show unchanged. Short
   * distances never count, since a rockfall scar may end level with the next block by chance.
   */
  private boolean landsOnStillSurface(int patch) {
    Vector3 target = all.target(patch);
    return target.minus(all.patch(patch).centre()).length() > NEAR_CELLS * all.cell()
        && Arrays.stream(centres.within(target, NEAR_CELLS * all.cell()))
            .anyMatch(other -> all.continues(other, target, patch));
  }

  private static boolean needsConfirming(PatchMeasurement one, double cell) {
    double size = Math.abs(one.distance());
    return one.method() == DistanceMethod.MEAN_HEIGHTS
        && size > MAX_UNCONFIRMED_CELLS * cell
        && size > MIN_MOVED_SIGMAS * one.sigma();
  }

  /**
   * Returns whether no neighbouring patch moved likewise. Such a change is suspect, because real
   * change does not stop at the borders of a patch.
   */
  private static boolean isAlone(Pairings all, int patch) {
    int[] ring = all.testedAround(new int[] {patch});
    double least = Math.min(MAX_UNCONFIRMED_CELLS * all.cell(), Math.abs(all.distance(patch))) / 2;
    return ring.length > 0
        && !all.isFound(patch, PatchMeasurement.Found.PARTLY)
        && Arrays.stream(ring)
            .noneMatch(
                other ->
                    moveAlike(all, patch, other)
                        && Math.abs(all.distance(other))
                            > Math.max(
                                MIN_MOVED_SIGMAS * all.measured().get(other).sigma(), least));
  }

  /** Returns whether two patches have similar normals and distances, as on one pit or pile. */
  private static boolean moveAlike(Pairings all, int first, int second) {
    double one = all.distance(first);
    double other = all.distance(second);
    return one * other > 0
        && all.patch(first).normal().dot(all.patch(second).normal()) > MIN_SAME_FACE_COSINE
        && Math.abs(one - other)
            < Math.max(MAX_DEPTH_TO_WIDTH * all.cell(), Math.abs(one) / MAX_DEPTH_TO_WIDTH);
  }
}
