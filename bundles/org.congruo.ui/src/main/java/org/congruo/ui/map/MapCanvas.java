package org.congruo.ui.map;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Patch;
import org.congruo.core.deformation.PatchResult;
import org.congruo.render.map.ColourScale;
import org.congruo.render.map.FaceOnView;
import org.congruo.render.map.MapPanel;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.map.Viewport;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** Shows the map. Until a new frame arrives, the last one is shifted and stretched into place. */
final class MapCanvas {
  private record Shown(Frame frame, Image image) {}

  private final Canvas canvas;
  private final FrameRenderer renderer;
  private final Consumer<Optional<PatchResult>> onSelection;
  private @Nullable Camera camera;
  private @Nullable Shown shown;
  private @Nullable PatchResult selected;

  MapCanvas(Composite parent, Consumer<Optional<PatchResult>> onSelection) {
    this.onSelection = onSelection;
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_BACKGROUND);
    renderer = new FrameRenderer(parent.getDisplay(), this::receive);
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> move(now -> now.resized(mapArea())));
    canvas.addListener(
        SWT.Dispose,
        event -> {
          renderer.cancel();
          dropImage();
        });
  }

  Canvas control() {
    return canvas;
  }

  /** Shows a view: whole, or where the last one was, as when stepping through epochs. */
  void show(FaceOnView view, ColourScale scale, boolean keepPlace) {
    Camera last = camera;
    camera =
        keepPlace && last != null
            ? new Camera(view, scale, last.viewport(), last.fitted())
            : Camera.fitting(view, scale, mapArea());
    select(Optional.empty());
    move(UnaryOperator.identity());
  }

  void fit() {
    move(now -> Camera.fitting(now.view(), now.scale(), mapArea()));
  }

  void drag(int right, int down) {
    move(now -> now.dragged(right, down));
  }

  void zoom(double factor, Point at) {
    move(now -> now.zoomed(factor, at.x - MapPanel.LEFT, at.y - MapPanel.TOP));
  }

  Point centre() {
    Rectangle area = mapArea();
    return new Point(area.x + area.width / 2, area.y + area.height / 2);
  }

  void selectAt(Point at) {
    if (camera != null && mapArea().contains(at)) {
      select(camera.view().patchAt(camera.viewport(), at.x - MapPanel.LEFT, at.y - MapPanel.TOP));
    }
  }

  void select(Optional<PatchResult> row) {
    selected = row.orElse(null);
    onSelection.accept(row);
    canvas.redraw();
  }

  /** Returns the coordinates under a pixel, or nothing in the margins. */
  String describePlace(Point at) {
    if (camera == null || !mapArea().contains(at)) {
      return "";
    }
    Viewport viewport = camera.viewport();
    return camera
        .view()
        .describePlace(viewport.u(at.x - MapPanel.LEFT), viewport.v(at.y - MapPanel.TOP));
  }

  private Rectangle mapArea() {
    Rectangle all = canvas.getClientArea();
    return new Rectangle(
        MapPanel.LEFT,
        MapPanel.TOP,
        Math.max(1, all.width - MapPanel.LEFT - MapPanel.RIGHT),
        Math.max(1, all.height - MapPanel.TOP - MapPanel.BOTTOM));
  }

  private void move(UnaryOperator<Camera> change) {
    if (camera != null) {
      Camera next = change.apply(camera);
      camera = next;
      int zoom = Math.max(100, canvas.getMonitor().getZoom());
      renderer.request(next.view(), next.scale(), next.viewport(), zoom);
      canvas.redraw();
    }
  }

  private void receive(Frame frame) {
    if (!canvas.isDisposed()) {
      dropImage();
      shown = new Shown(frame, frame.toImage(canvas.getDisplay()));
      canvas.redraw();
    }
  }

  private void dropImage() {
    if (shown != null) {
      shown.image().dispose();
      shown = null;
    }
  }

  private void paint(GC gc) {
    gc.setBackground(canvas.getDisplay().getSystemColor(SWT.COLOR_WHITE));
    gc.fillRectangle(canvas.getClientArea());
    if (camera == null || shown == null || !shown.frame().view().equals(camera.view())) {
      return;
    }
    gc.drawImage(shown.image(), 0, 0);
    gc.setClipping(mapArea());
    if (!shown.frame().viewport().equals(camera.viewport())) {
      gc.fillRectangle(mapArea());
      paintShifted(gc, shown, camera.viewport());
    }
    if (selected != null) {
      paintOutline(gc, selected.patch(), camera);
    }
  }

  /** Copies just the part that is still in sight, so the stretched image never grows huge. */
  private static void paintShifted(GC gc, Shown old, Viewport now) {
    Viewport then = old.frame().viewport();
    int left = (int) Math.max(0, then.x(now.u(0)));
    int top = (int) Math.max(0, then.y(now.v(0)));
    int right = (int) Math.min(then.width(), Math.ceil(then.x(now.u(now.width()))));
    int bottom = (int) Math.min(then.height(), Math.ceil(then.y(now.v(now.height()))));
    if (right > left && bottom > top) {
      double stretch = now.scale() / then.scale();
      gc.drawImage(
          old.image(),
          MapPanel.LEFT + left,
          MapPanel.TOP + top,
          right - left,
          bottom - top,
          MapPanel.LEFT + (int) Math.round(now.x(then.u(left))),
          MapPanel.TOP + (int) Math.round(now.y(then.v(top))),
          (int) Math.round((right - left) * stretch),
          (int) Math.round((bottom - top) * stretch));
    }
  }

  /** Black on white shows against every class. */
  private void paintOutline(GC gc, Patch patch, Camera now) {
    Viewpoint viewpoint = now.view().viewpoint();
    int[] corners = new int[2 * patch.outline().size()];
    int next = 0;
    for (Vector3 corner : patch.outline()) {
      corners[next++] = MapPanel.LEFT + (int) Math.round(now.viewport().x(viewpoint.u(corner)));
      corners[next++] = MapPanel.TOP + (int) Math.round(now.viewport().y(viewpoint.v(corner)));
    }
    gc.setForeground(canvas.getDisplay().getSystemColor(SWT.COLOR_WHITE));
    gc.setLineWidth(6);
    gc.drawPolygon(corners);
    gc.setForeground(canvas.getDisplay().getSystemColor(SWT.COLOR_BLACK));
    gc.setLineWidth(2);
    gc.drawPolygon(corners);
  }
}
