package org.congruo.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.internal.scans.DriveFiles;
import org.congruo.core.simulation.Drive;
import org.congruo.core.simulation.Street;

/**
 * Times {@code congruo adjust} on simulated drives along 1 km and 10 km of street, in a heap of 1
 * GB.
 */
final class AdjustBenchmark {
  private AdjustBenchmark() {}

  static void run(Path folder) throws IOException, InterruptedException {
    Path cache = folder.resolve("cache");
    Path mount = Files.writeString(folder.resolve("mount.json"), DriveFiles.mount());
    Path trajectory = folder.resolve("trajectory.csv");
    List<Path> passes = List.of(folder.resolve("out.las"), folder.resolve("back.las"));
    for (int kilometres : new int[] {1, 10}) {
      DriveFiles drive = new DriveFiles(new Drive(new Street(0), 1000 * kilometres, 100_000, 1));
      drive.writeTrajectory(trajectory);
      drive.writeScan(passes.get(0), 0);
      drive.writeScan(passes.get(1), 1);
      Path placed = folder.resolve("placed-" + kilometres);
      Programs.run(
          Programs.congruo(
              cache,
              "georeference",
              passes.get(0),
              passes.get(1),
              "--trajectory",
              trajectory,
              "--mount",
              mount,
              "--out",
              placed));
      ProcessBuilder adjust =
          Programs.congruo(cache, "adjust", placed, "--out", folder.resolve("adjusted"));
      adjust.environment().put("JAVA_OPTS", "-Xmx1g");
      Programs.measure("adjust on " + kilometres + " km", adjust);
    }
  }
}
