package org.congruo.io.cloud.internal.raster;

import java.awt.geom.AffineTransform;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.congruo.core.Vector3;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.cloud.internal.nodata.HeightCoding;
import org.congruo.io.cloud.internal.nodata.NoDataScreen;
import org.congruo.io.crs.StatedUnits;
import org.congruo.io.table.Heading;
import org.congruo.io.table.Unit;
import org.congruo.io.tiff.SampleType;
import org.congruo.io.tiff.TiffRows;

/**
 * Converts the pixels of a terrain model to points at their centres.
 *
 * @param placing the transform from pixel corners to the file's coordinates
 * @param noData the declared no-data value, or NaN
 * @param unit of the heights, as the file names it
 */
record PixelPoints(
    Path file,
    int width,
    int height,
    AffineTransform placing,
    SampleType type,
    double noData,
    Scaling scaling,
    Optional<String> unit,
    Optional<Mask> mask) {

  /** The stored values of a raster. A second scan may start while the first is still running. */
  interface Rows {
    /** Gives each row from the top. The array may be reused. */
    void scan(Consumer<double[]> rows);
  }

  /**
   * Returns the centres of the first pixel, of the next in its row, and of the next in its column.
   */
  List<Vector3> centres() {
    return List.of(centre(0, 0, 0), centre(1, 0, 0), centre(0, 1, 0));
  }

  StatedUnits units() {
    return new StatedUnits(
        null,
        unit.filter(name -> !name.matches("(?i)unknown|unspecified|none"))
            .flatMap(name -> Heading.of("heights [" + name + "]").unitOf(Unit.Kind.LENGTH, file))
            .map(Unit::size)
            .orElse(null));
  }

  void read(Rows rows, PointSink sink) {
    double metres = Objects.requireNonNullElse(units().height(), 1.0);
    new NoDataScreen(
            new HeightCoding(
                metres * scaling.scale(),
                metres * scaling.offset(),
                type.least(),
                type.most(),
                true,
                !Double.isNaN(noData)),
            3,
            (pixels, progress) -> scan(rows, pixels, progress),
            pixel -> {
              Vector3 point = centre(pixel[0], pixel[1], scaling.heightOf(pixel[2]));
              sink.add(point.x(), point.y(), point.z(), 0, 0, 0, 0);
            },
            sink::report)
        .read()
        .forEach(sink::warn);
  }

  /**
   * Passes on the column, row and value of each pixel that is neither masked nor the declared
   * no-data value.
   */
  private void scan(Rows rows, Consumer<double[]> pixels, DoubleConsumer progress) {
    try (TiffRows masking = mask.map(found -> found.open(file, width, height)).orElse(null)) {
      double[] shown = new double[masking == null ? 0 : width];
      double[] pixel = new double[3];
      int rowsPerReport = 1 + (1 << 16) / width;
      rows.scan(
          values -> {
            int row = (int) pixel[1];
            if (row % rowsPerReport == 0) {
              progress.accept((double) row / height);
            }
            if (masking != null) {
              masking.read(row, 0, shown);
            }
            for (int column = 0; column < width; column++) {
              if ((masking == null || shown[column] != 0) && holdsData(values[column])) {
                pixel[0] = column;
                pixel[2] = values[column];
                pixels.accept(pixel);
              }
            }
            pixel[1]++;
          });
    }
  }

  /**
   * Returns whether a pixel is finite and not the no-data value. Floats are compared in single
   * precision, since the declared value is text and often rounded differently.
   */
  private boolean holdsData(double value) {
    return Double.isFinite(value)
        && (type.kind() == SampleType.Kind.FLOAT
            ? (float) value != (float) noData
            : value != noData);
  }

  private Vector3 centre(double column, double row, double z) {
    return new Vector3(
        placing.getTranslateX()
            + (column + 0.5) * placing.getScaleX()
            + (row + 0.5) * placing.getShearX(),
        placing.getTranslateY()
            + (column + 0.5) * placing.getShearY()
            + (row + 0.5) * placing.getScaleY(),
        z);
  }
}
