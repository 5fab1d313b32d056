package org.congruo.ui.map;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.FaceOnView;
import org.congruo.render.map.MapPanel;
import org.congruo.render.map.Viewport;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.widgets.Display;

/**
 * A drawn map with its margins, as plain pixels.
 *
 * @param zoom the screen's zoom in percent, for which the pixels were drawn
 */
record Frame(FaceOnView view, Viewport viewport, int zoom, ImageData pixels) {
  private static final PaletteData RGB = new PaletteData(0xFF0000, 0xFF00, 0xFF);

  static Frame render(FaceOnView view, ColourScale scale, Viewport viewport, int zoom) {
    BufferedImage image = MapPanel.render(view, scale, viewport, zoom / 100.0);
    int width = image.getWidth();
    int[] packed = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    ImageData pixels = new ImageData(width, image.getHeight(), 24, RGB);
    for (int y = 0; y < image.getHeight(); y++) {
      pixels.setPixels(0, y, width, packed, y * width);
    }
    return new Frame(view, viewport, zoom, pixels);
  }

  /** Returns an image that the caller must dispose. */
  Image toImage(Display display) {
    ImageDataProvider provider =
        wanted ->
            wanted == zoom
                ? pixels
                : pixels.scaledTo(
                    Math.round((float) pixels.width * wanted / zoom),
                    Math.round((float) pixels.height * wanted / zoom));
    return new Image(display, provider);
  }
}
