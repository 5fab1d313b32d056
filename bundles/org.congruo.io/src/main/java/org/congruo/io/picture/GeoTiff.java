package org.congruo.io.picture;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.adjustment.Quantiles;
import org.congruo.core.adjustment.Sampling;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.TextLines;
import org.jspecify.annotations.Nullable;

/**
 * An orthophoto or another raster, small enough for a screen.
 *
 * @param mesh the map places, in metres, of an even grid over the picture, row by row from its top
 *     left
 */
public record GeoTiff(BufferedImage picture, List<Vector3> mesh, MetricFrame frame) {
  private static final int MESH = 9;
  private static final int RASTER_TYPE_KEY = 1025;
  private static final int PIXEL_IS_POINT = 2;

  public static boolean recognises(Path file) {
    return new String(InputFiles.head(file, 4), StandardCharsets.ISO_8859_1)
        .matches("II[*+]\0|MM\0[*+]");
  }

  /** Reads a picture into a frame, or into its own if none is given. */
  public static GeoTiff read(Path file, @Nullable MetricFrame target, Consumer<String> warn) {
    ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in);
      TiffTags tags = new TiffTags(file);
      CrsTag own =
          CrsTag.ofDirectory(
              "", tags.get(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY), tags.get(CrsTag.NUMBERS_TAG));
      int width = reader.getWidth(0);
      int height = reader.getHeight(0);
      PointCloud mesh = mesh(placing(file, tags, own.geoKeys()), width, height);
      CrsTag tag = own.geoKeys().isEmpty() ? CrsTag.beside(file) : own;
      MetricFrame frame = target != null ? target : MetricFrame.of(tag, null, mesh.point(0), warn);
      frame.adopt(mesh, tag, false, warn);
      ImageReadParam thinning = reader.getDefaultReadParam();
      int step =
          (int)
              Math.ceil(
                  Math.sqrt(
                      (double) width
                          * height
                          / Math.min(36e6, Runtime.getRuntime().maxMemory() / 80.0)));
      thinning.setSourceSubsampling(step, step, 0, 0);
      return new GeoTiff(
          forScreen(reader.read(0, thinning)),
          IntStream.range(0, mesh.size()).mapToObj(mesh::point).toList(),
          frame);
    } catch (BadInputException fault) {
      throw fault;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw new BadInputException(
          file
              + " cannot be read as a GeoTIFF ("
              + e.getMessage()
              + "). Save it as a classic TIFF, not a BigTIFF, with no, LZW, Deflate or JPEG compression.",
          e);
    } finally {
      reader.dispose();
    }
  }

  /** Returns the map from pixel corners to the file's coordinates. */
  private static AffineTransform placing(Path file, TiffTags tags, Map<Integer, Integer> keys) {
    double[] matrix = tags.get(GeoTIFFTagSet.TAG_MODEL_TRANSFORMATION);
    double[] tie = tags.get(GeoTIFFTagSet.TAG_MODEL_TIE_POINT);
    double[] size = tags.get(GeoTIFFTagSet.TAG_MODEL_PIXEL_SCALE);
    boolean centres = keys.getOrDefault(RASTER_TYPE_KEY, 1) == PIXEL_IS_POINT;
    AffineTransform placing;
    if (matrix.length == 16) {
      placing =
          new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
    } else if (tie.length >= 6 && size.length >= 2) {
      placing =
          new AffineTransform(
              size[0], 0, 0, -size[1], tie[3] - tie[0] * size[0], tie[4] + tie[1] * size[1]);
    } else {
      Path world =
          InputFiles.sidecar(file, "tfw")
              .orElseThrow(
                  () ->
                      new BadInputException(
                          file
                              + " does not say where it lies. Geo-reference it, or put its .tfw file beside it."));
      placing =
          new AffineTransform(
              Pattern.compile("\\s+")
                  .splitAsStream(TextLines.whole(world).strip())
                  .mapToDouble(text -> Double.parseDouble(text.replace(',', '.')))
                  .toArray());
      centres = true;
    }
    placing.translate(centres ? -0.5 : 0, centres ? -0.5 : 0);
    return placing;
  }

  private static PointCloud mesh(AffineTransform placing, int width, int height) {
    List<Vector3> places = new ArrayList<>();
    for (int i = 0; i < MESH * MESH; i++) {
      int row = i / MESH;
      double[] at = {width * (i % MESH) / (MESH - 1.0), height * (double) row / (MESH - 1.0)};
      placing.transform(at, 0, at, 0, 1);
      places.add(new Vector3(at[0], at[1], Double.NaN));
    }
    return PointCloud.of(places);
  }

  /** Heights and other measurements are stretched to greys, from the first band. */
  private static BufferedImage forScreen(BufferedImage image) {
    BufferedImage screen =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_ARGB);
    Raster raster = image.getRaster();
    if (raster.getTransferType() == DataBuffer.TYPE_BYTE
        || raster.getSampleModel().getSampleSize(0) <= 8) {
      Graphics2D graphics = screen.createGraphics();
      graphics.drawImage(image, 0, 0, null);
      graphics.dispose();
      return screen;
    }
    float[] values =
        raster.getSamples(0, 0, image.getWidth(), image.getHeight(), 0, (float[]) null);
    DoublePredicate known = value -> value > -9998 && value < 1e30;
    double[] sample =
        Arrays.stream(Sampling.scattered(values.length, 100_000))
            .mapToDouble(i -> values[i])
            .filter(known)
            .toArray();
    double dark = sample.length == 0 ? 0 : Quantiles.of(sample, 0.02);
    double range = sample.length == 0 ? 1 : Math.max(1e-12, Quantiles.of(sample, 0.98) - dark);
    for (int i = 0; i < values.length; i++) {
      int grey = (int) Math.max(0, Math.min(255, 255 * (values[i] - dark) / range));
      screen.setRGB(
          i % image.getWidth(),
          i / image.getWidth(),
          known.test(values[i]) ? 0xFF000000 | grey * 0x010101 : 0);
    }
    return screen;
  }
}
