package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.MountGeometry;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.georeference.Mount;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;
import org.jspecify.annotations.Nullable;

/** Reads and writes a scanner's mounting, such as its lever arm and boresight, as JSON. */
public final class MountFile {
  private static final int FORMAT = 1;

  private MountFile() {}

  public static Mount read(Path file) {
    JsonSection root = JsonSection.read(file);
    root.requireFormat(FORMAT);
    return switch (root.text("kind")) {
      case "kinematic" ->
          kinematic(
              root.allowing(
                  "format",
                  "kind",
                  "name",
                  "axes",
                  "leverArm",
                  "boresightDeg",
                  "attitudeSigmaDeg",
                  "timeOffset",
                  "leverArmSigma",
                  "boresightSigmaDeg",
                  "timeOffsetSigma"));
      case "static" ->
          tripod(
              root.allowing(
                  "format", "kind", "name", "antenna", "antennas", "tiltDeg", "tiltSigmaDeg"));
      default -> throw root.error("kind must be \"kinematic\" or \"static\".");
    };
  }

  private static Mount kinematic(JsonSection root) {
    return new Mount.Kinematic(
        geometryIn(root),
        angles(root, "attitudeSigmaDeg", "heading"),
        root.has("axes")
            ? Keyword.find(Mount.Axes.class, root.text("axes"))
                .orElseThrow(
                    () ->
                        root.error(
                            "axes must be \"frd\" (forward, right, down) or \"flu\" (forward, left, up)."))
            : null);
  }

  /** Formats a kinematic mount as JSON for {@link #read}, with the axes forward, right and down. */
  public static String toJson(MountGeometry mount, Vector3 attitudeSigmaDeg) {
    return Json.write(Content.of(mount, attitudeSigmaDeg));
  }

  /** Three angles in degrees. */
  public record Angles(double roll, double pitch, double yaw) {
    public static Angles of(Vector3 degrees) {
      return new Angles(degrees.x(), degrees.y(), Math.IEEEremainder(degrees.z(), 360));
    }
  }

  record Attitude(double roll, double pitch, double heading) {}

  record Content(
      int format,
      String kind,
      String axes,
      double[] leverArm,
      Angles boresightDeg,
      double timeOffset,
      double leverArmSigma,
      Angles boresightSigmaDeg,
      double timeOffsetSigma,
      @Nullable Attitude attitudeSigmaDeg) {
    static Content of(MountGeometry mount, Vector3 attitude) {
      Vector3 arm = mount.leverArm();
      return new Content(
          FORMAT,
          "kinematic",
          "frd",
          new double[] {arm.x(), arm.y(), arm.z()},
          Angles.of(mount.boresight().degrees()),
          mount.timeOffset(),
          mount.leverArmSigma(),
          Angles.of(mount.boresightSigmaDeg()),
          mount.timeOffsetSigma(),
          attitude.length() == 0 ? null : new Attitude(attitude.x(), attitude.y(), attitude.z()));
    }
  }

  static MountGeometry geometryIn(JsonSection root) {
    Vector3 boresight = angles(root, "boresightDeg", "yaw");
    Vector3 sigmas = angles(root, "boresightSigmaDeg", "yaw");
    MountGeometry mount =
        new MountGeometry(
            root.vector("leverArm"),
            Rotation.ofDegrees(boresight.x(), boresight.y(), boresight.z()),
            root.number("timeOffset", 0),
            root.number("leverArmSigma", 0),
            sigmas,
            root.number("timeOffsetSigma", 0));
    if (DoubleStream.of(
            sigmas.x(), sigmas.y(), sigmas.z(), mount.leverArmSigma(), mount.timeOffsetSigma())
        .anyMatch(sigma -> sigma < 0)) {
      throw root.error("its sigmas must be 0 or more.");
    }
    return mount;
  }

  private static Mount tripod(JsonSection root) {
    if (root.has("antenna") && root.has("antennas")) {
      throw root.error("it has both antenna and antennas. Keep one.");
    }
    Vector3 tilt = angles(root, "tiltDeg", "pitch");
    double sigma = root.number("tiltSigmaDeg", 0);
    if (sigma < 0) {
      throw root.error("tiltSigmaDeg must be 0 or more.");
    }
    List<Vector3> antennas =
        root.has("antennas")
            ? Arrays.stream(root.rows("antennas", 3)).map(Vector3::of).toList()
            : List.of(root.vector("antenna"));
    return new Mount.Static(antennas, Rotation.ofDegrees(tilt.x(), tilt.y(), 0), sigma);
  }

  /** Reads roll, pitch and a third angle. Those that are absent are 0. */
  private static Vector3 angles(JsonSection root, String key, String third) {
    if (!root.has(key)) {
      return Vector3.ZERO;
    }
    JsonSection angles =
        root.section(key)
            .allowing(Stream.of("roll", "pitch", third).distinct().toArray(String[]::new));
    return new Vector3(
        angles.number("roll", 0), angles.number("pitch", 0), angles.number(third, 0));
  }
}
