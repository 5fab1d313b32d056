package org.congruo.core.matching;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;

/**
 * Fits a window by ICP along the directions that its relief determines, and checks for an ambiguous
 * second match.
 */
record WindowFit(Window window, double range) {
  private static final int MIN_PAIRS = 20;
  private static final int ROUGH_POINTS = 300;
  private static final int ROUGH_STEPS = 3;

  private static final int MAX_STEPS = 8;

  /** Convergence threshold: the squared step in sigmas, per degree of freedom. */
  private static final double CONVERGED = 2;

  /** Size of the test shift in {@link #gainAlong}, in point spacings. */
  private static final double TEST_SHIFT_SPACINGS = 0.2;

  /** Upper limit of the factor that {@link #gainAlong} returns. */
  private static final double MAX_GAIN = 1.3;

  /**
   * Significance level for keeping a window's rotation. It is strict, since estimating a rotation
   * makes the translation less precise.
   */
  private static final double TURN_ALPHA = 1e-4;

  /**
   * A second match is ruled out if its mean cost exceeds the best match's by this many standard
   * errors, plus {@link #WORSE_COST}.
   */
  private static final double WORSE_SIGMAS = 3;

  /**
   * Constant margin by which a second match's mean cost must exceed the best match's to be ruled
   * out.
   */
  private static final double WORSE_COST = 0.04;

  private record State(SmallMotion motion, WeightedPairs weighted) {
    List<Vector3> grip() {
      return weighted.grip(motion.shift(), 1);
    }
  }

  private record Fit(
      SmallMotion motion,
      WeightedPairs.Freedom freedom,
      WeightedPairs weighted,
      WeightedPairs.Solution solution) {}

  Match run() {
    List<SmallMotion> starts = new ShiftSearch(window, range).run();
    double[] costs =
        starts.stream()
            .mapToDouble(start -> Window.cost(window.costs(start, ROUGH_POINTS / 2, 0)))
            .toArray();
    int first = Ranking.ascending(costs)[0];
    State best =
        costs[first] < Double.POSITIVE_INFINITY ? roughly(starts.get(first)).orElse(null) : null;
    if (best == null) {
      return Match.Lost.NO_PARTNER;
    }
    List<Vector3> grip = best.grip();
    for (SmallMotion start : starts) {
      State rival =
          isApart(start, best.motion(), grip) && !isWorse(start, best.motion(), 3 * WORSE_SIGMAS)
              ? roughly(start).orElse(null)
              : null;
      if (rival != null
          && isApart(rival.motion(), best.motion(), grip)
          && !isWorse(rival.motion(), best.motion(), WORSE_SIGMAS)) {
        if (isApart(rival.motion(), best.motion(), rival.grip())) {
          return best.weighted().misfit() > WindowMatcher.MAX_MISFIT
              ? Match.Lost.CHANGED_SHAPE
              : Match.Lost.AMBIGUOUS;
        }
        grip = grip.subList(0, 1);
      }
    }
    return finely(best.motion(), best.weighted(), grip);
  }

  private Optional<State> roughly(SmallMotion start) {
    SmallMotion motion = start;
    for (int step = 0; ; step++) {
      List<Window.Pair> pairs =
          window.pairs(motion, step == ROUGH_STEPS ? Integer.MAX_VALUE : ROUGH_POINTS, false);
      if (pairs.size() < MIN_PAIRS) {
        return Optional.empty();
      }
      WeightedPairs weighted =
          new WeightedPairs(
              window,
              pairs,
              step == ROUGH_STEPS ? 0 : ShiftSearch.SLACK * window.spacing() / (1 << step));
      if (step == ROUGH_STEPS) {
        return Optional.of(new State(motion, weighted));
      }
      // Estimate the rotation too. Otherwise the fit of a rotated window would converge to a
      // position at which only the window's centre matches.
      List<Vector3> grip = weighted.grip(motion.shift(), 1);
      motion =
          motion.plus(weighted.cautiousStep(new WeightedPairs.Freedom(grip, weighted.turns(grip))));
    }
  }

  private Match finely(SmallMotion rough, WeightedPairs there, List<Vector3> grip) {
    List<Vector3> turns = there.turns(grip);
    SmallMotion start =
        new SmallMotion(window.centre(), along(grip, rough.shift()), along(turns, rough.turn()));
    Fit free = iterated(start, new WeightedPairs.Freedom(grip, turns)).orElse(null);
    Fit fit =
        free == null || turns.isEmpty() || hasTurned(free)
            ? free
            : iterated(
                    new SmallMotion(window.centre(), free.motion().shift(), Vector3.ZERO),
                    new WeightedPairs.Freedom(grip, List.of()))
                .orElse(null);
    if (fit == null || fit.motion().shift().length() > range + window.spacing()) {
      return Match.Lost.NO_PARTNER;
    }
    List<Vector3> confirmed =
        fit.weighted().grip(fit.motion().shift(), fit.solution().blockScatter());
    if (confirmed.size() < grip.size()) {
      return finely(fit.motion(), fit.weighted(), confirmed);
    }
    double gain = gainAlong(fit);
    SimpleMatrix basis =
        new SimpleMatrix(
            IntStream.range(0, grip.size())
                .mapToObj(k -> grip.get(k).times(k == 0 ? 1 : 1 / gain))
                .map(axis -> new double[] {axis.x(), axis.y(), axis.z()})
                .toArray(double[][]::new));
    SimpleMatrix covariance =
        fit.solution().covariance().extractMatrix(0, grip.size(), 0, grip.size());
    return new Match.Found(
        Shift.of(fit.motion().shift(), basis.transpose().mult(covariance).mult(basis), grip.size()),
        fit.motion().turn(),
        fit.solution().blockScatter(),
        fit.weighted().misfit(),
        false);
  }

  /**
   * Returns a correction factor for the fit's sensitivity to a shift along the surface. Smoothed
   * normals understate that sensitivity. The factor is measured by applying a small test shift and
   * solving again.
   */
  private double gainAlong(Fit fit) {
    List<Vector3> grip = fit.freedom().shifts();
    if (grip.size() == 1) {
      return 1;
    }
    Vector3 nudge =
        grip.stream()
            .skip(1)
            .reduce(Vector3.ZERO, Vector3::plus)
            .unit()
            .times(TEST_SHIFT_SPACINGS * window.spacing());
    List<Window.Pair> pairs =
        window.pairs(
            fit.motion().plus(new SmallMotion(window.centre(), nudge, Vector3.ZERO)),
            Integer.MAX_VALUE,
            true);
    return pairs.size() < MIN_PAIRS
        ? 1
        : Math.max(
            1,
            Math.min(
                MAX_GAIN,
                -fit.freedom()
                        .motion(
                            window.centre(),
                            new WeightedPairs(window, pairs, 0).solve(fit.freedom()).step())
                        .shift()
                        .dot(nudge)
                    / nudge.dot(nudge)));
  }

  private Optional<Fit> iterated(SmallMotion start, WeightedPairs.Freedom freedom) {
    SmallMotion motion = start;
    for (int step = 1; ; step++) {
      List<Window.Pair> pairs = window.pairs(motion, Integer.MAX_VALUE, true);
      if (pairs.size() < Math.max(MIN_PAIRS, window.points().length / 3)) {
        return Optional.empty();
      }
      WeightedPairs weighted = new WeightedPairs(window, pairs, 0);
      WeightedPairs.Solution solution = weighted.solve(freedom);
      SmallMotion move = freedom.motion(window.centre(), solution.step());
      // Take a Gauss-Newton step if Newton's is too long: it is unbounded where rotation and shift
      // are interchangeable, as on a pipe.
      boolean sane =
          move.shift().length() + move.turn().length() * window.size() / 2 < window.spacing();
      motion = motion.plus(sane ? move : weighted.cautiousStep(freedom));
      if (step == MAX_STEPS
          || solution.step().dot(solution.covariance().pseudoInverse().mult(solution.step()))
              < CONVERGED * freedom.size()) {
        return Optional.of(new Fit(motion, freedom, weighted, solution));
      }
    }
  }

  private boolean hasTurned(Fit fit) {
    List<Vector3> axes = fit.freedom().turns();
    int first = fit.freedom().shifts().size();
    SimpleMatrix turn =
        new SimpleMatrix(axes.stream().mapToDouble(fit.motion().turn()::dot).toArray());
    SimpleMatrix covariance =
        fit.solution()
            .covariance()
            .extractMatrix(first, fit.freedom().size(), first, fit.freedom().size());
    return new QuadraticFormTest(axes.size(), Double.POSITIVE_INFINITY)
            .pValue(
                turn.dot(covariance.pseudoInverse().mult(turn))
                    / Math.max(1, fit.solution().blockScatter()))
        < TURN_ALPHA;
  }

  private boolean isApart(SmallMotion one, SmallMotion other, List<Vector3> grip) {
    return along(grip, one.shift().minus(other.shift())).length() > window.spacing();
  }

  private boolean isWorse(SmallMotion one, SmallMotion best, double sigmas) {
    double[] costs = window.costs(one, ROUGH_POINTS, 0);
    double[] least = window.costs(best, ROUGH_POINTS, 0);
    double[] gaps =
        IntStream.range(0, costs.length)
            .mapToDouble(k -> costs[k] - least[k])
            .filter(Double::isFinite)
            .toArray();
    return 2 * gaps.length < costs.length
        || Columns.mean(gaps)
            > WORSE_COST + sigmas * Math.sqrt(Columns.variance(gaps) / gaps.length);
  }

  private static Vector3 along(List<Vector3> directions, Vector3 vector) {
    return directions.stream()
        .map(direction -> direction.times(direction.dot(vector)))
        .reduce(Vector3.ZERO, Vector3::plus);
  }
}
