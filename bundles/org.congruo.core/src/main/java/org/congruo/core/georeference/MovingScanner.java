package org.congruo.core.georeference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.core.InterpolationMethod;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.trajectory.Attitudes;
import org.congruo.core.trajectory.FittedTrajectory;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Geo-references the points of a scanner on a moving platform. The path is given in the Cartesian
 * frame of the {@link World}. The attitudes refer to true north. The mount is given in the
 * platform's axes: x forward, y right and z down.
 */
public record MovingScanner(
    World world,
    Attitudes attitudes,
    FittedTrajectory path,
    InterpolationMethod method,
    Mount.Kinematic mount) {
  private static final int MAX_PLACES = 100_000;

  /**
   * Minimum time step of the exported scanner path, in seconds. It is short enough to resolve the
   * vehicle's sway, from which the clock offset is calibrated.
   */
  private static final double MIN_STEP = 0.02;

  /** Transforms a point from the scanner's frame to the map. The time must lie within the track. */
  public Vector3 place(double time, Vector3 point) {
    Vector3 platform = path.at(time, method).place();
    Rotation body = world.levelAt(platform).after(Rotation.NED_TO_ENU).after(attitudes.at(time));
    return world.toMap(
        platform.plus(body.apply(mount.leverArm().plus(mount.boresight().apply(point)))));
  }

  /**
   * Returns the scanner's path on the map, with its uncertainty.
   *
   * @param scanned the time span of the scan, on the trajectory's clock
   * @param toScanClock the seconds to add to a trajectory time to get the scanner's time
   * @param positionSigma the standard deviation of an extra position error, which neither the
   *     trajectory file's sigmas nor the trajectory fit include
   */
  public Placement placement(
      Span scanned, double toScanClock, double positionSigma, @Nullable Double fixedShare) {
    double step =
        Math.max(
            Math.max(MIN_STEP, path.timeline().usualStep() / 2), scanned.length() / MAX_PLACES);
    int steps = Math.max(1, (int) Math.ceil(scanned.length() / step));
    double[] times =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(k -> scanned.from() + scanned.length() * k / steps)
            .distinct()
            .toArray();
    List<Vector3> turns = Arrays.stream(times).mapToObj(this::turnSigmaAt).toList();
    double[] turn =
        IntStream.range(0, 3)
            .mapToDouble(
                k ->
                    turns.stream().mapToDouble(one -> one.get(k) * one.get(k)).sum() / turns.size())
            .toArray();
    double shift = positionSigma * positionSigma;
    return new Placement(
        new Timeline(Arrays.stream(times).map(time -> time + toScanClock).toArray()),
        Arrays.stream(times).mapToObj(time -> place(time, Vector3.ZERO)).toList(),
        Arrays.stream(times).mapToObj(time -> path.at(time, method).sigma()).toList(),
        SimpleMatrix.diag(shift, shift, shift, turn[0], turn[1], turn[2]).toArray2(),
        turns.stream().distinct().count() > 1 ? turns : List.of(),
        errorSeconds(scanned.centre()),
        new Placement.Platform(
            Arrays.stream(times).mapToObj(this::attitudeOnMap).toList(),
            mount.geometry(),
            fixedShare),
        null);
  }

  private Rotation attitudeOnMap(double time) {
    Vector3 platform = path.at(time, method).place();
    Vector3 north =
        world
            .toMap(platform.plus(world.levelAt(platform).apply(Vector3.NORTH)))
            .minus(world.toMap(platform));
    return Rotation.about(Vector3.UP, Math.atan2(-north.x(), north.y()))
        .after(Rotation.NED_TO_ENU)
        .after(attitudes.at(time));
  }

  /**
   * Returns the rotation sigmas about x, y and z in radians, from the trajectory if it states them,
   * otherwise from the mount.
   */
  private Vector3 turnSigmaAt(double time) {
    Vector3 stated =
        attitudes.statesSigmas() ? attitudes.sigmaDegAt(time) : mount.attitudeSigmaDeg();
    // The axes of roll and pitch turn with the heading, so use the larger sigma for both.
    double tilt = Math.max(stated.x(), stated.y());
    return new Vector3(tilt, tilt, stated.z()).times(Math.PI / 180);
  }

  /**
   * Returns the correlation time of the position error, in seconds. It follows from the effective
   * number of GNSS epochs that the interpolation averages.
   */
  private double errorSeconds(double time) {
    Vector3 sigma = path.at(time, method).sigma();
    int epoch = (int) path.timeline().place(time);
    double averaged =
        IntStream.range(0, 3)
            .mapToDouble(
                k ->
                    path.axes().models().get(k).noiseVariance(path.axes().series().get(k), epoch)
                        / Math.pow(sigma.get(k), 2))
            .min()
            .orElseThrow();
    // If the position's sigma is more than twice that of the white noise, a slowly varying error
    // dominates.
    return averaged < 0.25
        ? Placement.SLOW_ERROR
        : path.timeline().usualStep() * Math.max(1, Math.min(100, averaged / 2));
  }
}
