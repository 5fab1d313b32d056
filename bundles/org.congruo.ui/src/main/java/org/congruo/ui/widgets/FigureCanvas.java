package org.congruo.ui.widgets;

import org.congruo.render.chart.Figure;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/**
 * A canvas that shows a chart or picture, and renders it again in the background whenever it is
 * resized.
 */
public final class FigureCanvas {
  private static final int MIN_SIZE = 60;

  private final Canvas canvas;
  private final Latest drawing = new Latest("Drawing a chart");
  private @Nullable Figure figure;
  private @Nullable Image image;

  public FigureCanvas(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    canvas.addListener(SWT.Resize, event -> draw());
    canvas.addListener(SWT.Dispose, event -> replace(null));
    canvas.addListener(
        SWT.Paint,
        event -> {
          if (image != null) {
            Rectangle room = canvas.getClientArea();
            event.gc.setBackground(canvas.getDisplay().getSystemColor(SWT.COLOR_WHITE));
            event.gc.fillRectangle(room);
            event.gc.drawImage(
                image,
                (room.width - image.getBounds().width) / 2,
                (room.height - image.getBounds().height) / 2);
          }
        });
  }

  public Control control() {
    return canvas;
  }

  public void show(@Nullable Figure other) {
    figure = other;
    canvas.setToolTipText(other == null ? null : Widgets.plain(other.caption()));
    replace(null);
    canvas.redraw();
    draw();
  }

  private void draw() {
    Figure wanted = figure;
    Point size = canvas.getSize();
    double density = Widgets.density(canvas);
    if (wanted != null && Math.min(size.x, size.y) >= MIN_SIZE) {
      drawing.request(
          progress -> Pixels.of(wanted.drawing().at(size.x, size.y, density), density),
          pixels -> {
            if (!canvas.isDisposed() && wanted.equals(figure)) {
              replace(pixels.toImage(canvas.getDisplay()));
              canvas.redraw();
            }
          });
    }
  }

  private void replace(@Nullable Image other) {
    if (image != null) {
      image.dispose();
    }
    image = other;
  }
}
