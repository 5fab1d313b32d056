package org.congruo.analysis.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.patching.Sides;
import org.congruo.core.deformation.region.ChangedVolumes;

/** Says which side of the surface is positive, and how to change it. */
final class SideWording {

  /**
   * Minimum z of the unit normal for a patch to count as ground (a slope of 70 degrees). Such a
   * surface is rarely an overhang.
   */
  private static final double MIN_GROUND_NORMAL_Z = 0.34;

  /**
   * If less than this fraction of the patches is ground, a warning says that gain and loss may be
   * swapped. A few ground-like patches may be mere ledges of a rock face, which can face up or
   * down, so the rule "up is positive" is unreliable.
   */
  private static final double MIN_GROUND_SHARE = 0.02;

  private SideWording() {}

  /** Describes the sign convention for a {@code sides} keyword of the summary. */
  static String describe(String sides) {
    return Arrays.stream(Sides.values())
        .filter(known -> known.keyword().equals(sides))
        .findFirst()
        .map(SideWording::describe)
        .orElse(sides);
  }

  /** Returns a warning if gain and loss are reported but may be swapped. */
  static Optional<Notice> caution(Sides sides, List<Patch> patches, ChangedVolumes volumes) {
    boolean faceAlone =
        sides == Sides.GROUND
            && patches.stream().filter(patch -> patch.normal().z() > MIN_GROUND_NORMAL_Z).count()
                < MIN_GROUND_SHARE * patches.size();
    if (volumes.regions().isEmpty()
        || sides == Sides.STATION
        || sides == Sides.FOUND_STATION
        || (sides == Sides.GROUND && !faceAlone)) {
      return Optional.empty();
    }
    Notice guess =
        faceAlone || sides == Sides.AXIS
            ? Notice.serious(
                "No station is known and no ground was scanned, so gain and loss may be swapped. Positive is "
                    + (faceAlone ? "the side to which the face leans back" : "towards +x or +y")
                    + ".")
            : Notice.caution("No station is known, so positive is " + describe(sides) + ".");
    return Optional.of(guess.withRemedy("Give {} to choose the side.", Setting.STATION));
  }

  private static String describe(Sides sides) {
    return switch (sides) {
      case STATION -> "towards the station";
      case FOUND_STATION -> "towards the station that the scan pattern shows";
      case GROUND -> "up on the ground, and the same side of all that is connected with it";
      case INSIDE -> "towards the inside all round, as in a tunnel or a room";
      case OUTSIDE ->
          "towards the outside all round, as on a tower; in a shaft, closing is negative";
      case AXIS -> "towards +x or +y, since a lone wall has no front without a station";
    };
  }
}
