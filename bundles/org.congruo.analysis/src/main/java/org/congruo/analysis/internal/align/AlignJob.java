package org.congruo.analysis.internal.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochSet;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.epochs.PlacedCloud;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Notices;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.matching.Pose;
import org.congruo.core.matching.Registration;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.store.PointStore;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.output.StagedOutput;
import org.jspecify.annotations.Nullable;

/**
 * Registers a scan in an arbitrary frame to the reference. If it fails or is cancelled, nothing is
 * written.
 *
 * @param pairs a table of corresponding points for the initial pose; null for a global search
 * @param out the transformed cloud, beside which the matrix is written; null to write neither
 * @param reading the read options, whose coordinate system applies to the reference only
 */
public record AlignJob(
    List<EpochFiles> epochs,
    @Nullable Path pairs,
    @Nullable Path out,
    ReadOptions reading,
    int threads,
    @Nullable Path scratch) {
  private static final Message REMEDY =
      Message.of(" Pick three or more points in both scans, and give them as ", Setting.PAIRS, ".");

  public AlignJob {
    if (out != null) {
      Require.cloudName(out);
    }
    Require.classes(reading.classes());
    Require.that(threads >= 1, Message.of(Setting.THREADS, " must be 1 or more."));
  }

  /** Returns the paths of the output cloud and matrix; empty if none are written. */
  public List<Path> outputs() {
    return out == null
        ? List.of()
        : List.of(out, out.resolveSibling(InputFiles.stem(out) + ".matrix.txt"));
  }

  public AlignSummary run(Progress progress) {
    Workers workers = new Workers(threads);
    try (InputRecord unused = InputRecord.open();
        StagedOutput output = out == null ? null : StagedOutput.ofFile(out)) {
      Inputs.require(epochs);
      Stream.ofNullable(pairs).forEach(InputFiles::require);
      if (output != null) {
        output.expect(outputs().get(0), outputs().get(1));
      }
      Stages stages = new Stages(progress);
      Progress sampling = stages.add(5);
      Progress preparing = stages.add(3);
      Progress searching = stages.add(8);
      Progress writing = stages.add(4);
      List<Sampled> scans =
          sample(
              output == null
                  ? Path.of(System.getProperty("java.io.tmpdir"))
                  : output.nearestFolder(),
              workers,
              sampling);
      List<Notice> warnings =
          new ArrayList<>(scans.stream().flatMap(scan -> scan.warnings().stream()).toList());
      PickedPairs picked =
          pairs == null
              ? null
              : PickedPairs.read(
                  pairs,
                  scans.stream().map(Sampled::frame).toList(),
                  scans.stream().map(Sampled::points).toList());
      warnings.addAll(Inputs.unusedIn(epochs));
      Registration registration =
          new Registration(scans.get(0).points(), scans.get(1).points(), workers, preparing);
      Require.that(
          registration.hasSurfaces(),
          Message.of(
              "The points of "
                  + names()
                  + " form too little surface to be aligned. Leave out vegetation with ",
              Setting.CLASSES,
              "."));
      Registration.Result found =
          picked == null
              ? accepted(registration.search(searching))
              : fromPairs(registration, picked, warnings::add);
      FrameMatrix matrix = FrameMatrix.of(found.pose(), scans.get(1).frame(), scans.get(0).frame());
      if (output != null) {
        output.write(
            outputs().get(0),
            file ->
                PlacedCloud.write(
                    file,
                    epochs.get(1).files(),
                    readingOf(1),
                    scans.get(0).frame().through(matrix),
                    writing));
        output.writeText(outputs().get(1), matrix.toText());
        progress.step("Finishing", 1);
        output.commit();
      }
      return summaryOf(found, matrix, picked, scans.get(0).frame().reference(), warnings);
    }
  }

  private record Sampled(PointCloud points, MetricFrame frame, List<Notice> warnings) {}

  /**
   * Samples each epoch without reprojecting it to the other's frame, since the later epoch's
   * coordinate system may be wrong.
   */
  private List<Sampled> sample(Path folder, Workers workers, Progress progress) {
    SharedProgress shared = new SharedProgress(progress, 2);
    try (DiskSpillSpace spillSpace =
        new DiskSpillSpace(Objects.requireNonNullElse(scratch, folder))) {
      return workers.map(
          2,
          epoch -> {
            EpochSet set =
                EpochSet.read(
                    List.of(epochs.get(epoch)),
                    readingOf(epoch),
                    NoiseSettings.DEFAULT,
                    spillSpace,
                    new Workers(1),
                    shared.of(epoch));
            try (PointStore points = set.epochs().get(0).points()) {
              Require.that(
                  points.size() >= Registration.MIN_POINTS,
                  epochs.get(epoch).name()
                      + " has too few points to be aligned: it needs "
                      + Registration.MIN_POINTS
                      + ".");
              return new Sampled(
                  points.select(Sampling.scattered(points.size(), Registration.MAX_POINTS)),
                  set.frame(),
                  set.warningsByEpoch().get(0));
            }
          },
          "Reading",
          Progress.NONE);
    }
  }

  private ReadOptions readingOf(int epoch) {
    return epoch == 0 ? reading : reading.withoutCrs();
  }

  private Registration.Result accepted(Registration.Result found) {
    return switch (found.verdict()) {
      case GOOD -> found;
      case NO_FIT ->
          throw new BadInputException(
              Message.of(
                  "No placement of "
                      + names()
                      + " fits: at the best, "
                      + Numbers.percent(found.overlap())
                      + " of the smaller scan lies on the other, and only "
                      + Numbers.percent(found.agreement())
                      + " of the relief agrees where they meet. Check that they show one site, at one scale.",
                  REMEDY));
      case SLIDES ->
          throw new BadInputException(
              Message.of(
                  "Many placements of "
                      + names()
                      + " fit alike: their common surfaces slide along each other, as planes and pipes do.",
                  REMEDY));
      case TWO_FITS ->
          throw new BadInputException(
              Message.of(
                  "Two placements of "
                      + names()
                      + " fit alike, "
                      + Numbers.length(found.rivalDistance())
                      + " apart, with overlaps of "
                      + Numbers.percent(found.overlap())
                      + " and "
                      + Numbers.percent(found.rivalOverlap())
                      + ".",
                  REMEDY));
    };
  }

  private static Registration.Result fromPairs(
      Registration registration, PickedPairs picked, Consumer<Notice> warn) {
    Pose start = picked.pose();
    Registration.Result refined = registration.refine(start, 2 * picked.worst(start).distance());
    if (refined.verdict() == Registration.Verdict.NO_FIT) {
      warn.accept(
          Notice.serious(
              "The surfaces do not confirm the pairs, so the placement rests on the pairs alone. Check it before you rely on it."));
      return registration.judge(start);
    }
    if (refined.verdict() == Registration.Verdict.SLIDES) {
      warn.accept(
          Notice.caution(
              "The surfaces slide along each other in "
                  + refined.openMotions()
                  + " of the 6 directions. There the placement is only as good as the pairs."));
    }
    return refined;
  }

  private AlignSummary summaryOf(
      Registration.Result found,
      FrameMatrix matrix,
      @Nullable PickedPairs picked,
      @Nullable SpatialReference crs,
      List<Notice> warnings) {
    double turn =
        Math.toDegrees(2 * Math.asin(Math.min(1, found.pose().rotation().vector().length())));
    boolean touches = Double.isFinite(found.rms());
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new Fact(
                    "Assumed",
                    "one scale, and that most of the common surface stood still; a comparison on stable ground refines this and gives its uncertainty")));
    if (picked != null) {
      AlignSummary.Residual worst = picked.worst(found.pose());
      facts.add(
          new Fact(
              "Pairs",
              picked.ids().size()
                  + ", of which "
                  + worst.id()
                  + " now lies furthest apart, by "
                  + Numbers.length(worst.distance())));
    } else if (Double.isFinite(found.rivalOverlap())) {
      facts.add(
          new Fact(
              "Next best placement",
              Numbers.length(found.rivalDistance())
                  + " away, with an overlap of "
                  + Numbers.percent(found.rivalOverlap())));
    }
    matrix.toText().lines().forEach(row -> facts.add(new Fact("Matrix", row)));
    return new AlignSummary(
        AlignSummary.FORMAT,
        Version.current(),
        epochs.get(1).name()
            + " was turned by "
            + Numbers.fixed(turn, 2)
            + " degrees and placed on "
            + epochs.get(0).name()
            + "; "
            + Numbers.percent(found.overlap())
            + " of the smaller scan lies on the other"
            + (touches ? ", within " + Numbers.length(found.rms()) + " RMS." : "."),
        matrix.rows(),
        found.overlap(),
        touches ? found.rms() : null,
        turn,
        picked == null ? List.of() : picked.residuals(found.pose()),
        crs == null ? null : crs.identifier(),
        Notices.of(warnings),
        facts,
        Notices.ranked(warnings));
  }

  private String names() {
    return epochs.get(0).name() + " and " + epochs.get(1).name();
  }
}
