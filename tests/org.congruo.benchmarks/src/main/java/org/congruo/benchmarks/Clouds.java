package org.congruo.benchmarks;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ObjLongConsumer;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.simulation.RockFace;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;

/**
 * Writes the point clouds of the comparison benchmarks. The simulated ground has 2,000 points per
 * square metre, and a quarter of it rises by 5 mm between epochs.
 */
final class Clouds {
  /** Duration of the drive that {@link #profiles} simulates, in seconds. */
  static final int DRIVE = 200;

  private static final double DENSITY = 2000;
  private static final double MOVEMENT = 0.005;

  private Clouds() {}

  /**
   * Writes rolling ground with 2 mm of white noise, as binary PLY in doubles and in random order.
   */
  static Path ground(Path file, long points, int epoch) throws IOException {
    return ground(file, points, epoch, 0);
  }

  /** Writes the rolling ground with added hummocks, whose amplitude is {@code hummocks} metres. */
  static Path ground(Path file, long points, int epoch, double hummocks) throws IOException {
    double side = Math.sqrt(points / DENSITY);
    SplittableRandom random = new SplittableRandom(epoch);
    return ply(
        file,
        points,
        List.of("x", "y", "z"),
        (point, number) -> {
          double x = side * random.nextDouble();
          double y = side * random.nextDouble();
          double z =
              0.5 * Math.sin(x / 7) * Math.cos(y / 5)
                  + (hummocks == 0
                      ? 0
                      : hummocks
                          * Math.sin(2 * x + 3 * Math.sin(y / 1.7 + x / 9))
                          * Math.sin(1.5 * y + 4 * Math.sin(x / 2.3 + y * y / 300)))
                  + 0.002 * random.nextGaussian()
                  + (x < side / 2 && y < side / 2 ? epoch * MOVEMENT : 0);
          point.putDouble(x).putDouble(y).putDouble(z);
        });
  }

  /**
   * Writes the points that a profile scanner records in a tunnel of radius 5 m. Each point has a
   * time, and coordinates relative to the scanner.
   */
  static Path profiles(Path file, long points) throws IOException {
    return ply(
        file,
        points,
        List.of("x", "y", "z", "time"),
        (point, number) -> {
          double angle = number % 6283 / 1000.0;
          point
              .putDouble(5 * Math.cos(angle))
              .putDouble(0)
              .putDouble(5 * Math.sin(angle))
              .putDouble((double) DRIVE * number / points);
        });
  }

  private static Path ply(
      Path file, long points, List<String> properties, ObjLongConsumer<ByteBuffer> values)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
      out.write(
          ("ply\nformat binary_little_endian 1.0\nelement vertex "
                  + points
                  + "\nproperty double "
                  + String.join("\nproperty double ", properties)
                  + "\nend_header\n")
              .getBytes(StandardCharsets.US_ASCII));
      byte[] bytes = new byte[Double.BYTES * properties.size()];
      ByteBuffer point = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      for (long i = 0; i < points; i++) {
        values.accept(point.clear(), i);
        out.write(bytes);
      }
    }
    return file;
  }

  /**
   * Writes a scan of a rock face with 3,000,000 points. Epoch 1 is scanned from another station,
   * after two rockfalls.
   */
  static Path cliff(Path file, int epoch) throws IOException {
    RockFace face =
        RockFace.random(24, 12, new SplittableRandom(1))
            .after(
                epoch == 0
                    ? List.of()
                    : List.of(new RockFace.Fall(5, 8, 2, 1.4), new RockFace.Fall(19, 3, 1, 0.5)));
    return ply(
        file,
        face.scan(
            new Vector3(-30, 13 - 5 * epoch, 2), 0.0093, 0.004, new SplittableRandom(2 + epoch)));
  }

  /** Writes the ground points (LAS class 2) of a classified survey as PLY. */
  static Path groundOf(Path survey, Path file) throws IOException {
    CloudCollector ground = new CloudCollector();
    CloudReader.read(survey, new ReadOptions(null, Set.of(2), List.of()), ground, Progress.NONE);
    return ply(file, ground.toCloud());
  }

  private static Path ply(Path file, PointCloud cloud) throws IOException {
    return ply(
        file,
        cloud.size(),
        List.of("x", "y", "z"),
        (point, number) ->
            point
                .putDouble(cloud.x()[(int) number])
                .putDouble(cloud.y()[(int) number])
                .putDouble(cloud.z()[(int) number]));
  }
}
