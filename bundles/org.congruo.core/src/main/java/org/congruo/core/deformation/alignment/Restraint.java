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
 * A prior on the motion between two epochs: it moves the scene about as much as the stable ground
 * differs as it lies. Without it, the noise on a strip of road could tilt a whole site.
 *
 * @param scene an even sample of all patches
 * @param asTheyLie the robust RMS of the distances on stable ground, before any alignment
 */
record Restraint(List<Patch> scene, double asTheyLie) {
  private static final double PRIOR_SIGMAS = 1.5;

  /** An estimate beyond so many of its sigmas widens the prior, and so is mostly kept. */
  private static final double CLEAR = 2;

  /** A motion of which more would be kept is kept whole; one of which less is kept is open. */
  private static final double WHOLE = 0.9;

  private static final double OPEN = 0.5;

  /** A fit after the prior, with the motions that it left mostly alone, each of 1 m RMS. */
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
   * @param earlier what was taken out before the fit, to which the prior applies as well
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
      // One standard deviation of this part, and what that does to the scene.
      SimpleMatrix part = root.mult(effects.getU().getColumn(k));
      double variance = effects.getSingleValue(k);
      SimpleMatrix dual = metric.mult(part).divide(variance);
      double prior =
          Math.max(
              Math.pow(PRIOR_SIGMAS * asTheyLie, 2) / variance,
              Math.pow(dual.dot(whole), 2) - CLEAR * CLEAR);
      double kept = prior / (1 + prior);
      if (kept < WHOLE && variance > Math.pow(asTheyLie / 2, 2)) {
        removed = removed.plus(1 - kept, part.mult(dual.transpose()));
        added = added.plus(kept * (1 - kept), part.mult(part.transpose()));
        if (kept < OPEN) {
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
