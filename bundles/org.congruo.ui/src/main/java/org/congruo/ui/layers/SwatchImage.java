package org.congruo.ui.layers;

import java.util.Objects;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.jspecify.annotations.Nullable;

/** The icon that shows the colour of one legend entry. */
final class SwatchImage extends ImageDescriptor {
  private static final int SIZE = 16;
  private static final int BORDER = 0x808080;

  private final int rgb;
  private final boolean hatched;
  private final boolean outlined;

  SwatchImage(int rgb, boolean hatched, boolean outlined) {
    this.outlined = outlined;
    this.rgb = rgb;
    this.hatched = hatched;
  }

  @Override
  public ImageData getImageData(int zoom) {
    int size = SIZE * zoom / 100;
    ImageData data = new ImageData(size, size, 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        int fromEdge = Math.min(Math.min(x, y), size - 1 - Math.max(x, y)) * SIZE / size;
        boolean paper = outlined ? fromEdge > 1 : hatched && (x + y) * SIZE / size % 6 > 1;
        data.setPixel(x, y, fromEdge == 0 && !outlined ? BORDER : paper ? 0xFFFFFF : rgb);
      }
    }
    return data;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SwatchImage swatch
        && rgb == swatch.rgb
        && hatched == swatch.hatched
        && outlined == swatch.outlined;
  }

  @Override
  public int hashCode() {
    return Objects.hash(rgb, hatched, outlined);
  }
}
