package org.congruo.ui.layers;

import java.util.Objects;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.jspecify.annotations.Nullable;

/** A legend's patch of colour, as large as an icon. */
final class SwatchImage extends ImageDescriptor {
  private static final int SIZE = 16;
  private static final int BORDER = 0x808080;

  private final int rgb;
  private final boolean hatched;

  SwatchImage(int rgb, boolean hatched) {
    this.rgb = rgb;
    this.hatched = hatched;
  }

  @Override
  public ImageData getImageData(int zoom) {
    int size = SIZE * zoom / 100;
    ImageData data = new ImageData(size, size, 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        boolean edge = x == 0 || y == 0 || x == size - 1 || y == size - 1;
        data.setPixel(
            x, y, edge ? BORDER : hatched && (x + y) * SIZE / size % 5 != 0 ? 0xFFFFFF : rgb);
      }
    }
    return data;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SwatchImage swatch && rgb == swatch.rgb && hatched == swatch.hatched;
  }

  @Override
  public int hashCode() {
    return Objects.hash(rgb, hatched);
  }
}
