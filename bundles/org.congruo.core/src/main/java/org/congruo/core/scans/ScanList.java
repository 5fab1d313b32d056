package org.congruo.core.scans;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.Span;
import org.congruo.core.cloud.Timeline;
import org.locationtech.jts.geom.Envelope;

/** The scans of an epoch. They are told apart by file, by point source id, and by pauses. */
public final class ScanList {
  /** Maximum pause within one scan, in seconds. A longer one starts a new scan. */
  private static final double MAX_PAUSE = 5;

  /**
   * Files count as tiles if their bounding boxes overlap by less than this share of the boxes'
   * total area.
   */
  private static final double MAX_TILE_OVERLAP = 0.1;

  /**
   * Files count as tiles with overlapping buffers if they have identical points in at least this
   * many voxels.
   */
  private static final int MIN_DUPLICATE_VOXELS = 10;

  /**
   * Maximum number of scans that are adjusted. More suggest that the times or point source ids do
   * not identify scans.
   */
  private static final int MAX_SCANS = 5000;

  private final List<ScanFile> files;
  private final int referenceFiles;

  /**
   * Whether the files are tiles rather than separate scans: [0] for the reference, [1] for this
   * epoch.
   */
  private final boolean[] tiled;

  private final List<Scan> scans = new ArrayList<>();
  private final Map<Channel, NavigableMap<Double, Integer>> starts = new HashMap<>();

  /**
   * A point source id within one file. All tiles of an epoch count as one file, with the index of
   * the first tile.
   */
  private record Channel(int file, int source) {}

  private record Slice(int file, Visit points) {}

  public ScanList(List<ScanFile> files) {
    this(List.of(), files);
  }

  /** Lists the reference's scans first, so that both epochs can be adjusted together. */
  public ScanList(List<ScanFile> reference, List<ScanFile> own) {
    files = Stream.concat(reference.stream(), own.stream()).toList();
    referenceFiles = reference.size();
    tiled = new boolean[] {areTiles(reference), areTiles(own)};
    Map<Channel, List<Slice>> channels =
        new TreeMap<>(Comparator.comparingInt(Channel::file).thenComparingInt(Channel::source));
    for (int file = 0; file < files.size(); file++) {
      for (Visit slice : files.get(file).sums().slices()) {
        channels
            .computeIfAbsent(channelOf(file, slice.source()), unused -> new ArrayList<>())
            .add(new Slice(file, slice));
      }
    }
    Map<Integer, Long> sources =
        channels.keySet().stream()
            .collect(Collectors.groupingBy(Channel::file, Collectors.counting()));
    channels.forEach(
        (channel, slices) -> split(channel, slices, sources.getOrDefault(channel.file(), 0L) > 1));
  }

  public List<Scan> scans() {
    return scans;
  }

  public List<ScanFile> files() {
    return files;
  }

  /** Returns whether the number of scans is small enough to adjust. */
  public boolean isPlausible() {
    return scans.size() <= MAX_SCANS;
  }

  /** Returns the index of the scan for a file, source id and time. */
  int scanOf(int file, int source, double time) {
    NavigableMap<Double, Integer> own = Objects.requireNonNull(starts.get(channelOf(file, source)));
    return Objects.requireNonNullElse(own.floorEntry(time + MAX_PAUSE / 2), own.firstEntry())
        .getValue();
  }

  private Channel channelOf(int file, int source) {
    return new Channel(!isTile(file) ? file : file < referenceFiles ? 0 : referenceFiles, source);
  }

  private boolean isTile(int file) {
    return tiled[file < referenceFiles ? 0 : 1];
  }

  private void split(Channel channel, List<Slice> slices, boolean numbered) {
    slices.sort(Comparator.comparingLong(slice -> slice.points().key()));
    List<List<Slice>> runs = new ArrayList<>();
    double end = Double.NEGATIVE_INFINITY;
    for (Slice slice : slices) {
      ScanFile file = files.get(slice.file());
      // A pause does not split the scan of a known static station.
      boolean oneStation =
          (file.stationary() && numbered)
              || file.surveyed().filter(own -> !own.moves()).isPresent();
      if (runs.isEmpty() || (slice.points().times().from() > end + MAX_PAUSE && !oneStation)) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(slice);
      end = Math.max(end, slice.points().times().to());
    }
    for (int i = 0; i < runs.size(); i++) {
      String name =
          Stream.of(
                  files.size() > 1 && !isTile(channel.file())
                      ? files.get(channel.file()).name()
                      : "",
                  numbered ? "source " + channel.source() : "",
                  runs.size() > 1 ? "part " + (i + 1) : "")
              .filter(word -> !word.isEmpty())
              .collect(Collectors.joining(" "));
      Scan scan =
          scanOf(
              name.isEmpty() ? files.get(channel.file()).name() : name,
              channel.source(),
              runs.get(i));
      starts
          .computeIfAbsent(channel, unused -> new TreeMap<>())
          .put(scan.times().from(), scans.size());
      scans.add(scan);
    }
  }

  private Scan scanOf(String name, int source, List<Slice> run) {
    List<Visit> slices =
        List.copyOf(
            run.stream()
                .map(Slice::points)
                .collect(Collectors.toMap(Visit::key, slice -> slice, Visit::plus, TreeMap::new))
                .values());
    ScanFile file = files.get(run.get(0).file());
    Span times = new Span(slices.get(0).times().from(), slices.get(slices.size() - 1).times().to());
    long points = slices.stream().mapToLong(Visit::count).sum();
    Scan.Kind kind =
        file.surveyed()
            .map(own -> own.moves() ? Scan.Kind.PASS : Scan.Kind.STATION)
            .orElseGet(
                () ->
                    !file.stationary() && Sweep.travels(slices)
                        ? Scan.Kind.STRIP
                        : Scan.Kind.STATION);
    Placement path =
        file.surveyed()
            .orElseGet(
                () ->
                    kind == Scan.Kind.STRIP
                        ? middleLine(slices, times)
                        : pathThrough(new double[] {times.from()}, List.of(meanOf(slices))));
    double squares =
        slices.stream()
            .mapToDouble(
                slice ->
                    slice.count()
                            * Math.pow(slice.centre().minus(path.placeAt(slice.time())).length(), 2)
                        + slice.scatter()[0]
                        + slice.scatter()[3]
                        + slice.scatter()[5])
            .sum();
    return new Scan(
        name,
        kind,
        run.stream().map(Slice::file).distinct().sorted().toList(),
        source,
        times,
        points,
        path,
        Math.max(1, Math.sqrt(Math.max(0, squares) / points)),
        run.get(0).file() < referenceFiles);
  }

  /**
   * Returns a strip's centre line from the centroids of its time slices. Each is averaged with its
   * two neighbours, so that a roadside house hardly bends the line.
   */
  private static Placement middleLine(List<Visit> slices, Span times) {
    double[] moments = new double[slices.size()];
    List<Vector3> places = new ArrayList<>();
    for (int i = 0; i < moments.length; i++) {
      int reach = Math.min(1, Math.min(i, moments.length - 1 - i));
      moments[i] =
          i == 0 ? times.from() : i == moments.length - 1 ? times.to() : slices.get(i).time();
      places.add(meanOf(slices.subList(i - reach, i + reach + 1)));
    }
    return pathThrough(moments, places);
  }

  private static Placement pathThrough(double[] times, List<Vector3> places) {
    return Placement.adjusted(
        new Timeline(times),
        places,
        null,
        new Placement.Adjusted(
            new Timeline(new double[] {times[0]}), List.<double[][]>of(new double[6][6]), false));
  }

  private static Vector3 meanOf(List<Visit> slices) {
    double points = slices.stream().mapToDouble(Visit::count).sum();
    return slices.stream()
        .map(slice -> slice.centre().times(slice.count() / points))
        .reduce(Vector3.ZERO, Vector3::plus);
  }

  private static boolean areTiles(List<ScanFile> files) {
    if (files.stream().anyMatch(file -> file.surveyed().isPresent() || file.stationary())) {
      return false;
    }
    List<Envelope> boxes =
        files.stream()
            .map(ScanFile::bounds)
            .map(box -> new Envelope(box.min().x(), box.max().x(), box.min().y(), box.max().y()))
            .sorted(Comparator.comparingDouble(Envelope::getMinX))
            .toList();
    double shared = 0;
    for (int i = 0; i < boxes.size(); i++) {
      for (int j = i + 1;
          j < boxes.size() && boxes.get(j).getMinX() < boxes.get(i).getMaxX();
          j++) {
        shared += boxes.get(i).intersection(boxes.get(j)).getArea();
      }
    }
    return shared < MAX_TILE_OVERLAP * boxes.stream().mapToDouble(Envelope::getArea).sum()
        || shareTheirPoints(files);
  }

  /**
   * Returns whether the files are tiles with overlapping buffers. Those have identical points in
   * several voxels, which separate scans never do.
   */
  private static boolean shareTheirPoints(List<ScanFile> files) {
    record Content(long cube, int source, int count, Span times, float east, float up) {}
    Set<Content> seen = new HashSet<>();
    return files.size() > 1
        && files.stream()
                .flatMap(file -> file.sums().visits().stream())
                .filter(visit -> visit.count() > 4)
                .filter(
                    visit ->
                        !seen.add(
                            new Content(
                                visit.key(),
                                visit.source(),
                                visit.count(),
                                visit.times(),
                                (float) visit.scatter()[0],
                                (float) visit.scatter()[5])))
                .limit(MIN_DUPLICATE_VOXELS)
                .count()
            == MIN_DUPLICATE_VOXELS;
  }
}
