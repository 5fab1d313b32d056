package org.congruo.core.cloud;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Rotation;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A scanner's geo-referenced position or trajectory, with its uncertainty. The error has six
 * components. The first three are shifts along x, y and z, in metres. The last three are small
 * rotations about parallel axes through the scanner, in radians.
 *
 * @param places the scanner's position at each time; a static scanner has only one position
 * @param sigmas the standard deviations of each position; this error adds to {@code common}
 * @param common the 6 by 6 covariance that holds at all times
 * @param turnSigmas the standard deviations of the rotations at each time, which replace the
 *     rotation errors in {@code common}; empty if the rotation errors are constant
 * @param errorSeconds the correlation time of a moving scanner's error
 * @param platform the vehicle of a moving scanner; null if unknown
 * @param adjusted the covariances after an adjustment, which replace the sigmas and {@code common}
 */
public record Placement(
    Timeline timeline,
    List<Vector3> places,
    List<Vector3> sigmas,
    double[][] common,
    List<Vector3> turnSigmas,
    double errorSeconds,
    @Nullable Platform platform,
    @Nullable Adjusted adjusted) {
  /**
   * The value of {@link #errorSeconds} for a slowly varying trajectory error. The real error is
   * correlated over about a minute. Within one patch, however, the error is modelled as a linear
   * drift. This much shorter correlation time gives the modelled drift the right rate.
   */
  public static final double SLOW_ERROR = 2;

  /**
   * Minimum half-interval of numerical derivatives, in seconds; shorter ones show mostly rounding.
   */
  private static final double DIFFERENCE_STEP = 0.02;

  /**
   * The vehicle that carries a moving scanner.
   *
   * @param attitudes the rotation from the vehicle's body axes to map axes, at each time of the
   *     trajectory
   * @param fixedShare the fraction of the trajectory's epochs with fixed GNSS ambiguities; null if
   *     the file does not state it
   */
  public record Platform(
      List<Rotation> attitudes, MountGeometry mount, @Nullable Double fixedShare) {}

  /**
   * The 6 by 6 error covariances after a scan adjustment, one for each time of the timeline.
   *
   * @param locatesScanner whether the placement's positions are those of the scanner. If false,
   *     they were derived from the points and serve only as centres of rotation.
   */
  public record Adjusted(Timeline timeline, List<double[][]> covariances, boolean locatesScanner) {
    SimpleMatrix at(double time) {
      double place = timeline.place(time);
      SimpleMatrix before = new SimpleMatrix(covariances.get((int) place));
      double share = place - (int) place;
      return share == 0
          ? before
          : before.scale(1 - share).plus(share, new SimpleMatrix(covariances.get((int) place + 1)));
    }
  }

  public Placement(
      Timeline timeline,
      List<Vector3> places,
      List<Vector3> sigmas,
      double[][] common,
      List<Vector3> turnSigmas,
      double errorSeconds) {
    this(timeline, places, sigmas, common, turnSigmas, errorSeconds, null, null);
  }

  /** Creates a placement with the covariances from an adjustment. */
  public static Placement adjusted(
      Timeline timeline, List<Vector3> places, @Nullable Platform platform, Adjusted left) {
    List<Vector3> sigmas = new ArrayList<>();
    List<Vector3> turns = new ArrayList<>();
    for (double time : timeline.times()) {
      double[] own = left.at(time).diag().elementPower(0.5).getDDRM().getData();
      sigmas.add(Vector3.of(own));
      turns.add(new Vector3(own[3], own[4], own[5]));
    }
    return new Placement(
        timeline, places, sigmas, new double[6][6], turns, SLOW_ERROR, platform, left);
  }

  /** Returns a copy with zero uncertainty. */
  public Placement exact() {
    return adjusted(
        timeline,
        places,
        platform,
        new Adjusted(
            new Timeline(new double[] {0}),
            List.<double[][]>of(new double[6][6]),
            locatesScanner()));
  }

  public boolean moves() {
    return places.size() > 1;
  }

  public boolean locatesScanner() {
    return adjusted == null || adjusted.locatesScanner();
  }

  public Vector3 placeAt(double time) {
    return interpolate(places, time);
  }

  public Vector3 velocityAt(double time) {
    return velocityOver(new Span(time, time));
  }

  public Vector3 velocityOver(Span times) {
    Span near = around(times);
    return moves()
        ? placeAt(near.to()).minus(placeAt(near.from())).times(1 / near.length())
        : Vector3.ZERO;
  }

  /** Returns the rotation from body axes to the map. The platform must be known. */
  public Rotation attitudeAt(double time) {
    List<Rotation> attitudes = Objects.requireNonNull(platform).attitudes();
    double place = timeline.place(time);
    Rotation before = attitudes.get((int) place);
    return place == (int) place
        ? before
        : before.towards(attitudes.get((int) place + 1), place - (int) place);
  }

  /** Returns the platform's mean angular velocity in map axes, in radians a second. */
  public Vector3 turnRateOver(Span times) {
    Span near = around(times);
    Rotation turn = attitudeAt(near.to()).after(attitudeAt(near.from()).inverse());
    return turn.vector().times(Math.copySign(2, turn.scalar()) / near.length());
  }

  public SimpleMatrix covarianceAt(double time) {
    if (adjusted != null) {
      return adjusted.at(time);
    }
    SimpleMatrix covariance = trajectoryCovarianceAt(time);
    if (platform != null) {
      MountGeometry mount = platform.mount();
      Vector3 lag = velocityAt(time).times(mount.timeOffsetSigma());
      Vector3 turn = mount.boresightSigmaDeg();
      for (int i = 0; i < 3; i++) {
        covariance.getDDRM().add(i, i, Math.pow(mount.leverArmSigma(), 2));
        covariance
            .getDDRM()
            .add(
                3 + i,
                3 + i,
                Math.pow(Math.toRadians(Math.max(turn.x(), Math.max(turn.y(), turn.z()))), 2));
        for (int j = 0; j < 3; j++) {
          covariance.getDDRM().add(i, j, lag.get(i) * lag.get(j));
        }
      }
    }
    return covariance;
  }

  /**
   * Returns the trajectory's 6 by 6 covariance, without the uncertainty of lever arm, boresight and
   * clock offset.
   */
  public SimpleMatrix trajectoryCovarianceAt(double time) {
    Vector3 sigma = interpolate(sigmas, time);
    SimpleMatrix covariance =
        new SimpleMatrix(common)
            .plus(
                SimpleMatrix.diag(
                    sigma.x() * sigma.x(), sigma.y() * sigma.y(), sigma.z() * sigma.z(), 0, 0, 0));
    if (!turnSigmas.isEmpty()) {
      Vector3 turn = interpolate(turnSigmas, time);
      for (int k = 0; k < 3; k++) {
        covariance.set(3 + k, 3 + k, turn.get(k) * turn.get(k));
      }
    }
    return covariance;
  }

  /** Returns the mean of the covariance over the times. */
  public SimpleMatrix meanCovariance() {
    return Arrays.stream(timeline.times())
        .mapToObj(this::covarianceAt)
        .reduce(SimpleMatrix::plus)
        .orElseThrow()
        .divide(timeline.size());
  }

  /**
   * Returns the derivatives of a point's displacement along a normal by the scanner's three shifts
   * and three rotations.
   */
  public double[] effect(Vector3 point, double time, Vector3 normal) {
    Vector3 turn = point.minus(placeAt(time)).cross(normal);
    return new double[] {normal.x(), normal.y(), normal.z(), turn.x(), turn.y(), turn.z()};
  }

  public Placement withPlaces(List<Vector3> others) {
    return new Placement(
        timeline, others, sigmas, common, turnSigmas, errorSeconds, platform, adjusted);
  }

  /**
   * Returns this placement in another frame, which may be rotated about the vertical.
   *
   * @param move transforms positions into that frame
   */
  public Placement moved(UnaryOperator<PointCloud> move) {
    Vector3 first = places.get(0);
    PointCloud axes = move.apply(PointCloud.of(List.of(first, first.plus(Vector3.NORTH))));
    Vector3 north = axes.point(1).minus(axes.point(0));
    Rotation turn = Rotation.about(Vector3.UP, Math.atan2(-north.x(), north.y()));
    return new Placement(
        timeline,
        move.apply(PointCloud.of(places)).points(),
        sigmas,
        common,
        turnSigmas,
        errorSeconds,
        platform == null
            ? null
            : new Platform(
                platform.attitudes().stream().map(turn::after).toList(),
                platform.mount(),
                platform.fixedShare()),
        adjusted);
  }

  private Span around(Span times) {
    Span all = timeline.span();
    double held = Math.max(all.from(), Math.min(all.to(), times.centre()));
    double half = Math.max(DIFFERENCE_STEP, times.length() / 2);
    return new Span(Math.max(all.from(), held - half), Math.min(all.to(), held + half));
  }

  private Vector3 interpolate(List<Vector3> values, double time) {
    double place = timeline.place(time);
    Vector3 before = values.get((int) place);
    return place == (int) place
        ? before
        : before.plus(values.get((int) place + 1).minus(before).times(place - (int) place));
  }
}
