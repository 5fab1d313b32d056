package org.congruo.ui.map;

import java.util.Arrays;
import org.congruo.core.deformation.style.LegendEntry;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** A headed grid in the side pane, whose contents are replaced as a whole. */
final class Section {
  private final Composite grid;
  private final int columns;

  Section(Composite parent, int columns) {
    this.columns = columns;
    grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(columns).spacing(8, 2).applyTo(grid);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(grid);
  }

  Control control() {
    return grid;
  }

  void restart(String heading) {
    Arrays.stream(grid.getChildren()).forEach(Control::dispose);
    paragraph(heading)
        .setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT));
  }

  Label paragraph(String text) {
    return wrapping(text, columns);
  }

  /** Adds a cell that takes the width which the others leave. */
  void wideCell(String text) {
    wrapping(text, 1);
  }

  void cell(String text, int alignment) {
    Label label = new Label(grid, SWT.NONE);
    label.setText(text);
    GridDataFactory.swtDefaults().align(alignment, SWT.BEGINNING).applyTo(label);
  }

  void swatch(LegendEntry entry) {
    Canvas swatch = new Canvas(grid, SWT.NO_FOCUS);
    GridDataFactory.swtDefaults().hint(28, 15).applyTo(swatch);
    swatch.addListener(SWT.Paint, event -> paintSwatch(event.gc, swatch.getSize(), entry));
  }

  private static void paintSwatch(GC gc, Point size, LegendEntry entry) {
    Color colour = new Color(entry.rgb() >> 16, (entry.rgb() >> 8) & 0xFF, entry.rgb() & 0xFF);
    gc.setBackground(entry.hatched() ? gc.getDevice().getSystemColor(SWT.COLOR_WHITE) : colour);
    gc.fillRectangle(0, 0, size.x, size.y);
    gc.setForeground(colour);
    for (int x = 0; entry.hatched() && x < size.x + size.y; x += 6) {
      gc.drawLine(x, 0, x - size.y, size.y);
    }
    gc.setForeground(gc.getDevice().getSystemColor(SWT.COLOR_DARK_GRAY));
    gc.drawRectangle(0, 0, size.x - 1, size.y - 1);
  }

  private Label wrapping(String text, int span) {
    Label label = new Label(grid, SWT.WRAP);
    // A single ampersand would mark a mnemonic.
    label.setText(text.replace("&", "&&"));
    GridDataFactory.fillDefaults().span(span, 1).grab(true, false).applyTo(label);
    return label;
  }
}
