package org.congruo.analysis.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.congruo.analysis.NoiseSettings;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Epoch;
import org.congruo.core.cloud.Placement;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.cloud.StationAssignment;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.trajectory.PlacementFile;
import org.jspecify.annotations.Nullable;

/**
 * The epochs of a job, in the frame of the first.
 *
 * @param crs null for a local frame
 * @param checksums the SHA-256 of each file
 */
public record EpochSet(
    List<Epoch> epochs,
    @Nullable SpatialReference crs,
    List<CloudFacts> facts,
    List<String> checksums,
    List<String> warnings) {
  /** No terrestrial scanner reaches further, in metres. */
  private static final double LONGEST_RANGE = 10_000;

  private record Read(LoadedCloud loaded, String checksum) {}

  public static EpochSet load(
      List<Path> files,
      ReadOptions options,
      NoiseSettings noise,
      Workers workers,
      Progress progress) {
    SharedProgress shared = new SharedProgress(progress, files.size());
    List<Read> reads =
        workers.map(
            files.size(),
            i ->
                new Read(
                    LoadedCloud.read(files.get(i), options, shared.of(i).part(0, 0.9)),
                    InputFiles.checksum(files.get(i), shared.of(i).part(0.9, 1))),
            "Reading",
            Progress.NONE);
    MetricFrame frame = reads.get(0).loaded().facts().frame();
    List<Epoch> epochs = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      LoadedCloud loaded = reads.get(i).loaded();
      CloudFacts facts = loaded.facts();
      String name = nameOf(files.get(i), files);
      Consumer<String> warn = message -> warnings.add(name + ": " + message);
      warnings.addAll(facts.warnings());
      PointCloud cloud =
          (options.classes().isEmpty() ? loaded.withoutUnsteadyClasses(warn) : loaded)
              .withoutCopies(warn);
      Placement placement = placementOf(files.get(i), facts, warn);
      if (i > 0) {
        progress.step("Reprojecting " + name, 1);
        facts.frame().reproject(cloud, frame, warn);
        if (placement != null) {
          PointCloud places = PointCloud.of(placement.places());
          facts.frame().reproject(places, frame, again -> {});
          placement =
              placement.withPlaces(
                  IntStream.range(0, places.size()).mapToObj(places::point).toList());
        }
        if (reads.get(i).checksum().equals(reads.get(0).checksum())) {
          warn.accept("it is the same file as the reference.");
        }
      }
      frame = frame.reference() == null ? facts.frame() : frame;
      List<Vector3> stations = noise.stationsOf(i);
      epochs.add(
          new Epoch(
              name,
              withStations(cloud, stations, name, warn),
              facts.resolution(),
              stations,
              placement));
    }
    return new EpochSet(
        epochs,
        frame.reference(),
        reads.stream().map(read -> read.loaded().facts()).toList(),
        reads.stream().map(Read::checksum).toList(),
        warnings);
  }

  /** Reads what geo-referencing left beside a cloud, if it did. */
  private static @Nullable Placement placementOf(
      Path cloud, CloudFacts facts, Consumer<String> warn) {
    Path file = PlacementFile.beside(cloud);
    if (!Files.exists(file)) {
      return null;
    }
    PlacementFile.Stored stored = PlacementFile.read(file);
    Vector3 place = stored.placement().places().get(0);
    if (Objects.requireNonNull(facts.bounds()).gapTo(new Bounds(place, place)) > LONGEST_RANGE
        || (stored.placement().moves() && facts.time() == null)) {
      warn.accept(
          file.getFileName()
              + " does not fit its coordinates or times, and was not used. The uncertainty of its geo-referencing is missing from the test.");
      return null;
    }
    if (facts.points() > stored.points()) {
      warn.accept(
          "it has more points than "
              + file.getFileName()
              + " was written for. That file was used all the same; remove it if it belongs to another scan.");
    }
    return stored.placement();
  }

  private static PointCloud withStations(
      PointCloud cloud, List<Vector3> stations, String name, Consumer<String> warn) {
    for (Vector3 station : stations) {
      double gap = cloud.bounds().gapTo(new Bounds(station, station));
      Require.that(
          gap < LONGEST_RANGE,
          "--station "
              + Numbers.point(station)
              + " lies "
              + Numbers.length(gap)
              + " from "
              + name
              + ". Give it in metres, in the coordinate system of the reference epoch.");
    }
    if (stations.size() < 2) {
      return cloud;
    }
    StationAssignment assignment = StationAssignment.of(cloud, stations);
    warn.accept(
        "its points were assigned to the "
            + stations.size()
            + " stations "
            + assignment.basis()
            + ".");
    return assignment.cloud();
  }

  /** Epochs are often files of one name in dated folders. */
  private static String nameOf(Path file, List<Path> all) {
    Path absolute = file.toAbsolutePath().normalize();
    boolean ambiguous =
        all.stream()
            .anyMatch(
                other ->
                    !other.equals(file) && Objects.equals(other.getFileName(), file.getFileName()));
    int parts = absolute.getNameCount();
    return absolute.subpath(Math.max(0, parts - (ambiguous ? 2 : 1)), parts).toString();
  }
}
