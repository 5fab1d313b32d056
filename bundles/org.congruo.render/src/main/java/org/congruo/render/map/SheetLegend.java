package org.congruo.render.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.Verdict;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.work.Numbers;

/** The column beside the maps: the classes with their counts, then notes. */
final class SheetLegend {
  static final int WIDTH = 320;

  private static final int ROW_HEIGHT = 28;

  private SheetLegend() {}

  static void swatch(Graphics2D graphics, int rgb, boolean hatched, Rectangle2D box) {
    Graphics2D inside = (Graphics2D) graphics.create();
    inside.clip(box);
    inside.setColor(new Color(rgb));
    if (hatched) {
      for (int x = 0; x < box.getWidth() + box.getHeight(); x += 6) {
        inside.draw(
            new Line2D.Double(
                box.getX() + x, box.getY(), box.getX() + x - box.getHeight(), box.getMaxY()));
      }
    } else {
      inside.fill(box);
    }
    inside.dispose();
    graphics.setColor(Pen.FAINT_INK);
    graphics.draw(box);
  }

  /** Paints downwards from the origin, and returns the height used. */
  static int paint(
      Graphics2D graphics,
      ColourScale scale,
      List<PatchResult> rows,
      List<MapLayer.Swatch> outlines,
      List<String> notes) {
    Pen heading = new Pen(graphics, Font.BOLD, 17, Pen.INK);
    Pen label = new Pen(graphics, Font.PLAIN, 16, Pen.INK);
    Pen faint = new Pen(graphics, Font.PLAIN, 14, Pen.FAINT_INK);
    heading.left(scale.title(), 0, 22);
    faint.right("patches", WIDTH, 22);
    List<LegendEntry> labelled = scale.entries(Sense.of(rows));
    int[] counts = scale.counts(rows);
    int y = SheetLayout.CAPTION_HEIGHT + MapPanel.TOP;
    for (int i = 0; i < counts.length; i++) {
      LegendEntry entry = labelled.get(i);
      if (i > 0
          && entry.verdict() == Verdict.NOT_SIGNIFICANT
          && labelled.get(i - 1).verdict().isSignificant()) {
        y += ROW_HEIGHT / 2;
      }
      swatch(graphics, entry.rgb(), entry.hatched(), new Rectangle2D.Double(0, y, 36, 22));
      label.left(entry.label(), 48, y + 17);
      faint.right(Numbers.count(counts[i]), WIDTH, y + 17);
      y += ROW_HEIGHT;
    }
    for (MapLayer.Swatch outline : outlines) {
      Graphics2D box = (Graphics2D) graphics.create();
      box.setStroke(new BasicStroke(2));
      box.setColor(new Color(outline.rgb()));
      box.drawRect(1, y + 1, 34, 20);
      box.dispose();
      label.left(outline.label(), 48, y + 17);
      faint.right(outline.note(), WIDTH, y + 17);
      y += ROW_HEIGHT;
    }
    y += ROW_HEIGHT;
    for (String note : notes) {
      y = faint.paragraph(note, 0, y, WIDTH) + 10;
    }
    return y;
  }
}
