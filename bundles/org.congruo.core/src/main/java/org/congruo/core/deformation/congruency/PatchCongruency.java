package org.congruo.core.deformation.congruency;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.NoiseKind;
import org.congruo.core.Progress;
import org.congruo.core.ShapeKind;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.GaussHelmert;
import org.congruo.core.adjustment.QuadraticFormTest;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.deformation.TestKind;
import org.congruo.core.deformation.TestRule;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.PatchNoise;
import org.congruo.core.noise.PointErrors;
import org.congruo.core.noise.model.NoiseAccount;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.reliability.LargeModel;
import org.congruo.core.reliability.Snooping;
import org.congruo.core.shape.FoundShape;
import org.congruo.core.shape.Shape;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether the patches cut out of two epochs show the same plane or sphere. The shape is
 * fitted to each epoch separately.
 *
 * <p>This is the congruency test of Kermarrec and others (2022), section 3.3 and equation 13, with
 * a rigorous adjustment of each epoch.
 */
public final class PatchCongruency {
  private final ShapeKind kind;
  private final CutOutPair pair;
  private final NoiseModel model;

  /**
   * The result of the congruency test under one noise model. Lengths are metres.
   *
   * @param distance for planes, the offset along the normal at the first patch's centre; for
   *     spheres, the distance between the two centres
   * @param varianceFactors the a posteriori variance factor of each epoch's adjustment: 1 if its
   *     residuals agree with the model
   * @param first the first patch's shape parameters, in the order of {@link Shape#reported}
   * @param shift the plane's offset (one value), or the displacement of the sphere's centre (three
   *     values)
   */
  public record Outcome(
      double statistic,
      int dof,
      double criticalValue,
      double pValue,
      double distance,
      double sigma,
      List<Double> varianceFactors,
      boolean converged,
      double[] first,
      SimpleMatrix shift,
      SimpleMatrix shiftCovariance) {}

  /** Prepares the test. {@code radius} is a sphere's known radius, or null. */
  public PatchCongruency(
      ShapeKind kind,
      @Nullable Double radius,
      Epoch first,
      Epoch second,
      NoiseModel.Request request,
      Workers workers,
      Progress progress) {
    this.kind = kind;
    pair = CutOutPair.of(kind, radius, List.of(first, second));
    model = new NoiseModel(request, List.of(pair.joint()), workers, progress);
  }

  /** Describes the noise model, with the global test of the outcome's adjustments. */
  public NoiseAccount account(Outcome outcome, Workers workers) {
    NoiseAccount account = model.account(workers, Progress.NONE);
    double factor = (outcome.varianceFactors().get(0) + outcome.varianceFactors().get(1)) / 2;
    NoiseAccount.Check check =
        new NoiseAccount.Check(
            factor,
            Double.NaN,
            NoiseAccount.Check.isNearOne(factor, pointsUsed(0) + pointsUsed(1), 1));
    return new NoiseAccount(account.setups(), 1, account.estimate(), account.tau(), check);
  }

  /** Returns the number of inliers of the first (0) or second (1) patch. */
  public int pointsUsed(int epoch) {
    return pair.points().get(epoch).length;
  }

  /** Runs data snooping on the first (0) or second patch (1). Point numbers refer to its cloud. */
  public Snooping.Log snoop(int epoch, NoiseKind noise, double alpha, Progress progress) {
    PointErrors errors = model.as(noise).errors(EpochResiduals.of(pair.joint(), epoch));
    Vector3[] points = pair.points().get(epoch);
    PatchPoints seen = pair.joint().points(epoch);
    return FoundShape.named(
        seen.epoch(),
        () -> {
          Stages stages = new Stages(progress);
          Progress fitting = stages.add(3);
          Progress snooping = stages.add(7);
          GaussHelmert fit =
              GaussHelmert.adjust(pair.shape(), pair.starts().get(epoch), points, errors, fitting);
          return LargeModel.snoop(fit.linearise(pair.shape(), points), errors, alpha, snooping)
              .renumbered(i -> seen.indices()[i]);
        });
  }

  /**
   * Runs the congruency test. With {@link TestKind#DISTANCE}, a plane's tilt or a sphere's radius
   * is not tested.
   */
  public Outcome test(NoiseKind noise, TestRule rule, double registrationSigma, Progress progress) {
    PatchNoise errorsOf = model.as(noise);
    List<GaussHelmert> fits = new ArrayList<>();
    double varianceDof = 0;
    for (int epoch = 0; epoch < 2; epoch++) {
      PointErrors errors = errorsOf.errors(EpochResiduals.of(pair.joint(), epoch));
      double[] start = pair.starts().get(epoch);
      Vector3[] points = pair.points().get(epoch);
      Progress part = Stages.item(progress, epoch, 2);
      fits.add(
          FoundShape.named(
              pair.joint().points(epoch).epoch(),
              () -> GaussHelmert.adjust(pair.shape(), start, points, errors, part)));
      varianceDof += errors.degreesOfFreedom();
    }
    int shifts = kind == ShapeKind.PLANE ? 1 : 3;
    SimpleMatrix change =
        new SimpleMatrix(fits.get(1).parameters())
            .minus(new SimpleMatrix(fits.get(0).parameters()));
    SimpleMatrix covariance = fits.get(0).covariance().plus(fits.get(1).covariance());
    for (int k = 0; k < shifts; k++) {
      covariance.set(
          k,
          k,
          covariance.get(k, k)
              + registrationSigma * registrationSigma
              + (kind == ShapeKind.PLANE
                  ? pair.joint().roundingVariance(0) + pair.joint().roundingVariance(1)
                  : 0));
    }
    covariance = covariance.plus(pair.placementCovariance(0)).plus(pair.placementCovariance(1));
    int dof = rule.test() == TestKind.PLANE ? pair.shape().unknowns() : shifts;
    double statistic =
        change
            .rows(0, dof)
            .dot(covariance.extractMatrix(0, dof, 0, dof).solve(change.rows(0, dof)));
    QuadraticFormTest distribution = new QuadraticFormTest(dof, varianceDof);
    SimpleMatrix shift = change.rows(0, shifts);
    SimpleMatrix shiftCovariance = covariance.extractMatrix(0, shifts, 0, shifts);
    SimpleMatrix direction =
        shift.normF() > 0 ? shift.divide(shift.normF()) : SimpleMatrix.identity(shifts).cols(0, 1);
    return new Outcome(
        statistic,
        dof,
        distribution.criticalValue(rule.alpha()),
        distribution.pValue(statistic),
        kind == ShapeKind.PLANE ? change.get(0) : shift.normF(),
        Math.sqrt(direction.dot(shiftCovariance.mult(direction))),
        fits.stream().map(fit -> fit.weightedSquares() / fit.redundancy()).toList(),
        fits.stream().allMatch(GaussHelmert::converged),
        pair.shape().reported(fits.get(0).parameters(), pair.origin()),
        shift,
        shiftCovariance);
  }
}
