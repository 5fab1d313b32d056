package org.congruo.ui.map;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.congruo.analysis.map.ResultView;
import org.congruo.analysis.session.ViewState;
import org.congruo.core.Vector3;
import org.congruo.render.map.BasemapLayer;
import org.congruo.render.map.Detail;
import org.congruo.render.map.MapPanel;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.map.Viewport;
import org.congruo.ui.session.LayerEntry;
import org.congruo.ui.session.MapContent;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Latest;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * The canvas that shows the map, which is rendered in the background. Until a new frame is ready,
 * the last frame is shifted and scaled to match the camera.
 */
final class MapCanvas {
  /**
   * Radius around the pointer, in pixels, within which a surface is sought to set the focal depth.
   */
  private static final int FOCUS_REACH = 20;

  /** Idle time after which the view is redrawn at full detail, in milliseconds. */
  private static final int REST_MILLIS = 120;

  private record Shown(Frame frame, Image image) {}

  private final MapContent content = Session.get().map();
  private final Latest drawing = new Latest("Drawing the map");
  private final Canvas canvas;
  private final Runnable onMove;
  private Camera camera =
      new Camera(Viewpoint.ABOVE, Optional.empty(), new Viewport(0, 0, 1, 1, 1), 0, true);
  private Consumer<GC> overlay = gc -> {};
  private @Nullable Shown shown;
  private int moves;

  /**
   * The monitor's zoom, in image pixels per point. It is cached because querying it is a round trip
   * to the display server.
   */
  private double density = 1;

  MapCanvas(Composite parent, Runnable onMove) {
    this.onMove = onMove;
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_BACKGROUND);
    canvas.addListener(SWT.Paint, event -> paint(event.gc, event.getBounds()));
    for (int change : new int[] {SWT.Resize, SWT.ZoomChanged}) {
      canvas.addListener(
          change,
          event -> {
            density = Widgets.density(canvas);
            refresh();
          });
    }
    canvas.addListener(SWT.Dispose, event -> dropImage());
  }

  Canvas control() {
    return canvas;
  }

  Camera camera() {
    return camera;
  }

  /** Returns the last frame, if it was drawn from the current viewpoint. */
  Optional<Frame> frame() {
    return Optional.ofNullable(shown)
        .map(Shown::frame)
        .filter(frame -> frame.camera().viewpoint().equals(camera.viewpoint()));
  }

  void setOverlay(Consumer<GC> painter) {
    overlay = painter;
  }

  /** Redraws the map. Call it after the layers or the canvas size have changed. */
  void refresh() {
    if (camera.fitted()) {
      look(camera.viewpoint(), camera.view());
    } else {
      move(camera.resized(mapArea()));
    }
  }

  /** Switches to a viewpoint, and fits the camera to the visible layers. */
  void look(Viewpoint viewpoint, Optional<ResultView> view) {
    List<LayerEntry> visible = content.layers().stream().filter(LayerEntry::visible).toList();
    // Fit the camera to the result, or else to the scans, or else to all visible layers. An
    // orthophoto or track may extend far beyond the result and scans.
    List<LayerEntry> main =
        Stream.<Predicate<LayerEntry>>of(
                entry -> entry.content() instanceof LayerEntry.Patches,
                entry -> entry.scan().isPresent())
            .map(test -> visible.stream().filter(test).toList())
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(visible);
    move(
        Camera.fitting(
            viewpoint,
            view,
            main.stream()
                .flatMap(entry -> content.layerOf(entry, viewpoint, view).landmarks().stream())
                .toList(),
            mapArea()));
  }

  void look(ViewState.Sight sight) {
    Optional<ResultView> view =
        Optional.of(sight.view())
            .filter(number -> number >= 0 && number < content.views().size())
            .map(content.views()::get);
    look(
        view.map(ResultView::viewpoint)
            .orElse(new Viewpoint(sight.right(), sight.up(), sight.towardsViewer())),
        view);
    Optional.ofNullable(sight.viewport())
        .ifPresent(viewport -> move(camera.moved(viewport, sight.focalDepth()).resized(mapArea())));
  }

  void zoomTo(LayerEntry entry) {
    Camera fitting =
        Camera.fitting(
            camera.viewpoint(),
            camera.view(),
            content.layerOf(entry, camera.viewpoint(), camera.view()).landmarks(),
            mapArea());
    move(camera.moved(fitting.viewport(), fitting.viewpoint().focalDepth()));
  }

  void move(Camera next) {
    camera = next;
    content.looksAt(
        new ViewState.Sight(
            next.viewpoint().right(),
            next.viewpoint().up(),
            next.viewpoint().towardsViewer(),
            next.view().map(content.views()::indexOf).orElse(-1),
            next.fitted() ? null : next.viewport(),
            next.viewpoint().focalDepth()));
    MapScene scene = scene();
    double pixelDensity = density;

    Runnable renderFullDetail =
        () ->
            drawing.request(
                progress -> Frame.render(next, scene, pixelDensity, new Detail(false, progress)),
                this::receive);
    int thisMove = ++moves;
    // Render a quick draft first if the view is 3-D, or if it has a basemap, whose tiles may be
    // slow to load. Other views need no draft: a shifted copy of the last frame is shown until the
    // new frame is ready.
    if (next.viewpoint().isOblique()
        || scene.layers().stream().anyMatch(stacked -> stacked.layer() instanceof BasemapLayer)) {
      drawing.request(
          progress -> Frame.render(next, scene, pixelDensity, Detail.DRAFT),
          draft -> {
            receive(draft);
            Display.getCurrent()
                .timerExec(
                    REST_MILLIS,
                    () -> {
                      if (thisMove == moves && !canvas.isDisposed()) {
                        renderFullDetail.run();
                      }
                    });
          });
    } else {
      renderFullDetail.run();
    }
    redrawInside();
    onMove.run();
  }

  /** Repaints the map area without its margins. */
  void redrawInside() {
    Rectangle area = mapArea();
    canvas.redraw(area.x, area.y, area.width, area.height, false);
  }

  /** Returns a snapshot of the current scene, which any thread may draw. */
  MapScene scene() {
    return new MapScene(
        content.stack(camera.viewpoint(), camera.view()),
        camera.viewpoint(),
        camera.viewport(),
        camera.origin(),
        content.clip());
  }

  /** Returns the camera with its focal depth set to that of the surface near a pixel. */
  Camera focusedAt(Point pixel) {
    return surfaceAt(pixel, FOCUS_REACH).map(camera::focusedOn).orElse(camera);
  }

  /**
   * Returns the surface point near a pixel in the last frame, even if the viewpoint has since
   * changed.
   */
  Optional<Vector3> surfaceAt(Point pixel, int reach) {
    return Optional.ofNullable(shown)
        .flatMap(
            last ->
                last.frame()
                    .surface()
                    .placeAt(pixel.x - MapPanel.LEFT, pixel.y - MapPanel.TOP, reach))
        .filter(camera.viewpoint()::sees);
  }

  Point centre() {
    Rectangle area = mapArea();
    return new Point(area.x + area.width / 2, area.y + area.height / 2);
  }

  Rectangle mapArea() {
    Rectangle all = canvas.getClientArea();
    return new Rectangle(
        MapPanel.LEFT,
        MapPanel.TOP,
        Math.max(1, all.width - MapPanel.LEFT - MapPanel.RIGHT),
        Math.max(1, all.height - MapPanel.TOP - MapPanel.BOTTOM));
  }

  private void receive(Frame frame) {
    if (!canvas.isDisposed()) {
      dropImage();
      shown = new Shown(frame, frame.pixels().toImage(canvas.getDisplay()));
      canvas.redraw();
    }
  }

  private void dropImage() {
    if (shown != null) {
      shown.image().dispose();
      shown = null;
    }
  }

  private void paint(GC gc, Rectangle damaged) {
    gc.setBackground(canvas.getDisplay().getSystemColor(SWT.COLOR_WHITE));
    gc.fillRectangle(canvas.getClientArea());
    if (shown == null) {
      return;
    }
    boolean shifted =
        frame().isPresent() && !shown.frame().camera().viewport().equals(camera.viewport());
    // Draw the last frame at its original position, unless its shifted copy will cover the whole
    // area to repaint. Skipping this saves time, since GTK copies the whole image on each draw.
    if (!shifted || !mapArea().union(damaged).equals(mapArea())) {
      gc.drawImage(shown.image(), 0, 0);
    }
    gc.setClipping(mapArea());
    if (frame().isPresent() || camera.viewpoint().isOblique()) {
      if (shifted) {
        gc.fillRectangle(mapArea());
        paintShifted(gc, shown, camera.viewport());
      }
      overlay.accept(gc);
    }
  }

  /**
   * Paints the previous frame shifted and scaled to the current viewport. Only the part still
   * visible is copied, so that zooming in never creates a huge image.
   */
  private static void paintShifted(GC gc, Shown old, Viewport now) {
    Viewport then = old.frame().camera().viewport();
    int left = (int) Math.max(0, then.x(now.u(0)));
    int top = (int) Math.max(0, then.y(now.v(0)));
    int right = (int) Math.min(then.width(), Math.ceil(then.x(now.u(now.width()))));
    int bottom = (int) Math.min(then.height(), Math.ceil(then.y(now.v(now.height()))));
    double stretch = now.scale() / then.scale();
    if (right > left
        && bottom > top
        && stretch < 100
        && Math.min(right - left, bottom - top) * stretch >= 1) {
      gc.setInterpolation(SWT.NONE);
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
}
