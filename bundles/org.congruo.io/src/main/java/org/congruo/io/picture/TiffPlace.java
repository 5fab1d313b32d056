package org.congruo.io.picture;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.Dialect;
import org.congruo.io.tiff.TiffTags;

/**
 * A TIFF's geo-referencing. As in GDAL, .aux.xml overrides the tags, which override a world file.
 *
 * @param placing the transform from pixel coordinates (origin at a pixel's corner) to the file's
 *     map coordinates
 */
public record TiffPlace(AffineTransform placing, CrsTag crs) {
  private static final int RASTER_TYPE_KEY = 1025;
  private static final int PIXEL_IS_POINT = 2;

  /**
   * Tolerance for rounding in a world file, in pixels. A warning is given if the world file and the
   * geo-referencing in use disagree by more than this at an image corner.
   */
  private static final double MAX_ROUNDING_PIXELS = 0.25;

  public static TiffPlace of(TiffTags tags, AuxXml aux, Consumer<Notice> warn) {
    Optional<Path> world = worldFile(tags.file());
    Optional<AffineTransform> ofWorld = world.flatMap(TiffPlace::fromWorldFile);
    AffineTransform placing =
        aux.placing()
            .or(() -> fromTags(tags, warn))
            .or(() -> ofWorld)
            .orElseThrow(
                () ->
                    world
                        .map(file -> InputFiles.damaged(file, "it does not hold six numbers"))
                        .orElseGet(() -> unplaced(tags)));
    if (!(Math.abs(placing.getDeterminant()) > 0)
        || !Double.isFinite(
            placing.getDeterminant() + placing.getTranslateX() + placing.getTranslateY())) {
      throw InputFiles.damaged(tags.file(), "its pixels have no usable size and place");
    }
    if (ofWorld.filter(other -> !agree(placing, other, tags)).isPresent()) {
      warn.accept(
          Notice.caution(
                  "it was placed by its "
                      + (aux.placing().isPresent() ? ".aux.xml" : "tags")
                      + ", as GDAL does, but "
                      + world.orElseThrow().getFileName()
                      + " puts it elsewhere.")
              .withRemedy("If the world file is right, set that place with gdal_edit.py."));
    }
    return new TiffPlace(placing, aux.crs().equals(CrsTag.NONE) ? crsOf(tags) : aux.crs());
  }

  /** Returns the coordinate system that the GeoTIFF tags declare. */
  public static CrsTag crsOf(TiffTags tags) {
    CrsTag keys =
        CrsTag.ofDirectory(
            "", tags.all(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY), tags.all(CrsTag.NUMBERS_TAG));
    Matcher citation =
        Pattern.compile("ESRI PE String = ([^|]+)")
            .matcher(tags.text(GeoTIFFTagSet.TAG_GEO_ASCII_PARAMS));
    return citation.find()
        ? new CrsTag(citation.group(1), keys.geoKeys(), keys.geoNumbers())
        : keys;
  }

  private static boolean agree(AffineTransform used, AffineTransform other, TiffTags tags) {
    double allowed = MAX_ROUNDING_PIXELS * Math.sqrt(Math.abs(used.getDeterminant()));
    return Stream.of(
            new Point2D.Double(0, 0),
            new Point2D.Double(tags.width(), 0),
            new Point2D.Double(0, tags.height()))
        .allMatch(
            corner ->
                used.transform(corner, new Point2D.Double())
                        .distance(other.transform(corner, new Point2D.Double()))
                    <= allowed);
  }

  private static Optional<AffineTransform> fromTags(TiffTags tags, Consumer<Notice> warn) {
    double[] matrix = tags.all(GeoTIFFTagSet.TAG_MODEL_TRANSFORMATION);
    double[] tie = tags.all(GeoTIFFTagSet.TAG_MODEL_TIE_POINT);
    double[] size = tags.all(GeoTIFFTagSet.TAG_MODEL_PIXEL_SCALE);
    AffineTransform placing;
    if (tie.length >= 6 && size.length >= 2 && size[0] != 0 && size[1] != 0) {
      if (size[1] < 0) {
        warn.accept(
            Notice.caution(
                "its pixels have a negative height. As in GDAL, its rows were still taken to run from the north."));
      }
      double high = Math.abs(size[1]);
      placing =
          new AffineTransform(
              size[0], 0, 0, -high, tie[3] - tie[0] * size[0], tie[4] + tie[1] * high);
    } else if (matrix.length == 16) {
      placing =
          new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
    } else {
      return Optional.empty();
    }
    if (crsOf(tags).geoKeys().getOrDefault(RASTER_TYPE_KEY, 1) == PIXEL_IS_POINT) {
      placing.translate(-0.5, -0.5);
    }
    return Optional.of(placing);
  }

  private static Optional<Path> worldFile(Path file) {
    for (String extension : List.of("tfw", InputFiles.extension(file) + "w", "wld")) {
      Optional<Path> world = InputFiles.sidecar(file, extension);
      if (world.isPresent()) {
        return world;
      }
    }
    return Optional.empty();
  }

  /** Reads a world file, which refers to the centre of the first pixel. */
  private static Optional<AffineTransform> fromWorldFile(Path world) {
    double[] numbers =
        Pattern.compile("\\s+")
            .splitAsStream(TextLines.whole(world).strip())
            .flatMapToDouble(text -> Dialect.BLANKS.parse(text.replace(',', '.')).stream())
            .toArray();
    if (numbers.length != 6) {
      return Optional.empty();
    }
    AffineTransform placing = new AffineTransform(numbers);
    placing.translate(-0.5, -0.5);
    return Optional.of(placing);
  }

  private static BadInputException unplaced(TiffTags tags) {
    return new BadInputException(
        tags.file()
            + (tags.all(GeoTIFFTagSet.TAG_MODEL_TIE_POINT).length > 6
                ? " is placed by ground control points, which Congruo does not read. Warp it to a grid, as gdalwarp does."
                : " has no geo-referencing. Geo-reference it, or put its .tfw file beside it."));
  }
}
