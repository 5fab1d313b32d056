package org.congruo.render.map;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;

/**
 * The words for a positive and a negative distance, which depend on whether the surface faces up,
 * down or sideways.
 */
public enum Sense {
  UP("up", "down", "%s is up, and %s is down."),
  DOWN("down", "up", "%s is down, and %s is up, on these undersides."),
  OUT("out", "in", "%s is out, to the open side of the surface (gain), and %s is in (loss).");

  /**
   * Minimum absolute value of the mean {@code normal.z} for describing a set of patches with "up"
   * and "down". Below it, they are treated as a wall, with "out" and "in".
   */
  private static final double MIN_MEAN_NORMAL_Z = 0.5;

  /**
   * Minimum absolute value of {@code normal.z} for describing one patch with "up" and "down". A
   * steeper patch may belong to a cliff, and gets "out" and "in".
   */
  private static final double MIN_PATCH_NORMAL_Z = 0.8;

  /**
   * How far a patch's {@code normal.z} may go past 0 against the sign of the mean, as on an
   * overhang in upward-facing ground. A single patch beyond this rules out "up" and "down" for the
   * whole set.
   */
  private static final double MAX_OVERHANG_NORMAL_Z = 0.1;

  private final String positive;
  private final String negative;
  private final String colours;

  Sense(String positive, String negative, String colours) {
    this.positive = positive;
    this.negative = negative;
    this.colours = colours;
  }

  public static Sense of(Vector3 normal) {
    return normal.z() >= MIN_PATCH_NORMAL_Z ? UP : normal.z() <= -MIN_PATCH_NORMAL_Z ? DOWN : OUT;
  }

  /**
   * Returns the direction words that fit all significant patches, or all patches if none is
   * significant.
   */
  public static Sense of(List<PatchResult> rows) {
    boolean anyMoved = rows.stream().anyMatch(row -> row.verdict().isSignificant());
    DoubleSummaryStatistics upward =
        rows.stream()
            .filter(row -> !anyMoved || row.verdict().isSignificant())
            .mapToDouble(row -> row.patch().normal().z())
            .summaryStatistics();
    return upward.getAverage() >= MIN_MEAN_NORMAL_Z && upward.getMin() > -MAX_OVERHANG_NORMAL_Z
        ? UP
        : upward.getAverage() <= -MIN_MEAN_NORMAL_Z && upward.getMax() < MAX_OVERHANG_NORMAL_Z
            ? DOWN
            : OUT;
  }

  /**
   * Returns the direction words for a region. A sagging girder counts as moving down, despite its
   * vertical webs.
   */
  public static Sense of(Region region) {
    Vector3 facing =
        region.faces().stream()
            .map(face -> face.normal().times(face.area()))
            .reduce(Vector3.ZERO, Vector3::plus)
            .unit();
    boolean mostOnUnderside =
        region.faces().stream()
            .min(
                Comparator.comparingDouble(
                    face ->
                        Math.abs(region.centre().minus(face.outline().get(0)).dot(face.normal()))))
            .filter(face -> of(face.normal()) == DOWN)
            .isPresent();
    return mostOnUnderside && facing.z() < -MAX_OVERHANG_NORMAL_Z ? DOWN : of(facing);
  }

  public String word(double distance) {
    return distance >= 0 ? positive : negative;
  }

  /**
   * Returns a phrase such as "down (loss)". On an underside it omits gain and loss, which would
   * mislead for a sagging ceiling.
   */
  public String describe(double distance) {
    return word(distance) + (this == DOWN ? "" : distance >= 0 ? " (gain)" : " (loss)");
  }

  /**
   * Returns a sentence that explains a palette's colours, such as "Blue is up, and red is down."
   */
  public String colours(Palette palette) {
    return colours.formatted(capital(palette.nameOf(true)), palette.nameOf(false));
  }

  /** Returns the title of a chart's axis. */
  public String axis(String unit) {
    return capital(positive) + " (+) and " + negative + " (" + unit + ")";
  }

  String label(LegendEntry entry) {
    return capital(entry.verdict() == Verdict.POSITIVE ? positive : negative)
        + ", "
        + entry.label();
  }

  private static String capital(String word) {
    return Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }
}
