package org.congruo.core.deformation.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.PatchMeasurement;

/**
 * Checks the patches that were measured to a surface far from their own. Alone, a patch cannot tell
 * change from two things that were each hidden in one epoch. With its neighbours it can.
 */
final class FarPartners {
  /** No pit or pile is deeper than so many times its width, beyond the near reach of a patch. */
  private static final double STEEPEST = 4;

  /** The logarithm of the greatest ratio between the distances of neighbours on one deep floor. */
  private static final double SAME_DEPTH = 0.25;

  /** A partner within so many cells is believed, however narrow the change. */
  private static final double NEAR_CELLS = 2;

  /** The cosine of 73 degrees, within which neighbours may be one face of a pit or a pile. */
  private static final double SAME_FACE = 0.3;

  /** A group of fewer patches is too small to vouch for itself. */
  private static final int SCRAP = 12;

  /** The rim of a shallow pit has fewer of its patches at the level of the floor. */
  private static final double LEVEL_SHARE = 0.25;

  /** A neighbour shows a movement from so many of its sigmas on. */
  private static final double CLEAR = 2.5;

  /** From so many cells on, mean heights need a neighbour that shows a part of their change. */
  private static final double LONE_CELLS = 0.025;

  private final Pairings all;
  private final PlaceIndex centres;
  private final HiddenWalls walls;

  private FarPartners(Pairings all, List<List<Vector3>> stations) {
    this.all = all;
    centres = new PlaceIndex(all.layout().patches().stream().map(Patch::centre).toList());
    walls = new HiddenWalls(all, stations);
  }

  /**
   * Returns the measurements, with those taken back that join two different surfaces.
   *
   * @param stations of the reference and of the later epoch, as far as they are known
   */
  static List<PatchMeasurement> settle(Pairings all, List<List<Vector3>> stations) {
    List<int[]> groups =
        all.layout().graph().groups(all::isFar, (first, second) -> moveAlike(all, first, second));
    IntStream lone =
        IntStream.range(0, all.measured().size())
            .filter(
                patch ->
                    needsConfirming(all.measured().get(patch), all.cell())
                        && isAlone(all, new int[] {patch}));
    IntStream astray =
        groups.isEmpty()
            ? IntStream.empty()
            : groups.stream().flatMapToInt(new FarPartners(all, stations)::astray);
    return all.refuting(IntStream.concat(lone, astray)).measured();
  }

  private static boolean needsConfirming(PatchMeasurement one, double cell) {
    double size = Math.abs(one.distance());
    return one.method() == DistanceMethod.MEAN_HEIGHTS
        && size > LONE_CELLS * cell
        && size > CLEAR * one.sigma();
  }

  private IntStream astray(int[] group) {
    double cell = all.cell();
    int[] landed =
        isHoleInStillSurface(group)
            ? Arrays.stream(group).filter(this::landsOnStillSurface).toArray()
            : new int[0];
    if (isAlone(all, group)
        || 2 * landed.length > group.length
        || mayBeShadow(group)
        || walls.explains(group)) {
      return Arrays.stream(group);
    }
    double area = Arrays.stream(group).mapToDouble(p -> all.patch(p).face().area()).sum();
    double deepest = NEAR_CELLS * cell + STEEPEST * Math.sqrt(Math.max(0, area - cell * cell));
    // Where no patch went whole, the hole is only as wide as the parts of two that did.
    if (Arrays.stream(group).allMatch(p -> all.isFound(p, PatchMeasurement.Found.PARTLY))) {
      double share =
          Arrays.stream(group)
              .mapToDouble(p -> all.measured().get(p).replaced())
              .max()
              .orElseThrow();
      double reach = cell * (NEAR_CELLS + STEEPEST * Math.min(2, group.length) * share);
      if (Arrays.stream(group)
          .anyMatch(p -> all.target(p).minus(all.patch(p).centre()).length() > reach)) {
        return Arrays.stream(group);
      }
    }
    // Near by, a scar on blocky rock may end at the level of the next block by chance.
    return Arrays.stream(group)
        .filter(
            p ->
                Math.abs(all.distance(p))
                    > (Arrays.binarySearch(landed, p) >= 0 ? NEAR_CELLS * cell : deepest));
  }

  /**
   * An overhang or a scrap that one epoch missed often has a ledge over it that the other missed.
   */
  private boolean mayBeShadow(int[] group) {
    return Arrays.stream(group).allMatch(p -> all.isFound(p, PatchMeasurement.Found.PLUMB))
        && (group.length < SCRAP
            || Arrays.stream(group).mapToDouble(p -> all.patch(p).normal().z()).sum() < 0);
  }

  /** Real change does not stop at the lines of the grid, so a neighbour shows a part of it. */
  private static boolean isAlone(Pairings all, int[] group) {
    int patch = group[0];
    int[] ring = all.testedAround(group);
    return group.length == 1
        && ring.length > 0
        && !all.isFound(patch, PatchMeasurement.Found.PARTLY)
        && Arrays.stream(ring)
            .noneMatch(
                other ->
                    moveAlike(all, patch, other)
                        && Math.abs(all.distance(other))
                            > Math.max(
                                CLEAR * all.measured().get(other).sigma(),
                                Math.min(LONE_CELLS * all.cell(), Math.abs(all.distance(patch)))
                                    / 2));
  }

  private boolean isHoleInStillSurface(int[] group) {
    int[] ring = all.testedAround(group);
    long level =
        Arrays.stream(ring)
            .filter(
                other ->
                    Arrays.stream(all.layout().graph().neighbours(other))
                        .filter(member -> Arrays.binarySearch(group, member) >= 0)
                        .anyMatch(
                            member -> all.continues(other, all.patch(member).centre(), member)))
            .count();
    return level > LEVEL_SHARE * ring.length;
  }

  private boolean landsOnStillSurface(int member) {
    Vector3 target = all.target(member);
    return Arrays.stream(centres.within(target, NEAR_CELLS * all.cell()))
        .anyMatch(other -> all.continues(other, target, member));
  }

  /** Patches on one pit or pile end up near each other, or at least on the same side. */
  private static boolean moveAlike(Pairings all, int first, int second) {
    double ratio = all.distance(first) / all.distance(second);
    double step = Math.abs(all.distance(first) - all.distance(second));
    return ratio > 0
        && all.patch(first).normal().dot(all.patch(second).normal()) > SAME_FACE
        && (step < STEEPEST * all.cell() || Math.abs(Math.log(ratio)) < SAME_DEPTH);
  }
}
