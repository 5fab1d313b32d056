package org.congruo.analysis.map;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.LoadedCloud;
import org.congruo.analysis.internal.epochs.PlacedCloud;
import org.congruo.analysis.internal.output.StoredEpoch;
import org.congruo.core.Message;
import org.congruo.core.Progress;
import org.congruo.core.Setting;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.CloudCollector;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.measure.PointDistances;
import org.congruo.core.deformation.zone.PatchLocator;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.Stages;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.grid.Grids;
import org.congruo.io.layer.ResultBytes;

/**
 * Exports a later epoch as a LAS file in which each point carries the result of its patch.
 *
 * @param ownDistances whether each point also gets its own distance from the reference
 */
public record ResultCloud(StyledResult shown, boolean ownDistances) {
  private static final int BYTES_PER_REFERENCE_POINT = 100;

  private static final int SLICES = 8;

  @SuppressWarnings("try")
  public void write(Path file, Progress progress) throws IOException {
    StoredEpoch epoch = epoch();
    try (Grids.Use inUse = epoch.sources().grids().use()) {
      write(file, epoch, progress);
    }
  }

  private void write(Path file, StoredEpoch epoch, Progress progress) throws IOException {
    Stages stages = new Stages(progress);
    Progress listing = stages.add(1);
    Progress inspecting = stages.add(4);
    Progress indexing = stages.add(ownDistances ? 4 : 0);
    Progress copying = stages.add(11);
    List<Path> files = epoch.files(listing);
    LasWriter.Layout own = PlacedCloud.layoutOf(files, epoch.options(), inspecting);
    PointExtras.Layout layout = ResultBytes.layout(own.extras().infrared(), ownDistances);
    PatchLocator patches = new PatchLocator(shown.rows(), shown.judged().cell(), true);
    Optional<PointDistances> reference =
        ownDistances ? Optional.of(reference(indexing)) : Optional.empty();
    PlacedCloud.copy(
        file,
        files,
        epoch.options(),
        epoch.target(),
        new LasWriter.Layout(own.brightest(), own.adjustedTime(), layout),
        epoch.moves(),
        (chunk, extras) -> withResults(chunk, extras.in(layout), patches, reference),
        copying);
  }

  private StoredEpoch epoch() {
    return ResultSources.epochOf(shown.stored(), shown.laterEpoch());
  }

  private PointDistances reference(Progress progress) {
    StoredEpoch first = ResultSources.epochOf(shown.stored(), 0);
    Require.that(
        first.files(Stages.weightless(progress)).stream()
            .noneMatch(file -> CloudReader.isMesh(file, first.options())),
        Message.of(
            Setting.POINT_DISTANCES,
            " needs a cloud or a terrain model as the reference, and this one is a mesh. Leave it out."));
    long room = Runtime.getRuntime().maxMemory() / BYTES_PER_REFERENCE_POINT;
    CloudCollector points = new CloudCollector();
    long[] count = {0};
    first.read(
        chunk -> {
          count[0] += chunk.size();
          Require.that(
              count[0] <= room,
              Message.of(
                  Setting.POINT_DISTANCES,
                  " holds the reference in memory, and this heap has room for "
                      + Numbers.count(room)
                      + " points. Raise -Xmx in JAVA_OPTS."));
          PointCloud kept =
              first.options().classes().isEmpty() ? LoadedCloud.steadyIn(chunk) : chunk;
          points.accept(PointCloud.of(kept.x(), kept.y(), kept.z()));
        },
        progress);
    PointCloud cloud = points.toCloud();
    Require.that(
        cloud.size() > 0,
        Message.of(
            "The reference holds only vegetation, water and noise. Compare again with ",
            Setting.CLASSES,
            "."));
    return new PointDistances(cloud);
  }

  private static ByteBuffer bytesOf(
      Vector3 point, PatchLocator patches, Optional<PointDistances> reference) {
    Optional<PatchResult> row = patches.rowOf(point);
    return ResultBytes.of(
        row,
        reference.map(
            cloud ->
                cloud.of(point, row.orElseGet(() -> patches.nearest(point)).patch().normal())));
  }

  private static PointExtras withResults(
      PointCloud chunk,
      PointExtras extras,
      PatchLocator patches,
      Optional<PointDistances> reference) {
    Workers.allCores()
        .map(
            SLICES,
            slice -> {
              IntStream.range(slice * chunk.size() / SLICES, (slice + 1) * chunk.size() / SLICES)
                  .forEach(
                      i -> extras.setExtraBytes(i, bytesOf(chunk.point(i), patches, reference), 0));
              return slice;
            },
            "Finding the patches",
            Progress.NONE);
    return extras;
  }
}
