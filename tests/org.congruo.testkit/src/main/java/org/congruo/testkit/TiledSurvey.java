package org.congruo.testkit;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Two simulated airborne surveys of rolling ground, written as folders of LAS tiles in EPSG:25832
 * whose tiling may differ. The second survey has round pits that the first lacks.
 *
 * @param side the edge length of the square site, in metres
 * @param density in points per square metre
 * @param lift a systematic error of the second survey in metres, added to both its heights and its
 *     eastings
 */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is freshly allocated.
public record TiledSurvey(double side, double density, double lift) {
  public static final double EAST = 500_000;
  public static final double NORTH = 5_800_000;

  /** Spacing of the square grid of pits, in metres. One pit lies at the centre of the site. */
  public static final double PIT_SPACING = 37;

  /** Volume of each pit in cubic metres. A pit is a paraboloid of radius 4 m and depth 0.3 m. */
  public static final double PIT_VOLUME = Math.PI * 4 * 4 * 0.3 / 2;

  private static final double NOISE = 0.01;

  /** Resolution of the LAS coordinates, in metres. */
  private static final double STEP = 0.001;

  private static final int HEADER_BYTES = 227;
  private static final int GEO_KEY_BYTES = 54 + 24;
  private static final int RECORD_BYTES = 20;

  /**
   * Writes the first (0) or second (1) survey as a grid of {@code tiles} by {@code tiles} LAS
   * files, and returns the folder.
   */
  public Path write(Path folder, int epoch, int tiles) throws IOException {
    Files.createDirectories(folder);
    for (int tile = 0; tile < tiles * tiles; tile++) {
      int row = tile / tiles;
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(folder.resolve("tile-" + row + "-" + tile % tiles + ".las")))) {
        writeTile(out, epoch, side / tiles, tile % tiles, row);
      }
    }
    return folder;
  }

  private void writeTile(OutputStream out, int epoch, double edge, int column, int row)
      throws IOException {
    SplittableRandom random = new SplittableRandom((1000L * epoch + row) * 1000 + column);
    int count = (int) (density * edge * edge);
    out.write(header(count, column * edge, row * edge, edge));
    ByteBuffer point = ByteBuffer.allocate(RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      double x = (column + random.nextDouble()) * edge;
      double y = (row + random.nextDouble()) * edge;
      double z =
          100
              + 3 * Math.sin(x / 9)
              + 2 * Math.cos(y / 7)
              + epoch * (lift - depthAt(x, y))
              + NOISE * random.nextGaussian();
      point
          .putInt(0, (int) Math.round((x + epoch * lift) / STEP))
          .putInt(4, (int) Math.round(y / STEP))
          .putInt(8, (int) Math.round(z / STEP));
      // Byte 14 marks return 1 of 1, and byte 15 is LAS class 2 (ground).
      out.write(point.put(14, (byte) 9).put(15, (byte) 2).array());
    }
  }

  /**
   * Returns the pit depth in metres at a position relative to the site's south-west corner; 0
   * outside the pits.
   */
  public double depthAt(double x, double y) {
    double across = Math.IEEEremainder(x - side / 2, PIT_SPACING);
    double along = Math.IEEEremainder(y - side / 2, PIT_SPACING);
    return 0.3 * Math.max(0, 1 - (across * across + along * along) / (4 * 4));
  }

  /** Returns the header of LAS 1.2 with point format 0, and its GeoTIFF keys. */
  private static byte[] header(int count, double west, double south, double edge) {
    ByteBuffer out =
        ByteBuffer.allocate(HEADER_BYTES + GEO_KEY_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    out.put("LASF".getBytes(StandardCharsets.US_ASCII)).put(24, (byte) 1).put(25, (byte) 2);
    out.putShort(94, (short) HEADER_BYTES)
        .putInt(96, HEADER_BYTES + GEO_KEY_BYTES)
        .putInt(100, 1)
        .putShort(105, (short) RECORD_BYTES)
        .putInt(107, count)
        .putInt(111, count);
    out.position(131);
    DoubleStream.of(
            STEP,
            STEP,
            STEP,
            EAST,
            NORTH,
            0,
            EAST + west + edge + 1,
            EAST + west - 1,
            NORTH + south + edge,
            NORTH + south,
            107,
            93)
        .forEach(out::putDouble);
    out.put(HEADER_BYTES + 2, "LASF_Projection".getBytes(StandardCharsets.US_ASCII))
        .putShort(HEADER_BYTES + 18, (short) 34735)
        .putShort(HEADER_BYTES + 20, (short) 24)
        .position(HEADER_BYTES + 54);
    IntStream.of(1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 25832)
        .forEach(key -> out.putShort((short) key));
    return out.array();
  }
}
