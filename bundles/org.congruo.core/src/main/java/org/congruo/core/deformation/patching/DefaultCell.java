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
 * Chooses a patch size from the data: a typical point of the sparsest epoch should have enough
 * others in its patch, and a patch should be much wider than the noise is thick. Relief does not
 * make it larger, since rough ground is rough at every size.
 */
public final class DefaultCell {
  private static final int SAMPLE = 100_000;
  private static final int PROBES = 160;

  /** A small scene gets about so many patches, which fill a map and are quick to test. */
  private static final int AIMED_PATCHES = 3000;

  private static final int LEAST_POINTS = 16;
  private static final int MOST_POINTS = 400;
  private static final int LEAST_NEIGHBOURS = 12;
  private static final int MOST_GROWTH = 256;

  /** Thickness over width, below which a patch shows a surface and not a ball of noise. */
  private static final double AIMED_FLATNESS = 0.15;

  /** Rough ground may be this thick for its width at every size. */
  private static final double STILL_A_SURFACE = 0.35;

  /** Doubling the size halves the flatness of noise; if it keeps this share, it is relief. */
  private static final double NO_FLATTER = 0.7;

  /** A size at which patches are so many times as thick has taken in a second surface. */
  private static final double THICKER = 4;

  /** Points narrower than this share of their length say nothing about flatness. */
  private static final double NOT_A_LINE = 0.3;

  /** The step before was too thick, so the size shrinks by no more than this. */
  private static final double MOST_SHRINKING = 0.75;

  private DefaultCell() {}

  /** Returns a round edge length in metres for one epoch. The sparsest epoch has the largest. */
  public static double of(PointStore cloud) {
    return ofShare(cloud, 1);
  }

  /** The same from one of so many tiles of an epoch. */
  public static double ofShare(PointStore tile, int tiles) {
    return forPoints(
        tile,
        (int)
            Math.max(
                LEAST_POINTS, Math.min(MOST_POINTS, (long) tile.size() * tiles / AIMED_PATCHES)));
  }

  /** Returns the round edge length at which a typical patch of one cloud has this many points. */
  public static double forPoints(PointCloud cloud, int points) {
    return forPoints(PointStore.of(cloud), points);
  }

  /** The same for a whole epoch. */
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
        growth <= MOST_GROWTH && (growth == 1 || 4 * wanted * growth < size);
        growth *= 2) {
      Trial trial = Trial.of(cloud, probes, wanted * growth);
      trials.add(trial);
      // What thickens as the patch grows is clutter, which no size of patch makes flat.
      if (trials.stream()
          .anyMatch(t -> t.flatness() < 1 && trial.thickness() > THICKER * t.thickness())) {
        return trials.get(0).cell();
      }
      Trial half = trials.get(Math.max(0, trials.size() - 3));
      // Noise looks half as thick in a patch of twice the width. Rough ground looks the same.
      if (trials.size() > 2
          && half.flatness() <= STILL_A_SURFACE
          && trial.flatness() > NO_FLATTER * half.flatness()) {
        return half.cell();
      }
      if (trial.flatness() <= AIMED_FLATNESS) {
        // The step before was too thick, and the size that is just right lies between.
        return trial.cell()
            * (growth == 1 ? 1 : Math.max(MOST_SHRINKING, trial.flatness() / AIMED_FLATNESS));
      }
    }
    Trial last = trials.get(trials.size() - 1);
    return (last.flatness() <= STILL_A_SURFACE ? last : trials.get(0)).cell();
  }

  /**
   * What patches of some number of points are like.
   *
   * @param flatness the thickness of the flatter ones over their width; 1 for lines
   */
  private record Trial(double cell, double flatness, double thickness) {
    static Trial of(PointCloud cloud, int[] probes, double points) {
      int neighbours = Math.min(cloud.size(), Math.max(LEAST_NEIGHBOURS, (int) points));
      double[] cells = new double[PROBES];
      double[] flatness = new double[PROBES];
      double[] thickness = new double[PROBES];
      for (int i = 0; i < PROBES; i++) {
        PrincipalAxes axes = PrincipalAxes.around(cloud, cloud.point(probes[i]), neighbours);
        // An even square of edge s has the variance s^2 / 12 along each side.
        double edge = Math.sqrt(6 * (axes.length() * axes.length() + axes.width() * axes.width()));
        thickness[i] = axes.thickness();
        cells[i] = edge * Math.sqrt(points / neighbours);
        flatness[i] =
            axes.width() > NOT_A_LINE * axes.length() ? axes.thickness() / axes.width() : 1;
      }
      return new Trial(
          Quantiles.median(cells), Quantiles.of(flatness, 0.25), Quantiles.median(thickness));
    }
  }
}
