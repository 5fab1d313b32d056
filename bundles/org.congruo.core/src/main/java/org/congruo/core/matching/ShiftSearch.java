package org.congruo.core.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.surface.PrincipalAxes;

/**
 * Finds candidate shifts of a window within the search range. Each trial shift moves a chosen
 * reference point (an anchor) onto a later point with a similar normal. All trial shifts are scored
 * on a few points. The best are then scored again on more points, in several rounds.
 */
record ShiftSearch(Window window, double range) {
  /**
   * Quantiles that select the anchor points from which trial shifts start. The points are sorted by
   * the angle between their normal and the window's normal. Most quantiles are high, because a
   * point with an unusual normal has fewer possible matches.
   */
  private static final double[] ANCHORS = {0.97, 0.9, 0.75, 0.4};

  private static final int TRIALS_PER_ANCHOR = 120;

  /** Number of points on which the trial shifts are scored in each elimination round. */
  private static final int[] PROBES = {8, 24, 60};

  /** Each elimination round divides the number of trial shifts by this, keeping the best. */
  private static final int KEPT_ONE_IN = 4;

  private static final int MAX_FOUND = 5;
  private static final int STEPS = 3;
  private static final int STEP_POINTS = 100;
  private static final int MIN_PAIRS = 10;

  /** Assumed error of a trial shift along the surface normal, in point spacings. */
  static final double SLACK = 0.15;

  /**
   * A point is not used as an anchor if its neighbours scatter about their plane by more than this
   * multiple of the window's median.
   */
  private static final double MAX_ANCHOR_THICKNESS = 1.5;

  /**
   * Returns candidate shifts, each refined by a few ICP steps. The zero shift is always included.
   */
  List<SmallMotion> run() {
    List<SmallMotion> trials = trials();
    for (int probes : PROBES) {
      double[] costs =
          trials.stream()
              .mapToDouble(
                  trial -> Window.cost(window.costs(trial, probes, SLACK * window.spacing())))
              .toArray();
      trials =
          Arrays.stream(Ranking.ascending(costs))
              .limit(Math.max(4 * MAX_FOUND, trials.size() / KEPT_ONE_IN))
              .filter(i -> costs[i] < Double.POSITIVE_INFINITY)
              .mapToObj(trials::get)
              .toList();
    }
    List<SmallMotion> distinct = new ArrayList<>();
    for (SmallMotion trial : trials) {
      if (distinct.size() < MAX_FOUND
          && distinct.stream()
              .allMatch(
                  other -> other.shift().minus(trial.shift()).length() > 2 * window.spacing())) {
        distinct.add(trial);
      }
    }
    distinct.add(shift(Vector3.ZERO));
    return distinct.stream().map(this::refined).toList();
  }

  private SmallMotion refined(SmallMotion trial) {
    SmallMotion motion = trial;
    for (int step = 0; step < STEPS; step++) {
      List<Window.Pair> pairs = window.pairs(motion, STEP_POINTS, false);
      if (pairs.size() < MIN_PAIRS) {
        break;
      }
      Vector3 move =
          new WeightedPairs(window, pairs, SLACK * window.spacing())
              .cautiousStep(WeightedPairs.Freedom.ANY_SHIFT)
              .shift();
      motion = motion.plus(shift(move.times(Math.min(1, 2 * window.spacing() / move.length()))));
    }
    return motion;
  }

  private List<SmallMotion> trials() {
    OrientedCloud reference = window.reference();
    OrientedCloud later = window.later();
    Vector3 usual = PrincipalAxes.of(reference.points(), window.points()).normal();
    // Skip points whose neighbours scatter widely about their plane, since their normals are
    // unreliable.
    int[] clean =
        Arrays.stream(window.points())
            .filter(i -> reference.thickness(i) <= MAX_ANCHOR_THICKNESS * window.thickness())
            .toArray();
    int[] byOddness =
        Ranking.ascending(
            Arrays.stream(clean)
                .mapToDouble(i -> -Math.abs(reference.normal(i).dot(usual)))
                .toArray());
    List<SmallMotion> trials = new ArrayList<>();
    for (double share : ANCHORS) {
      int anchor = clean[byOddness[(int) (share * clean.length)]];
      Vector3 place = reference.smoothed(anchor);
      Vector3 normal = reference.normal(anchor);
      int[] near = later.index().within(place, range);
      double[] unlike = new double[near.length];
      Arrays.setAll(unlike, k -> -Math.abs(later.normal(near[k]).dot(normal)));
      double limit =
          near.length <= TRIALS_PER_ANCHOR
              ? 0
              : Quantiles.select(unlike.clone(), near.length, TRIALS_PER_ANCHOR);
      Arrays.stream(Sampling.scattered(near.length, near.length))
          .filter(k -> unlike[k] <= limit)
          .limit(2 * TRIALS_PER_ANCHOR)
          .forEach(k -> trials.add(shift(later.smoothed(near[k]).minus(place))));
    }
    return trials;
  }

  private SmallMotion shift(Vector3 by) {
    return new SmallMotion(window.centre(), by, Vector3.ZERO);
  }
}
