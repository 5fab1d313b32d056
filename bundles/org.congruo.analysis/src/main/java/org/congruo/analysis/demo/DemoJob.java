package org.congruo.analysis.demo;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.compare.CompareJob;
import org.congruo.analysis.compare.CompareResult;
import org.congruo.analysis.compare.CompareSettings;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.sensor.SensorProfile;
import org.congruo.core.simulation.ArchBridge;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.Scene;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.StagedOutput;

/** Simulates scans of an arch bridge before and under load, writes them, and compares them. */
public record DemoJob(Path out, long seed) {
  public static final String DEFAULT_OUT = "congruo-demo";
  public static final long DEFAULT_SEED = 1;

  private static final String CRS = "EPSG:25832";
  private static final Vector3 SITE = new Vector3(548_200, 5_804_600, 52);
  private static final Vector3 STATION = new Vector3(0.8, -0.6, 1.6);
  private static final ScanPattern PATTERN =
      new ScanPattern(
          STATION,
          new Span(0, 2 * Math.PI),
          new Span(Math.toRadians(-60), Math.toRadians(89.6)),
          Math.toRadians(0.36));
  private static final double CROWN_DEFLECTION = 0.005;
  private static final List<String> SCANS = List.of("bridge-before.las", "bridge-loaded.las");

  public DemoJob(Path out) {
    this(out, DEFAULT_SEED);
  }

  /** Writes the scans and the result into one folder. If cancelled, it may leave the scans. */
  public CompareResult run(Progress progress) {
    progress.step("Simulating the scans", 0);
    SpatialReference crs = MetricFrame.named(CRS);
    SplittableRandom random = new SplittableRandom(seed);
    ScanNoise noise = new ScanNoise(SensorProfile.TYPICAL, PATTERN);
    try (StagedOutput output = new StagedOutput(out, List.of())) {
      for (int epoch = 0; epoch < SCANS.size(); epoch++) {
        progress.step("Simulating the scans", 0.1 + 0.15 * epoch);
        PointCloud cloud = scan(new ArchBridge(epoch * CROWN_DEFLECTION), noise, random);
        output.write(SCANS.get(epoch), file -> LasWriter.write(file, cloud, crs));
      }
      output.commit();
    }
    CompareSettings settings =
        CompareSettings.builder(out.resolve(SCANS.get(0)), List.of(out.resolve(SCANS.get(1))))
            .out(out)
            .cell(0.5)
            .noise(NoiseSettings.DEFAULT.withStations(List.of(List.of(SITE.plus(STATION)))))
            .whiteNoiseMap(true)
            .build();
    return new CompareJob(settings).run(progress.part(0.4, 1));
  }

  private static PointCloud scan(Scene scene, ScanNoise noise, SplittableRandom random) {
    ScanPattern pattern = PATTERN.jittered(random);
    return Scanner.scan(scene, pattern, noise.draw(pattern, random), SITE);
  }
}
