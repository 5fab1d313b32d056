package org.congruo.io.cloud.internal.raster;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import org.congruo.core.Notice;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.InputFiles;
import org.congruo.io.picture.BandNotes;
import org.congruo.io.picture.TiffPlace;
import org.congruo.io.tiff.TiffTags;

/** The scale and offset that convert a raster's stored values to heights. */
record Scaling(double scale, double offset) {
  static final Scaling NONE = new Scaling(1, 0);

  private static final int HEIGHT_SYSTEM_KEY = 4096;

  static Optional<Scaling> in(BandNotes notes) {
    Optional<Double> scale = notes.number("scale");
    Optional<Double> offset = notes.number("offset");
    return scale.isEmpty() && offset.isEmpty()
        ? Optional.empty()
        : Optional.of(checked(notes.file(), scale.orElse(1.0), offset.orElse(0.0)));
  }

  /**
   * Finds a GeoTIFF's scale and offset, and warns if its sources disagree. As in GDAL, the order of
   * precedence is the z terms of the geo-referencing, the metadata tag, and the .aux.xml.
   */
  static Scaling of(TiffTags tags, BandNotes aux, Consumer<Notice> warn) {
    Optional<Scaling> ofZ = ofZ(tags);
    boolean vertical = TiffPlace.crsOf(tags).geoKeys().getOrDefault(HEIGHT_SYSTEM_KEY, 0) != 0;
    Optional<Scaling> ofTag = in(BandNotes.of(tags));
    Optional<Scaling> ofAux = in(aux);
    Scaling used =
        ofZ.filter(unused -> vertical && tags.bands() == 1)
            .or(() -> ofTag)
            .or(() -> ofAux)
            .orElse(NONE);
    List<String> places = List.of("z of its geo-referencing", "metadata", ".aux.xml");
    List<Optional<Scaling>> stated = List.of(ofZ, ofTag, ofAux);
    for (int i = 0; i < stated.size(); i++) {
      Scaling other = stated.get(i).orElse(NONE);
      if (!other.equals(NONE) && !other.isLike(used)) {
        warn.accept(
            Notice.caution(
                    "its heights were read with "
                        + used.inWords()
                        + ", as GDAL does, but the "
                        + places.get(i)
                        + " gives "
                        + other.inWords()
                        + ".")
                .withRemedy("If that is right, set it with gdal_edit.py -scale and -offset."));
      }
    }
    return used;
  }

  /**
   * Returns the z scale and offset from the geo-referencing tags. The result is empty if the z
   * scale is 0, which means that the geo-referencing is 2-D.
   */
  private static Optional<Scaling> ofZ(TiffTags tags) {
    double[] size = tags.all(GeoTIFFTagSet.TAG_MODEL_PIXEL_SCALE);
    double[] tie = tags.all(GeoTIFFTagSet.TAG_MODEL_TIE_POINT);
    double[] matrix = tags.all(GeoTIFFTagSet.TAG_MODEL_TRANSFORMATION);
    if (size.length >= 3 && tie.length >= 6 && size[2] != 0) {
      return Optional.of(checked(tags.file(), size[2], tie[5] - tie[2] * size[2]));
    }
    // Ignore a z scale of 1 with offset 0 in the matrix, since writers leave it there as a default.
    return matrix.length == 16 && matrix[10] != 0
        ? Optional.of(checked(tags.file(), matrix[10], matrix[11])).filter(z -> !z.equals(NONE))
        : Optional.empty();
  }

  private static Scaling checked(Path file, double scale, double offset) {
    if (scale == 0 || !Double.isFinite(scale + offset)) {
      throw InputFiles.damaged(
          file, "a scale of " + scale + " and an offset of " + offset + " give no heights");
    }
    return new Scaling(scale, offset + 0.0);
  }

  double heightOf(double stored) {
    return offset + scale * stored;
  }

  private boolean isLike(Scaling other) {
    return (float) scale == (float) other.scale && (float) offset == (float) other.offset;
  }

  private String inWords() {
    return "a scale of "
        + Numbers.significant(scale, 7)
        + " and an offset of "
        + Numbers.significant(offset, 7);
  }
}
