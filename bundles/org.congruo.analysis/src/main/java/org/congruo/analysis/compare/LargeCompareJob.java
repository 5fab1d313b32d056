package org.congruo.analysis.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Cluster;
import org.congruo.analysis.internal.cluster.LocalCluster;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.analysis.internal.output.ResultFolder;
import org.congruo.analysis.internal.parts.Tiles;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.io.cloud.CloudFolder;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.Remote;
import org.congruo.io.output.StagedFolder;
import org.congruo.io.storage.LocalStorage;
import org.congruo.io.storage.Storage;
import org.congruo.io.vector.VectorFile;
import org.jspecify.annotations.Nullable;

/**
 * A comparison that may outgrow one heap: it runs in parts, on this machine or on Spark. The same
 * settings and part size give the same result wherever it runs.
 *
 * @param partSize the patches in a part. If it is null, a usual size is taken, and on Spark a scene
 *     that one executor holds gets the result of a {@link CompareJob}.
 * @param spark the master URL of Spark; null for the threads of this machine
 */
public record LargeCompareJob(
    CompareSettings settings, @Nullable Integer partSize, @Nullable String spark) {
  private static final int USUAL_PART = 50_000;

  /** So many patches fit into an executor of 1 GB, and take it a few minutes at most. */
  private static final int MOST_WHOLE = 200_000;

  /** Fewer patches say too little of a part's noise. */
  private static final int LEAST_PART = 500;

  /**
   * What a finished comparison has to tell.
   *
   * @param json its summary, as {@code summary.json} holds it
   * @param facts the settings, and what the test rests on
   */
  public record Outcome(
      String json, String answer, List<Notice> warnings, List<Fact> facts, Path folder) {}

  /** Throws {@link BadInputException} for a part size that cannot be. */
  public LargeCompareJob(
      CompareSettings settings, @Nullable Integer partSize, @Nullable String spark) {
    Require.that(
        partSize == null || partSize >= LEAST_PART,
        "--part-size must be " + LEAST_PART + " patches or more, but is " + partSize + ".");
    this.settings = settings;
    this.partSize = partSize;
    this.spark = spark;
  }

  /** Returns what keeps these settings from being compared in parts, if anything does. */
  public Optional<String> obstacle() {
    Ground ground = settings.ground();
    return Stream.of(
            settings.epochs().size() > 2 ? "more than one later epoch" : null,
            ground.patches() != null ? "--patches" : null,
            ground.hasTargets() ? "the targets of --stable" : null,
            settings.axisFile().isPresent() ? "--axis" : null,
            settings.whiteNoiseMap() ? "--white-noise-map" : null)
        .flatMap(Stream::ofNullable)
        .findFirst();
  }

  /**
   * Runs the comparison. If it fails or is cancelled, no result is written.
   *
   * @throws BadInputException if an input or the output folder cannot be used
   * @throws CancellationException if the progress was cancelled
   */
  public Outcome run(Progress progress) {
    settings.sideFiles().forEach(file -> InputFiles.require(VectorFile.of(file).file()));
    obstacle()
        .filter(unused -> needsParts())
        .ifPresent(
            what -> {
              throw new BadInputException(
                  "A comparison in parts cannot take "
                      + what
                      + ". Leave that out, or leave out --part-size.");
            });
    Path out = settings.out().toAbsolutePath().normalize();
    Path scratch = settings.scratch() == null ? null : settings.scratch().toAbsolutePath();
    try (Cluster remote = spark == null ? null : Cluster.onSpark(spark)) {
      Storage storage = remote == null ? new LocalStorage() : remote.storage();
      if (remote == null) {
        Stream.of(out, scratch).flatMap(Stream::ofNullable).forEach(Remote::requireLocal);
      }
      CompareSettings listed = settings.with(epochsIn(storage), out, UnaryOperator.identity());
      if (needsParts()) {
        ResultFolder.PARTS.requireNoOther(storage, out);
      } else {
        ResultFolder.PARTS.requireNoOther(storage, out, ResultFolder.COMPARISON);
      }
      try (StagedFolder folder = new StagedFolder(storage, out, ResultFolder.PARTS, scratch)) {
        listed.epochs().forEach(epoch -> epoch.sources().forEach(InputRecord::note));
        listed.namedFiles().forEach(InputRecord::note);
        Cluster cluster =
            remote != null ? remote : new LocalCluster(settings.threads(), folder.scratch().root());
        return run(listed, new Tasks(cluster), folder, progress);
      }
    } catch (IOException e) {
      throw failure(out, e);
    } catch (UncheckedIOException e) {
      throw failure(out, Objects.requireNonNull(e.getCause()));
    }
  }

  private Outcome run(CompareSettings listed, Tasks tasks, StagedFolder folder, Progress progress)
      throws IOException {
    Tiles tiles =
        obstacle().isPresent()
            ? null
            : new Tiles(
                new Tiles.Input(
                    listed.epochs(),
                    listed.reading(),
                    listed.matrices().isEmpty() ? null : FrameMatrix.read(listed.matrices().get(0)),
                    listed.cell(),
                    size(),
                    folder.scratch().root()),
                tasks,
                progress.part(0, 0.2));
    boolean whole = tiles == null || (!needsParts() && tiles.fitsInto(MOST_WHOLE));
    (whole ? ResultFolder.COMPARISON : ResultFolder.PARTS)
        .requireNoOther(folder.staging().storage(), listed.out());
    Outcome outcome =
        tiles == null || whole
            ? WholeTask.run(listed, folder, tasks, progress.part(0.2, 1))
            : new PartFiles(listed, tiles, folder.staging()).write(tasks, progress.part(0.2, 1));
    progress.step("Finishing", 1);
    folder.commit();
    return outcome;
  }

  /** Only Spark, with no part size given, may leave a scene whole. */
  private boolean needsParts() {
    return partSize != null || spark == null;
  }

  /** A small heap gets smaller parts. */
  private int size() {
    double room =
        spark != null
            ? 1
            : Math.min(1, (double) Runtime.getRuntime().maxMemory() / LocalCluster.HEAP_PER_TASK);
    return partSize != null ? partSize : Math.max(LEAST_PART, (int) (room * room * USUAL_PART));
  }

  /** Returns the epochs with absolute paths, and with the tiles in place of each remote folder. */
  private List<EpochFiles> epochsIn(Storage storage) throws IOException {
    List<EpochFiles> epochs = new ArrayList<>();
    for (EpochFiles epoch : settings.epochs()) {
      List<Path> files = new ArrayList<>();
      List<Path> passedOver = new ArrayList<>(absolute(epoch.passedOver()));
      for (Path file : epoch.files()) {
        if (!Remote.is(file) || spark == null) {
          InputFiles.require(file);
        }
        if (Remote.is(file) && storage.isFolder(file)) {
          CloudFolder folder = CloudFolder.of(file, storage.list(file));
          files.addAll(folder.clouds());
          passedOver.addAll(folder.others());
        } else {
          files.add(file);
        }
      }
      epochs.add(
          new EpochFiles(epoch.name(), absolute(files), absolute(epoch.sources()), passedOver));
    }
    return epochs;
  }

  private static List<Path> absolute(List<Path> paths) {
    return paths.stream().map(path -> path.toAbsolutePath().normalize()).toList();
  }

  private static BadInputException failure(Path out, IOException cause) {
    return new BadInputException(
        "The comparison into "
            + Remote.textOf(out)
            + " could not read or write its files ("
            + InputFiles.reason(cause)
            + "). Check the addresses, your permissions and the free space: it needs about 50 bytes for each point, there or in --scratch.",
        cause);
  }
}
