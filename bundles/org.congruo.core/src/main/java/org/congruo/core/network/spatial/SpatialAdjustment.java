package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.network.Network;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.reliability.LinearModel;
import org.congruo.core.reliability.Snooping;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;

/** An adjusted network in 2-D or 3-D, with the tests of its observations. */
public final class SpatialAdjustment {
  /**
   * An outlier whose |w| statistic exceeds this value distorts the linearisation. Such an outlier
   * is removed alone, and the network is readjusted before snooping continues.
   */
  private static final double MIN_GROSS_W = 100;

  /** Two w-tests with a correlation above this value count as inseparable. */
  private static final double INSEPARABLE = 0.995;

  private static final int MAX_REMOVALS = 200;
  private static final int MAX_ROUNDS = 20;

  /** Minimum redundancy for estimating a variance component. */
  private static final double MIN_REDUNDANCY = 3;

  /** Convergence threshold on the relative change of the variance components. */
  private static final double CONVERGED = 0.01;

  private final SpatialNetwork stated;
  private final Unknowns unknowns;
  private final BitSet removed = new BitSet();
  private final List<Snooping.Step> steps = new ArrayList<>();
  private final Map<Observed.Kind, Double> factors = new EnumMap<>(Observed.Kind.class);
  private GaussNewton.Solved solved;
  private Precision precision;
  private Snooping.Log log = new Snooping.Log(Double.NaN, List.of(), List.of(), true);

  /**
   * The variance component of one kind of observation.
   *
   * @param factor the estimated variance divided by the a priori variance; NaN if the redundancy is
   *     too low
   * @param applied whether the factor was applied to the weights
   */
  public record Component(
      Observed.Kind kind, int observations, double redundancy, double factor, boolean applied) {}

  /**
   * One observation after the adjustment.
   *
   * @param residual adjusted minus observed
   * @param w Baarda's w, at removal if it was removed; NaN if uncontrolled
   * @param mdb the minimal detectable bias at the power {@link Measurement#POWER}
   */
  public record Tested(
      int observation,
      double sigma,
      double residual,
      double redundancy,
      double w,
      double mdb,
      boolean removed) {}

  private SpatialAdjustment(SpatialNetwork network, Progress progress) {
    stated = network;
    unknowns = new Unknowns(network);
    Stages stages = new Stages(progress);
    Progress solving = stages.add(7);
    Progress inverting = stages.add(3);
    solved = GaussNewton.solve(network, unknowns, removed, start(), solving);
    precision = new Precision(solved.system(), inverting);
  }

  /** Adjusts without any test. Missing coordinates are found from the observations. */
  public static SpatialAdjustment untested(SpatialNetwork network, Progress progress) {
    return new SpatialAdjustment(Approximations.completing(network), progress).requireConverged();
  }

  /** Adjusts with data snooping and, if {@code reweigh}, variance component estimation. */
  public static SpatialAdjustment of(
      SpatialNetwork network,
      NetworkAdjustment.Testing testing,
      boolean reweigh,
      Workers workers,
      Progress progress) {
    Stages stages = new Stages(progress);
    Progress adjusting = stages.add(5);
    Progress simulating = stages.add(3);
    Progress snooping = stages.add(2);
    SpatialAdjustment own = new SpatialAdjustment(Approximations.completing(network), adjusting);
    if (testing.snoop()) {
      own.recoverFromDivergence(Stages.weightless(simulating));
    }
    double critical =
        own.requireConverged()
            .precision
            .criticalValue(testing.alpha(), testing.seed(), workers, simulating);
    for (int round = 0; ; ) {
      own.log =
          own.untilInseparable(
              new Snooping(
                      own.precision,
                      critical,
                      Double.isNaN(critical) ? 0 : MAX_REMOVALS - own.steps.size())
                  .log(
                      own.solved.system().weigh(own.solved.misclosures()),
                      Stages.weightless(snooping)));
      boolean gross =
          !own.log.steps().isEmpty() && Math.abs(own.log.steps().get(0).w()) > MIN_GROSS_W;
      // Apply the variance components before removing outliers. Otherwise snooping would remove a
      // whole group of observations whose a priori sigma is too small.
      if (reweigh && !(gross && testing.snoop()) && round++ < MAX_ROUNDS && own.reweigh()) {
        own.solveFrom(own.solved.state(), snooping);
      } else if (testing.snoop() && !own.log.steps().isEmpty()) {
        own.log.steps().stream()
            .limit(gross ? 1 : MAX_REMOVALS)
            .forEach(
                step -> {
                  own.steps.add(step);
                  own.removed.set(step.observation());
                });
        own.solveFrom(own.solved.state(), snooping);
        own.requireConverged();
      } else {
        return own.requireConverged();
      }
    }
  }

  /**
   * Readjusts the network on another datum. {@code marks} lists the same points with their new
   * datum roles and approximate coordinates.
   */
  SpatialAdjustment on(List<Mark> marks, Progress progress) {
    Stages stages = new Stages(progress);
    Progress starting = stages.add(1);
    Progress solving = stages.add(1);
    SpatialAdjustment moved = new SpatialAdjustment(stated.with(marks), starting);
    moved.removed.or(removed);
    moved.steps.addAll(steps);
    moved.factors.putAll(factors);
    moved.log = log;
    moved.solveFrom(solved.state(), solving);
    return moved.requireConverged();
  }

  /** Returns the network with its approximate coordinates, and with the weights that were used. */
  public SpatialNetwork network() {
    return solved.system().network;
  }

  /** Returns a point's adjusted position. Unobserved coordinates keep their given values. */
  public Vector3 placeOf(int point) {
    return Vector3.of(
        IntStream.range(0, 3)
            .mapToDouble(
                axis ->
                    isEstimated(point, axis)
                        ? solved.state()[3 * point + axis]
                        : stated.marks().get(point).place().get(axis))
            .toArray());
  }

  public boolean isEstimated(int point, int axis) {
    return unknowns.at(3 * point + axis) >= 0;
  }

  /**
   * Returns a point's covariance in east, north and up, scaled by the variance factor if requested.
   */
  public SimpleMatrix covarianceOf(int point) {
    return precision.covarianceOf(point).scale(scalesSigmas() ? varianceFactor() : 1);
  }

  /**
   * Returns the sigmas along the given axes: 0 for fixed coordinates, and NaN for unobserved ones.
   */
  public Vector3 sigmaOf(int point, List<Vector3> axes) {
    return SpatialNetwork.sigmaOf(
        covarianceOf(point),
        axes,
        axis ->
            isEstimated(point, axis)
                || stated.marks().get(point).roleOf(axis) == Network.Role.FIXED);
  }

  public boolean scalesSigmas() {
    return stated.scalesSigmas() && redundancy() > 0;
  }

  public int redundancy() {
    return solved.system().redundancy();
  }

  /** Returns the names of the datum defect's parameters; empty for a fixed or weighted datum. */
  public List<String> freedoms() {
    return solved.system().defect.names();
  }

  public double squares() {
    return solved.squares();
  }

  /** Returns the a posteriori variance factor; NaN without redundancy. */
  public double varianceFactor() {
    return redundancy() == 0 ? Double.NaN : squares() / redundancy();
  }

  public double pValue() {
    return redundancy() == 0
        ? Double.NaN
        : new QuadraticFormTest(redundancy(), Double.POSITIVE_INFINITY).pValue(squares());
  }

  /** Returns each observation with its test. */
  public List<Tested> tests() {
    double[] w = precision.standardised(solved.system().weights.times(solved.misclosures()));
    Arrays.setAll(w, i -> precision.diagonal()[i] > 0 ? w[i] : Double.NaN);
    steps.forEach(step -> w[step.observation()] = step.w());
    double[] sigmas = network().sigmas();
    double bias =
        log.criticalValue()
            + Math.sqrt(
                new QuadraticFormTest(1, Double.POSITIVE_INFINITY)
                    .criticalValue(2 * (1 - Measurement.POWER)));
    return IntStream.range(0, w.length)
        .mapToObj(
            i ->
                new Tested(
                    i,
                    sigmas[i],
                    -solved.misclosures()[i],
                    precision.redundancies()[i],
                    w[i],
                    bias / Math.sqrt(precision.diagonal()[i]),
                    removed.get(i)))
        .toList();
  }

  /** Returns the removed outliers, followed by those that snooping finds but did not remove. */
  public List<Snooping.Step> outliers() {
    return Stream.concat(steps.stream(), log.steps().stream()).toList();
  }

  /** Returns whether an outlier remains even with the variances multiplied by {@code factor}. */
  public boolean holdsBlunder(double factor) {
    return tests().stream()
        .anyMatch(
            one -> !one.removed() && Math.abs(one.w()) > log.criticalValue() * Math.sqrt(factor));
  }

  /** Returns the removed outliers, in order of removal. */
  public List<Snooping.Step> removed() {
    return List.copyOf(steps);
  }

  /** Returns the result of data snooping on the observations that have not been removed. */
  public Snooping.Log snooping() {
    return log;
  }

  /** Returns Foerstner's variance component for each kind of observation. */
  public List<Component> components() {
    double[] weighted = solved.system().weights.times(solved.misclosures());
    return solved
        .system()
        .weights
        .inUse()
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> stated.observations().get(i).kind(), TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            kind -> {
              double redundancy =
                  kind.getValue().stream().mapToDouble(i -> precision.redundancies()[i]).sum();
              double squares =
                  kind.getValue().stream()
                      .mapToDouble(i -> weighted[i] * solved.misclosures()[i])
                      .sum();
              return new Component(
                  kind.getKey(),
                  kind.getValue().size(),
                  redundancy,
                  redundancy < MIN_REDUNDANCY
                      ? factors.getOrDefault(kind.getKey(), Double.NaN)
                      : factors.getOrDefault(kind.getKey(), 1.0) * squares / redundancy,
                  factors.containsKey(kind.getKey()));
            })
        .toList();
  }

  /** Returns the dense model of the observations, with angles in degrees. */
  public LinearModel model() {
    int size = stated.observations().size();
    SimpleMatrix design = new SimpleMatrix(size, Math.max(1, unknowns.count()));
    SimpleMatrix covariance = new SimpleMatrix(size, size);
    SimpleMatrix units =
        new SimpleMatrix(
            stated.observations().stream().mapToDouble(one -> one.kind().shown()).toArray());
    for (int i = 0; i < size; i++) {
      double[] row = new double[design.getNumCols()];
      solved.system().rows.get(i).addTo(row, units.get(i));
      design.setRow(i, 0, row);
    }
    // Remove the datum defect by zeroing the columns of the unknowns that the solver fixed.
    Arrays.stream(solved.system().held)
        .forEach(unknown -> design.setColumn(unknown, 0, new double[size]));
    int corner = 0;
    for (SimpleMatrix block : network().covariances()) {
      covariance.insertIntoThis(corner, corner, block);
      corner += block.getNumRows();
    }
    return LinearModel.of(design, covariance.elementMult(units.mult(units.transpose())));
  }

  LinearisedNetwork system() {
    return solved.system();
  }

  Precision precision() {
    return precision;
  }

  private double[] start() {
    return unknowns.stateOf(stated.marks().stream().map(Mark::place).toList());
  }

  private void solveFrom(double[] state, Progress progress) {
    solved =
        GaussNewton.solve(
            stated.weighted(factors), unknowns, removed, state, Stages.weightless(progress));
    precision = new Precision(solved.system(), Stages.weightless(progress));
  }

  /**
   * Applies the variance components, except those near zero. Returns whether any weight changed.
   */
  private boolean reweigh() {
    List<Component> known = components().stream().filter(one -> one.factor() > 1e-6).toList();
    boolean changes =
        known.stream()
            .anyMatch(
                one ->
                    Math.abs(one.factor() / factors.getOrDefault(one.kind(), 1.0) - 1) > CONVERGED);
    known.stream().filter(unused -> changes).forEach(one -> factors.put(one.kind(), one.factor()));
    return changes;
  }

  private Snooping.Log untilInseparable(Snooping.Log found) {
    double[] diagonal = precision.diagonal();
    for (int k = 0; k < found.steps().size(); k++) {
      int own = found.steps().get(k).observation();
      double[] column = precision.column(own);
      List<Integer> twins =
          IntStream.range(0, column.length)
              .filter(
                  i ->
                      diagonal[i] > 0
                          && Math.abs(column[i])
                              > INSEPARABLE * Math.sqrt(diagonal[i] * diagonal[own]))
              .boxed()
              .toList();
      if (twins.size() > 1) {
        return new Snooping.Log(found.criticalValue(), found.steps().subList(0, k), twins, true);
      }
    }
    return found;
  }

  /**
   * Recovers from divergence: removes the largest initial misclosures until the adjustment
   * converges, then restores the observations that fit.
   */
  private void recoverFromDivergence(Progress progress) {
    GaussNewton.Solved diverged = solved;
    try {
      while (!solved.converged() && removed.cardinality() < MAX_ROUNDS) {
        removed.set(worstAtStart());
        solveFrom(start(), progress);
      }
    } catch (BadInputException loose) {
      solved = diverged;
    }
    if (!solved.converged()) {
      solved = diverged;
      return;
    }
    double[] sigmas = stated.sigmas();
    removed.stream()
        .mapToObj(
            i -> new Snooping.Step(i, solved.misclosures()[i] / sigmas[i], solved.misclosures()[i]))
        .filter(step -> Math.abs(step.w()) > MIN_GROSS_W)
        .forEach(steps::add);
    if (steps.size() < removed.cardinality()) {
      removed.clear();
      steps.forEach(step -> removed.set(step.observation()));
      solveFrom(solved.state(), progress);
    }
  }

  private int worstAtStart() {
    double[] sigmas = stated.sigmas();
    double[] first = unknowns.misclosures(start());
    return solved
        .system()
        .weights
        .inUse()
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.abs(first[i]) / sigmas[i]))
        .orElseThrow();
  }

  private SpatialAdjustment requireConverged() {
    if (!solved.converged()) {
      throw new BadInputException(
          stated.name()
              + ": the adjustment did not converge. The "
              + stated.label(worstAtStart())
              + " agrees least with the approximate coordinates. Check those, the ids, and the unit and the sense of the angles.");
    }
    return this;
  }
}
