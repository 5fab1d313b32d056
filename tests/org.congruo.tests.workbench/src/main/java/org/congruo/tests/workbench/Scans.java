package org.congruo.tests.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Writes two scans of a 10 m square of ground, whose east half rose by 20 mm between them. */
record Scans(Path before, Path after) {
  static Scans writeInto(Path folder) throws IOException {
    return new Scans(
        write(folder.resolve("before.xyz"), 0, new Random(1)),
        write(folder.resolve("after.xyz"), 0.02, new Random(2)));
  }

  /**
   * Writes four daily scans, between the second and third of which the ground rises. The files are
   * backdated by a minute, so that the monitor command takes them as complete.
   */
  static void writeSeries(Path folder) throws IOException {
    for (int day = 1; day <= 4; day++) {
      Files.setLastModifiedTime(
          write(folder.resolve("2025060" + day + "_1200.xyz"), day < 3 ? 0 : 0.02, new Random(day)),
          FileTime.from(Instant.now().minusSeconds(60)));
    }
  }

  /**
   * Adds to the later scan a 12 m³ shed in the north-west of the site, and a bush at the centre of
   * the site.
   */
  Scans withShedAndBush() throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(after)) {
      String[] place = line.split(" ", -1);
      boolean roof =
          Math.abs(Double.parseDouble(place[0]) - 1002.5) < 1
              && Math.abs(Double.parseDouble(place[1]) - 2007.5) < 1;
      lines.add(roof ? place[0] + " " + place[1] + " " + (Double.parseDouble(place[2]) + 3) : line);
    }
    Random random = new Random(3);
    for (int i = 0; i < 3000; i++) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%.3f %.3f %.3f",
              1004.6 + 0.8 * random.nextDouble(),
              2004.6 + 0.8 * random.nextDouble(),
              50.7 + random.nextDouble()));
    }
    return new Scans(before, Files.write(after, lines));
  }

  /**
   * A scanner position below the scanned surface. Seen from there, the surface is a soffit instead
   * of ground.
   */
  static final String STATION_BELOW = "1005,2005,45";

  private static Path write(Path file, double rise, Random random) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      double x = 10 * random.nextDouble();
      double y = 10 * random.nextDouble();
      double z = 50.5 + (x >= 5 ? rise : 0) + 0.0002 * random.nextGaussian();
      lines.add(String.format(Locale.ROOT, "%.4f %.4f %.5f", 1000 + x, 2000 + y, z));
    }
    return Files.write(file, lines);
  }
}
