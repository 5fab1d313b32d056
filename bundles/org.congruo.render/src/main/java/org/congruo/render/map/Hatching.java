package org.congruo.render.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;

/** The hatching that marks untestable patches: diagonal lines on an opaque white background. */
final class Hatching {
  private static final int PAPER = 0xFFFFFF;

  /** Horizontal spacing of the lines, in viewport pixels. */
  private static final int SPACING = 6;

  /** Horizontal width of a line, in viewport pixels. */
  private static final double LINE = 2;

  private Hatching() {}

  static int at(int rgb, int column, int row, double density) {
    return (column + row) % (int) Math.max(2, SPACING * density) < LINE * density ? rgb : PAPER;
  }

  static void fill(Graphics2D graphics, Shape area, int rgb) {
    Graphics2D inside = (Graphics2D) graphics.create();
    inside.setColor(new Color(PAPER));
    inside.fill(area);
    inside.clip(area);
    Rectangle2D box = inside.getClipBounds();
    inside.setColor(new Color(rgb));
    inside.setStroke(new BasicStroke((float) (LINE / Math.sqrt(2))));
    for (int x = 0; x < box.getWidth() + box.getHeight(); x += SPACING) {
      inside.draw(
          new Line2D.Double(
              box.getX() + x, box.getY(), box.getX() + x - box.getHeight(), box.getMaxY()));
    }
    inside.dispose();
  }
}
