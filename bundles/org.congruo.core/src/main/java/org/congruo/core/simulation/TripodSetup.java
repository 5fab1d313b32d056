package org.congruo.core.simulation;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Rotation;

/**
 * A levelled static scanner whose head turns at constant speed.
 *
 * @param heading the direction of the scanner's x axis, counter-clockwise from east, in radians
 * @param start the time at which the head is at angle 0
 */
public record TripodSetup(
    Vector3 station, double heading, double start, double seconds, double turns) {
  public double headAngle(double time) {
    return 2 * Math.PI * turns * (time - start) / seconds;
  }

  /** Returns evenly spaced times over the whole scan, at a rate in hertz. */
  public double[] times(double rate) {
    return IntStream.rangeClosed(0, (int) (seconds * rate))
        .mapToDouble(i -> start + i / rate)
        .toArray();
  }

  /** Returns where an antenna on the head is. */
  public Vector3 antennaAt(Vector3 antenna, double time) {
    return station.plus(Rotation.about(Vector3.UP, heading + headAngle(time)).apply(antenna));
  }

  /**
   * Converts points from the local level frame to the scanner's frame, and adds the start time to
   * their times.
   */
  public PointCloud record(PointCloud scan) {
    Rotation back = Rotation.about(Vector3.UP, -heading);
    PointCloud own = scan.select(IntStream.range(0, scan.size()).toArray());
    own.transform(point -> back.apply(point.minus(station)));
    double[] time = Objects.requireNonNull(own.time());
    Arrays.setAll(time, i -> time[i] + start);
    return own;
  }
}
