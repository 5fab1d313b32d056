package org.congruo.io.sensor;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.congruo.core.BadInputException;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.io.file.JsonSection;

/**
 * Reads sensor profiles from JSON: the user's files, and the built-in profiles from published
 * papers.
 */
public final class ProfileFile {
  public static final int FORMAT = 1;
  public static final List<String> BUILT_IN =
      List.of(
          "kermarrec-2022",
          "kermarrec-2021-h",
          "kermarrec-2021-sh",
          "kermarrec-2021-uh",
          "kermarrec-2021-eh");

  private ProfileFile() {}

  /** Reads a file, or the built-in profile of that name if there is no such file. */
  public static SensorProfile read(Path fileOrName) {
    String name = fileOrName.toString();
    if (Files.exists(fileOrName)) {
      return parse(JsonSection.read(fileOrName));
    }
    if (!BUILT_IN.contains(name)) {
      throw new BadInputException(
          name
              + ": no such file. Give a sensor profile, or one of the built-in "
              + String.join(", ", BUILT_IN)
              + ".");
    }
    try (InputStream in =
        Objects.requireNonNull(ProfileFile.class.getResourceAsStream(name + ".json"))) {
      return parse(JsonSection.parse(name, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SensorProfile parse(JsonSection root) {
    root.requireFormat(FORMAT);
    root.allowing(
        "format", "sampleRateHz", "range", "angle", "name", "source", "calibration", "warnings");
    JsonSection range =
        root.section("range").allowing("sigma", "hurst", "correlatedShare", "intensity");
    JsonSection angle =
        root.section("angle")
            .allowing("sigmaDeg", "flickerShare", "flickerSpan", "crossCorrelation", "crossDecay");
    JsonSection model =
        range.has("intensity") ? range.section("intensity").allowing("a", "b", "c") : null;
    double[] intensity =
        model == null
            ? new double[0]
            : new double[] {model.number("a"), model.number("b"), model.number("c", 0)};
    double[] ranges = {
      range.number("sigma"), range.number("hurst"), range.number("correlatedShare")
    };
    double[] angles = {
      angle.number("sigmaDeg"),
      angle.number("flickerShare"),
      angle.number("flickerSpan", SensorProfile.Angle.USUAL_SPAN),
      angle.number("crossCorrelation", 0),
      angle.number("crossDecay", 0)
    };
    Double rate = root.has("sampleRateHz") ? root.number("sampleRateHz") : null;
    try {
      return new SensorProfile(
          rate,
          new SensorProfile.Range(
              ranges[0],
              ranges[1],
              ranges[2],
              model == null
                  ? null
                  : new SensorProfile.Intensity(intensity[0], intensity[1], intensity[2])),
          new SensorProfile.Angle(angles[0], angles[1], angles[2], angles[3], angles[4]));
    } catch (BadInputException impossible) {
      throw root.error(String.valueOf(impossible.getMessage()));
    }
  }
}
