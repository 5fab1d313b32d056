package org.congruo.render.map;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.congruo.render.picture.Png;
import org.congruo.render.text.Block;
import org.congruo.render.text.Pen;
import org.congruo.render.text.Typesetter;

/**
 * Lays out a map as one image with title, views, legends and notes. It draws the layers of any
 * result from memory. To store a map's content in a file, use {@link StoredMap}.
 *
 * @param subtitle may be empty
 * @param keyed the layers whose legends are shown
 */
public record MapSheet(
    String title,
    String subtitle,
    List<PrintedView> views,
    List<MapScene.Stacked> keyed,
    List<String> notes) {
  private static final int WIDTH = 1600;
  private static final int MARGIN = 36;
  private static final int COLUMN = 320;

  public static MapSheet of(String title, PrintedView only) {
    return new MapSheet(title, "", List.of(only), only.scene().layers(), only.notes());
  }

  /**
   * Renders the sheet. The image is 1,600 times {@code density} pixels wide, and as high as its
   * content needs.
   */
  public BufferedImage image(double density) {
    Typesetter wide = new Typesetter(WIDTH - 2 * MARGIN);
    Block head = Block.stack(List.of(wide.title(title, 28), wide.faint(subtitle, 17), wide.rule()));
    List<Block> column = new ArrayList<>(Legend.of(keyed, COLUMN, 16));
    notes.forEach(
        note -> column.addAll(List.of(Block.gap(10), new Typesetter(COLUMN).faint(note, 14))));
    Block legend = Block.stack(column);
    List<SheetLayout.Placed> panels = SheetLayout.arrange(views, WIDTH - COLUMN - 3 * MARGIN);
    int top = MARGIN + head.height();
    int body =
        Math.max(
            SheetLayout.CAPTION_HEIGHT + legend.height(), panels.get(panels.size() - 1).bottom());
    BufferedImage image =
        new BufferedImage(
            (int) (WIDTH * density),
            (int) ((top + body + MARGIN / 2.0) * density),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = Pen.onBlank(image);
    for (SheetLayout.Placed panel : panels) {
      graphics.drawImage(
          panel.view().scene().in(panel.viewport()).render(density, Detail.FULL).image(),
          (int) ((MARGIN + panel.x()) * density),
          (int) ((top + panel.y() + SheetLayout.CAPTION_HEIGHT) * density),
          null);
    }
    graphics.scale(density, density);
    head.paint(graphics, MARGIN, MARGIN - 8);
    legend.paint(graphics, WIDTH - MARGIN - COLUMN, top + SheetLayout.CAPTION_HEIGHT);
    for (SheetLayout.Placed panel : panels) {
      String caption = panel.view().caption();
      int size =
          Math.max(
              10,
              Math.min(
                  17,
                  17
                      * panel.viewport().width()
                      / (1 + Typesetter.widthOf(caption, Font.BOLD, 17))));
      new Pen(graphics, Font.BOLD, size, Pen.INK)
          .left(caption, MARGIN + panel.x() + MapPanel.LEFT, top + panel.y() + 22);
    }
    graphics.dispose();
    return image;
  }

  public byte[] toPng() {
    return Png.of(image(1));
  }
}
