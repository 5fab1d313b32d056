package org.congruo.ui.widgets;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Display;

/** An image rendered off the UI thread, with its density in pixels per point. */
public record Pixels(ImageData data, double density) {
  private static final PaletteData RGB = new PaletteData(0xFF0000, 0xFF00, 0xFF);

  public static Pixels of(BufferedImage image, double density) {
    int width = image.getWidth();
    int[] packed = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    ImageData data = new ImageData(width, image.getHeight(), 32, RGB);
    for (int y = 0; y < image.getHeight(); y++) {
      data.setPixels(0, y, width, packed, y * width);
    }
    return new Pixels(data, density);
  }

  /** Returns an image that the caller must dispose. */
  public Image toImage(Display display) {
    ImageDataProvider provider =
        zoom ->
            zoom == (int) Math.round(100 * density)
                ? data
                : data.scaledTo(
                    (int) Math.max(1, Math.round(data.width * zoom / (100 * density))),
                    (int) Math.max(1, Math.round(data.height * zoom / (100 * density))));
    return new Image(display, provider);
  }
}
