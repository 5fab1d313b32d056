package org.congruo.analysis.internal.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.NoiseSettings;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.EpochDates;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.scans.EpochAdjuster;
import org.congruo.analysis.internal.stable.Places;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Message;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.classify.Clutter;
import org.congruo.core.scans.FileCorrection;
import org.congruo.core.scans.ScanFile;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputRecord;
import org.congruo.io.storage.Storage;
import org.congruo.io.vector.NamedFace;
import org.jspecify.annotations.Nullable;

/** Reads a survey that is too large for one machine. Each tile is read once, by a cluster task. */
public final class TileIntake {
  /** Total size in bytes above which a multi-file reference is read tile by tile. */
  private static final long MAX_UNTILED_BYTES = 500L << 20;

  /**
   * A reference that is a single file is read tile by tile if the file exceeds this size in bytes,
   * because it may hold more points than one machine can index.
   */
  private static final long MAX_SINGLE_FILE_BYTES = 8L << 30;

  /** Maximum number of tiles per epoch probed for the patch size. */
  private static final int MAX_PROBED_TILES = 5;

  private final Input input;
  private final RunResources resources;
  private final MetricFrame.Target frame;
  private final BlockGrid grid;
  private final Tiles tiles;

  /**
   * What is to be read.
   *
   * @param matrices one for each later epoch, or none
   * @param cell null to choose it from some tiles
   */
  public record Input(
      List<EpochFiles> epochs,
      ReadOptions options,
      List<FrameMatrix> matrices,
      NoiseSettings noise,
      @Nullable Double cell) {}

  /** Probes a few tiles for the frame and the patch size. */
  public TileIntake(Input input, RunResources resources, Progress progress) {
    this.input = input;
    this.resources = resources;
    int count = input.epochs().size();
    List<List<ProbeTask.Probe>> probes =
        IntStream.range(0, count)
            .mapToObj(epoch -> probe(epoch, Stages.item(progress, epoch, count)))
            .toList();
    frame =
        probes.stream()
            .limit(input.matrices().isEmpty() ? count : 1)
            .flatMap(List::stream)
            .map(ProbeTask.Probe::frame)
            .filter(one -> one.crs() != null)
            .findFirst()
            .orElse(probes.get(0).get(0).frame());
    grid =
        BlockGrid.of(
            input.cell() != null
                ? input.cell()
                : IntStream.range(0, count)
                    .mapToDouble(epoch -> cellOf(epoch, probes.get(epoch)))
                    .max()
                    .orElseThrow());
    tiles = new Tiles(grid);
  }

  /**
   * Returns whether a survey with this reference is read tile by tile. This depends on the files
   * only.
   */
  public static boolean isNeeded(EpochFiles reference, Storage storage) throws IOException {
    long bytes = 0;
    for (Path file : reference.files()) {
      bytes += storage.isFile(file) ? storage.size(file) : 0;
    }
    return reference.files().size() == 1
        ? bytes > MAX_SINGLE_FILE_BYTES
        : bytes > MAX_UNTILED_BYTES || Integer.getInteger(BlockGrid.TEST_SIZE) != null;
  }

  public MetricFrame frame() {
    return frame.frame();
  }

  public double cell() {
    return grid.cell();
  }

  /** Returns the tiles, once they are read. */
  public Tiles tiles() {
    return tiles;
  }

  /** Returns the noise settings without the stations that were assigned to individual tiles. */
  public NoiseSettings noise() {
    return input
        .noise()
        .withStations(
            IntStream.range(0, input.epochs().size())
                .mapToObj(
                    epoch ->
                        hasStationEach(epoch)
                            ? List.<Vector3>of()
                            : input.noise().stationsOf(epoch))
                .toList());
  }

  /**
   * Reads all tiles, dropping the points inside the excluded polygons.
   *
   * @param screening null to keep vegetation
   * @param placesOf reads the user's polygons, given the reference's name and bounds; null to skip
   *     the scan adjustment
   */
  public Intake read(
      List<NamedFace> excluded,
      @Nullable Screening screening,
      @Nullable BiFunction<String, Bounds, Places> placesOf,
      Progress progress) {
    List<IngestTask> reads = new ArrayList<>();
    List<Integer> epochOf = new ArrayList<>();
    for (int epoch = 0; epoch < input.epochs().size(); epoch++) {
      List<Path> files = input.epochs().get(epoch).files();
      for (int i = 0; i < files.size(); i++) {
        epochOf.add(epoch);
        reads.add(
            new IngestTask(
                resources.scratch().root(),
                reads.size(),
                files.get(i),
                optionsOf(epoch),
                frame,
                epoch == 0 || input.matrices().isEmpty() ? null : input.matrices().get(epoch - 1),
                hasStationEach(epoch) ? List.of(input.noise().stationsOf(epoch).get(i)) : List.of(),
                excluded,
                grid,
                screening,
                placesOf == null
                    ? null
                    : new IngestTask.Summing(
                        files.size(), !input.noise().stationsOf(epoch).isEmpty())));
      }
    }
    SortedMap<Integer, Tile> done = new TreeMap<>();
    InputRecord inputs = InputRecord.current();
    List<Clutter.LeftOut> leftOut =
        new ArrayList<>(Collections.nCopies(input.epochs().size(), Clutter.LeftOut.NOTHING));
    Stages stages = new Stages(progress);
    Progress loading = stages.add(19);
    Progress adjusting = stages.add(1);
    resources
        .tasks()
        .forEach(
            reads,
            IngestTask.Ingested.class,
            (read, number) -> {
              read.read().forEach(inputs::adopt);
              leftOut.set(
                  epochOf.get(number), leftOut.get(epochOf.get(number)).plus(read.leftOut()));
              if (read.bounds() != null) {
                tiles.add(number, epochOf.get(number), read.bounds(), read.counts());
              }
              done.put(
                  number,
                  new Tile(
                      epochOf.get(number),
                      read.content(),
                      read.bounds(),
                      read.date(),
                      read.warnings(),
                      read.scans()));
            },
            "Reading the tiles",
            loading);
    List<List<Notice>> said =
        Stream.<List<Notice>>generate(ArrayList::new).limit(input.epochs().size()).toList();
    if (placesOf != null) {
      referenceBounds(done)
          .ifPresent(
              bounds ->
                  adjust(
                      done, placesOf.apply(input.epochs().get(0).name(), bounds), said, adjusting));
    }
    return new Intake(
        frame(),
        IntStream.range(0, input.epochs().size())
            .mapToObj(
                epoch ->
                    entryOf(
                        epoch,
                        done.values().stream().filter(tile -> tile.epoch() == epoch).toList(),
                        Objects.requireNonNull(done.get(0)).date(),
                        leftOut.get(epoch),
                        said.get(epoch)))
            .toList(),
        false);
  }

  private static Optional<Bounds> referenceBounds(SortedMap<Integer, Tile> done) {
    return done.values().stream()
        .filter(tile -> tile.epoch() == 0)
        .flatMap(tile -> Stream.ofNullable(tile.bounds()))
        .reduce(Bounds::union);
  }

  private record Tile(
      int epoch,
      Intake.Content content,
      @Nullable Bounds bounds,
      EpochDates.@Nullable Period date,
      List<Notice> warnings,
      @Nullable ScanFile scans) {}

  /** Adjusts the scans, and stores each tile's correction next to the tile. */
  private void adjust(
      SortedMap<Integer, Tile> done, Places places, List<List<Notice>> said, Progress progress) {
    List<List<Integer>> numbers =
        IntStream.range(0, said.size())
            .mapToObj(
                epoch ->
                    done.entrySet().stream()
                        .filter(
                            tile ->
                                tile.getValue().epoch() == epoch && tile.getValue().scans() != null)
                        .map(Map.Entry::getKey)
                        .toList())
            .toList();
    List<List<FileCorrection>> corrections =
        new EpochAdjuster(places, said.size() == 2)
            .adjust(
                IntStream.range(0, said.size())
                    .mapToObj(
                        epoch ->
                            new EpochAdjuster.Summed(
                                done.values().stream()
                                    .filter(tile -> tile.epoch() == epoch)
                                    .flatMap(tile -> Stream.ofNullable(tile.scans()))
                                    .toList(),
                                EpochAdjuster.TIE_CELLS * cell(),
                                notice ->
                                    said.get(epoch)
                                        .add(notice.about(input.epochs().get(epoch).name()))))
                    .toList(),
                unused -> List.of(),
                resources.workers(),
                progress);
    for (int epoch = 0; epoch < said.size(); epoch++) {
      for (int i = 0; i < numbers.get(epoch).size(); i++) {
        FileCorrection own = corrections.get(epoch).get(i);
        try {
          resources.scratch().putValue(TileReader.correctionOf(numbers.get(epoch).get(i)), own);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        done.computeIfPresent(
            numbers.get(epoch).get(i),
            (number, tile) ->
                new Tile(
                    tile.epoch(),
                    tile.content().moved(own.motions()),
                    tile.bounds(),
                    tile.date(),
                    tile.warnings(),
                    null));
      }
    }
  }

  private Intake.Entry entryOf(
      int epoch,
      List<Tile> own,
      EpochDates.@Nullable Period referenceDate,
      Clutter.LeftOut leftOut,
      List<Notice> ofScans) {
    EpochFiles files = input.epochs().get(epoch);
    NoticeGroups notices = new NoticeGroups();
    for (int i = 0; i < own.size(); i++) {
      notices.add(i, String.valueOf(files.files().get(i).getFileName()), own.get(i).warnings());
    }
    List<Notice> warnings = new ArrayList<>(notices.among(own.size(), "tiles of " + files.name()));
    warnings.addAll(ofScans);
    Screening.describe(leftOut).forEach(said -> warnings.add(said.about(files.name())));
    EpochDates.Period date = own.get(0).date();
    if (referenceDate != null && date != null && referenceDate.isAfter(date)) {
      warnings.add(
          Notice.serious(
                  "by the names or dates of the files, "
                      + EpochDates.reversed(input.epochs().get(0).name()))
              .about(files.name()));
    }
    return new Intake.Entry(
        files.name(),
        own.stream()
            .flatMap(tile -> Stream.ofNullable(tile.bounds()))
            .reduce(Bounds::union)
            .orElseThrow(
                () ->
                    new BadInputException(
                        Message.of(
                            files.name()
                                + " holds no points of the classes that are compared. Choose others with ",
                            Setting.CLASSES,
                            "."))),
        own.stream().map(Tile::content).toList(),
        leftOut,
        warnings);
  }

  private boolean hasStationEach(int epoch) {
    int files = input.epochs().get(epoch).files().size();
    return files > 1 && files == input.noise().stationsOf(epoch).size();
  }

  /**
   * Returns an epoch's read options. If the later epochs have transformation matrices, the user's
   * coordinate system applies to the reference only.
   */
  private ReadOptions optionsOf(int epoch) {
    return epoch > 0 && !input.matrices().isEmpty()
        ? input.options().withoutCrs()
        : input.options();
  }

  private List<ProbeTask.Probe> probe(int epoch, Progress progress) {
    List<Path> files = input.epochs().get(epoch).files();
    int count = Math.min(MAX_PROBED_TILES, files.size());
    return resources
        .tasks()
        .map(
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        new ProbeTask(
                            files.get(i * files.size() / count),
                            optionsOf(epoch),
                            files.size(),
                            input.cell() == null))
                .toList(),
            ProbeTask.Probe.class,
            "Looking at some tiles",
            progress);
  }

  private double cellOf(int epoch, List<ProbeTask.Probe> probes) {
    double[] cells =
        probes.stream()
            .mapToDouble(ProbeTask.Probe::cell)
            .filter(cell -> cell > 0)
            .sorted()
            .toArray();
    Require.that(
        cells.length > 0,
        Message.of(
            "The tiles of "
                + input.epochs().get(epoch).name()
                + " that were looked at hold no points to choose a patch size by. Check ",
            Setting.CLASSES,
            ", or give ",
            Setting.CELL,
            "."));
    return cells[cells.length / 2];
  }
}
