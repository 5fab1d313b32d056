package org.congruo.ui.map;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.congruo.analysis.map.ResultView;
import org.congruo.core.Vector3;
import org.congruo.render.map.MapPanel;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.Viewpoint;
import org.congruo.render.map.Viewport;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;

/**
 * From where the map is seen, and the part of it that is on screen.
 *
 * @param view the face-on view of a result that this is, if it is one
 * @param origin the map place from which distances along a slanting wall are counted
 * @param fitted whether it shows everything, and should go on doing so as layers and size change
 */
record Camera(
    Viewpoint viewpoint,
    Optional<ResultView> view,
    Viewport viewport,
    double origin,
    boolean fitted) {
  private static final double LEAST_SCALE = 1e-5;
  private static final double MOST_SCALE = 1e5;

  static Camera fitting(
      Viewpoint viewpoint, Optional<ResultView> view, List<Vector3> landmarks, Rectangle area) {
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
    double wanted = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, viewport.scale() * factor));
    return moved(
        viewport.zoomed(wanted / viewport.scale(), at.x - MapPanel.LEFT, at.y - MapPanel.TOP));
  }

  /** Swings around a place, which keeps its pixel. The angles are degrees. */
  Camera turned(Vector3 pivot, double around, double raise) {
    Viewpoint next = viewpoint.turned(around, raise);
    return new Camera(
        next,
        Optional.empty(),
        new Viewport(
            next.u(pivot) + viewport.centreU() - viewpoint.u(pivot),
            next.v(pivot) + viewport.centreV() - viewpoint.v(pivot),
            viewport.scale(),
            viewport.width(),
            viewport.height()),
        origin,
        false);
  }

  Camera centredOn(Vector3 place) {
    return moved(
        new Viewport(
            viewpoint.u(place),
            viewpoint.v(place),
            viewport.scale(),
            viewport.width(),
            viewport.height()));
  }

  Camera moved(Viewport other) {
    return new Camera(viewpoint, view, other, origin, false);
  }

  /** Returns the place under a pixel of the canvas, at depth 0. */
  Vector3 placeAt(Point pixel) {
    return viewpoint.place(
        viewport.u(pixel.x - MapPanel.LEFT), viewport.v(pixel.y - MapPanel.TOP), 0);
  }

  Point pixelOf(Vector3 place) {
    DoubleUnaryOperator held = pixels -> Math.max(-30_000, Math.min(30_000, Math.rint(pixels)));
    return new Point(
        MapPanel.LEFT + (int) held.applyAsDouble(viewport.x(viewpoint.u(place))),
        MapPanel.TOP + (int) held.applyAsDouble(viewport.y(viewpoint.v(place))));
  }
}
