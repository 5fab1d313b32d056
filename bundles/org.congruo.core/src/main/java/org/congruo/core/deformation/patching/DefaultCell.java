package org.congruo.core.deformation.patching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.store.PointStore;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.work.Numbers;

/**
 * Chooses a patch size from the data. A typical patch of the sparsest epoch should hold enough
 * points, and be much wider than the noise. Relief does not enlarge the patch, since rough ground
 * is rough at every scale.
 */
public final class DefaultCell {
  private static final int SAMPLE = 100_000;
  private static final int PROBES = 160;

  /** Target patch count for a small scene: enough to fill a map, and quick to test. */
  private static final int AIMED_PATCHES = 3000;

  private static final int MIN_POINTS = 16;
  private static final int MAX_POINTS = 400;
  private static final int MIN_NEIGHBOURS = 12;

  /**
   * While patches are too narrow relative to the noise, the number of points per patch is doubled.
   * The search stops once that number has grown by this factor.
   */
  private static final int MAX_GROWTH = 256;

  /**
   * The patch size is increased until the points' thickness-to-width ratio falls to this; they then
   * form a surface rather than noise.
   */
  private static final double AIMED_FLATNESS = 0.15;

  /** Largest thickness-to-width ratio accepted as rough ground. */
  private static final double MAX_ROUGH_FLATNESS = 0.35;

  /**
   * Threshold for telling relief from noise. With pure noise, doubling the cell size halves a
   * patch's thickness-to-width ratio. If the new ratio exceeds this share of the old ratio, the
   * thickness is attributed to relief.
   */
  private static final double MIN_RELIEF_RATIO = 0.7;

  /**
   * If thickness grows by more than this factor with the cell, patches include a second surface.
   */
  private static final double MAX_THICKNESS_GROWTH = 4;

  /**
   * A neighbourhood narrower than this share of its length is a scan line, and its flatness is not
   * used.
   */
  private static final double MIN_WIDTH_TO_LENGTH = 0.3;

  /**
   * The cell size is doubled until patches are flat enough, and is then reduced again to undo any
   * overshoot. That reduction multiplies the size by no less than this factor.
   */
  private static final double MIN_SHRINK_FACTOR = 0.75;

  private DefaultCell() {}

  /** Returns a rounded patch size for one epoch, in metres. A sparser epoch gives a larger size. */
  public static double of(PointStore cloud) {
    return ofShare(cloud, 1);
  }

  /** Returns a round edge length in metres for an epoch, estimated from one of its tiles. */
  public static double ofShare(PointStore tile, int tiles) {
    return forPoints(
        tile,
        (int)
            Math.max(MIN_POINTS, Math.min(MAX_POINTS, (long) tile.size() * tiles / AIMED_PATCHES)));
  }

  /** Returns the round edge length at which a typical patch of one cloud has this many points. */
  public static double forPoints(PointCloud cloud, int points) {
    return forPoints(PointStore.of(cloud), points);
  }

  /** Returns the round edge length at which a typical patch of an epoch has this many points. */
  public static double forPoints(PointStore cloud, int points) {
    double cell = exactly(cloud, points);
    return cell > 0 ? Numbers.roundUp(cell) : 1;
  }

  private static double exactly(PointStore whole, int points) {
    SplittableRandom random = new SplittableRandom(1);
    int size = Math.min(SAMPLE, whole.size());
    double stratum = (double) whole.size() / size;
    int[] picked = new int[size];
    Arrays.setAll(picked, i -> (int) ((i + random.nextDouble()) * stratum));
    PointCloud cloud = whole.select(picked);
    int[] probes = random.ints(PROBES, 0, size).toArray();
    double wanted = points / stratum;
    List<Trial> trials = new ArrayList<>();
    for (int growth = 1;
        growth <= MAX_GROWTH && (growth == 1 || 4 * wanted * growth < size);
        growth *= 2) {
      Trial trial = Trial.of(cloud, probes, wanted * growth);
      trials.add(trial);
      // Use the smallest trial cell if thickness grows with the cell: that indicates clutter, which
      // no cell size makes flat.
      if (trials.stream()
          .anyMatch(
              t -> t.flatness() < 1 && trial.thickness() > MAX_THICKNESS_GROWTH * t.thickness())) {
        return trials.get(0).cell();
      }
      Trial half = trials.get(Math.max(0, trials.size() - 3));
      // Stop if doubling the cell hardly made patches flatter. Their thickness is then relief; for
      // noise the ratio would halve.
      if (trials.size() > 2
          && half.flatness() <= MAX_ROUGH_FLATNESS
          && trial.flatness() > MIN_RELIEF_RATIO * half.flatness()) {
        return half.cell();
      }
      if (trial.flatness() <= AIMED_FLATNESS) {
        // The previous trial was too thick, so interpolate between the two cell sizes.
        return trial.cell()
            * (growth == 1 ? 1 : Math.max(MIN_SHRINK_FACTOR, trial.flatness() / AIMED_FLATNESS));
      }
    }
    Trial last = trials.get(trials.size() - 1);
    return (last.flatness() <= MAX_ROUGH_FLATNESS ? last : trials.get(0)).cell();
  }

  /**
   * Typical size and shape of patches with a given number of points.
   *
   * @param flatness lower quartile of thickness over width; lines count as 1
   */
  private record Trial(double cell, double flatness, double thickness) {
    static Trial of(PointCloud cloud, int[] probes, double points) {
      int neighbours = Math.min(cloud.size(), Math.max(MIN_NEIGHBOURS, (int) points));
      double[] cells = new double[PROBES];
      double[] flatness = new double[PROBES];
      double[] thickness = new double[PROBES];
      for (int i = 0; i < PROBES; i++) {
        PrincipalAxes axes = PrincipalAxes.around(cloud, cloud.point(probes[i]), neighbours);
        // Points spread evenly over a square of edge s have the variance s^2 / 12 along each side.
        double edge = Math.sqrt(6 * (axes.length() * axes.length() + axes.width() * axes.width()));
        thickness[i] = axes.thickness();
        cells[i] = edge * Math.sqrt(points / neighbours);
        flatness[i] =
            axes.width() > MIN_WIDTH_TO_LENGTH * axes.length()
                ? axes.thickness() / axes.width()
                : 1;
      }
      return new Trial(
          Quantiles.median(cells), Quantiles.of(flatness, 0.25), Quantiles.median(thickness));
    }
  }
}
