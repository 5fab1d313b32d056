package org.congruo.io.grid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import org.congruo.core.BadInputException;
import org.congruo.io.file.InputFiles;
import org.congruo.io.tiff.TiffRows;
import org.congruo.io.tiff.TiffTags;

/** PROJ's Geodetic TIFF Grids. Each image is a sub-grid, described in GDAL's metadata tag. */
final class TiffGrid {
  private static final Pattern ITEM =
      Pattern.compile("(?i)<Item\\s+name=\"([^\"]*)\"(?:\\s+sample=\"(\\d+)\")?[^<>]*>([^<]*)<");
  private static final int NO_DATA_TAG = 42113;
  private static final int MODEL_KEY = 1024;
  private static final int PROJECTED = 1;
  private static final int RASTER_TYPE_KEY = 1025;
  private static final int PIXEL_IS_POINT = 2;
  private static final int GEOGRAPHIC_KEY = 2048;
  private static final int USER_DEFINED = 32767;

  /** Upper bound of the compression ratio in a TIFF: Zstandard can expand 4 bytes to 128 KiB. */
  private static final int MAX_EXPANSION = 1 << 15;

  private final TiffTags tags;
  private final Map<String, String> items = new HashMap<>();

  /** How the samples of a band become metres or degrees. */
  private record Band(int number, double scale, double offset) {}

  /**
   * Reads one sub-grid's metadata. It inherits the first image's items, since later images state
   * only what differs.
   */
  private TiffGrid(TiffTags tags, Map<String, String> inherited) {
    this.tags = tags;
    items.putAll(inherited);
    ITEM.matcher(tags.text(TiffTags.GDAL_METADATA))
        .results()
        .forEach(
            item ->
                items.put(
                    item.group(1).toLowerCase(Locale.ROOT)
                        + Objects.requireNonNullElse(item.group(2), ""),
                    item.group(3).strip()));
  }

  static Grid open(Path file) {
    TiffGrid first = new TiffGrid(TiffTags.of(file), Map.of());
    Grid.Kind kind = first.kind();
    List<Lattice> lattices = new ArrayList<>(List.of(first.lattice(kind)));
    first.tags.furtherImages().stream()
        .filter(
            image ->
                ((int) image.first(BaselineTIFFTagSet.TAG_NEW_SUBFILE_TYPE, 0)
                        & ~BaselineTIFFTagSet.NEW_SUBFILE_TYPE_SINGLE_PAGE)
                    == 0)
        .forEach(image -> lattices.add(new TiffGrid(image, first.items).lattice(kind)));
    return new Grid(
        file,
        kind,
        Grid.End.of(first.key(GEOGRAPHIC_KEY) % USER_DEFINED),
        Grid.End.of((int) first.number("target_crs_epsg_code", 0)),
        lattices);
  }

  private Grid.Kind kind() {
    String type = items.getOrDefault("type", tags.bands() > 1 ? "HORIZONTAL_OFFSET" : "");
    return switch (type) {
      case "HORIZONTAL_OFFSET", "GEOGRAPHIC_3D_OFFSET" -> Grid.Kind.DATUM_SHIFT;
      case "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL", "" -> Grid.Kind.GEOID;
      default ->
          throw new BadInputException(
              tags.file()
                  + " is a grid of the type "
                  + type
                  + ". Give a geoid or a horizontal shift.");
    };
  }

  private Lattice lattice(Grid.Kind kind) {
    double[] tie = tags.all(GeoTIFFTagSet.TAG_MODEL_TIE_POINT);
    double[] step = tags.all(GeoTIFFTagSet.TAG_MODEL_PIXEL_SCALE);
    if (tie.length < 6 || step.length < 2 || key(MODEL_KEY) == PROJECTED) {
      throw new BadInputException(
          tags.file()
              + " is not a grid in longitude and latitude. Give one of PROJ's grids, or "
              + "warp it to degrees.");
    }
    double toNode = key(RASTER_TYPE_KEY) == PIXEL_IS_POINT ? 0 : 0.5;
    List<Band> bands =
        kind == Grid.Kind.GEOID
            ? List.of(band("geoid_undulation", 0, "metre"))
            : List.of(
                band("longitude_offset", 1, "arc-second"),
                band("latitude_offset", 0, "arc-second"));
    Lattice lattice =
        new Lattice(
            tags.file(),
            new Lattice.Nodes(
                tie[3] + (toNode - tie[0]) * step[0],
                tie[4] - (toNode - tie[1]) * step[1],
                step[0],
                -step[1],
                tags.width(),
                tags.height()),
            bands.size(),
            (first, count) -> read(bands, first, count));
    requirePlausibleBlocks();
    // Open and close a row reader only as a check: it throws if tiles are missing from the file.
    new TiffRows(tags, bands.size() - 1).close();
    return lattice;
  }

  /**
   * Rejects a strip or tile size that the file is too small to hold, before memory is allocated for
   * it.
   */
  private void requirePlausibleBlocks() {
    double stripRows =
        Math.min(tags.height(), tags.first(BaselineTIFFTagSet.TAG_ROWS_PER_STRIP, tags.height()));
    double bytes =
        tags.first(BaselineTIFFTagSet.TAG_TILE_WIDTH, tags.width())
            * tags.first(BaselineTIFFTagSet.TAG_TILE_LENGTH, stripRows)
            * tags.bands()
            * tags.first(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, 1)
            / Byte.SIZE;
    if (bytes > MAX_EXPANSION * (double) tags.fileSize()) {
      throw InputFiles.damaged(tags.file(), "its strips or tiles are too large for its size");
    }
  }

  private Band band(String description, int usual, String usualUnit) {
    int number =
        IntStream.range(0, Math.min(tags.bands(), Character.MAX_VALUE))
            .filter(band -> description.equals(items.get("description" + band)))
            .findFirst()
            .orElse(usual);
    String unit = items.getOrDefault("unittype" + number, usualUnit);
    double size =
        switch (usualUnit + " as " + unit) {
          case "metre as metre", "metre as m", "metre as meter", "arc-second as degree" -> 1;
          case "metre as US survey foot" -> 1200 / 3937.0;
          case "arc-second as arc-second" -> 1 / 3600.0;
          case "arc-second as radian" -> Math.toDegrees(1);
          default ->
              throw new BadInputException(
                  tags.file()
                      + " has its values in "
                      + unit
                      + ". Give a grid in "
                      + usualUnit
                      + "s.");
        };
    double factor = "west".equals(items.get("positive_value" + number)) ? -size : size;
    return new Band(
        number, factor * number("scale" + number, 1), factor * number("offset" + number, 0));
  }

  private float[] read(List<Band> bands, int first, int count) {
    String missing = tags.text(NO_DATA_TAG);
    float noData =
        missing.isEmpty() || missing.equalsIgnoreCase("nan")
            ? Float.NaN
            : (float) numberIn("no-data value", missing);
    float[] values = new float[count * tags.width() * bands.size()];
    double[] stored = new double[tags.width()];
    for (int k = 0; k < bands.size(); k++) {
      Band band = bands.get(k);
      try (TiffRows rows = new TiffRows(tags, band.number())) {
        for (int row = 0; row < count; row++) {
          rows.read(first + row, Double.NaN, stored);
          for (int i = 0; i < stored.length; i++) {
            values[(row * stored.length + i) * bands.size() + k] =
                (float) stored[i] == noData
                    ? Float.NaN
                    : (float) (stored[i] * band.scale() + band.offset());
          }
        }
      }
    }
    return values;
  }

  private double number(String item, double usual) {
    String text = items.get(item);
    return text == null ? usual : numberIn(item, text);
  }

  private double numberIn(String name, String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw InputFiles.damaged(tags.file(), "its " + name + " is not a number");
    }
  }

  /**
   * Returns the value of an integer GeoTIFF key, or 0. Each directory entry is four shorts, the
   * last being the value.
   */
  private int key(int id) {
    double[] directory = tags.all(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY);
    return IntStream.range(1, directory.length / 4)
        .filter(i -> directory[4 * i] == id && directory[4 * i + 1] == 0)
        .map(i -> (int) directory[4 * i + 3])
        .findFirst()
        .orElse(0);
  }
}
