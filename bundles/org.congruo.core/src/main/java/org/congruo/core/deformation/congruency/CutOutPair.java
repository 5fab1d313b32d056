package org.congruo.core.deformation.congruency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.ShapeKind;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.Columns;
import org.congruo.core.adjustment.PlaneFunction;
import org.congruo.core.adjustment.PrincipalAxes;
import org.congruo.core.adjustment.RobustSphere;
import org.congruo.core.adjustment.RobustSurface;
import org.congruo.core.adjustment.ShapeFunction;
import org.congruo.core.adjustment.SphereFunction;
import org.congruo.core.adjustment.SurfaceDifference;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.Placement;
import org.ejml.simple.SimpleMatrix;

/**
 * Two cut-out patches, freed of clutter and reduced to one frame.
 *
 * @param points of each epoch, from the origin, in the order of {@code joint}
 * @param starts each epoch's first parameters
 * @param joint the fit whose residuals show the noise
 */
record CutOutPair(
    ShapeFunction shape,
    Vector3 origin,
    List<Vector3[]> points,
    List<double[]> starts,
    SurfaceDifference joint) {
  private static final int LEAST_POINTS = 10;

  /**
   * Near a sphere's limb, its stem and mixed pixels lie within the noise and would weigh the most.
   */
  private static final double LEAST_FACING = Math.cos(Math.toRadians(65));

  static CutOutPair of(ShapeKind kind, List<Epoch> epochs) {
    epochs.forEach(
        epoch ->
            require(
                epoch.cloud().size() >= LEAST_POINTS,
                epoch,
                "it has fewer than " + LEAST_POINTS + " points. Cut out a larger patch."));
    return kind == ShapeKind.PLANE ? planes(epochs) : spheres(epochs);
  }

  /** Returns what the uncertainty of an epoch's geo-referencing does to its shape's parameters. */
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

  private static CutOutPair planes(List<Epoch> epochs) {
    List<int[]> inliers = epochs.stream().map(CutOutPair::onPlane).toList();
    PrincipalAxes first = PrincipalAxes.of(epochs.get(0).cloud(), inliers.get(0));
    PrincipalAxes second = PrincipalAxes.of(epochs.get(1).cloud(), inliers.get(1));
    Vector3 apart = second.centroid().minus(first.centroid());
    require(
        apart.cross(first.normal()).length() < 2 * (first.length() + second.length())
            && Math.abs(first.normal().dot(second.normal())) > 0.7,
        epochs.get(1),
        "it does not overlap "
            + epochs.get(0).name()
            + ", or faces another way. Cut the same patch out of both epochs.");
    Vector3 normal = positiveSide(epochs.get(0), inliers.get(0)[0], first);
    List<PatchPoints> seen =
        IntStream.range(0, 2)
            .mapToObj(
                e ->
                    flatten(
                        epochs.get(e),
                        inliers.get(e),
                        first.centroid(),
                        normal,
                        epochs.get(e).cloud().along(normal, first.centroid(), inliers.get(e))))
            .toList();
    Vector3 u = level(normal);
    List<double[]> starts =
        seen.stream().map(points -> new double[] {Columns.mean(points.height()), 0, 0}).toList();
    return assemble(new PlaneFunction(u, normal.cross(u), normal), first.centroid(), starts, seen);
  }

  private static CutOutPair spheres(List<Epoch> epochs) {
    Vector3 origin = epochs.get(0).cloud().point(0);
    SphereFunction shape = new SphereFunction();
    List<double[]> starts = new ArrayList<>();
    List<PatchPoints> seen = new ArrayList<>();
    for (Epoch epoch : epochs) {
      Vector3[] all = reduce(epoch, IntStream.range(0, epoch.cloud().size()).toArray(), origin);
      RobustSphere sphere = named(epoch, () -> RobustSphere.of(all));
      double[] parameters = sphere.parameters();
      PrincipalAxes cap = PrincipalAxes.of(epoch.cloud(), sphere.inliers());
      require(
          cap.width() > 0.05 * parameters[3],
          epoch,
          "its points are too flat to fix a sphere. Try --shape plane.");
      Vector3 centre = origin.plus(SphereFunction.centre(parameters));
      Vector3 view = cap.centroid().minus(centre);
      // Without a station, only a sphere that was seen from one side shows where its limb is.
      IntFunction<Vector3> towards =
          i ->
              epoch.knowsStation()
                  ? epoch.stationOf(i).minus(centre).unit()
                  : view.length() > 0.4 * parameters[3]
                      ? view.unit()
                      : shape.normal(parameters, all[i]);
      int[] facing =
          Arrays.stream(sphere.inliers())
              .filter(i -> shape.normal(parameters, all[i]).dot(towards.apply(i)) > LEAST_FACING)
              .toArray();
      require(
          facing.length >= LEAST_POINTS,
          epoch,
          "too few points of its sphere face the scanner. Check --station.");
      double[] heights =
          Arrays.stream(facing).mapToDouble(i -> shape.distance(parameters, all[i])).toArray();
      seen.add(flatten(epoch, facing, centre, view.unit(), heights));
      starts.add(parameters);
    }
    return assemble(shape, origin, starts, seen);
  }

  private static CutOutPair assemble(
      ShapeFunction shape, Vector3 origin, List<double[]> starts, List<PatchPoints> seen) {
    SurfaceDifference joint =
        SurfaceDifference.of(seen.get(0), seen.get(1))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The two patches have no area in common. Cut the same patch out of both epochs."));
    return new CutOutPair(
        shape,
        origin,
        seen.stream().map(points -> reduce(points.epoch(), points.indices(), origin)).toList(),
        starts,
        joint);
  }

  private static int[] onPlane(Epoch epoch) {
    int[] all = IntStream.range(0, epoch.cloud().size()).toArray();
    double size = PrincipalAxes.of(epoch.cloud(), all).width();
    int[] inliers = new RobustSurface(epoch.cloud(), size / 5, epoch.resolution()).find(all, all);
    PrincipalAxes plane = PrincipalAxes.of(epoch.cloud(), inliers);
    require(
        plane.width() > 0.02 * plane.length(),
        epoch,
        "its points lie along one line, which fixes no plane. Cut out a wider patch.");
    require(
        plane.width() > 3 * plane.thickness(),
        epoch,
        "its points form no plane. Cut out a flat patch, or try --shape sphere.");
    return inliers;
  }

  /** Towards the station, else up, else towards +x or +y. */
  private static Vector3 positiveSide(Epoch epoch, int point, PrincipalAxes plane) {
    Vector3 normal = plane.normal();
    Vector3 side =
        Math.abs(normal.z()) > 0.05
            ? Vector3.UP
            : Math.abs(normal.x()) >= 0.85 * Math.abs(normal.y()) ? Vector3.EAST : Vector3.NORTH;
    return normal.times(
        Math.copySign(
            1,
            normal.dot(
                !epoch.knowsStation() ? side : epoch.stationOf(point).minus(plane.centroid()))));
  }

  private static PatchPoints flatten(
      Epoch epoch, int[] inliers, Vector3 centre, Vector3 normal, double[] heights) {
    Vector3 u = level(normal);
    return new PatchPoints(
        epoch,
        normal,
        inliers,
        epoch.cloud().along(u, centre, inliers),
        epoch.cloud().along(normal.cross(u), centre, inliers),
        heights);
  }

  private static Vector3 level(Vector3 normal) {
    return (Math.abs(normal.z()) > 0.9 ? Vector3.NORTH : Vector3.UP).cross(normal).unit();
  }

  private static Vector3[] reduce(Epoch epoch, int[] indices, Vector3 origin) {
    return Arrays.stream(indices)
        .mapToObj(i -> epoch.cloud().point(i).minus(origin))
        .toArray(Vector3[]::new);
  }

  /** Runs a fit, and puts the epoch's name before any complaint about its points. */
  static <R> R named(Epoch epoch, Supplier<R> fit) {
    try {
      return fit.get();
    } catch (BadInputException e) {
      throw new BadInputException(epoch.name() + ": " + e.getMessage(), e);
    }
  }

  private static void require(boolean holds, Epoch epoch, String problem) {
    if (!holds) {
      throw new BadInputException(epoch.name() + ": " + problem);
    }
  }
}
