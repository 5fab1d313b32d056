package org.congruo.core.shape;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.ShapeKind;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.GaussHelmert;
import org.congruo.core.adjustment.ObservationErrors;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.PatchPoints;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.surface.PrincipalAxes;
import org.congruo.core.surface.RobustSurface;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * An approximate shape found among clutter, before the rigorous least-squares adjustment.
 *
 * @param origin the local origin of the shape's parameters, near the centre of its points
 * @param points the indices of the shape's inliers, ascending
 */
public record FoundShape(Shape.Member member, double sigma, Vector3 origin, int[] points) {
  /** Minimum number of points for estimating a shape and its scatter. */
  private static final int MIN_POINTS = 10;

  /**
   * If heavy-tailed errors are expected and the cloud has little clutter, points within this many
   * sigmas of the shape are inliers.
   */
  private static final double CLEAN_INLIER_SIGMAS = 30;

  /**
   * If heavy-tailed errors are expected and the cloud is cluttered, points within this many sigmas
   * of the shape are inliers. The limit is tight enough to exclude the target's mount.
   */
  private static final double CLUTTERED_INLIER_SIGMAS = 5;

  /** Share of far outliers above which a cloud counts as cluttered. */
  private static final double MAX_CLEAN_OUTLIER_SHARE = 0.02;

  /** Relative tolerance on a given radius, for the scanner's systematic error. */
  private static final double RADIUS_TOLERANCE = 0.03;

  /** Minimum cosine of incidence on a sphere; excludes the stem and mixed pixels at the limb. */
  private static final double MIN_INCIDENCE_COSINE = Math.cos(Math.toRadians(65));

  /**
   * Points are rejected as collinear if their width is below this share of their length, and also
   * below three times their thickness.
   */
  private static final double MAX_COLLINEAR_ASPECT = 0.02;

  /**
   * A sphere counts as scanned from one side if its points' centroid is at least this many radii
   * from its centre. For a hemisphere the offset is 0.5.
   */
  private static final double MIN_ONE_SIDED_OFFSET = 0.4;

  /**
   * Finds a shape, or throws a {@link BadInputException}. Call it through {@link #named} to add the
   * cloud's name to the error message.
   *
   * @param heavyTails whether to widen the inlier threshold, so that heavy-tailed errors are kept
   */
  public static FoundShape in(
      Epoch epoch, ShapeKind kind, @Nullable Double radius, boolean heavyTails) {
    if (radius != null) {
      requireAgreeing(epoch, kind, radius);
    }
    return search(epoch, kind, radius, heavyTails);
  }

  /**
   * Throws if a given radius disagrees with the points. A wrong radius would shift the centre along
   * the line of sight, and look like a movement.
   */
  private static void requireAgreeing(Epoch epoch, ShapeKind kind, double radius) {
    double own;
    double sigma;
    try {
      FoundShape free = search(epoch, kind, null, false);
      Shape shape = free.member.shape();
      GaussHelmert fit =
          GaussHelmert.adjust(
              shape,
              free.member.parameters(),
              Arrays.stream(RobustSurface.sample(free.points))
                  .mapToObj(i -> epoch.cloud().point(i).minus(free.origin))
                  .toArray(Vector3[]::new),
              ObservationErrors.isotropic(free.sigma * free.sigma),
              Progress.NONE);
      own = fit.parameters()[shape.radiusIndex()];
      sigma = Math.sqrt(fit.covariance().get(shape.radiusIndex(), shape.radiusIndex()));
    } catch (BadInputException showsNoRadius) {
      return;
    }
    require(
        Math.abs(own - radius) < Math.max(RADIUS_TOLERANCE * radius, 5 * sigma),
        "its points show a radius of ",
        Numbers.length(own),
        ", but ",
        Setting.RADIUS,
        " is ",
        Numbers.length(radius),
        ". Give the radius in metres, or leave it out.");
  }

  private static FoundShape search(
      Epoch epoch, ShapeKind kind, @Nullable Double radius, boolean heavyTails) {
    PointCloud cloud = epoch.cloud();
    require(
        cloud.size() >= MIN_POINTS,
        "it has too few points: "
            + cloud.size()
            + ", where a "
            + kind.keyword()
            + " needs "
            + MIN_POINTS
            + ".");
    Vector3 rough = cloud.point(0).plus(medianOf(RobustStart.sample(cloud, cloud.point(0))));
    Vector3[] all = RobustStart.sample(cloud, rough);
    PrincipalAxes whole = requireSpread(Arrays.asList(all), kind);
    RobustStart plane =
        kind == ShapeKind.CIRCLE ? RobustStart.of(Plane.FAMILY, all, epoch.resolution()) : null;
    Predicate<Vector3> inPlane =
        point ->
            plane == null
                || Math.abs(plane.member().distance(point)) <= CLEAN_INLIER_SIGMAS * plane.sigma();
    Vector3 origin =
        plane == null
            ? rough
            : rough.minus(normalOf(plane).times(plane.member().distance(Vector3.ZERO)));
    Vector3[] sample =
        Arrays.stream(all)
            .filter(inPlane)
            .map(point -> point.plus(rough.minus(origin)))
            .toArray(Vector3[]::new);
    Shape.Family family =
        switch (kind) {
          case PLANE -> Plane.FAMILY;
          case SPHERE -> Sphere.family(radius);
          case CIRCLE -> Cylinder.circles(normalOf(Objects.requireNonNull(plane)), radius);
          case CYLINDER -> Cylinder.family(surfaceNormals(sample), whole, radius);
          case DRIFT -> throw new IllegalArgumentException("A drift is no surface");
        };
    RobustStart start = RobustStart.of(family, sample, epoch.resolution());
    PrincipalAxes spread = requireSpread(Arrays.stream(sample).filter(start::holds).toList(), kind);
    require(
        kind != ShapeKind.SPHERE || radius != null || spread.thickness() > 2 * start.sigma(),
        "its points are too flat to fix a radius. Give ",
        Setting.RADIUS,
        ", scan more of the shape, or fit a plane or a circle.");
    require(
        start.sigma() < spread.width() / 3,
        "its points form no ",
        family.name(),
        ": they scatter by ",
        Numbers.length(start.sigma()),
        " about the best one. Cut the ",
        family.name(),
        " out more closely, and check ",
        Setting.COLUMNS,
        ".");
    long far =
        Arrays.stream(sample)
            .filter(
                point ->
                    Math.abs(start.member().distance(point))
                        > CLEAN_INLIER_SIGMAS / 2 * start.sigma())
            .count();
    double band =
        start.sigma()
            * (!heavyTails
                ? RobustStart.BAND
                : far > MAX_CLEAN_OUTLIER_SHARE * sample.length
                    ? CLUTTERED_INLIER_SIGMAS
                    : CLEAN_INLIER_SIGMAS);
    int[] points =
        IntStream.range(0, cloud.size())
            .filter(
                i ->
                    Math.abs(start.member().distance(cloud.point(i).minus(origin))) <= band
                        && (plane == null || inPlane.test(cloud.point(i).minus(rough))))
            .toArray();
    return new FoundShape(start.member(), start.sigma(), origin, points);
  }

  /** Returns the inliers' coordinates relative to {@link #origin}. */
  public Vector3[] reduced(PointCloud cloud) {
    return Arrays.stream(points)
        .mapToObj(i -> cloud.point(i).minus(origin))
        .toArray(Vector3[]::new);
  }

  /**
   * Projects the inliers onto the plane normal to {@code direction}, as a patch. Each point's
   * height is its distance from the shape.
   */
  public PatchPoints seenFrom(Epoch epoch, Vector3 centre, Vector3 direction) {
    Plane view = Plane.facing(direction);
    PointCloud cloud = epoch.cloud();
    double[] heights =
        member.shape() instanceof Plane
            ? cloud.along(direction, centre, points)
            : Arrays.stream(reduced(cloud)).mapToDouble(member::distance).toArray();
    return new PatchPoints(
        epoch,
        direction,
        points,
        cloud.along(view.u(), centre, points),
        cloud.along(view.v(), centre, points),
        heights);
  }

  /**
   * Drops a sphere's points at grazing incidence, where a model of errors along the beam fails.
   * Other shapes are returned unchanged.
   */
  public FoundShape facingScanner(Epoch epoch) {
    if (!(member.shape() instanceof Sphere sphere)) {
      return this;
    }
    Vector3 centre = origin.plus(Vector3.of(member.parameters()));
    Vector3 view = PrincipalAxes.of(epoch.cloud(), points).centroid().minus(centre);
    // Without a station, the viewing direction is known only for a sphere scanned from one side.
    // Otherwise keep all points.
    if (!epoch.knowsStation()
        && view.length() < MIN_ONE_SIDED_OFFSET * sphere.radius(member.parameters())) {
      return this;
    }
    int[] facing =
        Arrays.stream(points)
            .filter(
                i ->
                    epoch
                            .cloud()
                            .point(i)
                            .minus(centre)
                            .unit()
                            .dot(
                                (epoch.knowsStation() ? epoch.stationOf(i).minus(centre) : view)
                                    .unit())
                        > MIN_INCIDENCE_COSINE)
            .toArray();
    require(
        facing.length >= MIN_POINTS,
        "too few points of its sphere face the scanner. Check ",
        Setting.STATION,
        ".");
    return new FoundShape(member, sigma, origin, facing);
  }

  /** Runs a fit, and prefixes the cloud's name to any input error. */
  public static <R> R named(Epoch epoch, Supplier<R> fit) {
    try {
      return fit.get();
    } catch (BadInputException e) {
      throw new BadInputException(Message.of(epoch.name() + ": ", e.message()), e);
    }
  }

  private static Vector3 normalOf(RobustStart plane) {
    return plane.member().shape().normal(plane.member().parameters(), Vector3.ZERO);
  }

  private static Vector3 medianOf(Vector3[] points) {
    return Vector3.of(
        IntStream.range(0, 3)
            .mapToDouble(
                k ->
                    Quantiles.median(
                        Arrays.stream(points).mapToDouble(point -> point.get(k)).toArray()))
            .toArray());
  }

  /** Returns a function for the local normal at a point, computed on demand and cached. */
  private static UnaryOperator<Vector3> surfaceNormals(Vector3[] sample) {
    PointCloud cloud = PointCloud.of(Arrays.asList(sample));
    Map<Vector3, Vector3> known = new HashMap<>();
    int neighbours = Math.min(sample.length / 2, Math.max(8, sample.length / 60));
    return point ->
        known.computeIfAbsent(
            point,
            centre -> {
              PrincipalAxes axes = PrincipalAxes.around(cloud, centre, neighbours);
              // Enlarge the neighbourhood while it is elongated, since a single scan line defines
              // no normal.
              for (int more = 2 * neighbours;
                  more <= sample.length / 2 && axes.width() < axes.length() / 2;
                  more *= 2) {
                axes = PrincipalAxes.around(cloud, centre, more);
              }
              return axes.normal();
            });
  }

  private static PrincipalAxes requireSpread(List<Vector3> points, ShapeKind kind) {
    PrincipalAxes axes =
        PrincipalAxes.of(PointCloud.of(points), IntStream.range(0, points.size()).toArray());
    boolean likeNoise =
        kind != ShapeKind.CYLINDER
            && axes.width() < MAX_COLLINEAR_ASPECT * axes.length()
            && axes.width() < 3 * axes.thickness();
    require(
        !likeNoise && axes.width() > 1e-6 * axes.length(),
        "its points are collinear, and one line fixes no shape. Cut out a wider patch.");
    return axes;
  }

  private static void require(boolean holds, Object... problem) {
    if (!holds) {
      throw new BadInputException(Message.of(problem));
    }
  }
}
