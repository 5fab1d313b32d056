package org.congruo.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.work.Numbers;

/** Daily scans of a rough slope of 10 by 6 m, from the first of June. */
record Slope(Path folder, int points) {
  /** The rise of the ground in metres, by position and day. */
  interface Lift {
    double at(double x, double y, int day);
  }

  /**
   * Two events: a deposit that is present on days 2 to 4, and a block that creeps ever faster until
   * it falls on day 9.
   */
  static final Lift STORY =
      (x, y, day) ->
          (day >= 2 && day <= 4
                  ? 0.3 * Math.max(0, 1 - Math.pow(x - 7.5, 2) - Math.pow(y - 2, 2))
                  : 0)
              + (isBlock(x, y) ? (day < 9 ? 0.012 * Math.log(8.5 / (8.5 - day)) : -0.5) : 0);

  static boolean isBlock(double x, double y) {
    return Math.abs(x - 2.5) < 1 && Math.abs(y - 4) < 1;
  }

  Path fileOf(int day) {
    return folder.resolve(String.format(Locale.ROOT, "scan_202506%02d_1200.xyz", day + 1));
  }

  /**
   * Writes one day's scan. The file is backdated by a minute, so that it is not taken for one that
   * is still being copied.
   */
  Path scan(int day, Lift lift) throws IOException {
    Random random = new Random(day);
    Files.createDirectories(folder);
    Path file =
        Files.writeString(
            fileOf(day),
            Stream.generate(
                    () -> {
                      double x = 10 * random.nextDouble();
                      double y = 6 * random.nextDouble();
                      double z =
                          0.6 * y
                              + 0.1 * StrictMath.sin(2 * x) * StrictMath.cos(1.7 * y)
                              + 0.002 * random.nextGaussian()
                              + lift.at(x, y, day);
                      return Numbers.fixed(x, 4)
                          + " "
                          + Numbers.fixed(y, 4)
                          + " "
                          + Numbers.fixed(z, 4)
                          + "\n";
                    })
                .limit(points)
                .collect(Collectors.joining()));
    return Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(60)));
  }
}
