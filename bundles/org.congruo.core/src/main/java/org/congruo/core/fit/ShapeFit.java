package org.congruo.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.ErrorSettings;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.ShapeKind;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.GaussHelmert;
import org.congruo.core.adjustment.ObservationErrors;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.noise.EpochResiduals;
import org.congruo.core.noise.model.NoiseModel;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.reliability.LargeModel;
import org.congruo.core.shape.Cylinder;
import org.congruo.core.shape.FoundShape;
import org.congruo.core.shape.Plane;
import org.congruo.core.shape.Shape;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Fits a shape to a cloud that may contain outliers. Unsuitable points cause a {@link
 * BadInputException} that names the cloud.
 */
public final class ShapeFit {
  /** Maximum sigma of an accepted radius, as a share of the radius. */
  private static final double MAX_RELATIVE_RADIUS_SIGMA = 0.1;

  private final Epoch epoch;
  private final FoundShape found;
  private final Shape shape;

  private ShapeFit(Epoch epoch, FoundShape found) {
    this.epoch = epoch;
    this.found = found;
    shape = found.member().shape();
  }

  /**
   * Fits a shape and estimates its error process. Points are ordered by time, or else as in the
   * cloud.
   */
  public static Fit of(
      Epoch epoch,
      ShapeKind kind,
      @Nullable Double radius,
      ErrorSettings settings,
      Progress progress) {
    return of(epoch, kind, radius, settings, Workers.ONE, progress);
  }

  /** Fits a shape and its error process on several threads, with the same result as on one. */
  public static Fit of(
      Epoch epoch,
      ShapeKind kind,
      @Nullable Double radius,
      ErrorSettings settings,
      Workers workers,
      Progress progress) {
    return FoundShape.named(
        epoch,
        () -> {
          progress.step("Finding the " + kind.keyword(), 0);
          ShapeFit fit =
              new ShapeFit(epoch, FoundShape.in(epoch, kind, radius, settings.heavyTails()));
          return kind == ShapeKind.PLANE && settings.equals(ErrorSettings.WHITE)
              ? fit.whitePlane()
              : fit.withProcess(settings, workers, progress);
        });
  }

  /** Fits a shape with the errors from a sensor profile. The station must be known. */
  public static Fit of(
      Epoch epoch,
      ShapeKind kind,
      @Nullable Double radius,
      NoiseModel.Request request,
      Progress progress) {
    return FoundShape.named(
        epoch,
        () ->
            new ShapeFit(epoch, FoundShape.in(epoch, kind, radius, false).facingScanner(epoch))
                .withProfile(request, progress));
  }

  /** Fits a plane with white errors in closed form, by principal component analysis. */
  private Fit whitePlane() {
    int count = found.points().length;
    PrincipalAxes axes = PrincipalAxes.of(epoch.cloud(), found.points());
    double variance = axes.thickness() * axes.thickness() * count / (count - 3);
    Plane plane = new Plane(axes.along(), axes.across(), Shape.upwards(axes.normal()));
    Shape.Member member = new Shape.Member(plane, new double[3]);
    SimpleMatrix covariance =
        SimpleMatrix.diag(1, Math.pow(axes.length(), -2), Math.pow(axes.width(), -2))
            .scale(variance / count);
    VarProcess white =
        new VarProcess(new double[1][0], SimpleMatrix.diag(variance), Double.POSITIVE_INFINITY);
    return new ShapeFit(
            epoch, new FoundShape(member, Math.sqrt(variance), axes.centroid(), found.points()))
        .result(
            member.parameters(),
            covariance,
            white,
            List.of(),
            white,
            null,
            Double.NaN,
            true,
            () -> ObservationErrors.isotropic(variance));
  }

  private Fit withProcess(ErrorSettings wanted, Workers workers, Progress progress) {
    // Use normal errors for coarsely rounded points, on which a t distribution collapses.
    ErrorSettings settings =
        found.sigma() < 0.5 * epoch.resolution() ? wanted.withNormalErrors() : wanted;
    int[] order = found.points().clone();
    if (epoch.cloud().time() != null) {
      Ranking.sort(order, epoch.cloud().time());
    }
    ShapeFit series =
        new ShapeFit(epoch, new FoundShape(found.member(), found.sigma(), found.origin(), order));
    Vector3[] points = series.found.reduced(epoch.cloud());
    Stages stages = new Stages(progress);
    Progress adjusting = stages.add(1);
    Progress choosingOrder = stages.add(1);
    Progress iterating = stages.add(8);
    GaussHelmert plain =
        GaussHelmert.adjust(
            shape,
            found.member().parameters(),
            points,
            ObservationErrors.isotropic(found.sigma() * found.sigma()),
            adjusting);
    requireRadius(plain.parameters(), plain.covariance());
    // Only the errors along the normal are observed, so only they are tested for whiteness.
    OrderSearch search =
        OrderSearch.of(series.distances(plain.parameters()), settings, choosingOrder);
    VarProcess start = search.process().onEachOf(shape.errorAxes(plain.parameters()).size());
    if ((!settings.heavyTails() && start.order() == 0 && !settings.perAxis())
        || start.scale().get(0) < 1e-18) {
      double factor = plain.weightedSquares() / plain.redundancy();
      VarProcess white =
          new VarProcess(
              new double[1][0],
              SimpleMatrix.diag(factor * found.sigma() * found.sigma()),
              Double.POSITIVE_INFINITY);
      return series.result(
          plain.parameters(),
          plain.covariance().scale(factor),
          white.onEachOf(start.dimensions()),
          search.tests(),
          white,
          null,
          Double.NaN,
          plain.converged(),
          () -> ObservationErrors.isotropic(white.scale().get(0)));
    }
    EmFit fit =
        EmFit.of(
            new AdjustableShape(new Shape.Member(shape, plain.parameters()), points, workers),
            start,
            settings.perAxis(),
            workers,
            iterating);
    return series.result(
        fit.parameters(),
        fit.covariance(),
        fit.process(),
        search.tests(),
        search.process(),
        fit.weights(),
        Double.NaN,
        fit.converged(),
        () ->
            new VarErrors(
                fit.process(), fit.weights(), shape.errorAxes(fit.parameters()), workers));
  }

  private Fit withProfile(NoiseModel.Request request, Progress progress) {
    PatchPoints seen =
        found.seenFrom(
            epoch, found.origin(), PrincipalAxes.of(epoch.cloud(), found.points()).normal());
    EpochResiduals residuals =
        new EpochResiduals(
            0, seen, seen.height(), found.sigma() * found.sigma(), seen.size() - shape.unknowns());
    ObservationErrors errors = NoiseModel.errorsOf(request, residuals);
    GaussHelmert fit =
        GaussHelmert.adjust(
            shape, found.member().parameters(), found.reduced(epoch.cloud()), errors, progress);
    VarProcess none =
        new VarProcess(new double[1][0], SimpleMatrix.identity(1), Double.POSITIVE_INFINITY);
    return result(
        fit.parameters(),
        fit.covariance(),
        null,
        List.of(),
        none,
        null,
        fit.weightedSquares() / fit.redundancy(),
        fit.converged(),
        () -> errors);
  }

  private Fit result(
      double[] parameters,
      SimpleMatrix covariance,
      @Nullable VarProcess process,
      List<OrderTest> orders,
      VarProcess alongNormal,
      double @Nullable [] weights,
      double varianceFactor,
      boolean converged,
      Supplier<ObservationErrors> errors) {
    requireRadius(parameters, covariance);
    Supplier<Fit.Residuals> residuals =
        () -> {
          double[][] coloured = distances(parameters);
          return new Fit.Residuals(
              coloured,
              alongNormal.innovations(coloured),
              weights != null
                  ? weights
                  : DoubleStream.generate(() -> 1).limit(found.points().length).toArray());
        };
    SimpleMatrix jacobian = jacobian(parameters, covariance);
    SimpleMatrix reported = jacobian.mult(covariance).mult(jacobian.transpose());
    if (shape instanceof Cylinder circle && !circle.tilts()) {
      addPlaneOf(circle, parameters, reported);
    }
    return new Fit(
        shape.names(),
        shape.reported(parameters, found.origin()),
        reported,
        process,
        orders,
        found.points(),
        residuals,
        varianceFactor,
        converged,
        (alpha, progress) -> {
          Vector3[] points = found.reduced(epoch.cloud());
          return LargeModel.snoop(
                  GaussHelmert.startingAt(shape, parameters, points).linearise(shape, points),
                  errors.get(),
                  alpha,
                  progress)
              .renumbered(i -> found.points()[i]);
        });
  }

  /** Adds the uncertainty of a circle's plane, which was fitted beforehand with white errors. */
  private void addPlaneOf(Cylinder circle, double[] parameters, SimpleMatrix covariance) {
    PrincipalAxes axes = PrincipalAxes.of(epoch.cloud(), found.points());
    Vector3 lever = Vector3.of(circle.reported(parameters, found.origin())).minus(axes.centroid());
    double sigma = axes.thickness() / Math.sqrt(found.points().length - 3);
    for (Vector3 tilt :
        List.of(
            Vector3.ZERO,
            axes.along().times(sigma / axes.length()),
            axes.across().times(sigma / axes.width()))) {
      Vector3 shift = circle.up().times(tilt.equals(Vector3.ZERO) ? sigma : tilt.dot(lever));
      SimpleMatrix effect =
          new SimpleMatrix(
              new double[] {shift.x(), shift.y(), shift.z(), 0, -tilt.x(), -tilt.y(), -tilt.z()});
      covariance.setTo(covariance.plus(effect.mult(effect.transpose())));
    }
  }

  private SimpleMatrix jacobian(double[] parameters, SimpleMatrix covariance) {
    SimpleMatrix jacobian = new SimpleMatrix(shape.names().size(), parameters.length);
    for (int k = 0; k < parameters.length; k++) {
      // Use a finite-difference step large enough to outweigh coordinate rounding, and small enough
      // to stay linear.
      double step = Math.max(1e-4, Math.sqrt(covariance.get(k, k)));
      int moved = k;
      DoubleFunction<SimpleMatrix> at =
          change ->
              new SimpleMatrix(
                  shape.reported(
                      IntStream.range(0, parameters.length)
                          .mapToDouble(i -> parameters[i] + (i == moved ? change : 0))
                          .toArray(),
                      found.origin()));
      jacobian.setColumn(k, at.apply(step).minus(at.apply(-step)).divide(2 * step));
    }
    return jacobian;
  }

  private void requireRadius(double[] parameters, SimpleMatrix covariance) {
    int radius = shape.radiusIndex();
    if (radius >= 0
        && !(Math.sqrt(covariance.get(radius, radius))
            < MAX_RELATIVE_RADIUS_SIGMA * parameters[radius])) {
      throw new BadInputException(
          Message.of(
              "its points are too flat to fix a radius. Give ",
              Setting.RADIUS,
              ", scan more of the shape, or fit a plane."));
    }
  }

  private double[][] distances(double[] parameters) {
    return new double[][] {
      Arrays.stream(found.points())
          .mapToDouble(
              i -> shape.distance(parameters, epoch.cloud().point(i).minus(found.origin())))
          .toArray()
    };
  }
}
