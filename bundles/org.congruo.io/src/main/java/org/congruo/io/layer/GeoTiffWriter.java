package org.congruo.io.layer;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.SpatialReference;
import org.jspecify.annotations.Nullable;

/**
 * Writes a compressed GeoTIFF of 32-bit floats line by line, with NaN for no data.
 *
 * <p>No TIFF library is used, for three reasons. The bands need names. The whole raster must never
 * be in memory. A raster in a local frame should not need GeoTools.
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is freshly allocated.
final class GeoTiffWriter {
  private static final short ASCII = 2;
  private static final short SHORT = 3;
  private static final short LONG = 4;
  private static final short DOUBLE = 12;
  private static final int FIRST_STRIP = 8;

  /**
   * Limit on the strip data, in bytes. Offsets are unsigned 32-bit, and the directory follows the
   * strips.
   */
  private static final long MAX_STRIP_END = 0xF000_0000L;

  private static final int USER_DEFINED = 32767;
  private static final int TEXT_PARAMETERS = 34737;

  private record Entry(short type, int count, byte[] bytes) {}

  private final Map<Integer, Entry> entries = new TreeMap<>();

  private GeoTiffWriter() {}

  /** Writes the raster. Each line holds its bands interleaved by pixel. */
  static void write(
      Path file,
      RasterGrid grid,
      List<String> bands,
      @Nullable SpatialReference crs,
      IntFunction<float[]> lines)
      throws IOException {
    int[] starts = new int[grid.height()];
    int[] lengths = new int[grid.height()];
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE)) {
      OutputStream out = Channels.newOutputStream(channel.position(FIRST_STRIP));
      for (int line = 0; line < grid.height(); line++) {
        byte[] strip = deflated(lines.apply(line), deflater);
        starts[line] = (int) channel.position();
        lengths[line] = strip.length;
        out.write(strip);
        if (channel.position() > MAX_STRIP_END) {
          throw new BadInputException(
              Message.of(
                  "The raster would be too large for a TIFF. Choose a larger ",
                  Setting.CELL,
                  ", or a smaller ",
                  Setting.AREA,
                  "."));
        }
      }
      out.write(new byte[(int) channel.position() % 2 == 0 ? 0 : 1]);
      GeoTiffWriter directory = new GeoTiffWriter();
      directory.describeImage(grid, bands, starts, lengths);
      directory.name(bands, crs == null ? null : crs.heightSystem());
      directory.describePlace(grid, crs);
      int directoryStart = (int) channel.position();
      out.write(directory.toBytes(directoryStart));
      channel.position(0);
      out.write(
          buffer(FIRST_STRIP)
              .put((byte) 'I')
              .put((byte) 'I')
              .putShort((short) 42)
              .putInt(directoryStart)
              .array());
    } finally {
      deflater.end();
    }
  }

  private static byte[] deflated(float[] samples, Deflater deflater) throws IOException {
    ByteBuffer bytes = buffer(4 * samples.length);
    bytes.asFloatBuffer().put(samples);
    ByteArrayOutputStream strip = new ByteArrayOutputStream(bytes.capacity());
    deflater.reset();
    try (OutputStream out = new DeflaterOutputStream(strip, deflater, 1 << 14)) {
      out.write(bytes.array());
    }
    return strip.toByteArray();
  }

  private void describeImage(RasterGrid grid, List<String> bands, int[] starts, int[] lengths) {
    longs(256, grid.width());
    longs(257, grid.height());
    shorts(258, repeated(32, bands.size())); // bits per sample
    shorts(259, 8); // Deflate
    shorts(262, 1); // black is zero
    longs(273, starts);
    shorts(277, bands.size());
    longs(278, 1); // lines per strip
    longs(279, lengths);
    shorts(284, 1); // bands interleaved by pixel
    shorts(338, repeated(0, bands.size() - 1)); // the further bands are not alpha
    shorts(339, repeated(3, bands.size())); // floating point

    text(42113, "nan"); // GDAL's no-data value
  }

  /**
   * Writes the band names and units. The height system goes into the metadata only, not the CRS,
   * since the pixels are differences and not heights.
   */
  private void name(List<String> bands, @Nullable String heightSystem) {
    StringBuilder items = new StringBuilder("<GDALMetadata>");
    for (int band = 0; band < bands.size(); band++) {
      items.append(
          "<Item name=\"DESCRIPTION\" sample=\""
              + band
              + "\" role=\"description\">"
              + bands.get(band)
              + "</Item>");
      if (bands.get(band).matches("(distance|lod|detectable|difference)(_\\d+)?|[ds][xyz]")) {
        items.append("<Item name=\"UNITTYPE\" sample=\"" + band + "\" role=\"unittype\">m</Item>");
      }
    }
    if (heightSystem != null) {
      items.append(
          "<Item name=\"HEIGHT_SYSTEM\">"
              + heightSystem.replaceAll("[^ -~]|[<>&]", "_")
              + "</Item>");
    }
    text(42112, items + "</GDALMetadata>");
  }

  private void describePlace(RasterGrid grid, @Nullable SpatialReference crs) {
    double unit = crs == null ? 1 : crs.metresPerUnit();
    doubles(33550, grid.pixel() / unit, grid.pixel() / unit, 0);
    doubles(33922, 0, 0, 0, grid.west() / unit, grid.north() / unit, 0);
    if (crs == null) {
      return;
    }
    Integer epsg = crs.epsg();
    if (epsg != null && epsg < USER_DEFINED) {
      // Three GeoTIFF keys: a projected model, PixelIsArea, and the EPSG code.
      shorts(34735, 1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, epsg);
    } else {
      // GDAL and ArcGIS read WKT from a GeoTIFF citation key that starts with "ESRI PE String = ".
      String citation = "ESRI PE String = " + crs.wkt().replaceAll("[^ -{}]", "_") + "|";
      shorts(
          34735,
          1,
          1,
          0,
          3,
          1024,
          0,
          1,
          USER_DEFINED,
          1025,
          0,
          1,
          1,
          3073,
          TEXT_PARAMETERS,
          citation.length(),
          0);
      text(TEXT_PARAMETERS, citation);
    }
  }

  private byte[] toBytes(int start) {
    ByteBuffer table = buffer(2 + 12 * entries.size() + 4).putShort((short) entries.size());
    ByteArrayOutputStream values = new ByteArrayOutputStream();
    entries.forEach(
        (tag, entry) -> {
          table.putShort(tag.shortValue()).putShort(entry.type()).putInt(entry.count());
          int length = entry.bytes().length;
          if (length <= 4) {
            table.put(Arrays.copyOf(entry.bytes(), 4));
          } else {
            table.putInt(start + table.capacity() + values.size());
            values.writeBytes(Arrays.copyOf(entry.bytes(), length + length % 2));
          }
        });
    return buffer(table.capacity() + values.size())
        .put(table.array())
        .put(values.toByteArray())
        .array();
  }

  private void shorts(int tag, int... values) {
    ByteBuffer bytes = buffer(2 * values.length);
    Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
    entries.put(tag, new Entry(SHORT, values.length, bytes.array()));
  }

  private void longs(int tag, int... values) {
    ByteBuffer bytes = buffer(4 * values.length);
    bytes.asIntBuffer().put(values);
    entries.put(tag, new Entry(LONG, values.length, bytes.array()));
  }

  private void doubles(int tag, double... values) {
    ByteBuffer bytes = buffer(8 * values.length);
    bytes.asDoubleBuffer().put(values);
    entries.put(tag, new Entry(DOUBLE, values.length, bytes.array()));
  }

  private void text(int tag, String text) {
    byte[] bytes = (text + "\0").getBytes(StandardCharsets.US_ASCII);
    entries.put(tag, new Entry(ASCII, bytes.length, bytes));
  }

  private static int[] repeated(int value, int count) {
    return IntStream.generate(() -> value).limit(count).toArray();
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
