package org.congruo.core.deformation.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.ConfidenceEllipsoid;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.geodesy.Dome;
import org.congruo.core.geodesy.SmallMotion;
import org.congruo.core.numeric.Ranking;
import org.ejml.simple.SimpleMatrix;

/**
 * Fits a rigid motion to sphere targets. Outliers are rejected one by one while more than three
 * targets remain.
 *
 * @param leftOut the ids of the rejected targets
 */
public record TargetFit(Alignment alignment, List<String> leftOut) {
  private static final int MIN_TARGETS = 3;

  /** Critical value of the outlier test: chi-square with 3 degrees of freedom, at 0.1%. */
  private static final double CRITICAL =
      new QuadraticFormTest(3, Double.POSITIVE_INFINITY).criticalValue(0.001);

  /** The displacement of a target's centre, with its 3 by 3 covariance. */
  public record Target(
      String id, Vector3 centre, double radius, Vector3 shift, SimpleMatrix covariance) {}

  private record Solution(
      Motions motions,
      SmallMotion motion,
      SimpleMatrix cofactors,
      double squares,
      int redundancy) {}

  /** Fits the rigid motion to the displacements of one or more targets. */
  public static TargetFit of(List<Target> targets) {
    List<Target> kept = new ArrayList<>(targets);
    List<String> leftOut = new ArrayList<>();
    Solution best = solve(kept);
    while (kept.size() > MIN_TARGETS) {
      List<Solution> without =
          kept.stream()
              .map(
                  left ->
                      solve(kept.stream().filter(other -> !other.id().equals(left.id())).toList()))
              .toList();
      int worst = Ranking.ascending(without.stream().mapToDouble(Solution::squares).toArray())[0];
      Solution rest = without.get(worst);
      if (best.squares() - rest.squares()
          < CRITICAL * Math.max(1, rest.squares() / rest.redundancy())) {
        break;
      }
      leftOut.add(kept.remove(worst).id());
      best = rest;
    }
    double misfit = best.squares() / Math.max(1, best.redundancy());
    return new TargetFit(
        new Alignment(
            best.motion(),
            best.motions().covariance(best.cofactors()).scale(Math.max(1, misfit)),
            best.motions().open(),
            targets.size(),
            kept.size(),
            Double.NaN,
            Math.sqrt(misfit),
            null),
        leftOut);
  }

  /**
   * Solves for the motion by least squares. Each target gives three uncorrelated observations,
   * along the axes of its error ellipsoid.
   */
  private static Solution solve(List<Target> targets) {
    List<Motions.Tie> ties = new ArrayList<>();
    List<Estimate> shifts = new ArrayList<>();
    for (Target target : targets) {

      for (Vector3 axis : ConfidenceEllipsoid.of(target.covariance(), 1).semiAxes()) {
        ties.add(Motions.Tie.around(target.centre(), axis.unit(), target.radius()));
        shifts.add(new Estimate(target.shift().dot(axis.unit()), axis.length()));
      }
    }
    Motions motions = Motions.of(ties, Dome.NONE);
    SimpleMatrix design =
        new SimpleMatrix(
            IntStream.range(0, ties.size())
                .mapToObj(k -> motions.row(ties.get(k), shifts.get(k).sigma()))
                .toArray(double[][]::new));
    SimpleMatrix values =
        new SimpleMatrix(
            shifts.stream().mapToDouble(shift -> shift.value() / shift.sigma()).toArray());
    SimpleMatrix cofactors = design.transpose().mult(design).invert();
    SimpleMatrix solution = cofactors.mult(design.transpose().mult(values));
    return new Solution(
        motions,
        motions.motion(solution.getDDRM().getData()),
        cofactors,
        Math.pow(values.minus(design.mult(solution)).normF(), 2),
        ties.size() - design.getNumCols());
  }
}
