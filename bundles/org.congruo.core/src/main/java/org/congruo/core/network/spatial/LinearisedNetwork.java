package org.congruo.core.network.spatial;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.network.Network;
import org.congruo.core.numeric.SparseNormals;

/**
 * A network's factored normal equations at one linearisation point. In a free network, one unknown
 * per datum parameter is held fixed.
 */
final class LinearisedNetwork {
  /**
   * A point is reported as undetermined if its component in a null vector of the normal equations
   * exceeds this share of the largest component.
   */
  private static final double MIN_NULL_COMPONENT = 1e-4;

  final SpatialNetwork network;
  final Unknowns unknowns;
  final Weights weights;
  final double[] state;
  final List<Unknowns.Row> rows;
  final DatumDefect defect;
  final SparseNormals normals;
  final int[] held;

  /** For each datum parameter, the weights that estimate it from the datum points. */
  final List<double[]> datum;

  LinearisedNetwork(
      SpatialNetwork network,
      Unknowns unknowns,
      Weights weights,
      double[] state,
      Progress progress) {
    this.network = network;
    this.unknowns = unknowns;
    this.weights = weights;
    this.state = state;
    rows =
        IntStream.range(0, network.observations().size())
            .mapToObj(i -> unknowns.rowOf(i, state))
            .toList();
    normals = new SparseNormals(unknowns.pattern());
    weights.blocks().forEach(this::add);
    defect = DatumDefect.of(network, unknowns, state, weights.inUse().mapToObj(rows::get).toList());
    // To remove the datum defect, prefer to fix the coordinates with the most observations.
    double[] ties = new double[unknowns.count()];
    weights
        .inUse()
        .flatMap(i -> Arrays.stream(rows.get(i).unknowns()))
        .forEach(unknown -> ties[unknown]++);
    IntStream.range(3 * network.marks().size(), state.length)
        .forEach(set -> ties[unknowns.at(set)] = 0);
    held = defect.held(ties);
    normals.factor(held, progress);
    requireDetermined();
    datum =
        defect
            .fittedOn(
                IntStream.range(0, 3 * network.marks().size())
                    .filter(
                        place ->
                            network.marks().get(place / 3).roleOf(place % 3) == Network.Role.DATUM)
                    .map(unknowns::at)
                    .filter(unknown -> unknown >= 0)
                    .toArray())
            .orElseThrow(
                () ->
                    new BadInputException(
                        Message.of(
                            network.name()
                                + ": the network has no datum for its "
                                + String.join(" and ", defect.names())
                                + ". Hold more points with ",
                            Setting.FIX,
                            ", or give ",
                            Setting.FREE,
                            ".")));
  }

  int redundancy() {
    return (int) weights.inUse().count() - unknowns.count() + defect.size();
  }

  /** Returns the least-squares corrections for the given misclosures. */
  double[] solve(double[] misclosures) {
    double[] weighted = weights.times(misclosures);
    double[] right = new double[unknowns.count()];
    for (int i = 0; i < weighted.length; i++) {
      rows.get(i).addTo(right, weighted[i]);
    }
    return normals.solve(right);
  }

  /**
   * Returns the weighted residuals P (y - A x) of the least-squares solution x for the misclosures
   * y.
   */
  double[] weigh(double[] misclosures) {
    double[] change = solve(misclosures);
    double[] left = new double[misclosures.length];
    Arrays.setAll(left, i -> misclosures[i] - rows.get(i).dot(change));
    return weights.times(left);
  }

  private void add(Weights.Block block) {
    int[] members = block.members();
    for (int i = 0; i < members.length; i++) {
      Unknowns.Row one = rows.get(members[i]);
      for (int k = 0; k < members.length; k++) {
        Unknowns.Row other = rows.get(members[k]);
        for (int a = 0; a < one.unknowns().length; a++) {
          for (int b = 0; b < other.unknowns().length; b++) {
            if (one.unknowns()[a] <= other.unknowns()[b]) {
              normals.add(
                  one.unknowns()[a],
                  other.unknowns()[b],
                  one.values()[a] * block.weights()[i][k] * other.values()[b]);
            }
          }
        }
      }
    }
  }

  private void requireDetermined() {
    BitSet loose = new BitSet();
    boolean inPlan = false;
    for (double[] freedom : normals.freedoms(100)) {
      double most = Arrays.stream(freedom).map(Math::abs).max().orElse(0);
      for (int place = 0; place < 3 * network.marks().size(); place++) {
        if (unknowns.at(place) >= 0
            && Math.abs(freedom[unknowns.at(place)]) > MIN_NULL_COMPONENT * most) {
          loose.set(place / 3);
          inPlan |= place % 3 < 2;
        }
      }
    }
    if (!loose.isEmpty()) {
      throw new BadInputException(
          network.name()
              + ": the network is not determined. "
              + network.idsOf(loose.stream())
              + " can move"
              + (inPlan ? "" : " in height")
              + " without changing an observation. Add observations there, or check how the points are spelt.");
    }
  }
}
