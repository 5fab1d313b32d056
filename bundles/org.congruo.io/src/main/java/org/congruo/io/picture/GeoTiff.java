package org.congruo.io.picture;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReader;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Sampling;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.layer.VolumeLayer;
import org.congruo.io.tiff.TiffTags;
import org.jspecify.annotations.Nullable;

/**
 * An orthophoto or another raster, subsampled for display.
 *
 * @param mesh the map coordinates in metres of a regular 9 x 9 grid over the picture, row by row
 *     from the top left
 * @param differences the values of the last band, if the file is a raster of height differences
 *     written by Congruo; else empty
 */
public record GeoTiff(
    BufferedImage picture, List<Vector3> mesh, MetricFrame frame, float[] differences) {

  /** Points along each edge of the grid that positions the picture on the map. */
  private static final int MESH = 9;

  public static boolean recognises(Path file) {
    return TiffTags.recognises(file);
  }

  public static boolean holdsDifferences(TiffTags tags) {
    return tags.text(TiffTags.GDAL_METADATA).contains("role=\"description\">" + VolumeLayer.BAND);
  }

  /**
   * Reads a picture and positions it in the target frame, or in its own frame if {@code target} is
   * null.
   */
  public static GeoTiff read(Path file, @Nullable MetricFrame target, Consumer<Notice> warn) {
    ImageReader reader = new TIFFImageReader(new TIFFImageReaderSpi());
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in);
      TiffTags tags = TiffTags.of(file);
      TiffPlace place = TiffPlace.of(tags, AuxXml.beside(file), warn);
      CrsTag own = place.crs();
      int width = reader.getWidth(0);
      int height = reader.getHeight(0);
      PointCloud mesh = mesh(place.placing(), width, height);
      CrsTag tag = own.geoKeys().isEmpty() && own.wkt().isEmpty() ? CrsTag.beside(file) : own;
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
      BufferedImage image = reader.read(0, thinning);
      boolean ours = holdsDifferences(tags);
      return new GeoTiff(
          forScreen(image),
          mesh.points(),
          frame,
          ours
              ? image
                  .getRaster()
                  .getSamples(
                      0,
                      0,
                      image.getWidth(),
                      image.getHeight(),
                      image.getRaster().getNumBands() - 1,
                      (float[]) null)
              : new float[0]);
    } catch (BadInputException fault) {
      throw fault;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw new BadInputException(
          file
              + " cannot be read as a GeoTIFF ("
              + e.getMessage()
              + "). Save it with no, LZW, Deflate or JPEG compression.",
          e);
    } finally {
      reader.dispose();
    }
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

  /**
   * Converts an image for display. Heights and other measurements in the first band become a grey
   * ramp.
   */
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
