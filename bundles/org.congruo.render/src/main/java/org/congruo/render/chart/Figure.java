package org.congruo.render.chart;

import java.awt.image.BufferedImage;

/** A chart or a picture with its caption, which can be drawn at any size. */
public record Figure(String caption, Drawing drawing) {
  /** Renders a figure, with its size in points and its density in pixels per point. */
  public interface Drawing {
    BufferedImage at(int width, int height, double density);
  }
}
