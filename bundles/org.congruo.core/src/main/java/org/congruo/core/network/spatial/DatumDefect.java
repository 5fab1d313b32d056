package org.congruo.core.network.spatial;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Columns;
import org.ejml.simple.SimpleMatrix;

/**
 * The datum defect: motions of the whole network that change no observation and no fixed point.
 *
 * @param motions for each datum parameter, the change that it causes in every unknown
 * @param names of the datum parameters, such as "rotation"
 */
record DatumDefect(List<double[]> motions, List<String> names) {
  private static final List<String> NAMES =
      List.of("position", "position", "height", "rotation", "tilt", "tilt", "scale");
  private static final int SHIFTS = 3;
  private static final int ROTATION = 3;

  /** An eigenvalue counts as zero below this share of its matrix's trace. */
  private static final double ZERO_EIGENVALUE = 1e-13;

  /** Finds the defect from the design rows of the observations in use. */
  static DatumDefect of(
      SpatialNetwork network, Unknowns unknowns, double[] state, List<Unknowns.Row> rows) {
    BitSet measured = network.measured();
    int coordinates = 3 * network.marks().size();
    Bounds box =
        Bounds.of(measured.stream().mapToObj(place -> Unknowns.pointOf(state, place / 3)).toList());
    double size = Math.max(1, box.size().length() / 2);
    boolean scalesHeights = network.scalesHeights();
    double[][] basic = new double[NAMES.size()][unknowns.count()];
    double[][] seen = new double[basic.length][basic.length];
    double[][] extent = new double[basic.length][basic.length];
    for (int place : measured.stream().toArray()) {
      int first = place - place % 3;
      Vector3 lever = Unknowns.pointOf(state, place / 3).minus(box.centre()).times(1 / size);
      double[] effects =
          effectsOn(
              lever, place % 3, measured.get(first) && measured.get(first + 2), scalesHeights);
      Columns.addOuter(extent, 1, effects, effects);
      if (unknowns.at(place) < 0) {
        Columns.addOuter(seen, 1, effects, effects);
      } else {
        IntStream.range(0, basic.length).forEach(k -> basic[k][unknowns.at(place)] = effects[k]);
      }
    }
    IntStream.range(coordinates, state.length)
        .forEach(set -> basic[ROTATION][unknowns.at(set)] = -1 / size);
    int orientations = unknowns.count() - (state.length - coordinates);
    for (Unknowns.Row row : rows) {
      double squares =
          IntStream.range(0, row.values().length)
              .filter(k -> row.unknowns()[k] < orientations)
              .mapToDouble(k -> row.values()[k] * row.values()[k])
              .sum();
      double[] effects = Arrays.stream(basic).mapToDouble(row::dot).toArray();
      Columns.addOuter(seen, squares > 0 ? 1 / squares : size * size, effects, effects);
    }
    return of(new SimpleMatrix(seen), new SimpleMatrix(extent), new SimpleMatrix(basic));
  }

  private static DatumDefect of(SimpleMatrix seen, SimpleMatrix extent, SimpleMatrix basic) {
    SimpleMatrix unseen =
        Subspaces.projectorOnNull(seen, ZERO_EIGENVALUE * Math.max(1, seen.trace()));
    // Drop motions without effect, such as a tilt in 2-D.
    List<SimpleMatrix> free =
        Subspaces.basisOf(unseen.mult(extent).mult(unseen), 1e-9 * extent.trace());
    return new DatumDefect(
        free.stream().map(mix -> mix.transpose().mult(basic).getDDRM().getData()).toList(),
        IntStream.range(0, NAMES.size())
            .filter(
                k ->
                    extent.get(k, k) > 0
                        && (k < SHIFTS
                            ? unseen.get(k, k) > 1 - 1e-6
                            : free.stream().anyMatch(mix -> Math.abs(mix.get(k)) > 1e-3)))
            .mapToObj(NAMES::get)
            .distinct()
            .toList());
  }

  private static double[] effectsOn(
      Vector3 lever, int axis, boolean inSpace, boolean scalesHeights) {
    return new double[] {
      Vector3.EAST.get(axis),
      Vector3.NORTH.get(axis),
      Vector3.UP.get(axis),
      Vector3.UP.cross(lever).get(axis),
      inSpace ? Vector3.EAST.cross(lever).get(axis) : 0,
      inSpace ? Vector3.NORTH.cross(lever).get(axis) : 0,
      axis < 2 || scalesHeights ? lever.get(axis) : 0
    };
  }

  int size() {
    return motions.size();
  }

  /**
   * Returns the unknowns to hold fixed in order to remove the datum defect, one per datum
   * parameter. They are chosen by pivoting, which prefers unknowns with large {@code weights}.
   */
  int[] held(double[] weights) {
    List<double[]> rest =
        motions.stream()
            .map(
                motion ->
                    IntStream.range(0, motion.length)
                        .mapToDouble(i -> motion[i] * weights[i])
                        .toArray())
            .toList();
    int[] held = new int[size()];
    for (int k = 0; k < held.length; k++) {
      double[] own = rest.get(k);
      held[k] =
          IntStream.range(0, own.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> Math.abs(own[i])))
              .orElseThrow();
      for (double[] later : rest.subList(k + 1, held.length)) {
        Columns.add(later, -later[held[k]] / own[held[k]], own);
      }
    }
    return held;
  }

  /**
   * Returns, for each datum parameter, the weights that estimate it by least squares from the
   * unknowns listed in {@code carriers}. The result is empty if those unknowns do not fix the
   * datum.
   */
  Optional<List<double[]>> fittedOn(int[] carriers) {
    if (motions.isEmpty() || carriers.length == 0) {
      return Optional.of(motions).filter(List::isEmpty);
    }
    SimpleMatrix own =
        new SimpleMatrix(
            motions.stream()
                .map(motion -> PointCloud.pick(motion, carriers))
                .toArray(double[][]::new));
    SimpleMatrix normals = own.mult(own.transpose());
    if (Subspaces.basisOf(normals, 1e-11 * carriers.length).size() < size()) {
      return Optional.empty();
    }
    SimpleMatrix gains = normals.solve(own);
    double[][] weights = new double[size()][motions.get(0).length];
    for (int k = 0; k < size() * carriers.length; k++) {
      weights[k / carriers.length][carriers[k % carriers.length]] = gains.get(k);
    }
    return Optional.of(List.of(weights));
  }
}
