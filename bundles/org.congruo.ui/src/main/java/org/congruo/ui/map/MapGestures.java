package org.congruo.ui.map;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.render.map.Clip;
import org.congruo.render.map.MapScene;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Latest;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;

/**
 * Translates mouse and key events into map navigation. It listens on the canvas, and registers no
 * key bindings in the host workbench.
 */
final class MapGestures {
  static final double ZOOM_STEP = 1.4;

  /** Pointer movement in pixels up to which a press counts as a click and not as a drag. */
  private static final int CLICK_SLACK = 3;

  /** Movement per press of an arrow key, in pixels. With Shift, the fine step applies. */
  private static final int KEY_STEP = 60;

  private static final int FINE_KEY_STEP = 8;
  private static final double DEGREES_PER_PIXEL = 0.3;

  private final MapCanvas map;
  private final Sketch sketch;
  private final DrawingEditor editor;
  private final Latest identifying = new Latest("Looking at the layers");
  private boolean editing;
  private final Consumer<Point> onPointer;
  private final Consumer<Focus> onPick;
  private Tool tool = Tool.INSPECT;
  private Point start = new Point(0, 0);
  private Vector3 pivot = Vector3.ZERO;
  private @Nullable Point grip;
  private boolean panning;
  private boolean turning;
  private boolean dragging;

  MapGestures(MapCanvas map, Consumer<Point> onPointer, Consumer<Focus> onPick) {
    this.map = map;
    this.onPointer = onPointer;
    this.onPick = onPick;
    sketch = new Sketch(map);
    editor = new DrawingEditor(map);
    map.setOverlay(
        gc -> {
          sketch.paint(gc);
          editor.paint(gc);
        });
    Canvas canvas = map.control();
    canvas.addListener(SWT.MouseDown, this::press);
    canvas.addListener(SWT.MouseMove, this::move);
    canvas.addListener(SWT.MouseUp, this::release);
    canvas.addListener(
        SWT.MouseDoubleClick,
        event -> {
          if (tool.isPolygon()) {
            grip = null;
            sketch.finish();
          }
        });
    // SWT reports a count of 3 per wheel notch, and smaller counts from touchpads.
    canvas.addListener(
        SWT.MouseVerticalWheel,
        event ->
            map.move(
                map.focusedAt(new Point(event.x, event.y))
                    .zoomed(Math.pow(ZOOM_STEP, event.count / 3.0), new Point(event.x, event.y))));
    canvas.addListener(SWT.KeyDown, this::type);
    // Let Tab move the focus out of the canvas. By default, a canvas with a key listener consumes
    // the Tab key.
    canvas.addListener(
        SWT.Traverse,
        event ->
            event.doit =
                event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
  }

  void use(Tool chosen) {
    tool = chosen;
    editor.use(chosen == Tool.EDIT);
    map.control()
        .setCursor(
            map.control()
                .getDisplay()
                .getSystemCursor(
                    chosen == Tool.INSPECT
                        ? SWT.CURSOR_ARROW
                        : chosen == Tool.TURN ? SWT.CURSOR_SIZEALL : SWT.CURSOR_CROSS));
  }

  /** Discards the line, box or polygon that the user has drawn on the map. */
  void forget() {
    sketch.clear();
  }

  private void press(Event event) {
    map.control().setFocus();
    start = new Point(event.x, event.y);
    grip = event.button <= 2 ? start : null;
    editing = event.button == 1 && tool == Tool.EDIT && editor.grab(start);
    panning =
        event.button == 2
            || tool == Tool.TURN
            || tool == Tool.INSPECT
            || tool == Tool.EDIT
            || tool.isPolygon();
    dragging = false;
    // In 3-D a plain drag rotates, and Shift-drag pans.
    turning = event.button == 1 && (event.stateMask & SWT.SHIFT) == 0 && turns();
    if (turning) {
      choosePivot();
    }
  }

  private void move(Event event) {
    Point at = new Point(event.x, event.y);
    if (grip != null && (dragging || Math.hypot(at.x - grip.x, at.y - grip.y) > CLICK_SLACK)) {
      dragging = true;
      if (editing) {
        editor.drag(at);
      } else if (panning) {
        step(at.x - grip.x, at.y - grip.y);
      } else {
        sketch.stretch(tool, map.camera().placeAt(start), map.camera().placeAt(at));
      }
      grip = at;
    }
    sketch.point(map.camera().placeAt(at));
    onPointer.accept(at);
  }

  private void release(Event event) {
    if (event.button == 1 && grip != null && !dragging) {
      click(start, (event.stateMask & SWT.SHIFT) != 0);
    } else if (grip != null && editing) {
      editor.drop();
    } else if (grip != null && dragging && !panning) {
      sketch.finish();
    }
    grip = null;
  }

  /**
   * Handles a click. Depending on the tool, the click adds a polygon corner, selects a drawn
   * polygon, or selects the patch under the pointer. If there is no patch, or if {@code beneath} is
   * true, the attributes of the other layers are listed instead.
   */
  private void click(Point at, boolean beneath) {
    Vector3 place = map.camera().placeAt(at);
    if (tool.isPolygon()) {
      sketch.add(tool, place);
    } else if (tool == Tool.EDIT) {
      editor.choose(at);
    } else if (map.mapArea().contains(at)) {
      int patches = Session.get().map().result().map(shown -> shown.rows().size()).orElse(0);
      OptionalInt patch =
          map.frame().map(frame -> frame.patchAt(place)).orElse(OptionalInt.empty());
      boolean onPatch = !beneath && patch.isPresent() && patch.getAsInt() < patches;
      onPick.accept(onPatch ? new Focus.OnPatch(patch.getAsInt()) : new Focus.OnNothing());
      if (!onPatch) {
        identify(place);
      }
    }
  }

  private void identify(Vector3 place) {
    MapScene scene = map.scene();
    identifying.request(
        progress ->
            IntStream.range(0, scene.layers().size())
                .mapToObj(i -> scene.layers().get(scene.layers().size() - 1 - i))
                .flatMap(
                    stacked -> {
                      List<Fact> found =
                          stacked
                              .layer()
                              .identify(
                                  scene.viewpoint(),
                                  place,
                                  2 * CLICK_SLACK / scene.viewport().scale());
                      return found.isEmpty()
                          ? Stream.empty()
                          : Stream.concat(
                              Stream.of(new Fact("Layer", stacked.name())), found.stream());
                    })
                .toList(),
        facts -> {
          if (!facts.isEmpty()
              && !map.control().isDisposed()
              && Session.get().focus() instanceof Focus.OnNothing) {
            onPick.accept(new Focus.OnFacts("At this place", facts));
          }
        });
  }

  private boolean turns() {
    return tool == Tool.TURN || (tool == Tool.INSPECT && map.camera().viewpoint().isOblique());
  }

  private void step(int right, int down) {
    map.move(
        turning
            ? map.camera().turned(pivot, right * DEGREES_PER_PIXEL, down * DEGREES_PER_PIXEL)
            : map.camera().dragged(right, down));
  }

  private void choosePivot() {
    Rectangle area = map.mapArea();
    pivot =
        map.surfaceAt(map.centre(), Math.max(area.width, area.height) / 2)
            .orElse(map.camera().placeAt(map.centre()));
  }

  private void type(Event event) {
    if ((event.stateMask & (SWT.MOD1 | SWT.ALT)) != 0) {
      if (event.keyCode == 'z' && (event.stateMask & SWT.MOD1) != 0) {
        Session.get().drawings().undo();
      }
      return;
    }
    int far = (event.stateMask & SWT.SHIFT) == 0 ? KEY_STEP : FINE_KEY_STEP;
    turning = turns();
    if (turning) {
      choosePivot();
    }
    switch (event.character == 0 ? event.keyCode : event.character) {
      case SWT.ARROW_LEFT -> step(far, 0);
      case SWT.ARROW_RIGHT -> step(-far, 0);
      case SWT.ARROW_UP -> step(0, far);
      case SWT.ARROW_DOWN -> step(0, -far);
      case '+', '=' -> map.move(map.camera().zoomed(ZOOM_STEP, map.centre()));
      case '-' -> map.move(map.camera().zoomed(1 / ZOOM_STEP, map.centre()));
      case SWT.HOME, '0' -> map.look(map.camera().viewpoint(), map.camera().view());
      case SWT.PAGE_UP -> MapBar.stepEpoch(-1);
      case SWT.PAGE_DOWN -> MapBar.stepEpoch(1);
      case ' ' -> click(map.centre(), false);
      case SWT.CR -> {
        if (tool.isPolygon()) {
          sketch.finish();
        } else {
          click(map.centre(), false);
        }
      }
      case 'b' ->
          Session.get().map().scans().showBefore(!Session.get().map().scans().showsBefore());
      case SWT.DEL -> editor.removeChosen();
      case SWT.BS -> sketch.undo();
      case SWT.ESC -> {
        Session.get().map().clipTo(Clip.NONE);
        sketch.clear();
        onPick.accept(new Focus.OnNothing());
      }
      default -> {}
    }
    onPointer.accept(map.centre());
  }
}
