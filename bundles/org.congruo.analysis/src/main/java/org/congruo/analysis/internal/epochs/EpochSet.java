package org.congruo.analysis.internal.epochs;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.check.Require;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.classify.SurfaceLabels;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.EpochForm;
import org.congruo.core.cloud.Mesh;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.store.PointStore;
import org.congruo.core.store.SpillSpace;
import org.congruo.core.store.StationAssignment;
import org.congruo.core.store.StoredScan;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.SharedProgress;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.trajectory.PlacementFile;
import org.jspecify.annotations.Nullable;

/**
 * The epochs of a job, all in the coordinate frame of the first epoch.
 *
 * @param facts for each epoch, the metadata of its files
 * @param warningsByEpoch the warnings of each epoch
 * @param corrections for each epoch, the corrections of its non-empty files
 * @param leftOut for each epoch, the points that are marked as vegetation or noise
 */
public record EpochSet(
    List<StoredScan> epochs,
    MetricFrame frame,
    List<List<CloudFacts>> facts,
    List<List<Notice>> warningsByEpoch,
    List<List<FileCorrection>> corrections,
    List<Clutter.LeftOut> leftOut) {
  /**
   * Maximum distance from a scanner position to its cloud, in metres. A position further away is
   * taken to be wrong.
   */
  private static final double MAX_SCANNER_RANGE = 10_000;

  /** Epochs held entirely in the heap. The coordinate system is null for a local frame. */
  public record InHeap(List<Epoch> epochs, @Nullable SpatialReference crs, List<Notice> warnings) {}

  /**
   * The non-empty files of one epoch, before they are merged.
   *
   * @param stationary whether the user gave scanner positions for the epoch
   */
  public record Parts(
      String name,
      List<StoredScan> files,
      List<EpochForm> forms,
      boolean stationary,
      Consumer<Notice> warn) {
    private StoredScan joined(
        List<FileCorrection> corrections, List<Vector3> stations, Progress progress) {
      return EpochSet.joined(
          name,
          IntStream.range(0, files.size())
              .mapToObj(file -> corrections.get(file).apply(files.get(file), progress))
              .toList(),
          stations,
          warn,
          files.size() > 1 || forms.get(0) instanceof EpochForm.Scan,
          progress);
    }

    public Bounds bounds() {
      return files.stream().map(file -> file.points().bounds()).reduce(Bounds::union).orElseThrow();
    }
  }

  /** Finds the corrections of the files of all epochs, the first of which is the reference. */
  public interface Adjuster {
    Adjuster NONE =
        (epochs, frame, progress) ->
            epochs.stream()
                .map(
                    epoch ->
                        epoch.files().stream()
                            .map(file -> new FileCorrection(List.of(), file.placement()))
                            .toList())
                .toList();

    List<List<FileCorrection>> adjust(List<Parts> epochs, MetricFrame frame, Progress progress);
  }

  /** Loads an epoch from each file. */
  public static InHeap load(
      List<Path> files,
      ReadOptions options,
      NoiseSettings noise,
      Workers workers,
      Progress progress) {
    List<EpochFiles> epochs = EpochFiles.of(files);
    EpochSet set;
    List<Notice> warnings;
    try (InputRecord unused = InputRecord.open()) {
      set = read(epochs, options, noise, SpillSpace.HEAP, workers, progress);
      warnings = new ArrayList<>(set.warningsByEpoch.stream().flatMap(List::stream).toList());
      warnings.addAll(Inputs.unusedIn(epochs));
    }
    for (int i = 1; i < files.size(); i++) {
      if (InputFiles.haveSameContent(files.get(0), files.get(i))) {
        warnings.add(
            Notice.serious(set.epochs.get(i).name() + ": it is the same file as the reference."));
      }
    }
    return new InHeap(
        set.epochs.stream().map(epoch -> epoch.holding(epoch.points().toCloud())).toList(),
        set.crs(),
        warnings);
  }

  /** Reads the epochs without matrices or scan adjustment. */
  public static EpochSet read(
      List<EpochFiles> sources,
      ReadOptions options,
      NoiseSettings noise,
      SpillSpace spillSpace,
      Workers workers,
      Progress progress) {
    return read(sources, List.of(), options, noise, Adjuster.NONE, spillSpace, workers, progress);
  }

  /**
   * Reads the epochs. {@code matrices} is empty or holds one transformation per later epoch, in
   * which case a coordinate system in {@code options} applies to the reference only.
   */
  public static EpochSet read(
      List<EpochFiles> sources,
      List<FrameMatrix> matrices,
      ReadOptions options,
      NoiseSettings noise,
      Adjuster adjuster,
      SpillSpace spillSpace,
      Workers workers,
      Progress progress) {
    Stages stages = new Stages(progress);
    Progress loading = stages.add(14);
    Progress adjusting = stages.add(5);
    Progress joining = stages.add(1);
    Deque<LoadedCloud> reads =
        readAll(sources, !matrices.isEmpty(), options, spillSpace, workers, loading);
    MetricFrame frame = firstFilled(reads, sources.get(0), options).facts().frame();
    List<Parts> unmerged = new ArrayList<>();
    List<List<CloudFacts>> facts = new ArrayList<>();
    List<List<Notice>> warnings = new ArrayList<>();
    Optional<EpochDates.Period> referenceDate = Optional.empty();
    for (EpochFiles source : sources) {
      List<Notice> own = new ArrayList<>();
      boolean placed = !matrices.isEmpty() && !unmerged.isEmpty();
      List<StoredScan> parts = new ArrayList<>();
      List<CloudFacts> ofFiles = new ArrayList<>();
      List<EpochForm> forms = new ArrayList<>();
      CloudFacts first = firstFilled(reads, source, options).facts();
      for (Path file : source.files()) {
        LoadedCloud loaded = reads.remove();
        String name =
            source.files().size() == 1 ? source.name() : String.valueOf(file.getFileName());

        own.addAll(loaded.facts().warnings());
        ofFiles.add(loaded.facts());
        if (loaded.facts().points() == 0) {
          own.add(LoadedCloud.NOTHING_KEPT.about(name));
          continue;
        }
        forms.add(loaded.facts().form());
        parts.add(
            inFrame(
                loaded,
                placed ? frame.through(matrices.get(unmerged.size() - 1)) : frame,
                options,
                message -> own.add(message.about(name)),
                Stages.weightless(adjusting)));
        frame = frame.reference() == null && !placed ? loaded.facts().frame() : frame;
      }
      Consumer<Notice> warn = message -> own.add(message.about(source.name()));
      Optional<EpochDates.Period> date =
          EpochDates.of(source.files().get(0), first.time() == null ? 0 : first.time().from());
      referenceDate = unmerged.isEmpty() ? date : referenceDate;
      if (date.isPresent()
          && referenceDate.isPresent()
          && referenceDate.get().isAfter(date.get())) {
        warn.accept(
            Notice.serious(
                "by the names or dates of the files, "
                    + EpochDates.reversed(sources.get(0).name())));
      }
      unmerged.add(
          new Parts(
              source.name(), parts, forms, !noise.stationsOf(unmerged.size()).isEmpty(), warn));
      facts.add(ofFiles);
      warnings.add(own);
    }
    List<List<FileCorrection>> corrections = adjuster.adjust(unmerged, frame, adjusting);
    return new EpochSet(
        workers.map(
            unmerged.size(),
            epoch ->
                unmerged
                    .get(epoch)
                    .joined(
                        corrections.get(epoch),
                        noise.stationsOf(epoch),
                        Stages.weightless(joining)),
            "Looking for copies",
            joining),
        frame,
        facts,
        warnings,
        corrections,
        Collections.nCopies(unmerged.size(), Clutter.LeftOut.NOTHING));
  }

  /**
   * Returns the epochs with vegetation and noise marked, or unchanged if {@code keep} is set.
   * Closes the point stores that it replaces.
   */
  public EpochSet marked(
      boolean keep, @Nullable Path bare, ReadOptions options, Workers workers, Progress progress) {
    return Screening.of(keep, bare, options, frame)
        .map(screening -> marked(screening, workers, progress))
        .orElse(this);
  }

  private EpochSet marked(Screening screening, Workers workers, Progress progress) {
    SharedProgress shared = new SharedProgress(progress, epochs.size());
    // Process epochs in parallel, since much of the work on each is single-threaded.
    Workers each = new Workers(Math.max(1, workers.threads() / epochs.size()));
    List<Clutter.Marked> marked =
        SurfaceLabels.fitting(workers)
            .map(
                epochs.size(),
                i -> screening.mark(epochs.get(i), facts.get(i), each, shared.of(i)),
                "Finding vegetation",
                Progress.NONE);
    return new EpochSet(
        marked.stream().map(Clutter.Marked::epoch).toList(),
        frame,
        facts,
        IntStream.range(0, epochs.size())
            .mapToObj(
                i ->
                    Stream.concat(
                            warningsByEpoch.get(i).stream(),
                            Screening.describe(marked.get(i).leftOut()).stream()
                                .map(said -> said.about(epochs.get(i).name())))
                        .toList())
            .toList(),
        corrections,
        marked.stream().map(Clutter.Marked::leftOut).toList());
  }

  /** Returns the epochs without marked vegetation and noise. Closes the replaced stores. */
  public EpochSet withoutMarked(Progress progress) {
    return new EpochSet(
        IntStream.range(0, epochs.size())
            .mapToObj(
                i ->
                    leftOut.get(i).count() == 0
                        ? epochs.get(i)
                        : Clutter.removedFrom(epochs.get(i), progress))
            .toList(),
        frame,
        facts,
        warningsByEpoch,
        corrections,
        leftOut);
  }

  /**
   * Reads all files in parallel. If {@code placed}, the later epochs have transformation matrices,
   * and a coordinate system in {@code options} applies to the reference only.
   */
  private static Deque<LoadedCloud> readAll(
      List<EpochFiles> sources,
      boolean placed,
      ReadOptions options,
      SpillSpace spillSpace,
      Workers workers,
      Progress progress) {
    List<Path> files = sources.stream().flatMap(source -> source.files().stream()).toList();
    SharedProgress shared = new SharedProgress(progress, files.size());
    Workers each = new Workers(Math.max(1, workers.threads() / files.size()));
    return new ArrayDeque<>(
        workers.map(
            files.size(),
            i ->
                LoadedCloud.readEvenIfEmpty(
                    files.get(i),
                    placed && i >= sources.get(0).files().size() ? options.withoutCrs() : options,
                    spillSpace,
                    each,
                    shared.of(i)),
            "Reading",
            Progress.NONE));
  }

  /**
   * Merges an epoch's files and assigns the points to the {@code given} scanner stations. Removes
   * duplicate points if {@code mayRepeat} is set.
   */
  public static StoredScan joined(
      String name,
      List<StoredScan> files,
      List<Vector3> given,
      Consumer<Notice> warn,
      boolean mayRepeat,
      Progress progress) {
    boolean posed = given.isEmpty() && files.stream().noneMatch(file -> file.stations().isEmpty());
    StoredScan merged = EpochParts.merge(name, files, given, warn, mayRepeat, progress);
    return posed ? merged : withStations(merged, warn, progress);
  }

  /**
   * Returns an epoch's form (scan, raster or mesh) in the reference frame. Mixed forms count as a
   * scan.
   */
  public EpochForm formOf(int epoch) {
    List<EpochForm> forms =
        facts.get(epoch).stream().filter(file -> file.points() > 0).map(this::inFrame).toList();
    if (forms.stream().allMatch(EpochForm.Triangles.class::isInstance)) {
      return new EpochForm.Triangles(
          Mesh.joined(forms.stream().map(form -> ((EpochForm.Triangles) form).mesh()).toList()));
    }
    return forms.stream().allMatch(EpochForm.Pixels.class::isInstance)
        ? forms.stream()
            .max(Comparator.comparingDouble(form -> ((EpochForm.Pixels) form).size()))
            .orElseThrow()
        : EpochForm.SCAN;
  }

  /** Returns the epoch's first non-empty file from the queue. A tile over water may be empty. */
  private static LoadedCloud firstFilled(
      Deque<LoadedCloud> reads, EpochFiles epoch, ReadOptions options) {
    LoadedCloud first =
        reads.stream()
            .limit(epoch.files().size())
            .filter(read -> read.facts().points() > 0)
            .findFirst()
            .orElse(reads.element());
    first.requirePoints(options);
    return first;
  }

  private EpochForm inFrame(CloudFacts file) {
    if (file.form() instanceof EpochForm.Triangles own) {
      PointCloud vertices = own.mesh().vertices().moved(UnaryOperator.identity());
      file.frame().reproject(vertices, frame, said -> {});
      return new EpochForm.Triangles(new Mesh(vertices, own.mesh().corners()));
    }
    boolean reprojected = file.frame().reference() != null && !file.frame().hasSystemOf(frame);
    return file.form() instanceof EpochForm.Pixels own && reprojected
        ? new EpochForm.Pixels(own.size(), own.centre(), false)
        : file.form();
  }

  /** Returns the coordinate system, or null for a local frame. */
  public @Nullable SpatialReference crs() {
    return frame.reference();
  }

  /**
   * Reprojects one file's points, stations and geo-referencing into a frame. Drops vegetation,
   * water and noise unless the options choose classes.
   */
  public static StoredScan inFrame(
      LoadedCloud loaded,
      MetricFrame frame,
      ReadOptions options,
      Consumer<Notice> warn,
      Progress progress) {
    CloudFacts facts = loaded.facts();
    PointStore points =
        options.classes().isEmpty()
            ? loaded.withoutUnsteadyClasses(warn, progress)
            : loaded.points();
    Placement placement = placementOf(loaded.file(), facts, warn);
    UnaryOperator<PointCloud> reprojected =
        cloud -> {
          facts.frame().reproject(cloud, frame, said -> {});
          return cloud;
        };
    if (facts.frame().reproject(PointCloud.of(List.of(points.bounds().centre())), frame, warn)) {
      points =
          points.rewrite(
              (chunk, first) -> reprojected.apply(chunk),
              "Reprojecting " + loaded.file().getFileName(),
              progress);
    }
    if (placement != null) {
      placement = placement.moved(reprojected);
    }
    List<Vector3> stations =
        facts.stations().isEmpty()
            ? List.of()
            : reprojected.apply(PointCloud.of(facts.stations())).points();
    return new StoredScan(
        String.valueOf(loaded.file().getFileName()),
        points,
        facts.resolution(),
        stations,
        placement);
  }

  /**
   * Reads the .georef.json beside a cloud, which holds the scanner's path and its uncertainty. Null
   * if there is none or it does not match the cloud.
   */
  public static @Nullable Placement placementOf(
      Path cloud, CloudFacts facts, Consumer<Notice> warn) {
    Path file = PlacementFile.beside(cloud);
    if (InputFiles.ifPresent(file).isEmpty()) {
      return null;
    }
    PlacementFile.Stored stored = PlacementFile.read(file);
    Vector3 place = stored.placement().places().get(0);
    if (Objects.requireNonNull(facts.bounds()).gapTo(new Bounds(place, place)) > MAX_SCANNER_RANGE
        || (stored.placement().moves() && facts.time() == null)) {
      warn.accept(
          Notice.caution(
              file.getFileName()
                  + " does not fit its coordinates or times, and was not used. The uncertainty of its geo-referencing is missing from the test."));
      return null;
    }
    if (facts.points() > stored.points()) {
      warn.accept(
          Notice.caution(
              "it has more points than "
                  + file.getFileName()
                  + " was written for. That file was used all the same; remove it if it belongs to another scan."));
    }
    return stored.placement();
  }

  private static StoredScan withStations(
      StoredScan epoch, Consumer<Notice> warn, Progress progress) {
    List<Vector3> stations = epoch.stations();
    for (Vector3 station : stations) {
      double gap = epoch.points().bounds().gapTo(new Bounds(station, station));
      Require.that(
          gap < MAX_SCANNER_RANGE,
          Message.of(
              Setting.STATION,
              " "
                  + Numbers.point(station)
                  + " lies "
                  + Numbers.length(gap)
                  + " from "
                  + epoch.name()
                  + ". Give it in metres, in the coordinate system of the reference epoch."));
    }
    if (stations.size() < 2) {
      return epoch;
    }
    StationAssignment assignment = StationAssignment.of(epoch.points(), stations, progress);
    warn.accept(
        Notice.routine(
            "its points were assigned to the "
                + stations.size()
                + " stations "
                + assignment.basis()
                + "."));
    return new StoredScan(
        epoch.name(), assignment.points(), epoch.resolution(), stations, epoch.placement());
  }
}
