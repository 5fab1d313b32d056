package org.congruo.io.trajectory;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Timeline;
import org.congruo.core.geodesy.GpsTime;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Reads Applanix SBET trajectories and their accuracy files. Both are raw doubles without a header.
 */
final class SbetReader {
  /**
   * Time, latitude, longitude, height, 3 velocities, roll, pitch, heading, wander angle, 6 rates.
   */
  private static final int SBET_FIELDS = 17;

  /**
   * Time, then the RMS of north, east and down, of 3 velocities, and of the attitude in arc
   * minutes.
   */
  private static final int ACCURACY_FIELDS = 10;

  private SbetReader() {}

  static TrajectoryFile read(Path file, @Nullable Path given, FixList fixes) {
    Path accuracyFile = given != null ? given : sibling(file);
    List<double[]> accuracy = accuracyFile == null ? List.of() : accuracy(accuracyFile);
    Timeline accuracyTimes =
        new Timeline(accuracy.stream().mapToDouble(record -> record[0]).toArray());
    boolean[] covered = {false};
    long[] beyond = {0};
    double reach = accuracy.size() > 1 ? accuracyTimes.usualStep() : 0;
    forEachRecord(
        file,
        SBET_FIELDS,
        (record, fraction) -> {
          if (!(Math.abs(record[1]) <= Math.PI / 2
              && Math.abs(record[2]) <= 2 * Math.PI
              && Math.abs(record[3]) < 1e6
              && Math.abs(record[0]) < 1e10)) {
            throw new BadInputException(
                file
                    + " is not a trajectory that Congruo reads, or is damaged: it does not hold SBET records. Give RTKLIB .pos, NMEA, SBET or CSV.");
          }
          double time = fixes.rollingTime(record[0], GpsTime.WEEK);
          double[] rms =
              accuracy.isEmpty() ? null : accuracy.get((int) Math.round(accuracyTimes.place(time)));
          covered[0] |= rms != null && accuracyTimes.span().contains(time);
          beyond[0] += rms != null && Math.abs(rms[0] - time) > 2 * reach ? 1 : 0;
          fixes.add(
              new Fix(
                  time,
                  new Vector3(Math.toDegrees(record[2]), Math.toDegrees(record[1]), record[3]),
                  rms == null ? null : new Vector3(rms[2], rms[1], rms[3]),
                  Rotation.ofDegrees(
                      Math.toDegrees(record[7]),
                      Math.toDegrees(record[8]),
                      Math.toDegrees(record[9] - record[10])),
                  rms == null ? null : new Vector3(rms[7], rms[8], rms[9]).times(1.0 / 60)),
              () -> fraction);
        });
    if (accuracyFile != null && !covered[0]) {
      throw new BadInputException(
          Message.of(
              accuracyFile
                  + " runs from "
                  + Numbers.fixed(accuracyTimes.span().from(), 1)
                  + " to "
                  + Numbers.fixed(accuracyTimes.span().to(), 1)
                  + " s, and covers no epoch of "
                  + file
                  + ". Give the matching one with ",
              Setting.SMRMSG,
              "."));
    }
    if (beyond[0] > 0) {
      fixes.warn(
          Notice.caution(
              Numbers.count(beyond[0])
                  + " epochs lie where the smrmsg file has no record, and were given the accuracy of the nearest."));
    }
    return fixes.finish(
        accuracyFile == null ? "SBET" : "SBET with " + accuracyFile.getFileName(), true);
  }

  static Timeline accuracyTimes(Path file) {
    return new Timeline(accuracy(file).stream().mapToDouble(record -> record[0]).toArray());
  }

  private static List<double[]> accuracy(Path file) {
    InputFiles.require(file);
    List<double[]> records = new ArrayList<>();
    forEachRecord(
        file,
        ACCURACY_FIELDS,
        (record, fraction) -> {
          double before =
              records.isEmpty() ? Double.NEGATIVE_INFINITY : records.get(records.size() - 1)[0];
          record[0] += record[0] < before - GpsTime.WEEK / 2 ? GpsTime.WEEK : 0;
          if (!(record[0] > before)
              || !Arrays.stream(record, 1, ACCURACY_FIELDS)
                  .allMatch(rms -> rms >= 0 && rms < 1e6)) {
            throw InputFiles.damaged(
                file, "record " + (records.size() + 1) + " is not a valid smrmsg record");
          }
          records.add(record);
        });
    return records;
  }

  /** Finds an SBET's accuracy file. POSPac writes smrmsg_NAME.out next to sbet_NAME.out. */
  private static @Nullable Path sibling(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains("sbet")
        ? InputFiles.ifPresent(file.resolveSibling(name.replace("sbet", "smrmsg"))).orElse(null)
        : null;
  }

  private static void forEachRecord(Path file, int fields, BiConsumer<double[], Double> action) {
    int bytes = fields * Double.BYTES;
    try (ByteSource source = new ByteSource(file, ByteOrder.LITTLE_ENDIAN)) {
      while (source.position() + bytes <= source.size()) {
        double[] record = new double[fields];
        source.take(bytes).asDoubleBuffer().get(record);
        action.accept(record, (double) source.position() / source.size());
      }
      if (source.position() < source.size()) {
        throw InputFiles.cutOff(
            file, "its size is not a multiple of a record's " + bytes + " bytes");
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
  }
}
