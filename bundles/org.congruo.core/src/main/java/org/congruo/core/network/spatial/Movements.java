package org.congruo.core.network.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.ConfidenceEllipsoid;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.network.NetworkAdjustment;
import org.congruo.core.numeric.Columns;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;

/**
 * The result of testing which points moved between two epochs. The probability of any false alarm
 * is alpha.
 *
 * @param later the later epoch's adjustment, on the datum of the stable points
 * @param ofAll the global congruency test, of all common points
 * @param varianceFactor the factor by which the covariances were multiplied; 1 unless the global
 *     test of the adjustments failed
 * @param scaleExplains whether the reference points fail the congruency test, but pass it once a
 *     scale difference between the epochs is estimated
 * @param blunder whether an unremoved gross error inflates the variance factor too much for the
 *     test
 * @param decided false if {@code blunder} is true, if no clear majority of the reference points is
 *     stable, or if the stable points do not fix the datum
 */
public record Movements(
    SpatialAdjustment later,
    List<Moved> points,
    Test ofAll,
    Test ofReferences,
    Test ofStable,
    double varianceFactor,
    boolean scaleExplains,
    boolean blunder,
    boolean decided) {
  /**
   * No point is tested for movement if an epoch still contains a gross error and the variance
   * factor exceeds this value.
   */
  private static final double MAX_FACTOR_WITH_BLUNDER = 4;

  /** Maximum number of points in the global congruency test, which needs dense matrices. */
  private static final int MAX_IN_GLOBAL_TEST = 300;

  /** A congruency test of a set of points. */
  public record Test(double statistic, int dof, double pValue) {}

  /**
   * The movement and test result of a point common to both epochs. Unmeasured components are NaN.
   *
   * @param point the point's index in the first epoch
   * @param movement east, north and up, relative to the stable points (excluding this point)
   * @param dimensions the number of directions in which the movement could be tested
   * @param detectable the minimal detectable movement at the power {@link Measurement#POWER}, in
   *     the worst direction
   */
  public record Moved(
      int point,
      boolean reference,
      Vector3 movement,
      SimpleMatrix covariance,
      int dimensions,
      double statistic,
      double pValue,
      double detectable,
      boolean moved) {
    public double distance() {
      return dimensions == 0 ? Double.NaN : NetworkDrawing.known(movement).length();
    }

    public Vector3 sigma(List<Vector3> axes) {
      return SpatialNetwork.sigmaOf(covariance, axes, axis -> !Double.isNaN(movement.get(axis)));
    }

    public String verdict() {
      return Double.isNaN(pValue) ? "untestable" : moved ? "moved" : "not_significant";
    }

    /** Returns the confidence ellipsoid of the movement at level 1 - alpha. */
    public ConfidenceEllipsoid ellipsoid(double alpha) {
      return ConfidenceEllipsoid.of(
          covariance,
          new QuadraticFormTest(Math.max(1, dimensions), Double.POSITIVE_INFINITY)
              .criticalValue(alpha));
    }
  }

  /** Compares two epochs. {@code power} defines the minimal detectable movement. */
  public static Movements of(
      SpatialAdjustment first,
      SpatialAdjustment second,
      NetworkAdjustment.Testing testing,
      boolean freeScale,
      double power,
      Workers workers,
      Progress progress) {
    int redundancy = first.redundancy() + second.redundancy();
    double squares = first.squares() + second.squares();
    double factor =
        StableSearch.pValue(redundancy, squares) < testing.alpha()
            ? Math.max(1, squares / redundancy)
            : 1;
    SpatialAdjustment later = second;
    double level = Double.NaN;
    for (boolean again = false; ; again = true) {
      Differences differences = new Differences(first, later, freeScale);
      if (differences.points().isEmpty()) {
        throw new BadInputException(
            first.network().name()
                + " and "
                + second.network().name()
                + " have no point in common to test. Check how the points are spelt.");
      }
      StableSearch search =
          new StableSearch(
              differences,
              differences.points().stream()
                  .filter(point -> first.network().marks().get(point.first()).reference())
                  .toList());
      Stages stages = new Stages(progress);
      Progress simulating = stages.add(6);
      Progress searching = stages.add(1);
      Progress readjusting = stages.add(3);
      level = again ? level : search.levelFor(testing.alpha(), testing.seed(), workers, simulating);
      double[] values = Columns.times(1 / Math.sqrt(factor), differences.values());
      StableSearch.Found found = search.find(values, level, testing.alpha(), searching);
      if (again
          || found.stable().size() == search.references().size()
          || !found.frame().fixesDatum()
          || later.freedoms().isEmpty()) {
        boolean blunder =
            factor > MAX_FACTOR_WITH_BLUNDER
                && (first.holdsBlunder(factor) || second.holdsBlunder(factor));
        Test ofReferences = testOf(search.frameOf(search.references()), values);
        boolean decided = !blunder && found.decided() && found.frame().fixesDatum();
        List<Differences.Point> all = differences.points();
        Judge judge =
            new Judge(
                found.frame(),
                values,
                factor,
                level,
                decided,
                IntStream.rangeClosed(0, 3)
                    .boxed()
                    .collect(Collectors.toMap(Function.identity(), noncentrality(level, power))));
        return new Movements(
            later,
            all.stream()
                .map(
                    point ->
                        judge.of(point, first.network().marks().get(point.first()).reference()))
                .toList(),
            testOf(
                search.frameOf(
                    Arrays.stream(Sampling.scattered(all.size(), MAX_IN_GLOBAL_TEST))
                        .mapToObj(all::get)
                        .toList()),
                values),
            ofReferences,
            testOf(found.frame(), values),
            factor,
            !freeScale
                && ofReferences.pValue() < testing.alpha()
                && withFreeScale(first, later, search.references(), values).pValue()
                    >= testing.alpha(),
            blunder,
            decided);
      }
      // Readjust the later epoch with the stable points as datum, and test again. A large movement
      // can rotate the datum too far for a linear S-transformation.
      later = second.on(onStable(first, second, found.stable()), readjusting);
    }
  }

  private record Judge(
      StableFrame frame,
      double[] values,
      double factor,
      double level,
      boolean decided,
      Map<Integer, Double> noncentralities) {
    Moved of(Differences.Point point, boolean reference) {
      StableFrame.Estimator estimator = frame.estimatorOf(point);
      int dimensions = decided ? estimator.dimensions() : 0;
      double[] movement = {Double.NaN, Double.NaN, Double.NaN};
      SimpleMatrix covariance = new SimpleMatrix(3, 3);
      double[] own = frame.movementOf(estimator, values);
      for (int i = 0; i < own.length && dimensions > 0; i++) {
        movement[point.axes()[i]] = Math.sqrt(factor) * own[i];
        for (int k = 0; k < own.length; k++) {
          covariance.set(
              point.axes()[i], point.axes()[k], factor * estimator.covariance().get(i, k));
        }
      }
      double statistic = dimensions == 0 ? Double.NaN : frame.statisticOf(estimator, values);
      double pValue = dimensions == 0 ? Double.NaN : StableSearch.pValue(dimensions, statistic);
      return new Moved(
          point.first(),
          reference,
          Vector3.of(movement),
          covariance,
          dimensions,
          statistic,
          pValue,
          dimensions < own.length
              ? Double.NaN
              : Math.sqrt(
                  noncentralities.getOrDefault(dimensions, Double.NaN)
                      * covariance.svd().getSingleValue(0)),
          pValue < level);
    }
  }

  private static Function<Integer, Double> noncentrality(double level, double power) {
    return dimensions ->
        dimensions == 0
            ? 0
            : new QuadraticFormTest(dimensions, Double.POSITIVE_INFINITY)
                .noncentrality(level, power);
  }

  private static Test withFreeScale(
      SpatialAdjustment first,
      SpatialAdjustment later,
      List<Differences.Point> references,
      double[] values) {
    return testOf(
        new StableSearch(new Differences(first, later, true), references).frameOf(references),
        values);
  }

  private static Test testOf(StableFrame frame, double[] values) {
    double statistic = frame.misfit(values);
    return new Test(
        statistic,
        frame.dof(),
        frame.dof() == 0 ? Double.NaN : StableSearch.pValue(frame.dof(), statistic));
  }

  private static List<Mark> onStable(
      SpatialAdjustment first, SpatialAdjustment second, List<Differences.Point> stable) {
    List<Mark> marks =
        new ArrayList<>(
            IntStream.range(0, second.network().marks().size())
                .mapToObj(
                    point ->
                        second
                            .network()
                            .marks()
                            .get(point)
                            .at(second.placeOf(point))
                            .carrying(false))
                .toList());
    stable.forEach(
        point ->
            marks.set(
                point.second(),
                marks.get(point.second()).near(first.placeOf(point.first())).carrying(true)));
    return marks;
  }
}
