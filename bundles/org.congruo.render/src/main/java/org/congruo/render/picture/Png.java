package org.congruo.render.picture;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Images as PNG bytes, without a temporary file. */
public final class Png {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final byte TRUE_COLOUR = 2;

  /**
   * Deflate compression level, on the scale from 0 to 9. Higher levels take twice as long, and save
   * little space for images with flat colours.
   */
  private static final int DEFLATE_LEVEL = 3;

  private Png() {}

  public static BufferedImage read(byte[] png) {
    try {
      return ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Encodes an image without transparency, several times faster than ImageIO does for a map. */
  public static byte[] of(BufferedImage image) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(bytes);
      out.writeLong(SIGNATURE);
      byte[] header = new byte[13];
      ByteBuffer.wrap(header)
          .putInt(image.getWidth())
          .putInt(image.getHeight())
          .put((byte) Byte.SIZE)
          .put(TRUE_COLOUR);
      chunk(out, "IHDR", header);
      chunk(out, "tEXt", "Software\0Congruo".getBytes(StandardCharsets.US_ASCII));
      chunk(out, "IDAT", compressedRows(image));
      chunk(out, "IEND", new byte[0]);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] compressedRows(BufferedImage image) throws IOException {
    int width = image.getWidth();
    int[] pixels = new int[width];
    // The first byte of each row is the PNG filter type, which stays 0 (no filter).
    byte[] row = new byte[1 + 3 * width];
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(DEFLATE_LEVEL);
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater, 1 << 14)) {
      for (int y = 0; y < image.getHeight(); y++) {
        if (image.getType() == BufferedImage.TYPE_INT_RGB) {
          image.getRaster().getDataElements(0, y, width, 1, pixels);
        } else {
          image.getRGB(0, y, width, 1, pixels, 0, width);
        }
        split(pixels, row);
        out.write(row);
      }
    } finally {
      deflater.end();
    }
    return bytes.toByteArray();
  }

  private static void split(int[] pixels, byte[] row) {
    for (int x = 0; x < pixels.length; x++) {
      row[3 * x + 1] = (byte) (pixels[x] >> 16);
      row[3 * x + 2] = (byte) (pixels[x] >> 8);
      row[3 * x + 3] = (byte) pixels[x];
    }
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    CRC32 check = new CRC32();
    check.update(type.getBytes(StandardCharsets.US_ASCII));
    check.update(data);
    out.writeInt(data.length);
    out.writeBytes(type);
    out.write(data);
    out.writeInt((int) check.getValue());
  }

  /** Encodes an image with its transparency. */
  public static byte[] withAlpha(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Scales a picture to fit a box, enlarging it by at most the factor {@code most}. */
  public static BufferedImage fitted(
      BufferedImage picture, double width, double height, double most) {
    double factor =
        Math.min(most, Math.min(width / picture.getWidth(), height / picture.getHeight()));
    int wide = Math.max(1, (int) (factor * picture.getWidth()));
    int high = Math.max(1, (int) (factor * picture.getHeight()));
    BufferedImage image = new BufferedImage(wide, high, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.drawImage(
        picture.getScaledInstance(wide, high, Image.SCALE_AREA_AVERAGING), 0, 0, Color.WHITE, null);
    graphics.dispose();
    return image;
  }
}
