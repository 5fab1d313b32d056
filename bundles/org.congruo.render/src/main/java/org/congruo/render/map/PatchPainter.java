package org.congruo.render.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.TexturePaint;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.congruo.core.deformation.style.LegendEntry;

/** Fills the patches of a view. */
final class PatchPainter {
  /** Pixels: smaller patches have no room for an outline. */
  private static final double OUTLINED_FROM = 9;

  private static final Color OUTLINE = new Color(255, 255, 255, 90);
  private static final int HATCH_SPACING = 6;

  private PatchPainter() {}

  static void paint(Graphics2D target, FaceOnView view, ColourScale scale, Viewport viewport) {
    Graphics2D graphics = (Graphics2D) target.create();
    // Smoothed edges would let the paper show through between neighbours.
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    List<Paint> fills = scale.entries().stream().map(PatchPainter::fillOf).toList();
    BasicStroke hairline = new BasicStroke(0);
    BasicStroke visibleLine = new BasicStroke(2);
    boolean outlined = view.cell() * viewport.scale() >= OUTLINED_FROM;
    Extent visible = viewport.extent();
    Path2D shape = new Path2D.Double();
    for (Footprint footprint : view.footprints()) {
      if (!footprint.box().intersects(visible)) {
        continue;
      }
      graphics.setPaint(fills.get(scale.indexOf(footprint.row())));
      boolean significant = footprint.row().verdict().isSignificant();
      Extent box = footprint.box();
      if (Math.max(box.width(), box.height()) * viewport.scale() < 1.5) {
        int size = significant ? 2 : 1;
        graphics.fillRect(
            (int) viewport.x(box.centreU()), (int) viewport.y(box.centreV()), size, size);
        if (significant) {
          continue;
        }
      }
      trace(footprint, viewport, shape);
      graphics.fill(shape);
      if (footprint.thickness() * viewport.scale() < 1) {
        graphics.setStroke(significant ? visibleLine : hairline);
        graphics.draw(shape);
      } else if (outlined && footprint.thickness() * viewport.scale() > 4) {
        graphics.setPaint(OUTLINE);
        graphics.setStroke(hairline);
        graphics.draw(shape);
      }
    }
    graphics.dispose();
  }

  /** Reduces to pixels in doubles: Java2D's own transforms lose centimetres at UTM northings. */
  private static void trace(Footprint footprint, Viewport viewport, Path2D shape) {
    shape.reset();
    shape.moveTo(viewport.x(footprint.u()[0]), viewport.y(footprint.v()[0]));
    for (int i = 1; i < footprint.u().length; i++) {
      shape.lineTo(viewport.x(footprint.u()[i]), viewport.y(footprint.v()[i]));
    }
    shape.closePath();
  }

  static Paint fillOf(LegendEntry entry) {
    if (!entry.hatched()) {
      return new Color(entry.rgb());
    }
    BufferedImage tile =
        new BufferedImage(HATCH_SPACING, HATCH_SPACING, BufferedImage.TYPE_INT_RGB);
    for (int x = 0; x < HATCH_SPACING; x++) {
      for (int y = 0; y < HATCH_SPACING; y++) {
        tile.setRGB(x, y, (x + y) % HATCH_SPACING == 0 ? entry.rgb() : 0xF7F7F7);
      }
    }
    return new TexturePaint(tile, new Rectangle(HATCH_SPACING, HATCH_SPACING));
  }
}
