package org.congruo.core.noise.order;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;

/** The direction of the scan lines in the patches of an epoch without point order. */
public enum LineDirection {

  /** The residuals show no correlation in space. */
  NONE,
  /** The lines run along each patch's v axis, which is upwards on the walls of a levelled scan. */
  ALONG_V,
  ALONG_U,
  /** The direction differs from patch to patch, as on the ground around a scanner. */
  VARYING;

  /**
   * Residuals are summed in strips parallel to the scan lines, with this many strips per mean point
   * spacing. The value exceeds 1, so that the gaps between scan lines leave empty strips.
   */
  private static final double STRIPS_PER_LINE = 1.5;

  /** Number of line directions tried over half a turn. */
  private static final int DIRECTIONS = 16;

  /**
   * Scan lines of varying direction are accepted only if the residuals are more strongly striped
   * than shuffled residuals, by this many sigmas.
   */
  private static final double MIN_STRIPE_SIGMAS = 4;

  /**
   * Finds the direction of the scan lines. Residuals are summed in parallel strips at several
   * angles, and correlated noise makes the sums largest along the lines.
   */
  static LineDirection of(List<EpochResiduals> sample) {
    double[] excess = new double[DIRECTIONS];
    double bestExcess = 0;
    double byChance = 0;
    SplittableRandom random = new SplittableRandom(1);
    double strips = 0;
    for (EpochResiduals seen : sample) {
      double weight = Math.sqrt(seen.size());
      // Repeat the search on shuffled residuals, to see how striped the best direction looks by
      // chance.
      double[] shuffled =
          PointCloud.pick(
              seen.residuals(), Ranking.ascending(random.doubles(seen.size()).toArray()));
      double[] energies = new double[DIRECTIONS];
      double[] shuffledEnergies = new double[DIRECTIONS];
      for (int k = 0; k < DIRECTIONS; k++) {
        int[] stripOf = strips(seen.points(), Math.PI * k / DIRECTIONS);
        energies[k] = energy(stripOf, seen.residuals());
        shuffledEnergies[k] = energy(stripOf, shuffled);
      }
      // Score each direction relative to the median over all directions, because the surface fit
      // absorbs part of every stripe.
      double level = Quantiles.of(energies, 0.5);
      Arrays.setAll(excess, k -> excess[k] + weight * (energies[k] - level));
      bestExcess += weight * (Span.of(energies).to() - level);
      byChance += weight * (Span.of(shuffledEnergies).to() - Quantiles.median(shuffledEnergies));
      strips += weight;
    }
    double alongV = excess[0];
    double alongU = excess[DIRECTIONS / 2];
    if (Math.max(alongU, alongV) > 0.5 * bestExcess) {
      return alongV >= alongU ? ALONG_V : ALONG_U;
    }

    return bestExcess > byChance + MIN_STRIPE_SIGMAS * Math.sqrt(strips) ? VARYING : NONE;
  }

  /** Returns the angle of a patch's lines from its v axis. */
  double angleIn(PatchPoints points, double[] residuals) {
    if (this != VARYING) {
      return this == ALONG_U ? Math.PI / 2 : 0;
    }
    double[] energies = energies(points, residuals);
    int best = Ranking.ascending(energies)[DIRECTIONS - 1];
    double angle = Math.PI * best / DIRECTIONS;
    double most = energies[best];
    for (double turn = Math.PI / DIRECTIONS / 2; turn * Math.sqrt(points.size()) > 0.5; turn /= 2) {
      for (double tried : new double[] {angle - turn, angle + turn}) {
        double energy = energy(strips(points, tried), residuals);
        if (energy > most) {
          most = energy;
          angle = tried;
        }
      }
    }
    return angle;
  }

  /** Returns the points' coordinate across lines that run at this angle from the v axis. */
  static double[] across(PatchPoints points, double angle) {
    double[] coordinates = new double[points.size()];
    Columns.add(coordinates, Math.cos(angle), points.u());
    Columns.add(coordinates, Math.sin(angle), points.v());
    return coordinates;
  }

  private static double[] energies(PatchPoints points, double[] residuals) {
    return IntStream.range(0, DIRECTIONS)
        .mapToDouble(k -> energy(strips(points, Math.PI * k / DIRECTIONS), residuals))
        .toArray();
  }

  /** Returns each point's strip index, for strips at the given angle. */
  private static int[] strips(PatchPoints points, double angle) {
    double[] coordinates = across(points, angle);
    Span span = Span.of(coordinates);
    double perMetre = (stripsFor(coordinates.length) - 1e-6) / Math.max(span.length(), 1e-12);
    int[] stripOf = new int[coordinates.length];
    for (int i = 0; i < stripOf.length; i++) {
      stripOf[i] = (int) ((coordinates[i] - span.from()) * perMetre);
    }
    return stripOf;
  }

  private static int stripsFor(int points) {
    return (int) (STRIPS_PER_LINE * Math.sqrt(points)) + 1;
  }

  /**
   * Returns the sum of the squared strip totals divided by the sum of the squared residuals, which
   * is about 1 for white noise.
   */
  private static double energy(int[] stripOf, double[] residuals) {
    double[] sums = new double[stripsFor(stripOf.length)];
    for (int i = 0; i < stripOf.length; i++) {
      sums[stripOf[i]] += residuals[i];
    }
    return Columns.dot(sums, sums) / Math.max(Columns.dot(residuals, residuals), Double.MIN_NORMAL);
  }
}
