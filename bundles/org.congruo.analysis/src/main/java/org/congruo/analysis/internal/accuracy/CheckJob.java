package org.congruo.analysis.internal.accuracy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.epochs.LoadedCloud;
import org.congruo.analysis.internal.output.Reports;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.accuracy.Accuracy;
import org.congruo.core.accuracy.CheckedPoint;
import org.congruo.core.accuracy.SurfaceProbe;
import org.congruo.core.classify.PointClasses;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.Encodings;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.Json;
import org.congruo.io.layer.CheckFiles;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.table.NamedPoints;
import org.congruo.io.vector.VectorFile;
import org.jspecify.annotations.Nullable;

/**
 * Measures the height of a cloud or a terrain model at surveyed points.
 *
 * @param reading the read options. Their class filter selects the points that form the surface. By
 *     default the ground class is used, if the cloud has one.
 * @param maxGap the maximum distance in metres from a check point to the nearest cloud point; null
 *     for a default from the point spacing
 * @param surveySigma the standard deviation of the check points' heights in metres; null if unknown
 * @param encoding the code page of the check point table; null to detect it
 */
public record CheckJob(
    EpochFiles cloud,
    ReadOptions reading,
    Path points,
    @Nullable String encoding,
    @Nullable Double maxGap,
    @Nullable Double surveySigma,
    double alpha,
    Path out) {
  public static final String GEOPACKAGE = "checkpoints.gpkg";

  /**
   * Default maximum distance from a check point to the nearest cloud point, in metres. Twice the
   * point spacing is used if that is larger.
   */
  private static final double DEFAULT_MAX_GAP = 0.5;

  /** Resolution of surveyed heights, in metres. */
  private static final double RESOLUTION = 0.001;

  private static final String UNIT_HINT =
      "The cloud is not in metres. A table of check points is, unless its titles name a unit, as in x [ft].";

  /**
   * The cloud's height at each check point, from one selection of points such as the ground class.
   */
  private record Surface(String name, List<SurfaceProbe> probes) {
    Surface(String name, PointCloud places) {
      this(name, places.points().stream().map(SurfaceProbe::new).toList());
    }

    void offer(PointCloud chunk) {
      if (chunk.size() > 0) {
        Bounds box = chunk.bounds();
        Workers.allCores()
            .map(
                probes,
                probe -> {
                  probe.offer(chunk, box);
                  return probe;
                },
                "Probing",
                Progress.NONE);
      }
    }
  }

  /** Runs the job. If it fails or is cancelled, nothing is written. */
  public CheckSummary run(Progress progress) {
    try (StagedOutput output = ResultFolder.CHECK.stage(out)) {
      Inputs.require(List.of(cloud));
      List<Notice> warnings = new ArrayList<>();
      MetricFrame frame = CloudReader.startOf(cloud.files().get(0), reading).frame();
      List<NamedPoints.NamedPoint> named = readPoints(frame, warnings::add);
      Require.that(
          !named.isEmpty(),
          points + " holds no points with heights. It needs rows under the header id,x,y,z.");
      Surface surface =
          probe(
              PointCloud.of(named.stream().map(NamedPoints.NamedPoint::place).toList()),
              frame,
              warnings::add,
              progress);
      List<CheckedPoint> checked =
          snooped(
              IntStream.range(0, named.size())
                  .mapToObj(i -> judge(named.get(i), surface.probes().get(i).read()))
                  .toList());
      Require.that(
          checked.stream().anyMatch(CheckedPoint::isTested),
          Message.of(
              "No point of "
                  + points
                  + " lies on "
                  + surface.name()
                  + " of "
                  + cloud.name()
                  + ". For the first, at ("
                  + Numbers.point(named.get(0).place())
                  + "), "
                  + checked.get(0).reason()
                  + "."
                  + (frame.unit() == 1 ? "" : " " + UNIT_HINT)
                  + " Check the coordinate systems, the order of x and y, and ",
              Setting.CLASSES,
              "."));
      CheckReport report = new CheckReport(this, checked, surface.name(), frame.reference());
      CheckSummary summary = report.summary(warnings);
      output.write(
          GEOPACKAGE, file -> CheckFiles.writeGeoPackage(file, checked, frame.reference()));
      output.write("checkpoints.csv", file -> CheckFiles.writeCsv(file, checked));
      Reports.write(output, report.page(summary));
      output.writeText("summary.json", Json.write(summary));
      progress.step("Finishing", 1);
      output.commit();
      return summary;
    }
  }

  private List<NamedPoints.NamedPoint> readPoints(MetricFrame frame, Consumer<Notice> warn) {
    VectorFile layer = VectorFile.of(points);
    InputFiles.require(layer.file());
    if (layer.isVector()) {
      return layer.features(frame, warn).stream()
          .filter(
              feature ->
                  feature.geometry().getNumPoints() == 1
                      && !Double.isNaN(feature.geometry().getCoordinate().getZ()))
          .map(
              feature ->
                  new NamedPoints.NamedPoint(
                      feature.name(),
                      new Vector3(
                          feature.geometry().getCoordinate().x,
                          feature.geometry().getCoordinate().y,
                          feature.geometry().getCoordinate().getZ())))
          .toList();
    }
    Encodings.guessIn(points, Encodings.ofUser(encoding)).ifPresent(warn);
    if (frame.unit() != 1) {
      warn.accept(Notice.routine(UNIT_HINT));
    }
    return NamedPoints.read(points, Encodings.ofUser(encoding), frame.unit());
  }

  /**
   * Interpolates the cloud's height at the check points. The ground class is used if the cloud has
   * one, and all points otherwise. Both point sets are collected, because the absence of ground
   * points is known only after the whole cloud is read.
   */
  private Surface probe(
      PointCloud places, MetricFrame frame, Consumer<Notice> warn, Progress progress) {
    Surface ground = new Surface("the ground class", places);
    Surface all =
        new Surface(
            reading.classes().isEmpty()
                ? "the points"
                : "the classes " + new TreeSet<>(reading.classes()),
            places);
    boolean[] hasGround = {false};
    List<Path> files = cloud.files();
    for (int i = 0; i < files.size(); i++) {
      CloudFacts facts =
          CloudReader.read(
              files.get(i),
              reading,
              frame,
              chunk -> {
                PointCloud bare = groundIn(chunk);
                hasGround[0] |= bare.size() > 0;
                ground.offer(bare);
                if (!hasGround[0]) {
                  all.offer(reading.classes().isEmpty() ? LoadedCloud.steadyIn(chunk) : chunk);
                }
              },
              Stages.item(progress, i, files.size()));
      Require.that(
          !(facts.form() instanceof EpochForm.Triangles),
          files.get(i) + " is a mesh. Give a cloud or a terrain model.");
      facts.warnings().forEach(warn);
    }
    return hasGround[0] ? ground : all;
  }

  private PointCloud groundIn(PointCloud chunk) {
    byte[] codes = chunk.classification();
    return chunk.select(
        codes == null || !reading.classes().isEmpty()
            ? new int[0]
            : IntStream.range(0, codes.length)
                .filter(i -> codes[i] == PointClasses.GROUND)
                .toArray());
  }

  private CheckedPoint judge(NamedPoints.NamedPoint point, SurfaceProbe.Reading found) {
    double allowed = maxGap != null ? maxGap : Math.max(DEFAULT_MAX_GAP, 2 * found.spacing());
    String reason =
        Double.isNaN(found.gap())
            ? "the cloud is far away"
            : found.gap() > allowed
                ? "the nearest point is " + Numbers.length(found.gap()) + " away"
                : Double.isNaN(found.residual()) ? "it lies beyond the edge of the cloud" : "";
    return new CheckedPoint(
        point.id(),
        point.place(),
        reason.isEmpty() ? found.residual() : Double.NaN,
        found.gap(),
        reason.isEmpty() ? CheckedPoint.Verdict.USED : CheckedPoint.Verdict.UNTESTABLE,
        reason);
  }

  private List<CheckedPoint> snooped(List<CheckedPoint> all) {
    int[] tested = IntStream.range(0, all.size()).filter(i -> all.get(i).isTested()).toArray();
    List<CheckedPoint> marked = new ArrayList<>(all);
    for (int outlier :
        Accuracy.outliersAmong(
            Arrays.stream(tested).mapToDouble(i -> all.get(i).residual()).toArray(),
            alpha,
            RESOLUTION)) {
      CheckedPoint point = all.get(tested[outlier]);
      marked.set(
          tested[outlier],
          new CheckedPoint(
              point.id(),
              point.place(),
              point.residual(),
              point.gap(),
              CheckedPoint.Verdict.OUTLIER,
              ""));
    }
    return marked;
  }
}
