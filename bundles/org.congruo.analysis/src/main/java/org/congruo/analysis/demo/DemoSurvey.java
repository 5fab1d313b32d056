package org.congruo.analysis.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.geodesy.Geodetic;
import org.congruo.core.geodesy.Rotation;
import org.congruo.core.geodesy.TangentFrame;
import org.congruo.core.noise.sensor.SensorProfile;
import org.congruo.core.simulation.ArchBridge;
import org.congruo.core.simulation.GnssNoise;
import org.congruo.core.simulation.ScanNoise;
import org.congruo.core.simulation.ScanPattern;
import org.congruo.core.simulation.Scanner;
import org.congruo.core.simulation.TripodSetup;
import org.congruo.core.trajectory.Fix;
import org.congruo.core.trajectory.Track;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.crs.MapProjection;
import org.congruo.io.file.Json;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.CsvWriter;

/** The simulated field data of the demo bridge: raw scans, GNSS logs, head angles and a mount. */
final class DemoSurvey {
  static final String CRS = "EPSG:25832";
  static final String MOUNT = "mount.json";
  static final List<String> EPOCHS = List.of("before", "loaded");

  private static final Vector3 SITE = new Vector3(548_200, 5_804_600, 52);

  /** Deflection of the arch's crown under load, in metres. */
  private static final double CROWN_DEFLECTION = 0.008;

  private static final List<Vector3> ANTENNAS =
      List.of(new Vector3(0.5, 0, 0.25), new Vector3(-0.5, 0, 0.25));
  private static final GnssNoise GNSS = new GnssNoise(0.0015, 20, 0.002);

  /** The tripod setup of each epoch. The scanner's head turns twice in 40 minutes. */
  private static final List<TripodSetup> SETUPS =
      List.of(
          new TripodSetup(new Vector3(0.8, -0.6, 1.6), 0.4, 290_000, 2400, 2),
          new TripodSetup(new Vector3(0.5, -0.3, 1.55), 2.1, 297_000, 2400, 2));

  private final MapProjection map = MapProjection.named(CRS);
  private final SplittableRandom random;
  private final ScanNoise noise = new ScanNoise(SensorProfile.TYPICAL, pattern(Vector3.ZERO));
  private final TangentFrame site;

  DemoSurvey(long seed) {
    random = new SplittableRandom(seed).split();
    PointCloud degrees = PointCloud.of(List.of(SITE));
    map.toDegrees(degrees);
    site = TangentFrame.at(map.ellipsoid(), new Geodetic(degrees.y()[0], degrees.x()[0], SITE.z()));
  }

  static String scan(String epoch) {
    return epoch + "-scan.las";
  }

  static String profiles(String epoch) {
    return epoch + "-profiles.csv";
  }

  static List<String> trajectories(String epoch) {
    return IntStream.rangeClosed(1, ANTENNAS.size())
        .mapToObj(antenna -> epoch + "-antenna-" + antenna + ".csv")
        .toList();
  }

  void writeTo(StagedOutput output, Progress progress) {
    record MountJson(int format, String kind, List<Vector3> antennas, double tiltSigmaDeg) {}
    output.writeText(MOUNT, Json.write(new MountJson(1, "static", ANTENNAS, 0.001)));
    for (int epoch = 0; epoch < EPOCHS.size(); epoch++) {
      progress.step("Simulating the survey", (double) epoch / EPOCHS.size());
      String name = EPOCHS.get(epoch);
      TripodSetup setup = SETUPS.get(epoch);
      ScanPattern pattern = pattern(setup.station()).jittered(random);
      PointCloud scan =
          Scanner.scan(
              new ArchBridge(epoch * CROWN_DEFLECTION),
              pattern,
              noise.draw(pattern, random),
              Vector3.ZERO);
      // The bridge is aligned with the map grid, which is rotated from true north.
      TripodSetup onEarth =
          new TripodSetup(
              gridToTrue().apply(setup.station()),
              setup.heading() + convergence(),
              setup.start(),
              setup.seconds(),
              setup.turns());
      output.write(scan(name), file -> LasWriter.write(file, setup.record(scan), null));
      output.write(profiles(name), file -> writeProfiles(file, setup));
      for (int k = 0; k < ANTENNAS.size(); k++) {
        Vector3 antenna = ANTENNAS.get(k);
        Track track =
            GNSS.observe(name, setup.times(1), time -> onEarth.antennaAt(antenna, time), random);
        output.write(trajectories(name).get(k), file -> writeTrack(file, track));
      }
    }
  }

  /** Converts east, north and up offsets from the site to geodetic coordinates. */
  Geodetic onEarth(Vector3 place) {
    return site.toGeodetic(place);
  }

  Vector3 onMap(Vector3 place) {
    return map.toMap(onEarth(place));
  }

  /** Returns the angle from true east to the grid's east, counter-clockwise. */
  private double convergence() {
    Vector3 east =
        map.toMap(site.toGeodetic(Vector3.EAST)).minus(map.toMap(site.toGeodetic(Vector3.ZERO)));
    return -Math.atan2(east.y(), east.x());
  }

  private Rotation gridToTrue() {
    return Rotation.about(Vector3.UP, convergence());
  }

  private void writeTrack(Path file, Track track) throws IOException {
    try (CsvWriter csv = new CsvWriter(file, List.of("time", "lat", "lon", "height"))) {
      for (Fix fix : track.fixes()) {
        Geodetic place = site.toGeodetic(fix.position());
        csv.row(fix.time(), place.latitude(), place.longitude(), place.height());
      }
    }
  }

  private static void writeProfiles(Path file, TripodSetup setup) throws IOException {
    try (CsvWriter csv = new CsvWriter(file, List.of("time", "angle"))) {
      for (double time : setup.times(0.5)) {
        csv.row(time, Math.toDegrees(setup.headAngle(time)) % 360);
      }
    }
  }

  private static ScanPattern pattern(Vector3 station) {
    return new ScanPattern(
        station,
        new Span(0, 2 * Math.PI),
        new Span(Math.toRadians(-60), Math.toRadians(89.6)),
        Math.toRadians(0.36));
  }
}
