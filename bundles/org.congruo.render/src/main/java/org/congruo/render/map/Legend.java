package org.congruo.render.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.congruo.render.text.Block;
import org.congruo.render.text.Pen;
import org.congruo.render.text.Typesetter;

/** Lays out the legends of map layers as a column of {@link Block}s. */
public final class Legend {
  private Legend() {}

  /**
   * Returns the legends of the layers, topmost layer first.
   *
   * @param layers in drawing order, the lowest first
   * @param size the font size, in pixels
   */
  public static List<Block> of(List<MapScene.Stacked> layers, int width, int size) {
    List<Block> blocks = new ArrayList<>();
    for (int i = layers.size() - 1; i >= 0; i--) {
      List<MapLayer.Swatch> swatches = layers.get(i).layer().legend();
      if (swatches.size() > 1) {
        blocks.add(new Typesetter(width).title(layers.get(i).name(), size + 1));
      }
      swatches.forEach(swatch -> blocks.add(row(swatch, width, size)));
      if (!swatches.isEmpty()) {
        blocks.add(Block.gap(size / 2));
      }
    }
    return blocks;
  }

  /** Renders the layers' legends as an image. */
  public static BufferedImage picture(List<MapScene.Stacked> layers) {
    Block all = Block.stack(of(layers, 260, 13));
    BufferedImage image = new BufferedImage(280, all.height() + 12, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = Pen.onBlank(image);
    all.paint(graphics, 10, 8);
    graphics.dispose();
    return image;
  }

  private static Block row(MapLayer.Swatch swatch, int width, int size) {
    int indent = 5 * size / 2;
    int note =
        swatch.note().isEmpty()
            ? 0
            : size / 2 + Typesetter.widthOf(swatch.note(), Font.PLAIN, size - 1);
    Block label =
        new Typesetter(Math.max(width / 4, width - indent - note)).plain(swatch.label(), size);
    return new Block(
        label.height() + size / 4,
        graphics -> {
          paint(graphics, swatch, new Rectangle2D.Double(1, 2, 1.9 * size, size));
          label.paint(graphics, indent, 0);
          new Pen(graphics, Font.PLAIN, size - 1, Pen.FAINT_INK).right(swatch.note(), width, size);
        });
  }

  private static void paint(Graphics2D graphics, MapLayer.Swatch swatch, Rectangle2D box) {
    graphics.setColor(new Color(swatch.rgb()));
    if (swatch.hatched()) {
      Hatching.fill(graphics, box, swatch.rgb());
    } else if (!swatch.outlined()) {
      graphics.fill(box);
    }
    graphics.setColor(swatch.outlined() ? new Color(swatch.rgb()) : Pen.FAINT_INK);
    graphics.setStroke(new BasicStroke(swatch.outlined() ? 2 : 0.6f));
    graphics.draw(box);
  }
}
