package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.congruo.core.Keyword;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.georeference.Mount;
import org.congruo.io.file.JsonSection;

/** Mounts as JSON. */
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
                  "attitudeSigmaDeg"));
      case "static" ->
          tripod(
              root.allowing(
                  "format", "kind", "name", "antenna", "antennas", "tiltDeg", "tiltSigmaDeg"));
      default -> throw root.error("kind must be \"kinematic\" or \"static\".");
    };
  }

  private static Mount kinematic(JsonSection root) {
    Vector3 boresight = angles(root, "boresightDeg", "yaw");
    return new Mount.Kinematic(
        root.vector("leverArm"),
        Rotation.ofDegrees(boresight.x(), boresight.y(), boresight.z()),
        angles(root, "attitudeSigmaDeg", "heading"),
        root.has("axes")
            ? Keyword.find(Mount.Axes.class, root.text("axes"))
                .orElseThrow(
                    () ->
                        root.error(
                            "axes must be \"frd\" (forward, right, down) or \"flu\" (forward, left, up)."))
            : null);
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
