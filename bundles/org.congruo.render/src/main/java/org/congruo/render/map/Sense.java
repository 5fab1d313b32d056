package org.congruo.render.map;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Region;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;

/** What a positive and a negative distance mean, in words. */
public enum Sense {
  UP("up", "down", "%s is up, and %s is down."),
  DOWN("down", "up", "%s is down, and %s is up, on these undersides."),
  OUT("out", "in", "%s is out, to the open side of the surface (gain), and %s is in (loss).");

  /** Minimum mean normal z, in magnitude, for the words up and down. Less indicates a wall. */
  private static final double MIN_MEAN_NORMAL_Z = 0.5;

  /**
   * Minimum normal z, in magnitude, for calling a single patch's movement up or down. Steeper ones
   * may be cliff.
   */
  private static final double MIN_PATCH_NORMAL_Z = 0.8;

  /** Largest opposing normal z of any patch that still allows the words up and down. */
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

  /** Returns the sense that fits all moved patches, or all patches if none moved. */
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
   * Returns a region's sense. A sagging girder counts as moving down, despite its vertical webs.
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

  /** Returns words such as "down (loss)". A sagging ceiling is not described as gain. */
  public String describe(double distance) {
    return word(distance) + (this == DOWN ? "" : distance >= 0 ? " (gain)" : " (loss)");
  }

  /** Returns a sentence for a map. */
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
