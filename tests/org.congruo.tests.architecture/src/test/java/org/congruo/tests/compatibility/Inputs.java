package org.congruo.tests.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the smallest inputs that make each command produce all of its outputs. */
final class Inputs {
  private final Path folder;
  private final Random random = new Random(1);

  Inputs(Path folder) {
    this.folder = folder;
  }

  void write() throws IOException {
    for (int epoch = 0; epoch < 3; epoch++) {
      double rise = 0.02 * epoch;
      table(
          "ground" + epoch + ".csv",
          "x,y,z",
          900,
          i -> row(i / 30 * 0.1 + 0.05, i % 30 * 0.1 + 0.05, (i >= 600 ? rise : 0) + noise()));
      Files.setLastModifiedTime(
          Files.copy(
              folder.resolve("ground" + epoch + ".csv"),
              Files.createDirectories(folder.resolve("series"))
                  .resolve("2025-06-0" + (epoch + 1) + ".xyz")),
          FileTime.fromMillis(0));
      table("ball" + epoch + ".csv", "x,y,z", 400, i -> onBall(i, rise / 10));
    }
    table("pairs.csv", "x,y,z,x2,y2,z2", 3, i -> row(i, i * i / 2.0, 0, i, i * i / 2.0, 0));
    table("checks.csv", "x,y,z", 5, i -> row(0.5 + i * 0.4, 1, 0.001 * i));
    table("pipe.csv", "x,y,z", 300, i -> row(Math.cos(i) + noise(), Math.sin(i), i / 100.0));
    table("ring.csv", "x,y,z", 100, i -> row(Math.cos(i) + noise(), Math.sin(i), noise()));
    table("drift.csv", "time,x,y", 100, i -> row(i, 0.001 * i + noise(), noise()));
    table("local.csv", "time,x,y,z", 40, i -> row(i, i + noise(), noise(), noise()));
    table(
        "drive.csv",
        "time,lat,lon,height,roll,pitch,heading",
        40,
        i -> row(i, 52 + 1e-5 * (i + noise()), 9 + 1e-5 * noise(), 80 + noise(), 0, 0, 0));
    table("raw.csv", "time,x,y,z", 30, i -> row(i + 5, 0, 10, i % 3));
    text("mount.json", "{\"format\": 1, \"kind\": \"kinematic\", \"leverArm\": [0, 0, 0]}");
    text("targets.csv", "id,x,y,z\nT,0,0,0\n");
    text("levels.csv", "from,to,dh,sigma\nA,B,1,0.001\nB,C,1,0.001\nA,C,2.001,0.001\n");
    text("again.csv", "from,to,dh,sigma\nA,B,1,0.001\nB,C,1.01,0.001\nA,C,2.01,0.001\n");
    String sides =
        "from,to,dx,dy,dz,sigma\nA,B,10,0,1,0.001\nB,C,-10,10,1,0.001\nA,C,0,10,2.001,0.001\n";
    text("baselines.csv", sides);
    text("later-baselines.csv", sides.replace("2.001", "2.002"));
    text("places.csv", "id,x,y,z\nA,0,0,0\nB,10,0,1\nC,0,10,2\n");
    text(
        "site.congruo",
        """
        {"format": 1, "jobs": [{"command": "network", "options": {"file": "levels.csv", "free": true}}]}
        """);
  }

  private String onBall(int i, double shift) {
    double y = 0.0045 * (i / 20 - 9.5);
    double z = 0.0045 * (i % 20 - 9.5);
    return row(shift + Math.sqrt(0.07 * 0.07 - y * y - z * z) + noise() / 5, y, z);
  }

  private double noise() {
    return 0.001 * random.nextGaussian();
  }

  private static String row(Object... values) {
    return String.join(",", Stream.of(values).map(String::valueOf).toList());
  }

  private void table(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    Files.write(
        folder.resolve(name),
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList());
  }

  private void text(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
