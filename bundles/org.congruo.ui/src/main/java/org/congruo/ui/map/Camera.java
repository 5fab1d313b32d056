package org.congruo.ui.map;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.congruo.analysis.map.ResultView;
import org.congruo.core.Vector3;
import org.congruo.render.map.MapPanel;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.Perspective;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.map.Viewport;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;

/**
 * The map's viewpoint and viewport.
 *
 * @param view the plan or elevation of the result that the camera shows, if any
 * @param origin the horizontal map position, in metres, that the axis labels as 0. It is used only
 *     in the elevation of a wall that is parallel to neither x nor y.
 * @param fitted whether the camera zooms to fit the layers again after each change of the layers or
 *     of the canvas size
 */
record Camera(
    Viewpoint viewpoint,
    Optional<ResultView> view,
    Viewport viewport,
    double origin,
    boolean fitted) {
  private static final double MIN_SCALE = 1e-5;
  private static final double MAX_SCALE = 1e5;

  static Camera fitting(
      Viewpoint viewpoint, Optional<ResultView> view, List<Vector3> landmarks, Rectangle area) {
    if (viewpoint.isOblique()) {
      Perspective all = Perspective.fitting(viewpoint, landmarks, area.width, area.height);
      return new Camera(all.viewpoint(), view, all.viewport(), 0, true);
    }
    double origin =
        landmarks.stream().mapToDouble(viewpoint::u).filter(Double::isFinite).min().orElse(0);
    return new Camera(
        viewpoint, view, MapScene.fit(landmarks, viewpoint, area.width, area.height), origin, true);
  }

  Camera resized(Rectangle area) {
    return moved(viewport.resized(area.width, area.height));
  }

  Camera dragged(int right, int down) {
    return moved(viewport.dragged(right, down));
  }

  Camera zoomed(double factor, Point at) {
    double wanted = Math.max(MIN_SCALE, Math.min(MAX_SCALE, viewport.scale() * factor));
    return moved(
        viewport.zoomed(wanted / viewport.scale(), at.x - MapPanel.LEFT, at.y - MapPanel.TOP));
  }

  /** Orbits around a pivot, which stays at the same pixel. The angles are degrees. */
  Camera turned(Vector3 pivot, double around, double raise) {
    Viewport now = focusedOn(pivot).viewport;
    Viewpoint last = viewpoint.parallel();
    Viewpoint next = last.turned(around, raise);
    return of(
        new Perspective(
            next,
            new Viewport(
                next.u(pivot) + now.centreU() - last.u(pivot),
                next.v(pivot) + now.centreV() - last.v(pivot),
                now.scale(),
                now.width(),
                now.height()),
            pivot.dot(next.towardsViewer())));
  }

  /**
   * In perspective, returns a camera whose focal depth is that of a point, so that dragging and
   * zooming keep the point under the pointer.
   */
  Camera focusedOn(Vector3 place) {
    return viewpoint.eye() == null
        ? this
        : of(
            new Perspective(viewpoint.parallel(), viewport, viewpoint.focalDepth())
                .focusedOn(place));
  }

  private Camera of(Perspective camera) {
    return new Camera(camera.viewpoint(), Optional.empty(), camera.viewport(), origin, false);
  }

  Camera centredOn(Vector3 place) {
    Viewpoint side = viewpoint.parallel();
    return moved(
        new Viewport(
            side.u(place), side.v(place), viewport.scale(), viewport.width(), viewport.height()),
        place.dot(side.towardsViewer()));
  }

  Camera moved(Viewport other) {
    return moved(other, viewpoint.focalDepth());
  }

  /**
   * Returns a copy with another viewport. {@code focalDepth} is ignored in a parallel projection.
   */
  Camera moved(Viewport other, double focalDepth) {
    return viewpoint.eye() == null
        ? new Camera(viewpoint, view, other, origin, false)
        : of(new Perspective(viewpoint.parallel(), other, focalDepth));
  }

  /** Returns the 3-D point under a canvas pixel, at the focal depth. */
  Vector3 placeAt(Point pixel) {
    return viewpoint.place(
        viewport.u(pixel.x - MapPanel.LEFT),
        viewport.v(pixel.y - MapPanel.TOP),
        viewpoint.focalDepth());
  }

  Point pixelOf(Vector3 place) {
    DoubleUnaryOperator held = pixels -> Math.max(-30_000, Math.min(30_000, Math.rint(pixels)));
    return new Point(
        MapPanel.LEFT + (int) held.applyAsDouble(viewport.x(viewpoint.u(place))),
        MapPanel.TOP + (int) held.applyAsDouble(viewport.y(viewpoint.v(place))));
  }
}
