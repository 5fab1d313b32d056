package org.congruo.core.deformation.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.patching.PatchLayout;

/**
 * Checks the patches that were measured to a surface far from their own. Alone, a patch cannot tell
 * change from two things that were each hidden in one epoch. With its neighbours it can.
 */
final class FarPartners {
  /** A patch that moved by more than this share of a cell is checked. */
  private static final double FAR = 0.5;

  /** No pit or pile is deeper than so many times its width, beyond the near reach of a patch. */
  private static final double STEEPEST = 4;

  /** The logarithm of the greatest ratio between the distances of neighbours on one deep floor. */
  private static final double SAME_DEPTH = 0.25;

  private static final double NEAR_CELLS = 2;
  private static final int SCRAP = 12;

  /** Up to so many patches that moved by more than a share of a cell need a neighbour's support. */
  private static final int FEW = 4;

  private static final double APART = 0.1;

  /** A neighbour supports them with this share of their distance, if beyond so many sigmas. */
  private static final double SPILL = 0.02;

  private static final double CLEAR = 2.5;

  /** The rim of a shallow pit has fewer of its patches at the level of the floor. */
  private static final double LEVEL_SHARE = 0.25;

  private static final double PARALLEL = 0.9;

  private final PatchLayout layout;
  private final List<PatchMeasurement> measured;
  private final double cell;

  private FarPartners(PatchLayout layout, List<PatchMeasurement> measured, double cell) {
    this.layout = layout;
    this.measured = measured;
    this.cell = cell;
  }

  /** Returns the measurements, with those taken back that join two different surfaces. */
  static List<PatchMeasurement> settle(
      PatchLayout layout, List<PatchMeasurement> measured, double cell) {
    List<PatchMeasurement> supported = new FarPartners(layout, measured, cell).withoutScraps();
    return new FarPartners(layout, supported, cell).withoutOtherSurfaces();
  }

  /** The walls of a crack, each seen from one side, look like one small wall that moved. */
  private List<PatchMeasurement> withoutScraps() {
    List<PatchMeasurement> settled = new ArrayList<>(measured);
    for (int[] group :
        layout
            .graph()
            .groups(
                patch -> Math.abs(distance(patch)) > APART * cell,
                (first, second) -> distance(first) * distance(second) > 0)) {
      if (group.length <= FEW && !isSupported(group)) {
        for (int member : Arrays.stream(group).filter(this::mayBeTwoSurfaces).toArray()) {
          settled.set(member, measured.get(member).refuted());
        }
      }
    }
    return settled;
  }

  /** Over a short way, local distances have checked that point by point. */
  private boolean mayBeTwoSurfaces(int patch) {
    return isFar(patch)
        || (isClear(patch) && measured.get(patch).method() != DistanceMethod.LOCAL_DISTANCES);
  }

  private boolean isClear(int patch) {
    return Math.abs(distance(patch)) > CLEAR * measured.get(patch).sigma();
  }

  private List<PatchMeasurement> withoutOtherSurfaces() {
    List<int[]> groups = layout.graph().groups(this::isFar, this::moveAlike);
    if (groups.isEmpty()) {
      return measured;
    }
    PlaceIndex centres = new PlaceIndex(layout.patches().stream().map(Patch::centre).toList());
    List<PatchMeasurement> settled = new ArrayList<>(measured);
    for (int[] group : groups) {
      double area = Arrays.stream(group).mapToDouble(p -> patch(p).face().area()).sum();
      double deepest = NEAR_CELLS * cell + STEEPEST * Math.sqrt(Math.max(0, area - cell * cell));
      int[] astray =
          isHoleInStillSurface(group)
              ? Arrays.stream(group).filter(p -> landsOnStillSurface(p, centres)).toArray()
              : new int[0];
      boolean unconfirmed = mayBeShadow(group);
      for (int member : group) {
        // Near by, a scar on blocky rock may end at the level of the next block by chance.
        boolean twoSurfaces =
            2 * astray.length > group.length
                || (Arrays.binarySearch(astray, member) >= 0
                    && Math.abs(distance(member)) > NEAR_CELLS * cell);
        if (twoSurfaces || unconfirmed || Math.abs(distance(member)) > deepest) {
          settled.set(member, measured.get(member).refuted());
        }
      }
    }
    return settled;
  }

  /**
   * An overhang or a scrap that one epoch missed often has a ledge over it that the other missed.
   */
  private boolean mayBeShadow(int[] group) {
    return Arrays.stream(group).allMatch(p -> measured.get(p).plumb())
        && (group.length < SCRAP
            || Arrays.stream(group).mapToDouble(p -> patch(p).normal().z()).sum() < 0);
  }

  /** Real change does not stop at the lines of the grid, so some neighbour shows a part of it. */
  private boolean isSupported(int[] group) {
    int first = group[0];
    int[] ring = testedAround(group);
    long inOnePlane =
        Arrays.stream(ring).filter(other -> continues(other, patch(first).centre(), first)).count();
    int votes = 0;
    for (int other : ring) {
      double share = distance(other) / distance(first);

      votes += isClear(other) && Math.abs(share) > SPILL ? (int) Math.signum(share) : 0;
    }
    return votes > 0
        || ring.length == 0
        || (inOnePlane >= ring.length - 1 && inOnePlane > FEW && !isFar(first));
  }

  private boolean isHoleInStillSurface(int[] group) {
    int[] ring = testedAround(group);
    long level =
        Arrays.stream(ring)
            .filter(
                other ->
                    Arrays.stream(layout.graph().neighbours(other))
                        .filter(member -> Arrays.binarySearch(group, member) >= 0)
                        .anyMatch(member -> continues(other, patch(member).centre(), member)))
            .count();
    return level > LEVEL_SHARE * ring.length;
  }

  private int[] testedAround(int[] group) {
    return Arrays.stream(layout.graph().ringAround(group))
        .filter(other -> measured.get(other).isTested())
        .toArray();
  }

  private boolean landsOnStillSurface(int member, PlaceIndex centres) {
    Vector3 target = patch(member).centre().plus(patch(member).normal().times(distance(member)));
    return Arrays.stream(centres.within(target, NEAR_CELLS * cell))
        .anyMatch(other -> continues(other, target, member));
  }

  /** Returns whether a patch that stood still has a place on its plane, and faces as another. */
  private boolean continues(int still, Vector3 place, int other) {
    Patch patch = patch(still);
    return Math.abs(distance(still)) < FAR * cell / 2
        && Math.abs(patch.normal().dot(patch(other).normal())) > PARALLEL
        && Math.abs(place.minus(patch.centre()).dot(patch.normal())) < FAR * cell / 2;
  }

  private boolean isFar(int patch) {
    return Math.abs(distance(patch)) > FAR * cell || measured.get(patch).plumb();
  }

  /** Patches on one pit or pile end up near each other, or at least on the same side. */
  private boolean moveAlike(int first, int second) {
    double ratio = distance(first) / distance(second);
    double step = Math.abs(distance(first) - distance(second));
    return ratio > 0 && (step < STEEPEST * cell || Math.abs(Math.log(ratio)) < SAME_DEPTH);
  }

  private double distance(int patch) {
    return measured.get(patch).distance();
  }

  private Patch patch(int number) {
    return layout.patches().get(number);
  }
}
