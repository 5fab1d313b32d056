package org.congruo.analysis.map;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.congruo.analysis.internal.epochs.PlacedCloud;
import org.congruo.core.Progress;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.zone.PatchLocator;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.LasWriter;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.layer.ResultBytes;

/** A later epoch as a LAS file in which each point has the result of its patch. */
public record ResultCloud(StyledResult shown) {
  private static final int SLICES = 8;

  public void write(Path file, Progress progress) throws IOException {
    StoredEpoch epoch = epoch();
    List<Path> files = epoch.files(progress.part(0, 0.05));
    LasWriter.Layout own = PlacedCloud.layoutOf(files, epoch.options(), progress.part(0.05, 0.25));
    PointExtras.Layout layout = ResultBytes.layout(own.extras().infrared());
    PatchLocator patches = new PatchLocator(shown.rows(), shown.judged().cell());
    PlacedCloud.copy(
        file,
        files,
        epoch.options(),
        epoch.target(),
        new LasWriter.Layout(own.brightest(), own.adjustedTime(), layout),
        epoch.alignment(),
        (chunk, extras) -> withResults(chunk, extras.in(layout), patches),
        progress.part(0.25, 1));
  }

  private StoredEpoch epoch() {
    return new StoredEpoch(
        shown.stored(),
        shown.showsVelocity() ? shown.judged().laterEpochs() : shown.style().epoch());
  }

  private static PointExtras withResults(
      PointCloud chunk, PointExtras extras, PatchLocator patches) {
    Workers.allCores()
        .map(
            SLICES,
            slice -> {
              IntStream.range(slice * chunk.size() / SLICES, (slice + 1) * chunk.size() / SLICES)
                  .forEach(
                      i ->
                          extras.setExtraBytes(
                              i, ResultBytes.of(patches.rowOf(chunk.point(i))), 0));
              return slice;
            },
            "Finding the patches",
            Progress.NONE);
    return extras;
  }
}
