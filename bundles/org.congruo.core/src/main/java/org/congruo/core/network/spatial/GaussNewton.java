package org.congruo.core.network.spatial;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.numeric.Columns;
import org.congruo.core.work.Stages;

/** Iterates a network to its least-squares solution. */
final class GaussNewton {
  private static final int MAX_ITERATIONS = 40;
  private static final int MAX_HALVINGS = 10;

  /** Convergence threshold on the largest coordinate correction, in metres. */
  private static final double CONVERGED = 1e-5;

  private GaussNewton() {}

  /**
   * The last linearised system, and the coordinates and orientations after applying its solution.
   */
  record Solved(LinearisedNetwork system, double[] state, double[] misclosures, boolean converged) {
    double squares() {
      return Columns.dot(misclosures, system.weights.times(misclosures));
    }
  }

  /**
   * Solves a network that has approximate coordinates. A free network's datum is defined by those
   * coordinates.
   */
  static Solved solve(
      SpatialNetwork network,
      Unknowns unknowns,
      BitSet removed,
      double[] start,
      Progress progress) {
    Weights weights = new Weights(network, removed);
    double[] given = unknowns.stateOf(network.marks().stream().map(Mark::place).toList());
    int coordinates = 3 * network.marks().size();
    double[] state = start;
    Solved last = null;
    for (int iteration = 1; ; iteration++) {
      LinearisedNetwork system;
      try {
        system =
            new LinearisedNetwork(
                network, unknowns, weights, state, Stages.iteration(progress, iteration - 1));
      } catch (BadInputException singular) {
        // Normal equations that turn singular after the first iteration indicate divergence, so
        // return the last result.
        if (last == null) {
          throw singular;
        }
        return last;
      }
      double[] misclosures = unknowns.misclosures(state);
      double[] step = system.solve(misclosures);
      toDatum(system, step, given);
      double longest =
          IntStream.range(0, coordinates)
              .map(unknowns::at)
              .filter(unknown -> unknown >= 0)
              .mapToDouble(unknown -> Math.abs(step[unknown]))
              .max()
              .orElse(0);
      // Halve the step until the weighted sum of squares is within this limit. The limit is about
      // twice the current sum, since a change of datum can raise the sum.
      double limit = 2 * Columns.dot(misclosures, weights.times(misclosures)) + misclosures.length;
      Solved next = stepped(system, step, 1, longest < CONVERGED);
      for (int halving = 1; halving <= MAX_HALVINGS && !(next.squares() <= limit); halving++) {
        next = stepped(system, step, Math.pow(0.5, halving), false);
      }
      if (next.converged() || iteration == MAX_ITERATIONS || !Double.isFinite(next.squares())) {
        return next;
      }
      last = next;
      state = next.state();
    }
  }

  private static Solved stepped(
      LinearisedNetwork system, double[] step, double share, boolean converged) {
    double[] state = system.unknowns.moved(system.state, step, share);
    return new Solved(system, state, system.unknowns.misclosures(state), converged);
  }

  /** Adds the datum motion that fits the datum points to their given coordinates. */
  private static void toDatum(LinearisedNetwork system, double[] step, double[] given) {
    double[] total = step.clone();
    IntStream.range(0, given.length)
        .filter(place -> system.unknowns.at(place) >= 0)
        .forEach(place -> total[system.unknowns.at(place)] += system.state[place] - given[place]);
    for (int k = 0; k < system.datum.size(); k++) {
      Columns.add(step, -Columns.dot(system.datum.get(k), total), system.defect.motions().get(k));
    }
  }
}
