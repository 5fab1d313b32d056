package org.congruo.core.deformation.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PlaceIndex;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.DistanceMethod;
import org.congruo.core.deformation.measure.PatchChange;
import org.congruo.core.deformation.measure.PatchMeasurement;
import org.congruo.core.deformation.patching.PatchLayout;
import org.congruo.core.deformation.patching.Prism;
import org.congruo.core.deformation.survey.TrimmedVariance;
import org.congruo.core.deformation.survey.VarianceFit;
import org.congruo.core.surface.PatchFit;

/**
 * Checks an estimated noise model against the measured distances. Real movement is mostly smooth,
 * so the second difference over three patches in a line (here called a row) is mostly noise. Where
 * these differences clearly exceed the model, the variances are inflated.
 */
final class NeighbourScatter {

  /** Fewest triples of adjacent patches from which a variance factor is estimated. */
  private static final int MIN_ROWS = 30;

  /**
   * Number of nearest triples of adjacent patches from which the scatter around one patch is
   * estimated.
   */
  private static final int NEAR_ROWS = 50;

  /**
   * A surface is searched for less noisy parts only if its variance factor exceeds this. Local
   * estimates cannot tell a smaller factor from 1.
   */
  private static final double MIN_LOCAL_FACTOR = 4;

  /**
   * Share of a surface's patches that must have low scatter for them to be exempt from variance
   * inflation.
   */
  private static final double MIN_QUIET_SHARE = 0.1;

  /**
   * Threshold that tells smooth movement from noise. In a triple of adjacent patches, movement
   * tilts the middle patch in the direction that the outer patches' offsets imply. The changes
   * count as movement if more than this fraction of the triples show such a tilt.
   */
  private static final double MIN_SMOOTH_SHARE = 0.8;

  /** Largest variance factor. Scatter beyond five times the model's sigma is change, not noise. */
  private static final double MAX_FACTOR = 25;

  /** Tolerated relative error of the noise model's variance. */
  private static final double MODEL_ERROR = 0.15;

  /**
   * Sets the uncertainty of a variance factor f that is estimated from n triples of patches: {@code
   * Var(ln f) = ROWS_PER_VARIANCE / n}. The constant would be 2 if the triples were independent.
   */
  private static final double ROWS_PER_VARIANCE = 8.0;

  /**
   * A variance factor is applied only if its logarithm exceeds zero by this many standard
   * deviations.
   */
  private static final double CHANCE_SIGMAS = 2.5;

  /**
   * Indexed by parameter (offset, two slopes) and patch: the measured change; 0 for an untested
   * patch.
   */
  private final double[][] changes;

  private final double[][] variances;

  private NeighbourScatter(List<PatchMeasurement> patches) {
    changes = new double[PatchFit.PARAMETERS][patches.size()];
    variances = new double[PatchFit.PARAMETERS][patches.size()];
    for (int patch = 0; patch < patches.size(); patch++) {
      if (patches.get(patch).isTested()) {
        PatchChange one = patches.get(patch).change();
        for (int k = 0; k < changes.length; k++) {
          changes[k][patch] = one.change()[k];
          variances[k][patch] = one.covariance().matrix().get(k, k);
        }
      }
    }
  }

  /**
   * Returns the variance factors of each patch, estimated per surface.
   *
   * @param beneath for each user-drawn patch, the grid patch whose factors it uses
   */
  static Inflation inflation(
      PatchLayout layout,
      List<PatchMeasurement> patches,
      List<int[]> surfaces,
      int[] beneath,
      double cell) {
    IntPredicate usable =
        patch ->
            patches.get(patch).isTested()
                && patches.get(patch).method() != DistanceMethod.MEAN_HEIGHTS;
    NeighbourScatter scatter = new NeighbourScatter(patches);
    List<List<int[]>> rows = layout.rowsOfThree(usable, cell);
    double[][] factors = new double[patches.size()][];
    double most = 1;
    for (int[] surface : surfaces) {
      double[] own = scatter.inflation(rowsIn(rows, surface));
      int[] loud =
          own[0] > MIN_LOCAL_FACTOR ? scatter.noisyPart(layout, rows, surface, own[0]) : surface;
      double[] found = loud.length < surface.length ? scatter.inflation(rowsIn(rows, loud)) : own;
      Arrays.stream(loud).forEach(patch -> factors[patch] = found);
      most = Math.max(most, found[0]);
    }
    for (Prism.Kind kind : List.of(Prism.Kind.SCAN_LINE, Prism.Kind.SHAPELESS)) {
      scatter.estimateJointly(
          IntStream.range(0, layout.prisms().size())
              .filter(
                  patch ->
                      layout.prisms().get(patch).kind() == kind && patches.get(patch).isTested())
              .toArray(),
          factors);
    }
    for (int i = 0; i < beneath.length; i++) {
      factors[layout.prisms().size() + i] = factors[beneath[i]];
    }
    return new Inflation(factors, most);
  }

  /**
   * Estimates variance factors for patches that belong to no triple of neighbours. It is called
   * once for the patches that consist of one scan line, and once for the patches without a plane.
   * The distances of such patches are repeatable only from the same viewpoint.
   */
  private void estimateJointly(int[] patches, double[][] factors) {
    if (patches.length == 0) {
      return;
    }
    double[] known = PointCloud.pick(variances[0], patches);
    double[] added =
        VarianceFit.of(
            PointCloud.pick(changes[0], patches),
            known,
            Arrays.stream(known)
                .mapToObj(variance -> new double[] {variance, 1})
                .toArray(double[][]::new),
            VarianceFit.Cut.NARROW);
    for (int i = 0; i < patches.length; i++) {
      factors[patches[i]] = new double[] {1 + added[0] + added[1] / known[i], 1, 1};
    }
  }

  private static List<List<int[]>> rowsIn(List<List<int[]>> rows, int[] patches) {
    return rows.stream()
        .map(
            direction ->
                direction.stream()
                    .filter(row -> Arrays.binarySearch(patches, row[1]) >= 0)
                    .toList())
        .toList();
  }

  /**
   * Returns the patches of a surface whose variances are to be inflated: all but clearly less noisy
   * parts, such as a slab in a lawn.
   */
  private int[] noisyPart(PatchLayout layout, List<List<int[]>> all, int[] surface, double factor) {
    List<List<int[]>> rows = rowsIn(all, surface);
    double[] loudest = new double[surface.length];
    for (List<int[]> direction : rows) {
      if (direction.isEmpty()) {
        continue;
      }
      double[] values = direction.stream().mapToDouble(row -> standardised(row, 0)).toArray();
      PlaceIndex index =
          new PlaceIndex(
              direction.stream().map(row -> layout.prisms().get(row[1]).centre()).toList());
      for (int i = 0; i < surface.length; i++) {
        int[] near = index.nearest(layout.prisms().get(surface[i]).centre(), NEAR_ROWS);
        loudest[i] = Math.max(loudest[i], TrimmedVariance.of(PointCloud.pick(values, near)));
      }
    }
    int[] loud =
        IntStream.range(0, surface.length)
            .filter(i -> loudest[i] > Math.sqrt(factor))
            .map(i -> surface[i])
            .toArray();
    // Inflate the whole surface if only a few patches have low scatter; that happens by chance.
    return loud.length > (1 - MIN_QUIET_SHARE) * surface.length ? surface : loud;
  }

  /**
   * Returns the variance factors of the offset and both slopes, from the triples of adjacent
   * patches along u and along v.
   */
  private double[] inflation(List<List<int[]>> rows) {
    double[] factors = {1, 1, 1};
    if (IntStream.range(0, rows.size())
        .anyMatch(
            direction -> isSmooth(having(rows.get(direction), direction + 1), direction + 1))) {
      return factors;
    }
    for (List<int[]> direction : rows) {
      for (int k = 0; k < factors.length; k++) {
        int parameter = k;
        List<int[]> usable = having(direction, k);
        if (usable.size() < Math.max(MIN_ROWS, direction.size() / 2)) {
          continue;
        }
        double factor =
            TrimmedVariance.of(
                usable.stream().mapToDouble(row -> standardised(row, parameter)).toArray());
        // "chance" is the largest variance factor that could arise by chance. It allows for the
        // overlap of the triples, and for the correlation of patches along scan lines.
        double chance =
            Math.exp(CHANCE_SIGMAS * Math.sqrt(ROWS_PER_VARIANCE / usable.size())) + MODEL_ERROR;
        factors[k] = Math.max(factors[k], factor > chance ? Math.min(MAX_FACTOR, factor) : 1);
      }
    }
    // Inflate the offsets at least as much as the slopes: noise that tilts patches also shifts
    // them, but second differences miss shifts that neighbours share.
    factors[0] = Math.max(factors[0], (factors[1] + factors[2]) / 2);
    return factors;
  }

  /**
   * Returns whether patch tilts agree with the neighbours' offsets, as they do for movement but not
   * for noise.
   */
  private boolean isSmooth(List<int[]> rows, int slope) {
    long agreeing =
        rows.stream()
            .filter(row -> changes[slope][row[1]] * (changes[0][row[2]] - changes[0][row[0]]) > 0)
            .count();
    return agreeing > MIN_SMOOTH_SHARE * rows.size() && rows.size() >= MIN_ROWS;
  }

  /** Returns the triples of patches in which all three have an estimate of the given parameter. */
  private List<int[]> having(List<int[]> rows, int parameter) {
    double[] variance = variances[parameter];
    return rows.stream()
        .filter(row -> variance[row[0]] > 0 && variance[row[1]] > 0 && variance[row[2]] > 0)
        .toList();
  }

  private double standardised(int[] row, int parameter) {
    double[] change = changes[parameter];
    double[] variance = variances[parameter];
    return (change[row[0]] - 2 * change[row[1]] + change[row[2]])
        / Math.sqrt(variance[row[0]] + 4 * variance[row[1]] + variance[row[2]]);
  }
}
