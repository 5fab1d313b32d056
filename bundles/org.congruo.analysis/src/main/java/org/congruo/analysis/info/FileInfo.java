package org.congruo.analysis.info;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Vector3;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A description of a point cloud or trajectory file. For a trajectory, each sample counts as one
 * point. Lengths are metres.
 *
 * @param skipped the number of points that have invalid coordinates or are marked as withheld. No
 *     job uses these points.
 * @param min the lower corner of the bounding box. Both corners are null if there are no points.
 * @param crs "EPSG:25832", a name for a system without a code, or null for a local frame
 * @param unit the file's unit of x and y, in metres
 * @param time the first and last time in seconds, or empty
 * @param intensity the least and greatest intensity, or empty
 * @param stations where the scanner stood for each scan, if the file says so
 */
public record FileInfo(
    Path file,
    String format,
    long points,
    long skipped,
    @Nullable Vector3 min,
    @Nullable Vector3 max,
    @Nullable String crs,
    @Nullable String crsName,
    @Nullable String heightSystem,
    double unit,
    double heightUnit,
    double resolution,
    List<Double> time,
    List<Double> intensity,
    Map<Integer, Long> classes,
    List<Vector3> stations,
    List<String> warnings,
    List<ScanInfo> scans,
    List<Notice> notices) {
  private static final int MAX_LISTED = 40;

  /** Creates an instance with plain-text warnings. */
  public FileInfo(
      Path file,
      String format,
      long points,
      long skipped,
      @Nullable Vector3 min,
      @Nullable Vector3 max,
      @Nullable String crs,
      @Nullable String crsName,
      @Nullable String heightSystem,
      double unit,
      double heightUnit,
      double resolution,
      List<Double> time,
      List<Double> intensity,
      Map<Integer, Long> classes,
      List<Vector3> stations,
      List<String> warnings,
      List<ScanInfo> scans) {
    this(
        file,
        format,
        points,
        skipped,
        min,
        max,
        crs,
        crsName,
        heightSystem,
        unit,
        heightUnit,
        resolution,
        time,
        intensity,
        classes,
        stations,
        warnings,
        scans,
        Notices.behind(warnings));
  }

  /**
   * A station, pass or flight line.
   *
   * @param moves whether its trajectory, or the order of its points, shows that the scanner moved
   * @param time the first and last time in seconds, or empty
   */
  public record ScanInfo(String name, int source, long points, boolean moves, List<Double> time) {}

  /** Creates a description without a list of scans. */
  public FileInfo(
      Path file,
      String format,
      long points,
      long skipped,
      @Nullable Vector3 min,
      @Nullable Vector3 max,
      @Nullable String crs,
      @Nullable String crsName,
      @Nullable String heightSystem,
      double unit,
      double heightUnit,
      double resolution,
      List<Double> time,
      List<Double> intensity,
      Map<Integer, Long> classes,
      List<Vector3> stations,
      List<String> warnings) {
    this(
        file,
        format,
        points,
        skipped,
        min,
        max,
        crs,
        crsName,
        heightSystem,
        unit,
        heightUnit,
        resolution,
        time,
        intensity,
        classes,
        stations,
        warnings,
        List.of());
  }

  /** Returns the description for display. */
  public List<Fact> facts() {
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("File", file.toString()));
    facts.add(new Fact("Format", format));
    facts.add(new Fact("Points", points == 0 ? "none: the cloud is empty" : Numbers.count(points)));
    if (min != null && max != null) {
      facts.add(new Fact("Minimum (m)", Numbers.point(min)));
      facts.add(new Fact("Maximum (m)", Numbers.point(max)));
    }
    facts.add(
        new Fact(
            "CRS",
            crs == null
                ? "none (a local frame)"
                : crs.equals(crsName) ? crs : crs + " (" + crsName + ")"));
    if (heightSystem != null) {
      facts.add(new Fact("Heights", heightSystem));
    }
    if (unit != 1 || heightUnit != 1) {
      facts.add(
          new Fact(
              "File units",
              "x and y "
                  + Numbers.significant(unit, 7)
                  + " m, z "
                  + Numbers.significant(heightUnit, 7)
                  + " m"));
    }
    if (resolution > 0) {
      facts.add(new Fact("Rounded to", Numbers.significant(resolution, 3) + " m"));
    }
    facts.add(new Fact("Time (s)", range(time)));
    facts.add(new Fact("Intensity", range(intensity)));
    stations.forEach(station -> facts.add(new Fact("Station (m)", Numbers.point(station))));
    if (scans.size() > 1 || scans.stream().anyMatch(ScanInfo::moves)) {
      scans.stream()
          .limit(MAX_LISTED)
          .forEach(
              scan ->
                  facts.add(
                      new Fact(
                          scan.moves() ? "Moving scan" : "Scan",
                          scan.name()
                              + ": "
                              + Numbers.count(scan.points())
                              + " points"
                              + (scan.time().isEmpty() ? "" : ", " + range(scan.time()) + " s"))));
    }
    if (scans.size() > MAX_LISTED) {
      facts.add(new Fact("Scans", Numbers.count(scans.size()) + " in all"));
    }
    if (!classes.isEmpty()) {
      facts.add(
          new Fact(
              "Classes",
              classes.entrySet().stream()
                  .map(e -> e.getKey() + " (" + Numbers.count(e.getValue()) + ")")
                  .collect(Collectors.joining(", "))));
    }
    return facts;
  }

  private static String range(List<Double> ends) {
    return ends.isEmpty()
        ? "none"
        : Numbers.significant(ends.get(0), 13) + " to " + Numbers.significant(ends.get(1), 13);
  }
}
