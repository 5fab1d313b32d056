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
   * A set of patches is described with "up" and "down" only if the absolute value of its mean
   * {@code normal.z} reaches this limit. Otherwise the set counts as a wall, and is described with
   * "out" and "in".
   */
  private static final double MIN_MEAN_NORMAL_Z = 0.5;

  /**
   * A single patch is described with "up" and "down" only if the absolute value of its {@code
   * normal.z} reaches this limit. A steeper patch may belong to a cliff, and is described with
   * "out" and "in".
   */
  private static final double MIN_PATCH_NORMAL_Z = 0.8;

  /**
   * Tolerance for overhangs. In a set of patches that mostly face up, every {@code normal.z} must
   * be above -0.1. In a set that mostly faces down, it must be below 0.1. Otherwise the set is
   * described with "out" and "in" instead of "up" and "down".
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
   * Chooses the direction words from the normals of the significant patches. If no patch is
   * significant, all patches are used.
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
   * Describes the direction of a distance, such as "down (loss)". For a downward-facing surface,
   * "gain" and "loss" are omitted, since a sagging ceiling is not a gain of material.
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
