package org.congruo.analysis.internal.convert;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochDates;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.PlacedCloud;
import org.congruo.analysis.internal.epochs.Polygons;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.Span;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.crs.CompoundText;
import org.congruo.io.crs.Conversion;
import org.congruo.io.file.InputFiles;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.trajectory.PlacementFile;
import org.congruo.io.vector.NamedFace;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Streams a cloud into a LAS, LAZ or COPC file.
 *
 * @param toCrs the output's coordinate system; null to keep the input's
 */
public record ConvertJob(
    Path cloud, ReadOptions reading, @Nullable String toCrs, Part part, Path out) {
  /**
   * Selects the points to convert by area, class and scan. A null or empty criterion accepts all
   * points.
   *
   * @param scans the point source ids of the scans to keep
   */
  public record Part(@Nullable Path area, Set<Integer> classes, Set<Integer> scans) {
    boolean isWhole() {
      return area == null && classes.isEmpty() && scans.isEmpty();
    }
  }

  /**
   * The output's LAS layout, and the factor that converts intensities in [0, 1] to LAS integers.
   */
  private record Form(LasWriter.Layout layout, float intensityScale) {}

  private record Copied(CloudFacts facts, long points) {}

  /** Runs the job. If it fails or is cancelled, nothing is written. */
  public ConvertSummary run(Progress progress) {
    try (StagedOutput output = StagedOutput.ofFile(out)) {
      InputFiles.require(cloud);
      output.expect(out);
      CloudReader.Start start = CloudReader.startOf(cloud, reading);
      Require.that(start.points().size() > 0, cloud + " holds no points. Export it again.");
      Conversion conversion = Conversion.of(start.frame(), toCrs, start.points().point(0));
      List<Notice> warnings = new ArrayList<>();
      Consumer<Notice> warn = notice -> warnings.add(notice.about(cloud.getFileName()));
      List<NamedFace> area = Polygons.read(part.area(), start.frame(), warnings::add);
      Stages stages = new Stages(progress);
      Progress inspecting = stages.add(1);
      Progress copying = stages.add(9);
      Form form = formOf(conversion.keepsNumbersOf(start.frame()), inspecting);
      List<Copied> done = new ArrayList<>();
      output.write(out, file -> done.add(copy(file, conversion, area, form, copying)));
      Copied copied = done.get(0);
      warnings.addAll(copied.facts().warnings());
      conversion.notices().forEach(warn);
      carryPlacement(output, copied, conversion, warn);
      if (copied.facts().form() instanceof EpochForm.Triangles) {
        warn.accept(Notice.caution("it is a mesh, of which only the vertices were written."));
      }
      if (!copied.facts().stations().isEmpty()) {
        warn.accept(
            Notice.caution("it says where the scanner stood, for which LAS has no room.")
                .withRemedy("Give that to later jobs with {}.", Setting.STATION));
      }
      progress.step("Finishing", 1);
      output.commit();
      SpatialReference crs = conversion.crs();
      String heights = crs == null ? null : crs.heightSystem();
      return new ConvertSummary(
          Version.current(),
          Numbers.count(copied.points())
              + " points of "
              + cloud.getFileName()
              + " were written in "
              + (crs == null ? "their local frame" : CompoundText.labelOf(crs))
              + ".",
          out.toAbsolutePath().normalize(),
          copied.points(),
          crs == null ? null : crs.identifier(),
          heights,
          Notices.of(warnings),
          Notices.ranked(warnings));
    }
  }

  /** Determines the output layout from a LAS header, or by reading any other file once. */
  private Form formOf(boolean sameNumbers, Progress progress) {
    Optional<LasWriter.Layout> stated =
        CloudReader.layoutOf(cloud, reading, EpochDates.hasAdjustedTime(cloud));
    if (stated.isPresent()) {
      LasWriter.Layout own = stated.get();
      return new Form(
          sameNumbers
              ? own
              : new LasWriter.Layout(own.brightest(), own.adjustedTime(), own.extras()),
          1);
    }
    PlacedCloud.Contents contents = new PlacedCloud.Contents();
    Span intensity =
        CloudReader.readWithExtras(
                cloud, reading, (chunk, extras) -> contents.add(extras), progress)
            .intensity();
    return new Form(
        contents.layoutFor(cloud),
        intensity != null && intensity.to() <= 1 ? Character.MAX_VALUE : 1);
  }

  private Copied copy(
      Path file, Conversion conversion, List<NamedFace> area, Form form, Progress progress)
      throws IOException {
    Envelope box = new Envelope();
    Polygons.zones(area).forEach(zone -> box.expandToInclude(zone.planBox(0)));
    Predicate<Vector3> inside = area.isEmpty() ? place -> true : Polygons.anyOf(area);
    long[] count = {0};
    Stages stages = new Stages(progress);
    Progress copying = stages.add(2);
    Progress indexing = stages.add(LasWriter.isCopc(out) ? 3 : 0);
    try (LasWriter writer =
        new LasWriter(
            file, conversion.crs(), conversion.metresPerHeight(), form.layout(), indexing)) {
      try {
        CloudFacts facts =
            CloudReader.readToCopy(
                cloud,
                reading,
                Optional.of(box).filter(unused -> !area.isEmpty()),
                (chunk, extras) -> {
                  int[] kept =
                      part.isWhole()
                          ? null
                          : IntStream.range(0, chunk.size())
                              .filter(i -> keeps(chunk, i) && inside.test(chunk.point(i)))
                              .toArray();
                  PointCloud points = kept == null ? chunk : chunk.select(kept);
                  count[0] += points.size();
                  append(
                      writer,
                      points,
                      kept == null ? extras : extras.select(kept),
                      conversion,
                      form);
                },
                copying);
        Require.that(
            count[0] > 0,
            Message.of(
                "No point of " + cloud + " is left. Check ",
                Setting.AREA,
                ", ",
                Setting.CLASSES,
                " and ",
                Setting.SCANS,
                "."));
        return new Copied(facts, count[0]);
      } catch (RuntimeException stopped) {
        writer.abandon();
        throw stopped;
      }
    }
  }

  private boolean keeps(PointCloud chunk, int i) {
    return (part.classes().isEmpty()
            || (chunk.classification() != null
                && part.classes().contains(chunk.classification()[i] & 0xFF)))
        && (part.scans().isEmpty()
            || (chunk.source() != null && part.scans().contains(chunk.source()[i] & 0xFFFF)));
  }

  private static void append(
      LasWriter writer, PointCloud points, PointExtras extras, Conversion conversion, Form form) {
    conversion.move().ifPresent(points::transform);
    for (int i = 0;
        form.intensityScale() != 1 && points.intensity() != null && i < points.size();
        i++) {
      points.intensity()[i] *= form.intensityScale();
    }
    try {
      writer.append(points, extras);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies the geo-referencing uncertainty to the converted cloud. */
  private void carryPlacement(
      StagedOutput output, Copied copied, Conversion conversion, Consumer<Notice> warn) {
    if (part.isWhole()
        && conversion.move().isEmpty()
        && PlacementFile.beside(out)
            .toAbsolutePath()
            .normalize()
            .equals(PlacementFile.beside(cloud).toAbsolutePath().normalize())) {
      // The output has the input's folder and base name, so the existing .georef.json serves both.
      return;
    }
    Placement placement = EpochSet.placementOf(cloud, copied.facts(), warn);
    if (placement != null) {
      Placement moved =
          conversion
              .move()
              .map(move -> placement.moved(points -> points.moved(move)))
              .orElse(placement);
      output.writeText(
          PlacementFile.beside(out),
          PlacementFile.toJson(
              new PlacementFile.Stored(moved, copied.points()), out, conversion.crs()));
    }
  }
}
