package org.congruo.tests.workbench;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;

/**
 * Sends mouse and key events to the map in plan view, and reads its colours. Pixel coordinates are
 * relative to the centre of the canvas.
 */
final class MapProbe {
  private static final Pattern PLACE = Pattern.compile("x ([\\d.]+) m, +y [\\d.]+ m");

  private final Screen screen;
  private final Canvas canvas;
  private final Point middle;

  MapProbe(Screen screen) {
    this.screen = screen;
    canvas = screen.find(Canvas.class, found -> found.isListening(SWT.MouseVerticalWheel));
    Point size = screen.read(canvas::getSize);
    middle = new Point(size.x / 2, size.y / 2);
  }

  Canvas canvas() {
    return canvas;
  }

  /** Returns the easting that the view reports with the pointer at a pixel. */
  double eastingAt(int x) {
    mouse(SWT.MouseMove, x, 0);
    Matcher place = PLACE.matcher(screen.text());
    if (!place.find()) {
      throw new AssertionError("No coordinates in:\n" + screen.text());
    }
    return Double.parseDouble(place.group(1));
  }

  void drag(int from, int to) {
    mouse(SWT.MouseDown, from, 0);
    mouse(SWT.MouseMove, to, 0);
    mouse(SWT.MouseUp, to, 0);
  }

  void click(int x) {
    drag(x, x);
  }

  void dragBox(int from, int to) {
    mouse(SWT.MouseDown, from, -100, 0);
    mouse(SWT.MouseMove, to, 0, 0);
    mouse(SWT.MouseUp, to, 0, 0);
  }

  void polygon(int[][] corners) {
    for (int[] corner : corners) {
      mouse(SWT.MouseDown, corner[0], corner[1], 0);
      mouse(SWT.MouseUp, corner[0], corner[1], 0);
    }
    key(SWT.CR);
  }

  void drag(int fromX, int fromY, int toX, int toY) {
    mouse(SWT.MouseDown, fromX, fromY, 0);
    mouse(SWT.MouseMove, toX, toY, 0);
    mouse(SWT.MouseUp, toX, toY, 0);
  }

  void keyWithControl(char letter) {
    Event event = new Event();
    event.keyCode = letter;
    event.stateMask = SWT.MOD1;
    screen.act(() -> canvas.notifyListeners(SWT.KeyDown, event));
  }

  void wheel(int x, int lines) {
    mouse(SWT.MouseVerticalWheel, x, lines);
  }

  void zoomIn(int x) {
    mouse(SWT.MouseVerticalWheel, x, 6);
  }

  void key(int keyCode) {
    Event event = new Event();
    event.keyCode = keyCode;
    screen.act(() -> canvas.notifyListeners(SWT.KeyDown, event));
  }

  void awaitColour(int x, String name, Predicate<RGB> test) {
    screen.await(name + " at " + x, () -> test.test(colourAt(x)));
  }

  private RGB colourAt(int x) {
    Image copy = new Image(canvas.getDisplay(), 1, 1);
    GC gc = new GC(canvas);
    gc.copyArea(copy, middle.x + x, middle.y);
    ImageData pixel = copy.getImageData();
    gc.dispose();
    copy.dispose();
    return pixel.palette.getRGB(pixel.getPixel(0, 0));
  }

  private void mouse(int type, int x, int count) {
    mouse(type, x, 0, count);
  }

  private void mouse(int type, int x, int y, int count) {
    Event event = new Event();
    event.x = middle.x + x;
    event.y = middle.y + y;
    event.button = 1;
    event.count = count;
    screen.act(() -> canvas.notifyListeners(type, event));
  }
}
