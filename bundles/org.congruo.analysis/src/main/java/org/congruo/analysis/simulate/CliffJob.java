package org.congruo.analysis.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.core.Fact;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.simulation.RockFace;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.CsvWriter;

/**
 * Simulates two scans of a rock face, from two stations, before and after some rockfalls. It writes
 * before.las, after.las and falls.csv into a folder.
 *
 * @param spacing the distance between neighbouring laser beams on the rock face, in metres
 * @param noise the standard deviation of the white noise in the ranges, in metres
 */
public record CliffJob(double spacing, double noise, long seed, Path out) {
  private static final Vector3 FIRST_STATION = new Vector3(-30, 13, 2);
  private static final Vector3 SECOND_STATION = new Vector3(-30, 8, 2);

  private static final List<RockFace.Fall> FALLS =
      List.of(
          new RockFace.Fall(5, 8, 2, 1.4),
          new RockFace.Fall(15, 8.5, 1.4, 0.8),
          new RockFace.Fall(19, 3, 1, 0.5),
          new RockFace.Fall(4, 3, 1.1, 0.2),
          new RockFace.Fall(11, 3, 0.6, 0.3),
          new RockFace.Fall(21, 9, 0.4, 0.1));

  /**
   * The ground truth of the simulated scans. The loss is the volume of all rockfalls, in cubic
   * metres.
   */
  public record Truth(Path folder, List<Integer> points, List<Vector3> stations, double loss) {
    /** Returns the figures for display. The wording may change. */
    public List<Fact> facts() {
      return List.of(
          new Fact("Folder", folder.toString()),
          new Fact(
              "Points", points.stream().map(Numbers::count).collect(Collectors.joining(" and "))),
          new Fact(
              "Stations",
              stations.stream()
                  .map(station -> Numbers.point(station).replace(" ", ""))
                  .collect(Collectors.joining(" and "))),
          new Fact("Loss", Numbers.significant(loss, 4) + " m³, as listed in falls.csv"));
    }
  }

  /** Runs the simulation. The same settings always give the same numbers. */
  public Truth run(Progress progress) {
    Require.that(
        spacing >= 0.01 && spacing <= 0.5,
        "--spacing must be from 0.01 to 0.5 metres, but is " + spacing + ".");
    Require.that(
        noise >= 0 && noise <= 0.1,
        "--range-sigma must be from 0 to 0.1 metres, but is " + noise + ".");
    try (StagedOutput output = ResultFolder.SIMULATED_CLIFF.stage(out)) {
      Stages stages = new Stages(progress);
      Progress firstScan = stages.add(5);
      Progress secondScan = stages.add(3);
      Progress writing = stages.add(2);
      firstScan.step("Simulating", 0);
      SplittableRandom random = new SplittableRandom(seed).split();
      RockFace face = RockFace.random(24, 12, random);
      PointCloud before = face.scan(FIRST_STATION, spacing, noise, random);
      secondScan.step("Simulating", 0);
      PointCloud after = face.after(FALLS).scan(SECOND_STATION, spacing, noise, random);
      writing.step("Writing", 0);
      output.write("before.las", file -> LasWriter.write(file, before, null));
      output.write("after.las", file -> LasWriter.write(file, after, null));
      output.write("falls.csv", CliffJob::writeFalls);
      output.commit();
      return new Truth(
          out,
          List.of(before.size(), after.size()),
          List.of(FIRST_STATION, SECOND_STATION),
          -FALLS.stream().mapToDouble(RockFace.Fall::volume).sum());
    }
  }

  private static void writeFalls(Path file) throws IOException {
    try (CsvWriter csv = new CsvWriter(file, List.of("y", "z", "radius", "depth", "volume"))) {
      for (RockFace.Fall fall : FALLS) {
        csv.row(new double[] {fall.y(), fall.z(), fall.radius(), fall.depth(), fall.volume()});
      }
    }
  }
}
