package org.congruo.core.deformation.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.comparison.EpochChanges;
import org.congruo.core.deformation.comparison.Realignment;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Quantiles;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/**
 * A prior that limits the alignment to about the size of the unaligned distances on stable ground.
 * Without it, noise could tilt a whole site whose only stable ground is a narrow road.
 *
 * @param scene an even sample of all patches
 * @param asTheyLie the robust RMS of the distances on stable ground, before any alignment
 */
record Restraint(List<Patch> scene, double asTheyLie) {
  /** Standard deviation of the prior, in multiples of the unaligned RMS distance. */
  private static final double PRIOR_SIGMAS = 1.5;

  /**
   * A motion component counts as significant if it exceeds this many of its standard deviations.
   * The prior of a large significant component is widened, so that shrinking removes little of the
   * component.
   */
  private static final double SIGNIFICANT_SIGMAS = 2;

  /**
   * Each motion component is shrunk by its Wiener factor, {@code priorVariance / (priorVariance +
   * errorVariance)}. If the factor reaches this value, the component is left unchanged instead.
   */
  private static final double MIN_UNSHRUNK_FACTOR = 0.9;

  /**
   * A motion component is reported as unconstrained if shrinking keeps less than this share of it.
   */
  private static final double MIN_CONSTRAINED_FACTOR = 0.5;

  /**
   * The fit after shrinking towards zero. {@code open} lists the motion components that were mostly
   * removed, each scaled to 1 m RMS over the scene.
   */
  record Restrained(Realignment alignment, List<double[]> open) {}

  static Restraint of(List<Patch> scene, EpochChanges changes, int[] stable) {
    return new Restraint(
        scene,
        Quantiles.median(
                Arrays.stream(stable)
                    .mapToDouble(patch -> Math.abs(changes.distanceOf(patch).value()))
                    .toArray())
            / Quantiles.MEDIAN_ABSOLUTE_NORMAL);
  }

  /**
   * Shrinks each uncorrelated part of a motion by its own Wiener factor.
   *
   * @param earlier the motion removed before this fit; the prior applies to the total
   */
  Restrained apply(Realignment fit, SimpleMatrix covariance, SmallMotion earlier) {
    SmallMotion motion = fit.motion();
    int size = motion.size();
    double[][] sums = new double[size][size];
    for (Patch patch : scene) {
      double[] effect = motion.effect(patch.centre(), patch.normal());
      Columns.addOuter(sums, 1.0 / scene.size(), effect, effect);
    }
    SimpleMatrix metric = new SimpleMatrix(sums);
    SimpleSVD<SimpleMatrix> errors = covariance.svd();
    SimpleMatrix root = errors.getU().mult(errors.getW().elementPower(0.5));
    SimpleSVD<SimpleMatrix> effects = root.transpose().mult(metric).mult(root).svd();
    SimpleMatrix whole = new SimpleMatrix(motion.plus(earlier).values());
    SimpleMatrix removed = new SimpleMatrix(size, size);
    SimpleMatrix added = new SimpleMatrix(size, size);
    List<double[]> open = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      // The motion's error is split into uncorrelated components. "part" is component k, scaled to
      // one sigma. "variance" is the mean squared patch distance that "part" causes.
      SimpleMatrix part = root.mult(effects.getU().getColumn(k));
      double variance = effects.getSingleValue(k);
      SimpleMatrix dual = metric.mult(part).divide(variance);
      double prior =
          Math.max(
              Math.pow(PRIOR_SIGMAS * asTheyLie, 2) / variance,
              Math.pow(dual.dot(whole), 2) - SIGNIFICANT_SIGMAS * SIGNIFICANT_SIGMAS);
      double kept = prior / (1 + prior);
      if (kept < MIN_UNSHRUNK_FACTOR) {
        removed = removed.plus(1 - kept, part.mult(dual.transpose()));
        added = added.plus(kept * (1 - kept), part.mult(part.transpose()));
        if (kept < MIN_CONSTRAINED_FACTOR) {
          open.add(part.divide(Math.sqrt(variance)).getDDRM().getData());
        }
      }
    }
    if (removed.elementMaxAbs() == 0) {
      return new Restrained(fit, open);
    }
    SimpleMatrix shrink = SimpleMatrix.identity(size).minus(removed);
    return new Restrained(
        new Realignment(
            motion.with(
                new SimpleMatrix(motion.values()).minus(removed.mult(whole)).getDDRM().getData()),
            fit.ties(),
            shrink.mult(new SimpleMatrix(fit.gains())).toArray2(),
            shrink.mult(fit.ownCovariance()).mult(shrink.transpose()).plus(added)),
        open);
  }
}
