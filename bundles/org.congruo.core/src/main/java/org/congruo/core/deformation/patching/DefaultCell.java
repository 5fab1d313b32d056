package org.congruo.core.deformation.patching;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.congruo.core.adjustment.PrincipalAxes;
import org.congruo.core.adjustment.Quantiles;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Spool;
import org.congruo.core.work.Numbers;

/**
 * Chooses a patch size from the data: a typical point of the sparsest epoch should have enough
 * others in its patch, and a patch should be much wider than the noise is thick.
 */
public final class DefaultCell {
  private static final int SAMPLE = 100_000;
  private static final int PROBES = 160;
  private static final int AIMED_PATCHES = 3000;
  private static final int LEAST_POINTS = 16;
  private static final int MOST_POINTS = 400;
  private static final int LEAST_NEIGHBOURS = 12;
  private static final double AIMED_FLATNESS = 0.15;

  private DefaultCell() {}

  /** Returns a round edge length in metres for one epoch. The sparsest epoch has the largest. */
  public static double of(Spool cloud) {
    return forPoints(
        cloud, Math.max(LEAST_POINTS, Math.min(MOST_POINTS, cloud.size() / AIMED_PATCHES)));
  }

  /** Returns the default reach of a patch to either side, in metres. */
  public static double maxDistance(double cell) {
    return Math.max(cell, Math.min(1, 20 * cell));
  }

  /** Returns the round edge length at which a typical patch of one cloud has this many points. */
  public static double forPoints(PointCloud cloud, int points) {
    return forPoints(Spool.of(cloud), points);
  }

  private static double forPoints(Spool cloud, int points) {
    double cell = exactly(cloud, points);
    return cell > 0 ? Numbers.roundUp(cell) : 1;
  }

  private static double exactly(Spool whole, int points) {
    SplittableRandom random = new SplittableRandom(1);
    int size = Math.min(SAMPLE, whole.size());
    double stratum = (double) whole.size() / size;
    int[] picked = new int[size];
    Arrays.setAll(picked, i -> (int) ((i + random.nextDouble()) * stratum));
    PointCloud cloud = whole.select(picked);
    int[] probes = random.ints(PROBES, 0, size).toArray();
    double wanted = points / stratum;
    double first = 0;
    for (int growth = 1; growth <= 64 && (growth == 1 || 4 * wanted * growth < size); growth *= 4) {
      int neighbours = Math.min(size, Math.max(LEAST_NEIGHBOURS, (int) (wanted * growth)));
      double[] cells = new double[PROBES];
      double[] flatness = new double[PROBES];
      for (int i = 0; i < PROBES; i++) {
        PrincipalAxes axes = PrincipalAxes.around(cloud, cloud.point(probes[i]), neighbours);
        // An even square of edge s has the variance s^2 / 12 along each side.
        double edge = Math.sqrt(6 * (axes.length() * axes.length() + axes.width() * axes.width()));
        cells[i] = edge * Math.sqrt(wanted * growth / neighbours);
        flatness[i] = axes.width() > 0.3 * axes.length() ? axes.thickness() / axes.width() : 1;
      }
      double cell = Quantiles.median(cells);
      if (Quantiles.of(flatness, 0.25) <= AIMED_FLATNESS) {
        return cell;
      }
      first = growth == 1 ? cell : first;
    }
    return first;
  }
}
