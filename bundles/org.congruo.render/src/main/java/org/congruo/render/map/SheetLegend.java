package org.congruo.render.map;

import java.awt.Font;
import java.awt.Graphics2D;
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

  /** Paints downwards from the origin, and returns the height used. */
  static int paint(
      Graphics2D graphics, ColourScale scale, List<PatchResult> rows, List<String> notes) {
    Pen heading = new Pen(graphics, Font.BOLD, 17, Pen.INK);
    Pen label = new Pen(graphics, Font.PLAIN, 16, Pen.INK);
    Pen faint = new Pen(graphics, Font.PLAIN, 14, Pen.FAINT_INK);
    heading.left("Significant movement", 0, 22);
    faint.right("patches", WIDTH, 22);
    int[] counts = scale.counts(rows);
    int y = SheetLayout.CAPTION_HEIGHT + MapPanel.TOP;
    for (int i = 0; i < counts.length; i++) {
      LegendEntry entry = scale.entries().get(i);
      if (entry.verdict() == Verdict.NOT_SIGNIFICANT) {
        y += ROW_HEIGHT / 2;
      }
      graphics.setPaint(PatchPainter.fillOf(entry));
      graphics.fillRect(0, y, 36, 22);
      graphics.setColor(Pen.FAINT_INK);
      graphics.drawRect(0, y, 36, 22);
      label.left(entry.label(), 48, y + 17);
      faint.right(Numbers.count(counts[i]), WIDTH, y + 17);
      y += ROW_HEIGHT;
    }
    y += ROW_HEIGHT;
    for (String note : notes) {
      y = faint.paragraph(note, 0, y, WIDTH) + 10;
    }
    return y;
  }
}
