package org.congruo.analysis.internal.classify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.PlacedCloud;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.classify.PointClasses;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.InputFiles;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.trajectory.PlacementFile;
import org.jspecify.annotations.Nullable;

/**
 * Classifies a cloud's points by their geometry, and writes them in their original order.
 *
 * @param stations scanner positions that override those in the file; may be empty
 * @param bare polygons around ground on which nothing is vegetation or noise; null for none
 */
public record ClassifyJob(
    Path cloud,
    ReadOptions reading,
    List<Vector3> stations,
    @Nullable Path bare,
    Path out,
    int threads,
    @Nullable Path scratch) {

  /** Runs the job. If it fails or is cancelled, nothing is written. */
  public ClassifySummary run(Progress progress) {
    Workers workers = new Workers(threads);
    try (StagedOutput output = StagedOutput.ofFile(out);
        DiskSpillSpace spillSpace =
            new DiskSpillSpace(Objects.requireNonNullElse(scratch, output.nearestFolder()))) {
      InputFiles.require(cloud);
      output.expect(out);
      PointStore points = new PointStore(spillSpace);
      PlacedCloud.Contents contents = new PlacedCloud.Contents();
      double[] brightest = {0};
      Stages stages = new Stages(progress);
      Progress loading = stages.add(3);
      Progress classifying = stages.add(13);
      Progress writing = stages.add(4);
      CloudFacts facts =
          CloudReader.readWithExtras(
              cloud,
              reading,
              (chunk, extras) -> {
                contents.add(extras);
                for (int i = 0; chunk.intensity() != null && i < chunk.size(); i++) {
                  brightest[0] = Math.max(brightest[0], chunk.intensity()[i]);
                }
                // Keep times and source ids to separate the stations. Other attributes are re-read
                // for the copy.
                points.accept(
                    new PointCloud(
                        chunk.x(),
                        chunk.y(),
                        chunk.z(),
                        stations.size() > 1 ? chunk.time() : null,
                        null,
                        null,
                        chunk.source()));
              },
              loading);
      Require.that(facts.points() > 0, cloud + " holds no points. Export it again.");
      Require.that(
          facts.form() instanceof EpochForm.Scan || facts.form() instanceof EpochForm.Pixels,
          cloud
              + " is a mesh, which has no points to classify. Give the scan that it was made from.");
      List<Notice> warnings = new ArrayList<>(facts.warnings());
      String name = String.valueOf(cloud.getFileName());
      Consumer<Notice> warn = notice -> warnings.add(notice.about(name));
      Placement placement = EpochSet.placementOf(cloud, facts, warn);
      StoredScan epoch =
          EpochSet.joined(
              name,
              List.of(
                  new StoredScan(name, points, facts.resolution(), facts.stations(), placement)),
              stations,
              warn,
              false,
              Stages.weightless(classifying));
      Predicate<Vector3> kept =
          Polygons.anyOf(
              Polygons.read(bare, facts.frame(), name, epoch.points().bounds(), warnings::add));
      PointClasses found = new PointClasses(epoch, kept, workers, classifying);
      epoch.points().close();
      write(output, facts, contents.layoutFor(cloud), found.classes(), brightest[0] <= 1, writing);
      if (placement != null) {
        output.writeText(
            PlacementFile.beside(out),
            PlacementFile.toJson(
                new PlacementFile.Stored(placement, facts.points()),
                out,
                facts.frame().reference()));
      }
      warnOfLostClasses(facts, warn);
      progress.step("Finishing", 1);
      output.commit();
      return summary(
          facts,
          found,
          !epoch.stations().isEmpty() || (placement != null && !placement.moves()),
          warnings);
    }
  }

  private static void warnOfLostClasses(CloudFacts facts, Consumer<Notice> warn) {
    if (facts.classes().keySet().stream().anyMatch(code -> code > PointClasses.OTHER)) {
      warn.accept(
          Notice.caution(
              "it had the classes "
                  + facts.classes().keySet()
                  + ", which the new file no longer has."));
    }
  }

  private void write(
      StagedOutput output,
      CloudFacts facts,
      LasWriter.Layout layout,
      byte[] classes,
      boolean unitIntensity,
      Progress progress) {
    int[] written = {0};
    UnaryOperator<PointCloud> classed =
        chunk -> {
          written[0] += chunk.size();
          Require.that(
              written[0] <= classes.length,
              cloud + " changed while it was read. Run the job again.");
          if (unitIntensity && chunk.intensity() != null) {
            // LAS intensities are integers. The chunk is a private copy, so scale it in place.
            for (int i = 0; i < chunk.size(); i++) {
              chunk.intensity()[i] *= 0xFFFF;
            }
          }
          return chunk.withClasses(
              Arrays.copyOfRange(classes, written[0] - chunk.size(), written[0]));
        };
    output.write(
        out,
        file ->
            PlacedCloud.copy(
                file,
                List.of(cloud),
                reading,
                facts.frame(),
                layout,
                number -> classed,
                (chunk, extras) -> extras,
                progress));
  }

  private ClassifySummary summary(
      CloudFacts facts, PointClasses found, boolean hasStations, List<Notice> warnings) {
    long[] counts = new long[PointClasses.NOISE + 1];
    for (byte code : found.classes()) {
      counts[code]++;
    }
    Map<Integer, Long> classes = new TreeMap<>();
    IntStream.range(0, counts.length)
        .filter(code -> counts[code] > 0)
        .forEach(code -> classes.put(code, counts[code]));
    LongFunction<String> share = count -> Numbers.percent((double) count / (double) facts.points());
    SpatialReference crs = facts.frame().reference();
    return new ClassifySummary(
        Version.current(),
        "Of the "
            + Numbers.count(facts.points())
            + " points of "
            + cloud.getFileName()
            + ", "
            + share.apply(counts[PointClasses.GROUND])
            + " are ground or rock, "
            + share.apply(
                counts[PointClasses.LOW_VEGETATION]
                    + counts[PointClasses.MEDIUM_VEGETATION]
                    + counts[PointClasses.HIGH_VEGETATION])
            + " vegetation and "
            + share.apply(counts[PointClasses.NOISE])
            + " noise.",
        out.toAbsolutePath().normalize(),
        facts.points(),
        classes,
        crs == null ? null : crs.identifier(),
        Notices.of(warnings),
        List.of(
            new Fact(
                "Ground",
                "the points are about "
                    + Numbers.length(found.labels().spacing())
                    + " apart, so it is "
                    + (found.isSparse()
                        ? "what a filter finds from below. That may cut off steep heaps and the edges of cliffs"
                        : "what a filter finds from below, and all solid surface that joins that and is not built")),
            new Fact(
                "Vegetation",
                "layers at least "
                    + Numbers.length(found.labels().minDepth())
                    + " deep that points fill. Closed hedges and mown lawn pass for solid, and fine steelwork may pass for vegetation"),
            new Fact(
                "Noise",
                hasStations
                    ? "lone points, and mixed pixels"
                    : "lone points. Mixed pixels along edges need the stations")),
        Notices.ranked(warnings));
  }
}
