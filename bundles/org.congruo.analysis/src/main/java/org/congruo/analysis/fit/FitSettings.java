package org.congruo.analysis.fit;

import java.nio.file.Path;
import java.util.List;
import org.congruo.analysis.NoiseSettings;
import org.congruo.core.ErrorSettings;
import org.congruo.core.ShapeKind;
import org.jspecify.annotations.Nullable;

/**
 * What to fit, and with which errors. Start from {@link #of}.
 *
 * @param radius of a sphere, circle or cylinder, where it is known
 * @param noise the scanner's noise settings; if they name a sensor profile, it replaces {@code
 *     errors}
 * @param rows the maximum number of rows read from a time series
 * @param snoopingAlpha the probability that data snooping removes any good point; null for no
 *     snooping
 */
public record FitSettings(
    ShapeKind shape,
    Path file,
    Path out,
    @Nullable Double radius,
    ErrorSettings errors,
    NoiseSettings noise,
    @Nullable String crs,
    List<String> columns,
    int rows,
    @Nullable Double snoopingAlpha) {
  /** The default output path, relative to the working folder. */
  public static final String DEFAULT_OUT = "congruo-fit";

  /** Returns the defaults for a shape and the file of its points. */
  public static FitSettings of(ShapeKind shape, Path file) {
    return new FitSettings(
        shape,
        file,
        Path.of(DEFAULT_OUT),
        null,
        ErrorSettings.DEFAULT,
        NoiseSettings.DEFAULT,
        null,
        List.of(),
        Integer.MAX_VALUE,
        null);
  }

  /** Returns a copy with another result folder. */
  public FitSettings withOut(Path folder) {
    return new FitSettings(
        shape, file, folder, radius, errors, noise, crs, columns, rows, snoopingAlpha);
  }

  /**
   * Returns a copy with a known radius in metres (null to estimate it) and other error settings.
   */
  public FitSettings withModel(
      @Nullable Double knownRadius, ErrorSettings estimated, NoiseSettings scanner) {
    return new FitSettings(
        shape, file, out, knownRadius, estimated, scanner, crs, columns, rows, snoopingAlpha);
  }

  /** Returns a copy with a coordinate system override, column names and a row limit for series. */
  public FitSettings withReading(@Nullable String system, List<String> names, int mostRows) {
    return new FitSettings(
        shape,
        file,
        out,
        radius,
        errors,
        noise,
        system,
        List.copyOf(names),
        mostRows,
        snoopingAlpha);
  }

  /**
   * Returns a copy that removes outliers by data snooping at significance level {@code alpha}. A
   * null alpha disables snooping.
   */
  public FitSettings withSnooping(@Nullable Double alpha) {
    return new FitSettings(shape, file, out, radius, errors, noise, crs, columns, rows, alpha);
  }
}
