package org.congruo.analysis.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.analysis.internal.cluster.Cluster;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.pipeline.Layers;
import org.congruo.analysis.internal.pipeline.RunResources;
import org.congruo.analysis.internal.pipeline.TileIntake;
import org.congruo.analysis.internal.series.SeriesWalk;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.file.DiskSpillSpace;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Remote;
import org.congruo.io.output.StagedOutput;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * One run of a comparison, from reading the input files to writing the result folder.
 *
 * @param settings the settings with the paths that are actually read
 * @param original the settings as the user gave them, which the result records; they differ from
 *     {@code settings} where an executor reads local copies
 * @param copyOf maps a file named in {@code original} to the copy that is read
 * @param partSize the maximum number of patches per part; null to split the result only if it does
 *     not fit the heap
 * @param cache the cache folder; null for none
 */
record CompareRun(
    CompareSettings settings,
    CompareSettings original,
    UnaryOperator<Path> copyOf,
    @Nullable Integer partSize,
    @Nullable Path cache) {

  /** Default number of patches per part, for a result that is split into parts. */
  static final int USUAL_PART = 50_000;

  CompareRun(CompareSettings settings, @Nullable Integer partSize, @Nullable Path cache) {
    this(settings, settings, UnaryOperator.identity(), partSize, cache);
  }

  /**
   * Returns the requested part size. If none is requested but the output folder already holds a
   * result split into parts, returns the default size.
   */
  static @Nullable Integer partSizeFor(@Nullable Integer asked, Storage storage, Path out) {
    return asked == null && ResultFolder.PARTS.isIn(storage, out)
        ? Integer.valueOf(USUAL_PART)
        : asked;
  }

  /** Runs the comparison on a cluster, or on this machine if {@code remote} is null. */
  CompareResult on(@Nullable Cluster remote, Progress progress) {
    Storage storage = remote == null ? new LocalStorage() : remote.storage();
    Integer size = partSizeFor(partSize, storage, settings.out());
    Workers workers = new Workers(settings.threads());
    try (StagedOutput output =
            (size == null ? ResultFolder.COMPARISON : ResultFolder.PARTS)
                .stage(storage, settings.out());
        DiskSpillSpace spillSpace =
            new DiskSpillSpace(
                Objects.requireNonNullElse(settings.scratch(), output.nearestFolder()))) {
      RunResources resources =
          new RunResources(output, remote, settings.scratch(), spillSpace, workers);
      LongPredicate inParts =
          rows -> {
            boolean parts = size != null || !Layers.fitsHeap(rows);
            (parts ? ResultFolder.PARTS : ResultFolder.COMPARISON)
                .requireNoOther(storage, settings.out());
            return parts;
          };
      if (remote == null) {
        Stream.ofNullable(settings.scratch()).forEach(Remote::requireLocal);
      }
      note(remote == null);
      boolean tiled = TileIntake.isNeeded(settings.epochs().get(0), storage);
      // A mesh reference disables the cache: its patches depend on the extent of all later epochs.
      EpochCache kept =
          new EpochCache(
              settings,
              output.inputs(),
              cache == null
                      || tiled
                      || size != null
                      || CloudReader.isMesh(reference(), settings.reading())
                  ? null
                  : cache);
      Stages stages = new Stages(progress);
      Progress comparing = stages.add(85);
      Progress fittingTrends = stages.add(1);
      Progress findingEvents = stages.add(4);
      Progress writing = stages.add(10);
      EpochReports reports =
          tiled
              ? EpochReports.ofTiles(settings, inParts, resources, comparing)
              : compareUntiled(kept, inParts, resources, comparing);
      Optional<PartFiles> parts =
          reports
              .parts()
              .map(
                  pipeline ->
                      new PartFiles(
                          pipeline,
                          Objects.requireNonNullElse(size, USUAL_PART),
                          pipeline.trends(CampaignAssembly.timesOf(settings), fittingTrends)));
      Optional<SeriesWalk.Result> timeSeries =
          Optional.of(new SeriesBuilder(settings, reports.all(), parts, resources))
              .filter(unused -> settings.epochs().size() > 2)
              .map(builder -> builder.build(!tiled && parts.isEmpty(), findingEvents));
      CompareResult result =
          new CampaignAssembly(original, copyOf, reports.all(), parts, timeSeries, List.of())
              .result(reports.computed());
      ResultFiles.write(
          result,
          reports.all(),
          parts,
          timeSeries.map(SeriesWalk.Result::chronicle),
          output,
          workers,
          writing);
      progress.step("Finishing", 1);
      output.commit();
      kept.prune();
      return result;
    } catch (IOException e) {
      throw failure(settings.out(), e);
    } catch (UncheckedIOException e) {
      throw failure(settings.out(), Objects.requireNonNull(e.getCause()));
    }
  }

  static BadInputException failure(Path out, IOException cause) {
    return new BadInputException(
        Message.of(
            "The comparison into "
                + Remote.textOf(out)
                + " could not read or write its files ("
                + InputFiles.reason(cause)
                + "). Check the addresses, your permissions and the free space: it needs about 50 bytes for each point, there or in ",
            Setting.SCRATCH,
            "."),
        cause);
  }

  private Path reference() {
    return settings.epochs().get(0).files().get(0);
  }

  /**
   * Records the input files. Only a local run checks here that they exist; on a cluster the
   * executors do.
   */
  private void note(boolean local) {
    settings.epochs().forEach(epoch -> epoch.sources().forEach(InputRecord::note));
    settings.files().all().forEach(local ? InputFiles::require : InputRecord::note);
  }

  private EpochReports compareUntiled(
      EpochCache kept, LongPredicate inParts, RunResources resources, Progress progress) {
    try (Workers.Background unused =
        resources
            .workers()
            .inBackground(() -> CloudReader.warmUp(reference(), settings.reading()))) {
      Stages stages = new Stages(progress);
      Progress checksumming = stages.add(3);
      Progress comparing = stages.add(97);
      Inputs.checksum(settings.epochs(), resources.workers(), checksumming);
      return EpochReports.of(
          settings,
          kept,
          new Comparison.Purpose(
              settings.epochs().size() > 2, settings.epochs().size() == 2, inParts),
          resources,
          comparing);
    }
  }
}
