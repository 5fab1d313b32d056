package org.congruo.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.MountGeometry;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.trajectory.Fix;

/**
 * A simulated mobile-mapping van with a profile scanner, which drives up a {@link Street} and back.
 * Its trajectory drifts by centimetres, its boresight is off by 0.1 degrees, and its scanner's
 * clock is 5 ms ahead.
 *
 * @param start the time of its first profile
 */
public record Drive(Street street, double length, double start, long seed) {
  /** The nominal mount, without the true boresight and clock errors. */
  public static final MountGeometry NOMINAL =
      new MountGeometry(new Vector3(-1, 0, -0.6), Rotation.ofDegrees(0, 30, 35));

  public static final MountGeometry TRUE =
      new MountGeometry(
          NOMINAL.leverArm(), Rotation.ofDegrees(0.1, 29.9, 35.1), -0.005, 0, Vector3.ZERO, 0);
  public static final Vector3 POSITION_SIGMA = new Vector3(0.02, 0.02, 0.03);
  public static final Vector3 ATTITUDE_SIGMA_DEG = new Vector3(0.005, 0.005, 0.02);

  private static final double SPEED = 8;

  /** Offset of the van from the street's centre line, in metres. */
  private static final double LANE_OFFSET = 1.75;

  /** The seconds that the van takes to turn round, out of sight of the street. */
  private static final double TURN_SECONDS = 12;

  private static final double EPOCH_STEP = 0.02;
  private static final int PROFILES_A_SECOND = 40;
  private static final int POINTS_A_PROFILE = 300;
  private static final double RANGE_SIGMA = 0.003;
  private static final double MAX_RANGE = 20;

  /**
   * Returns the van's trajectory, including its simulated errors. Positions are in local
   * coordinates, with x along the street and pointing east.
   */
  public List<Fix> trajectory() {
    SplittableRandom random = new SplittableRandom(seed).split();
    Supplier<Vector3> white =
        () -> new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    Vector3 shift = white.get();
    Vector3 turn = white.get();
    Vector3 smoothShift = shift;
    Vector3 smoothTurn = turn;
    List<Fix> fixes = new ArrayList<>();
    for (int epoch = 0; epoch * EPOCH_STEP < 2 * length / SPEED + TURN_SECONDS + 2; epoch++) {
      double time = epoch * EPOCH_STEP - 1;
      shift = wandered(shift, 60, white.get());
      turn = wandered(turn, 30, white.get());
      // Smooth the errors over about a second, as a GNSS/INS filter does.
      smoothShift = smoothShift.plus(shift.minus(smoothShift).times(EPOCH_STEP));
      smoothTurn = smoothTurn.plus(turn.minus(smoothTurn).times(EPOCH_STEP));
      Vector3 angles = anglesAt(time).plus(scaled(smoothTurn, ATTITUDE_SIGMA_DEG));
      fixes.add(
          new Fix(
              start + time,
              placeAt(time).plus(scaled(smoothShift, POSITION_SIGMA)),
              POSITION_SIGMA,
              Rotation.ofDegrees(angles.x(), angles.y(), angles.z()),
              ATTITUDE_SIGMA_DEG));
    }
    return fixes;
  }

  /**
   * Emits the points of the outward pass (0) or the return pass (1) in the scanner's frame, profile
   * by profile.
   */
  public void scan(int pass, Consumer<PointCloud> profiles) {
    SplittableRandom random = new SplittableRandom(seed + 1 + pass).split();
    double phase = random.nextDouble();
    for (int profile = 0; profile < PROFILES_A_SECOND * length / SPEED; profile++) {
      List<Vector3> points = new ArrayList<>();
      double[] times = new double[POINTS_A_PROFILE];
      float[] intensities = new float[POINTS_A_PROFILE];
      for (int step = 0; step < POINTS_A_PROFILE; step++) {
        double turns = profile + (double) step / POINTS_A_PROFILE;
        double time = pass * (length / SPEED + TURN_SECONDS) + turns / PROFILES_A_SECOND;
        double mirror = 2 * Math.PI * (1.0003 * turns + phase);
        Vector3 beam = new Vector3(0, Math.cos(mirror), Math.sin(mirror));
        Rotation body = bodyAt(time);
        Vector3 origin = placeAt(time).plus(body.apply(TRUE.leverArm()));
        Vector3 way = body.apply(TRUE.boresight().apply(beam));
        double range = street.range(origin, way);
        if (range < MAX_RANGE) {
          times[points.size()] = start + time - TRUE.timeOffset();
          intensities[points.size()] = street.intensityAt(origin.plus(way.times(range)));
          points.add(beam.times(range + RANGE_SIGMA * random.nextGaussian()));
        }
      }
      PointCloud bare = PointCloud.of(points);
      profiles.accept(
          new PointCloud(
              bare.x(),
              bare.y(),
              bare.z(),
              Arrays.copyOf(times, bare.size()),
              Arrays.copyOf(intensities, bare.size()),
              null,
              null));
    }
  }

  /**
   * Converts a point from scanner coordinates to local coordinates (x along the street), using the
   * error-free trajectory and mount. {@code stamp} is the point's time on the scanner's clock.
   */
  public Vector3 truthOf(Vector3 point, double stamp) {
    double time = stamp + TRUE.timeOffset() - start;
    return placeAt(time)
        .plus(bodyAt(time).apply(TRUE.leverArm().plus(TRUE.boresight().apply(point))));
  }

  private Rotation bodyAt(double time) {
    Vector3 angles = anglesAt(time);
    return Rotation.NED_TO_ENU.after(Rotation.ofDegrees(angles.x(), angles.y(), angles.z()));
  }

  /**
   * Returns the van's true position. Its U-turn starts and ends at full speed, and lies beyond the
   * end of the street.
   */
  private Vector3 placeAt(double time) {
    double turned = turnedAt(time);
    double along =
        SPEED
            * (Math.min(time, length / SPEED)
                - Math.max(0, time - length / SPEED - TURN_SECONDS)
                + TURN_SECONDS / Math.PI * Math.sin(Math.PI * turned));
    return new Vector3(
        along + 0.5 * Math.sin(0.7 * time),
        -LANE_OFFSET * Math.cos(Math.PI * turned),
        1.8 + 0.008 * Math.sin(8 * time));
  }

  private Vector3 anglesAt(double time) {
    return new Vector3(
        0.5 * Math.sin(5 * time), 0.25 * Math.sin(7 * time), 90 - 180 * turnedAt(time));
  }

  private double turnedAt(double time) {
    return Math.max(0, Math.min(1, (time - length / SPEED) / TURN_SECONDS));
  }

  private static Vector3 wandered(Vector3 error, double seconds, Vector3 white) {
    double kept = Math.exp(-EPOCH_STEP / seconds);
    return error.times(kept).plus(white.times(Math.sqrt(1 - kept * kept)));
  }

  private static Vector3 scaled(Vector3 values, Vector3 factors) {
    return new Vector3(
        values.x() * factors.x(), values.y() * factors.y(), values.z() * factors.z());
  }
}
