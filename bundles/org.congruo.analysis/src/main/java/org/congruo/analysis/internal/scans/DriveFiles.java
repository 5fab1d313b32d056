package org.congruo.analysis.internal.scans;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.simulation.Drive;
import org.congruo.core.trajectory.Fix;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.table.CsvWriter;
import org.congruo.io.trajectory.MountFile;

/** Writes the field data of a simulated drive. */
public record DriveFiles(Drive drive) {
  /** Writes the trajectory in local coordinates, with x along the street. */
  public void writeTrajectory(Path file) throws IOException {
    writeTrajectory(file, List.of("x", "y", "z"), UnaryOperator.identity());
  }

  /** Writes the trajectory in other coordinates, with the given column titles. */
  public void writeTrajectory(Path file, List<String> titles, UnaryOperator<Vector3> coordinates)
      throws IOException {
    try (CsvWriter csv =
        new CsvWriter(
            file,
            Stream.of(
                    List.of("time"), titles, List.of("roll", "pitch", "heading", "sx", "sy", "sz"))
                .flatMap(List::stream)
                .toList())) {
      for (Fix fix : drive.trajectory()) {
        csv.fields(fix.time());
        for (Vector3 three :
            List.of(
                coordinates.apply(fix.position()),
                Objects.requireNonNull(fix.attitude()).degrees(),
                Drive.POSITION_SIGMA)) {
          csv.fields(three.x(), three.y(), three.z());
        }
        csv.endRow();
      }
    }
  }

  /**
   * Writes the points of one pass along the street, in scanner coordinates. {@code pass} is 0 or 1.
   */
  public void writeScan(Path file, int pass) throws IOException {
    try (LasWriter out = new LasWriter(file, null, new LasWriter.Layout(0, false))) {
      drive.scan(
          pass,
          profile -> {
            try {
              out.append(profile, new PointExtras(profile.size()));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  public static String mount() {
    return MountFile.toJson(Drive.NOMINAL, Drive.ATTITUDE_SIGMA_DEG);
  }
}
