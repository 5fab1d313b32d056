package org.congruo.io.layer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.Measurement;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.io.qgis.Qml;
import org.jspecify.annotations.Nullable;

/**
 * Writes a comparison as a plan-view GeoTIFF with one pixel per patch. The raster has five bands
 * for each later epoch, followed by one band per epoch with the patch's legend class.
 *
 * <p>Several patches can fall on one pixel, as on a wall. The pixel then uses the first of these
 * groups that is not empty: significant patches that do not face down; other significant patches;
 * other tested patches; untestable patches. It shows the patch with the median distance in that
 * group.
 */
public final class LayerRaster {
  static final List<String> BANDS = List.of("distance", "lod", "q_value", "verdict", "detectable");

  /** Limit of the raster's size. Beyond it, the pixel edge is doubled until the raster fits. */
  private static final double MAX_PIXELS = 1 << 24;

  /** A patch counts as facing down if the z component of its normal is below this value. */
  private static final double MAX_UNDERSIDE_NORMAL_Z = -0.5;

  private final DeformationLayer layer;
  private final ToIntFunction<PatchResult> classOf;
  private final double pixel;
  private final long west;
  private final long north;
  private final int width;
  private final int height;

  private LayerRaster(DeformationLayer layer, ToIntFunction<PatchResult> classOf) {
    this.classOf = classOf;
    this.layer = layer;
    Bounds box = extent(layer.rows());
    if (pixels(box, layer.cell()) > MAX_PIXELS
        && layer.rows().stream().anyMatch(row -> row.measurement() != null)) {
      box = extent(layer.rows().stream().filter(row -> row.measurement() != null).toList());
    }
    double size = layer.cell();
    while (pixels(box, size) > MAX_PIXELS) {
      size *= 2;
    }
    pixel = size;
    west = step(box.min().x());
    north = step(box.max().y());
    width = (int) (step(box.max().x()) - west + 1);
    height = (int) (north - step(box.min().y()) + 1);
  }

  /**
   * Writes a layer, which must have at least one row. Pixels are enlarged beyond the cell size if
   * there would be more than about 16 million.
   *
   * @param classOf gives the index of a patch's legend class, from 0
   */
  public static RasterGrid write(
      Path file,
      DeformationLayer layer,
      @Nullable SpatialReference crs,
      ToIntFunction<PatchResult> classOf,
      Progress progress)
      throws IOException {
    return new LayerRaster(layer, classOf).write(file, crs, progress);
  }

  /**
   * Returns the QML style that colours one epoch's legend-class band. {@code epochs} is the number
   * of later epochs.
   */
  public static String styleOf(int epoch, int epochs, List<LegendEntry> legend) {
    return Qml.ofClasses(BANDS.size() * epochs + epoch, legend);
  }

  private RasterGrid write(Path file, @Nullable SpatialReference crs, Progress progress)
      throws IOException {
    List<String> names = bandsOf(layer.laterEpochs());
    Map<Long, List<PatchResult>> lines =
        layer.rows().stream()
            .collect(Collectors.groupingBy(row -> north - step(row.patch().centre().y())));
    RasterGrid grid = new RasterGrid(west * pixel, (north + 1) * pixel, pixel, width, height);
    GeoTiffWriter.write(
        file,
        grid,
        names,
        crs,
        line -> {
          progress.step("Writing the GeoTIFF", (double) line / height);
          return paint(lines.getOrDefault((long) line, List.of()), names.size());
        });
    return grid;
  }

  /** Returns the band names for this number of later epochs. */
  static List<String> bandsOf(int epochs) {
    return Stream.of(BANDS, List.of("map_class"))
        .flatMap(
            bands ->
                IntStream.rangeClosed(1, epochs)
                    .boxed()
                    .flatMap(
                        epoch ->
                            bands.stream().map(band -> epochs == 1 ? band : band + "_" + epoch)))
        .toList();
  }

  private float[] paint(List<PatchResult> rows, int bands) {
    float[] samples = new float[width * bands];
    Arrays.fill(samples, Float.NaN);
    rows.stream()
        .collect(
            Collectors.groupingBy(
                row ->
                    (step(row.patch().centre().x()) - west) * bands
                        + (row.epoch() - 1L) * BANDS.size()))
        .forEach(
            (at, stacked) -> {
              if (at >= 0 && at < samples.length) {
                PatchResult row = representative(stacked);
                System.arraycopy(valuesOf(row), 0, samples, at.intValue(), BANDS.size());
                samples[
                        at.intValue() / bands * bands
                            + BANDS.size() * layer.laterEpochs()
                            + row.epoch()
                            - 1] =
                    classOf.applyAsInt(row) + 1;
              }
            });
    return samples;
  }

  private static PatchResult representative(List<PatchResult> stacked) {
    ToIntFunction<PatchResult> weight =
        row ->
            row.verdict().isSignificant()
                ? (row.patch().normal().z() < MAX_UNDERSIDE_NORMAL_Z ? 2 : 3)
                : row.measurement() != null ? 1 : 0;
    int most = stacked.stream().mapToInt(weight).max().orElse(0);
    List<PatchResult> telling =
        stacked.stream()
            .filter(row -> weight.applyAsInt(row) == most)
            .sorted(Comparator.comparingDouble(PatchResult::distance))
            .toList();
    return telling.get(telling.size() / 2);
  }

  private static float[] valuesOf(PatchResult row) {
    float code = codeOf(row.verdict());
    Measurement numbers = row.measurement();
    return numbers == null
        ? new float[] {Float.NaN, Float.NaN, Float.NaN, code, Float.NaN}
        : new float[] {
          (float) numbers.distance(),
          (float) numbers.lod(),
          (float) numbers.qValue(),
          code,
          (float) numbers.detectable()
        };
  }

  static int codeOf(Verdict verdict) {
    return switch (verdict) {
      case NEGATIVE -> -1;
      case NOT_SIGNIFICANT -> 0;
      case POSITIVE -> 1;
      case TILT -> 2;
      case UNTESTABLE -> 9;
    };
  }

  private long step(double coordinate) {
    return (long) Math.floor(coordinate / pixel);
  }

  private static double pixels(Bounds box, double size) {
    return (box.size().x() / size + 2) * (box.size().y() / size + 2);
  }

  private static Bounds extent(List<PatchResult> rows) {
    return rows.stream()
        .map(row -> new Bounds(row.patch().centre(), row.patch().centre()))
        .reduce(Bounds::union)
        .orElseThrow();
  }
}
