package org.congruo.io.picture;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.congruo.core.BadInputException;
import org.congruo.io.file.InputFiles;

/** Reads images without geo-referencing: logos and tiles. */
public final class Pictures {
  private static final int MAX_LOGO_PIXELS = 6000;

  private Pictures() {}

  /** Reads a PNG, JPEG, GIF or BMP file, or throws a {@link BadInputException}. */
  public static BufferedImage logo(Path file) {
    InputFiles.require(file);
    try {
      return inTrueColour(read(Files.readAllBytes(file), MAX_LOGO_PIXELS));
    } catch (IOException e) {
      throw new BadInputException(
          file
              + " is no picture of up to "
              + MAX_LOGO_PIXELS
              + " pixels a side. Save it as a PNG or a JPEG.",
          e);
    }
  }

  /** Converts an image to RGB, since PDF output mishandles palettes and measurement bands. */
  private static BufferedImage inTrueColour(BufferedImage picture) throws IOException {
    if (picture.getRaster().getTransferType() >= DataBuffer.TYPE_FLOAT) {
      throw new IOException("no colours");
    }
    BufferedImage copy =
        new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = copy.createGraphics();
    graphics.drawImage(picture, 0, 0, null);
    graphics.dispose();
    return copy;
  }

  /** Decodes an image, unless a side exceeds {@code mostPixels} pixels. */
  public static BufferedImage read(byte[] bytes, int mostPixels) throws IOException {
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException("no known format");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in);
        if (Math.max(reader.getWidth(0), reader.getHeight(0)) > mostPixels) {
          throw new IOException("too large");
        }
        return reader.read(0);
      } catch (RuntimeException damaged) {
        throw new IOException(damaged);
      } finally {
        reader.dispose();
      }
    }
  }
}
