package org.congruo.render.chart;

import java.awt.image.BufferedImage;

/** A chart or a picture with its caption, which can be drawn at any size. */
public record Figure(String caption, Drawing drawing) {
  /**
   * Renders a figure as an image. The size is in logical pixels, and {@code density} is the number
   * of image pixels per logical pixel.
   */
  public interface Drawing {
    BufferedImage at(int width, int height, double density);
  }
}
