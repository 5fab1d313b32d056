package org.congruo.io.cloud.internal.raster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.io.cloud.internal.PointFile;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.StatedUnits;
import org.congruo.io.file.InputFiles;
import org.congruo.io.picture.AuxXml;
import org.congruo.io.picture.BandNotes;
import org.congruo.io.picture.TiffPlace;
import org.congruo.io.table.Dialect;
import org.congruo.io.tiff.SampleType;
import org.congruo.io.tiff.TiffRows;
import org.congruo.io.tiff.TiffTags;

/** The first band of a GeoTIFF as heights, read a row of strips or tiles at a time. */
public final class TiffTerrain implements PointFile {
  private static final int GDAL_NO_DATA = 42113;

  private final TiffTags tags;
  private final CrsTag crs;
  private final PixelPoints pixels;
  private final List<Notice> assumed = new ArrayList<>();

  public TiffTerrain(Path file) {
    tags = TiffTags.of(file);
    if (tags.width() <= 0 || tags.height() <= 0) {
      throw InputFiles.damaged(file, "it gives no width and height");
    }
    SampleType type = SampleType.of(tags);
    if (isInColour(tags)) {
      throw new BadInputException(
          file
              + " is a picture, not a terrain model. Give a GeoTIFF whose first band holds heights.");
    }
    AuxXml aux = AuxXml.beside(file);
    TiffPlace place = TiffPlace.of(tags, aux, assumed::add);
    crs = place.crs();
    pixels =
        new PixelPoints(
            file,
            tags.width(),
            tags.height(),
            place.placing(),
            type,
            aux.band()
                .number("nodatavalue")
                .orElseGet(
                    () ->
                        Dialect.BLANKS
                            .parse(tags.text(GDAL_NO_DATA).replace(',', '.'))
                            .orElse(Double.NaN)),
            Scaling.of(tags, aux.band(), assumed::add),
            BandNotes.of(tags).text("unittype").or(() -> aux.band().text("unittype")),
            Mask.of(tags));
    noteWhatIsPassedOver();
  }

  /** Returns whether a raster is more likely a terrain model than a picture. */
  public static boolean holdsHeights(TiffTags tags) {
    return !isInColour(tags)
        && (tags.first(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, 1) > Byte.SIZE
            || !Scaling.of(tags, AuxXml.beside(tags.file()).band(), unused -> {})
                .equals(Scaling.NONE));
  }

  /**
   * Returns whether a TIFF is a colour image. With float or signed samples, or a 16-bit palette,
   * the values are still heights, and colours only style them.
   */
  private static boolean isInColour(TiffTags tags) {
    double photometric = tags.first(BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION, 1);
    boolean palette = photometric == BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR;
    double bits = tags.first(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, 1);
    return (photometric > 1 || (tags.bands() > 2 && bits <= Byte.SIZE))
        && tags.first(BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, 1) == 1
        && bits <= (palette ? Byte.SIZE : Short.SIZE);
  }

  private void noteWhatIsPassedOver() {
    if (!holdsHeights(tags)) {
      assumed.add(
          Notice.caution(
              "it has "
                  + pixels.type().bits()
                  + " bits and no scale, as a picture does. Its values were read as heights."));
    }
    if (tags.bands() > (Mask.alphaOf(tags).isPresent() ? 2 : 1)) {
      assumed.add(
          Notice.caution(
              "it has " + tags.bands() + " bands, of which the first was read as heights."));
    }
    int maskOrOverview =
        BaselineTIFFTagSet.NEW_SUBFILE_TYPE_TRANSPARENCY
            | BaselineTIFFTagSet.NEW_SUBFILE_TYPE_REDUCED_RESOLUTION;
    if (tags.furtherImages().stream()
        .map(image -> (int) image.first(BaselineTIFFTagSet.TAG_NEW_SUBFILE_TYPE, 0))
        .anyMatch(kind -> (kind & maskOrOverview) == 0)) {
      assumed.add(Notice.caution("it has several images, of which the first was read."));
    }
  }

  @Override
  public String format() {
    return "terrain model: GeoTIFF of " + tags.width() + " by " + tags.height() + " pixels";
  }

  @Override
  public CrsTag crs() {
    return crs;
  }

  @Override
  public StatedUnits units() {
    return pixels.units();
  }

  @Override
  public List<Vector3> pixelCentres() {
    return pixels.centres();
  }

  @Override
  public double read(PointSink sink) {
    assumed.forEach(sink::warn);
    // GDAL reads the missing blocks of a sparse file as the no-data value, or as 0 if there is
    // none.
    boolean zeroed =
        Double.isNaN(pixels.noData())
            && tags.text(GDAL_NO_DATA).isEmpty()
            && pixels.mask().isEmpty();
    try (TiffRows band = new TiffRows(tags, 0)) {
      if (zeroed && band.isSparse()) {
        sink.warn(
            Notice.caution(
                    "it leaves out strips or tiles, and declares no no-data value. As in GDAL, they count as stored zeros.")
                .withRemedy("If they hold no data, declare a no-data value."));
      }
    }
    pixels.read(rows -> scan(zeroed ? 0 : Double.NaN, rows), sink);
    return 0;
  }

  private void scan(double unwritten, Consumer<double[]> rows) {
    try (TiffRows band = new TiffRows(tags, 0)) {
      double[] values = new double[tags.width()];
      for (int row = 0; row < tags.height(); row++) {
        band.read(row, unwritten, values);
        rows.accept(values);
      }
    }
  }
}
