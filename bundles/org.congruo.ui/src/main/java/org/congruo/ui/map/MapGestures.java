package org.congruo.ui.map;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;

/** Turns the mouse and the keys into moves of the map. It binds no keys in the host. */
final class MapGestures {
  static final double ZOOM_STEP = 1.4;
  static final String HELP =
      "Drag or arrows: pan.  Wheel or + −: zoom.  Home: fit.  Click or Enter: inspect.";

  private static final int CLICK_SLACK = 3;
  private static final int KEY_STEP = 60;
  private static final int FINE_KEY_STEP = 8;

  private final MapCanvas map;
  private final Consumer<String> onPlace;
  private @Nullable Point grip;
  private boolean dragging;

  private MapGestures(MapCanvas map, Consumer<String> onPlace) {
    this.map = map;
    this.onPlace = onPlace;
  }

  /** Starts listening. {@code onPlace} gets the coordinates under the pointer. */
  static void attach(MapCanvas map, Consumer<String> onPlace) {
    MapGestures gestures = new MapGestures(map, onPlace);
    Canvas canvas = map.control();
    canvas.addListener(SWT.MouseDown, gestures::press);
    canvas.addListener(SWT.MouseMove, gestures::move);
    canvas.addListener(SWT.MouseUp, gestures::release);
    canvas.addListener(SWT.MouseVerticalWheel, gestures::turnWheel);
    canvas.addListener(SWT.KeyDown, gestures::type);
    // A canvas that listens to keys would otherwise trap the Tab key.
    canvas.addListener(
        SWT.Traverse,
        event ->
            event.doit =
                event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
  }

  private void press(Event event) {
    map.control().setFocus();
    grip = event.button <= 2 ? new Point(event.x, event.y) : null;
    dragging = false;
  }

  private void move(Event event) {
    Point at = new Point(event.x, event.y);
    if (grip != null && (dragging || Math.hypot(at.x - grip.x, at.y - grip.y) > CLICK_SLACK)) {
      dragging = true;
      map.drag(at.x - grip.x, at.y - grip.y);
      grip = at;
    }
    onPlace.accept(map.describePlace(at));
  }

  private void release(Event event) {
    if (event.button == 1 && grip != null && !dragging) {
      map.selectAt(grip);
    }
    grip = null;
  }

  private void turnWheel(Event event) {
    // One notch counts three lines; touchpads send smaller counts.
    map.zoom(Math.pow(ZOOM_STEP, event.count / 3.0), new Point(event.x, event.y));
  }

  private void type(Event event) {
    if ((event.stateMask & (SWT.MOD1 | SWT.ALT)) != 0) {
      return;
    }
    int step = (event.stateMask & SWT.SHIFT) == 0 ? KEY_STEP : FINE_KEY_STEP;
    switch (event.character == 0 ? event.keyCode : event.character) {
      case SWT.ARROW_LEFT -> map.drag(step, 0);
      case SWT.ARROW_RIGHT -> map.drag(-step, 0);
      case SWT.ARROW_UP -> map.drag(0, step);
      case SWT.ARROW_DOWN -> map.drag(0, -step);
      case '+', '=' -> map.zoom(ZOOM_STEP, map.centre());
      case '-' -> map.zoom(1 / ZOOM_STEP, map.centre());
      case SWT.HOME, '0' -> map.fit();
      case SWT.CR, ' ' -> map.selectAt(map.centre());
      case SWT.ESC -> map.select(Optional.empty());
      default -> {}
    }
    onPlace.accept(map.describePlace(map.centre()));
  }
}
