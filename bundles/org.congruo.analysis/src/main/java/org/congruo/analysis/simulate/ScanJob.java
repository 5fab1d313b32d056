package org.congruo.analysis.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Fact;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.simulation.ScanErrors;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.WallSetup;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.file.InputFiles;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.CsvWriter;

/**
 * Simulates one scan of a wall, and writes it as LAS or as text.
 *
 * @param shift the wall's displacement towards +x, in metres
 * @param later whether to simulate the later epoch; if the wall is rough, the later epoch is
 *     scanned from a second station
 */
public record ScanJob(SimulatedWall wall, double shift, boolean later, long seed, Path out) {
  /** The truth about a simulated scan. */
  public record Truth(Path file, int points, Vector3 station, double shift) {
    /** Returns the figures for display. The wording may change. */
    public List<Fact> facts() {
      return List.of(
          new Fact("File", file.toString()),
          new Fact("Points", Numbers.count(points)),
          new Fact("Station", Numbers.point(station).replace(" ", "")));
    }
  }

  /** Runs the simulation. The same settings always give the same numbers. */
  public Truth run(Progress progress) {
    String extension = InputFiles.extension(out);
    Require.that(
        List.of("las", "csv", "xyz", "txt").contains(extension),
        "--out must end in .las, .csv, .xyz or .txt, but is " + out + ".");
    Require.that(
        Math.abs(shift) <= 0.1, "--shift must be at most 0.1 metres, but is " + shift + ".");
    try (StagedOutput output = StagedOutput.ofFile(out)) {
      WallSetup setup = wall.setup();
      Stages stages = new Stages(progress);
      Progress simulating = stages.add(4);
      Progress writing = stages.add(1);
      simulating.step("Simulating", 0);
      SplittableRandom random = new SplittableRandom(seed).split();
      ScanPattern nominal = setup.pattern(later ? 1 : 0);
      ScanPattern pattern = nominal.jittered(random);
      ScanErrors errors = new ScanNoise(wall.truth(), nominal).draw(pattern, random);
      PointCloud cloud =
          wall.pointOrder()
              .apply(
                  Scanner.scan(setup.wall().moved(shift), pattern, errors, Vector3.ZERO), random);
      writing.step("Writing", 0);
      output.write(
          out,
          extension.equals("las")
              ? file -> LasWriter.write(file, cloud, null)
              : file -> writeText(file, cloud));
      output.commit();
      return new Truth(out, cloud.size(), pattern.station(), shift);
    }
  }

  private static void writeText(Path file, PointCloud cloud) throws IOException {
    double[] time = cloud.time();
    try (CsvWriter csv =
        new CsvWriter(
            file, time == null ? List.of("x", "y", "z") : List.of("x", "y", "z", "time"))) {
      for (int i = 0; i < cloud.size(); i++) {
        csv.row(
            time == null
                ? new double[] {cloud.x()[i], cloud.y()[i], cloud.z()[i]}
                : new double[] {cloud.x()[i], cloud.y()[i], cloud.z()[i], time[i]});
      }
    }
  }
}
