package org.congruo.core.deformation.congruency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.ShapeKind;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Placement;
import org.congruo.core.shape.FoundShape;
import org.congruo.core.shape.Plane;
import org.congruo.core.shape.Shape;
import org.congruo.core.shape.Sphere;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.surface.SurfaceDifference;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The same plane or sphere, cut out of two epochs, with outliers removed and coordinates reduced to
 * a common origin.
 *
 * @param points each epoch's points relative to the origin, in the order of {@code joint}
 * @param starts each epoch's initial parameter values
 * @param joint the fit of one surface to both epochs, whose residuals are used to estimate the
 *     noise
 */
record CutOutPair(
    Shape shape,
    Vector3 origin,
    List<Vector3[]> points,
    List<double[]> starts,
    SurfaceDifference joint) {

  /** Minimum width of a spherical cap for a sphere fit, as a share of the radius. */
  private static final double MIN_CAP_WIDTH = 0.05;

  /** The cosine of 45 degrees; planes at a larger angle are not one patch. */
  private static final double MIN_NORMAL_COSINE = 0.7;

  /** Fits the shape in both epochs. {@code radius} is a sphere's known radius, or null. */
  static CutOutPair of(ShapeKind kind, @Nullable Double radius, List<Epoch> epochs) {
    List<FoundShape> found =
        epochs.stream()
            .map(
                epoch ->
                    FoundShape.named(
                        epoch,
                        () -> FoundShape.in(epoch, kind, radius, false).facingScanner(epoch)))
            .toList();
    List<PrincipalAxes> spreads =
        IntStream.range(0, 2)
            .mapToObj(e -> PrincipalAxes.of(epochs.get(e).cloud(), found.get(e).points()))
            .toList();
    return kind == ShapeKind.PLANE
        ? planes(epochs, found, spreads)
        : spheres(epochs, found, spreads);
  }

  /** Returns the covariance of an epoch's shape parameters due to geo-referencing. */
  SimpleMatrix placementCovariance(int number) {
    PatchPoints seen = joint.points(number);
    Placement placement = seen.epoch().placement();
    if (placement == null) {
      return new SimpleMatrix(shape.unknowns(), shape.unknowns());
    }
    double time = seen.epoch().timeOf(seen.indices()[seen.size() / 2]);
    double[] parameters = starts.get(number);
    List<Vector3> some =
        Arrays.stream(RobustSurface.sample(IntStream.range(0, seen.size()).toArray()))
            .mapToObj(i -> points.get(number)[i])
            .toList();
    SimpleMatrix design =
        new SimpleMatrix(
            some.stream()
                .map(point -> shape.derivatives(parameters, point))
                .toArray(double[][]::new));
    SimpleMatrix effect =
        design.solve(
            new SimpleMatrix(
                some.stream()
                    .map(
                        point ->
                            placement.effect(
                                origin.plus(point), time, shape.normal(parameters, point)))
                    .toArray(double[][]::new)));
    return effect.mult(placement.covarianceAt(time)).mult(effect.transpose());
  }

  private static CutOutPair planes(
      List<Epoch> epochs, List<FoundShape> found, List<PrincipalAxes> spreads) {
    PrincipalAxes first = spreads.get(0);
    PrincipalAxes second = spreads.get(1);
    Epoch reference = epochs.get(0);
    if (second.centroid().minus(first.centroid()).cross(first.normal()).length()
            > 2 * (first.length() + second.length())
        || Math.abs(first.normal().dot(second.normal())) < MIN_NORMAL_COSINE) {
      throw new BadInputException(
          epochs.get(1).name()
              + " does not overlap "
              + reference.name()
              + ", or faces another way. Cut the same patch out of both epochs.");
    }
    Vector3 up = Shape.upwards(first.normal());
    Vector3 normal =
        reference.knowsStation()
                && reference.stationOf(found.get(0).points()[0]).minus(first.centroid()).dot(up) < 0
            ? up.times(-1)
            : up;
    List<double[]> starts =
        spreads.stream()
            .map(
                spread ->
                    new double[] {spread.centroid().minus(first.centroid()).dot(normal), 0, 0})
            .toList();
    return assemble(
        Plane.facing(normal),
        first.centroid(),
        starts,
        IntStream.range(0, 2)
            .mapToObj(e -> found.get(e).seenFrom(epochs.get(e), first.centroid(), normal))
            .toList());
  }

  private static CutOutPair spheres(
      List<Epoch> epochs, List<FoundShape> found, List<PrincipalAxes> spreads) {
    Sphere shape = (Sphere) found.get(0).member().shape();
    Vector3 origin = found.get(0).origin();
    List<double[]> starts = new ArrayList<>();
    List<PatchPoints> seen = new ArrayList<>();
    for (int e = 0; e < 2; e++) {
      double[] parameters = found.get(e).member().parameters().clone();
      if (spreads.get(e).width() < MIN_CAP_WIDTH * shape.radius(parameters)) {
        throw new BadInputException(
            Message.of(
                epochs.get(e).name() + ": its points are too flat to fix a sphere. Try ",
                Setting.SHAPE,
                " plane."));
      }
      Vector3 centre = found.get(e).origin().plus(Vector3.of(parameters));
      Arrays.setAll(parameters, k -> k < 3 ? centre.minus(origin).get(k) : parameters[k]);
      starts.add(parameters);
      seen.add(
          found
              .get(e)
              .seenFrom(epochs.get(e), centre, spreads.get(e).centroid().minus(centre).unit()));
    }
    return assemble(shape, origin, starts, seen);
  }

  private static CutOutPair assemble(
      Shape shape, Vector3 origin, List<double[]> starts, List<PatchPoints> seen) {
    SurfaceDifference joint =
        SurfaceDifference.of(seen.get(0), seen.get(1))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The two patches have no area in common. Cut the same patch out of both epochs."));
    Function<PatchPoints, Vector3[]> reduced =
        points ->
            Arrays.stream(points.indices())
                .mapToObj(i -> points.epoch().cloud().point(i).minus(origin))
                .toArray(Vector3[]::new);
    return new CutOutPair(shape, origin, seen.stream().map(reduced).toList(), starts, joint);
  }
}
