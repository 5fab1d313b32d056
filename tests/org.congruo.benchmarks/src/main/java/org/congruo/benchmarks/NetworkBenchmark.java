package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.congruo.core.Vector3;

/**
 * Times the adjustment of a free 3-D network of 2,000 points and 20,000 observations, without
 * approximate coordinates, in a heap of 1 GB.
 */
final class NetworkBenchmark {
  private static final int POINTS = 2000;
  private static final int OBSERVATIONS = 20_000;
  private static final double ARC_SECOND = 1.0 / 3600;

  private NetworkBenchmark() {}

  /**
   * Simulates and adjusts the network. Every fourth point is a station that observes its nearest
   * neighbours.
   */
  static void run(Path folder) throws IOException, InterruptedException {
    Random random = new Random(1);
    List<Vector3> places =
        IntStream.range(0, POINTS)
            .mapToObj(
                i ->
                    new Vector3(
                        100 * (i % 50 + random.nextDouble() / 2),
                        100 * (Math.floorDiv(i, 50) + random.nextDouble() / 2),
                        30 * random.nextDouble()))
            .toList();
    int[] stations =
        IntStream.range(0, POINTS).filter(i -> i % 2 == 0 && i / 50 % 2 == 0).toArray();
    StringBuilder table = new StringBuilder("from,to,hz,v,sd\n");
    for (int from : stations) {
      IntStream.range(0, POINTS)
          .boxed()
          .sorted(Comparator.comparingDouble(to -> places.get(to).minus(places.get(from)).length()))
          .skip(1)
          .limit(OBSERVATIONS / 3 / stations.length + 1)
          .forEach(
              to -> {
                Vector3 way = places.get(to).minus(places.get(from));
                table.append(
                    "P"
                        + from
                        + ",P"
                        + to
                        + ","
                        + (Math.toDegrees(Math.atan2(way.x(), way.y()))
                            + ARC_SECOND * random.nextGaussian())
                        + ","
                        + (Math.toDegrees(Math.acos(way.unit().z()))
                            + ARC_SECOND * random.nextGaussian())
                        + ","
                        + (way.length() + 0.001 * random.nextGaussian())
                        + "\n");
              });
    }
    ProcessBuilder program =
        Programs.congruo(
            folder.resolve("cache"),
            "network",
            Files.writeString(folder.resolve("network.csv"), table),
            "--sigma-ppm",
            0,
            "--snoop",
            "--out",
            folder.resolve("out"));
    program.environment().put("JAVA_OPTS", "-Xmx1g");
    Programs.measure("network", program);
  }
}
