package org.congruo.io.cloud.internal.raster;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.congruo.core.BadInputException;
import org.congruo.io.file.InputFiles;
import org.congruo.io.picture.GeoTiff;
import org.congruo.io.tiff.TiffRows;
import org.congruo.io.tiff.TiffTags;

/** A band of a TIFF image that is 0 where a raster has no data. */
record Mask(TiffTags image, int band) {
  /** Finds GDAL's sidecar NAME.msk. */
  static Optional<Mask> beside(Path raster) {
    return InputFiles.ifPresent(raster.resolveSibling(raster.getFileName() + ".msk"))
        .or(() -> InputFiles.ifPresent(raster.resolveSibling(raster.getFileName() + ".MSK")))
        .map(
            file -> {
              if (!GeoTiff.recognises(file)) {
                throw InputFiles.damaged(file, "a mask must be a TIFF, and this is not one");
              }
              return new Mask(TiffTags.of(file), 0);
            });
  }

  /**
   * Finds a raster's mask. As in GDAL, the order of precedence is an internal mask, a .msk file,
   * and an alpha band.
   */
  static Optional<Mask> of(TiffTags tags) {
    return tags.furtherImages().stream()
        .filter(
            image ->
                image.first(BaselineTIFFTagSet.TAG_NEW_SUBFILE_TYPE, 0)
                    == BaselineTIFFTagSet.NEW_SUBFILE_TYPE_TRANSPARENCY)
        .findFirst()
        .map(image -> new Mask(image, 0))
        .or(() -> beside(tags.file()))
        .or(() -> alphaOf(tags));
  }

  static Optional<Mask> alphaOf(TiffTags tags) {
    double[] extra = tags.all(BaselineTIFFTagSet.TAG_EXTRA_SAMPLES);
    return IntStream.range(0, extra.length)
        .filter(i -> extra[i] != BaselineTIFFTagSet.EXTRA_SAMPLES_UNSPECIFIED)
        .map(i -> tags.bands() - extra.length + i)
        .filter(band -> band > 0)
        .mapToObj(band -> new Mask(tags, band))
        .findFirst();
  }

  TiffRows open(Path raster, int width, int height) {
    if (image.width() != width || image.height() != height) {
      throw new BadInputException(
          raster
              + " has another size than its mask in "
              + image.file().getFileName()
              + ". Make the mask again, or remove it.");
    }
    return new TiffRows(image, band);
  }
}
