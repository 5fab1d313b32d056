package org.congruo.analysis.internal.parts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.cluster.Tasks;
import org.congruo.analysis.internal.epochs.EpochDates;
import org.congruo.analysis.internal.epochs.Inputs;
import org.congruo.core.Bounds;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.Vector3;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.FrameMatrix;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputRecord;
import org.congruo.io.storage.PlanBox;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** The tiles of two epochs, each read once and kept in the scratch folder by squares. */
public final class Tiles {
  /** So many tiles of an epoch tell its patch size. */
  private static final int PROBED = 5;

  private final Input input;
  private final MetricFrame.Target frame;
  private final PartGrid grid;
  private final Blocks blocks;
  private final List<Tile> all;
  private final List<PlanBox> parts;
  private final List<Notice> warnings = new ArrayList<>();
  private final STRtree index = new STRtree();

  /**
   * What is to be read.
   *
   * @param epochs the reference and the later one
   * @param matrix that places the later one, if any does
   * @param cell null to choose it from some tiles
   * @param partSize in patches
   */
  public record Input(
      List<EpochFiles> epochs,
      ReadOptions options,
      @Nullable FrameMatrix matrix,
      @Nullable Double cell,
      int partSize,
      Path scratch) {}

  /**
   * One file.
   *
   * @param points those that were read
   * @param kept those of them that are compared
   * @param bounds of these, in the frame of the reference; null if there are none
   */
  public record Tile(
      int number,
      Path file,
      String sha256,
      String format,
      long points,
      @Nullable String crs,
      long kept,
      @Nullable Bounds bounds,
      EpochDates.@Nullable Period date) {}

  /** Has all tiles read. */
  public Tiles(Input input, Tasks tasks, Progress progress) {
    this.input = input;
    List<List<ProbeTask.Probe>> probes = probe(tasks, progress.part(0, 0.1));
    frame =
        probes.stream()
            .limit(input.matrix() == null ? 2 : 1)
            .flatMap(List::stream)
            .map(ProbeTask.Probe::frame)
            .filter(one -> one.crs() != null)
            .findFirst()
            .orElse(probes.get(0).get(0).frame());
    grid =
        new PartGrid(
            input.cell() != null ? input.cell() : Math.max(cellOf(0, probes), cellOf(1, probes)),
            input.partSize());
    blocks = new Blocks(grid);
    all = ingest(tasks, progress.part(0.1, 1));
    for (int epoch = 0; epoch < 2; epoch++) {
      Require.that(
          of(epoch).stream().anyMatch(tile -> tile.kept() > 0),
          nameOf(epoch)
              + " holds no points of the classes that are compared. Choose others with --classes.");
    }
    for (Tile tile : all) {
      Bounds box = tile.bounds();
      if (box != null) {
        index.insert(
            new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y()), tile);
      }
    }
    parts = blocks.parts();
    checkOrder();
  }

  public String nameOf(int epoch) {
    return input.epochs().get(epoch).name();
  }

  /** Returns the tiles of the reference (0) or of the later epoch (1). */
  public List<Tile> of(int epoch) {
    return epoch == 0
        ? all.subList(0, referenceTiles())
        : all.subList(referenceTiles(), all.size());
  }

  public Bounds boundsOf(int epoch) {
    return of(epoch).stream()
        .flatMap(tile -> Stream.ofNullable(tile.bounds()))
        .reduce(Bounds::union)
        .orElseThrow();
  }

  public MetricFrame.Target frame() {
    return frame;
  }

  public PartGrid grid() {
    return grid;
  }

  /** Returns the parts, in squares. */
  public List<PlanBox> parts() {
    return parts;
  }

  /** Returns whether the scene is no more work than about so many patches. */
  public boolean fitsInto(long patches) {
    return blocks.work() <= patches;
  }

  public List<Notice> warnings() {
    return warnings;
  }

  Path scratch() {
    return input.scratch();
  }

  Blocks blocks() {
    return blocks;
  }

  /** Returns about the mean place of the reference's points. */
  Vector3 middle() {
    double points = of(0).stream().mapToDouble(Tile::kept).sum();
    return of(0).stream()
        .filter(tile -> tile.kept() > 0)
        .map(
            tile ->
                Objects.requireNonNull(tile.bounds()).centre().times((double) tile.kept() / points))
        .reduce(Vector3.ZERO, Vector3::plus);
  }

  /** Returns what must be read of an epoch to have its points in a box. */
  Part.Source sourceOf(int epoch, PlanBox box) {
    List<?> found = index.query(box.widened(1).times(grid.square()));
    return new Part.Source(
        box,
        found.stream()
            .mapToInt(tile -> ((Tile) tile).number())
            .filter(tile -> epochOf(tile) == epoch)
            .sorted()
            .toArray());
  }

  private int referenceTiles() {
    return input.epochs().get(0).files().size();
  }

  private int epochOf(int tile) {
    return tile < referenceTiles() ? 0 : 1;
  }

  /** With a matrix, a system among the options is that of the reference alone. */
  private ReadOptions optionsOf(int epoch) {
    return epoch > 0 && input.matrix() != null ? input.options().withoutCrs() : input.options();
  }

  private List<List<ProbeTask.Probe>> probe(Tasks tasks, Progress progress) {
    List<ProbeTask> probes = new ArrayList<>();
    for (int epoch = 0; epoch < 2; epoch++) {
      List<Path> files = input.epochs().get(epoch).files();
      int count = Math.min(PROBED, files.size());
      for (int i = 0; i < count; i++) {
        probes.add(
            new ProbeTask(
                files.get(i * files.size() / count),
                optionsOf(epoch),
                files.size(),
                input.cell() == null));
      }
    }
    List<ProbeTask.Probe> found =
        tasks.map(probes, ProbeTask.Probe.class, "Looking at some tiles", progress);
    int first = Math.min(PROBED, referenceTiles());
    return List.of(found.subList(0, first), found.subList(first, found.size()));
  }

  private double cellOf(int epoch, List<List<ProbeTask.Probe>> probes) {
    double[] cells =
        probes.get(epoch).stream()
            .mapToDouble(ProbeTask.Probe::cell)
            .filter(cell -> cell > 0)
            .sorted()
            .toArray();
    Require.that(
        cells.length > 0,
        "The tiles of "
            + nameOf(epoch)
            + " that were looked at hold no points to choose a patch size by. Check --classes, or give --cell.");
    return cells[cells.length / 2];
  }

  private List<Tile> ingest(Tasks tasks, Progress progress) {
    List<IngestTask> reads = new ArrayList<>();
    for (int epoch = 0; epoch < 2; epoch++) {
      for (Path file : input.epochs().get(epoch).files()) {
        reads.add(
            new IngestTask(
                input.scratch(),
                reads.size(),
                file,
                optionsOf(epoch),
                frame,
                epoch == 0 ? null : input.matrix(),
                grid));
      }
    }
    List<NoticeGroups> notices = List.of(new NoticeGroups(), new NoticeGroups());
    SortedMap<Integer, Tile> tiles = new TreeMap<>();
    InputRecord inputs = InputRecord.current();
    tasks.forEach(
        reads,
        IngestTask.Ingested.class,
        (read, number) -> {
          tiles.put(number, read.tile());
          read.read().forEach(inputs::adopt);
          blocks.add(read.counts(), epochOf(number) == 0);
          notices
              .get(epochOf(number))
              .add(number, String.valueOf(read.tile().file().getFileName()), read.warnings());
        },
        "Reading the tiles",
        progress);
    for (int epoch = 0; epoch < 2; epoch++) {
      warnings.addAll(
          notices
              .get(epoch)
              .among(input.epochs().get(epoch).files().size(), "tiles of " + nameOf(epoch)));
    }
    return List.copyOf(tiles.values());
  }

  private void checkOrder() {
    EpochDates.Period first = of(0).get(0).date();
    EpochDates.Period second = of(1).get(0).date();
    if (first != null && second != null && first.isAfter(second)) {
      warnings.add(
          Notice.serious("by the names or dates of the files, " + EpochDates.reversed(nameOf(0)))
              .about(nameOf(1)));
    }
    if (Inputs.haveSameContent(input.epochs().get(0), input.epochs().get(1))) {
      warnings.add(Notice.serious("it is the same file as the reference.").about(nameOf(1)));
    }
  }
}
