package org.congruo.io.trajectory;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.geodesy.Rotation;
import org.congruo.io.table.Heading;
import org.congruo.io.table.TextTable;
import org.jspecify.annotations.Nullable;

/**
 * A log of the scanner head's horizontal angle for each scan profile, with the tilt from its
 * inclinometer if that was logged.
 *
 * @param angles in radians
 * @param tilt the rotation from the scanner's frame to a level one, averaged over all readings;
 *     null without an inclinometer
 */
public record ProfilesFile(
    double[] times, double[] angles, @Nullable Rotation tilt, List<Notice> warnings) {
  public static ProfilesFile read(Path file) {
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder angles = DoubleStream.builder();
    Vector3 up = Vector3.ZERO;
    List<Notice> warnings;
    try (TextTable table = new TextTable(file, 2)) {
      TableColumns columns =
          TableColumns.of(table)
              .orElse(new TableColumns(table, List.of(Heading.of("time"), Heading.of("angle"))));
      int angle = columns.find("angle", "headangle", "horizontalangle", "hz", "winkel");
      if (angle < 0 || table.width() == 0 || table.width() > columns.headings().size()) {
        throw new BadInputException(
            file + " holds no head angles. It needs rows under the header time,angle.");
      }
      int roll = columns.findFilled("roll");
      int pitch = columns.findFilled("pitch");
      TimeColumn clock = new TimeColumn(columns, false);
      warnings = clock.warnings().stream().map(note -> note.about(file.getFileName())).toList();
      while (table.next()) {
        table.requireWhole(columns.headings().size());
        double radians = Math.toRadians(columns.degrees(angle));
        if (roll >= 0 && pitch >= 0) {
          Rotation level = Rotation.ofDegrees(columns.degrees(roll), columns.degrees(pitch), 0);
          up =
              up.plus(Rotation.about(Vector3.UP, radians).apply(level.inverse().apply(Vector3.UP)));
        }
        double time = clock.read().sum();
        if (!Double.isFinite(time + radians + up.z())) {
          throw table.lines().error("a value is not a finite number. Correct or remove that line.");
        }
        times.add(time);
        angles.add(radians);
      }
    }
    Rotation tilt =
        up.length() == 0
            ? null
            : Rotation.ofDegrees(
                Math.toDegrees(Math.atan2(up.y(), up.z())),
                -Math.toDegrees(Math.asin(up.unit().x())),
                0);
    return new ProfilesFile(times.build().toArray(), angles.build().toArray(), tilt, warnings);
  }
}
