package org.congruo.ui.map;

import org.congruo.render.map.ColourScale;
import org.congruo.render.map.FaceOnView;
import org.congruo.render.map.Viewport;
import org.eclipse.swt.graphics.Rectangle;

/**
 * A view and the part of it that is on screen.
 *
 * @param fitted whether it shows the whole view, and should go on doing so when resized
 */
record Camera(FaceOnView view, ColourScale scale, Viewport viewport, boolean fitted) {
  private static final double LARGEST_PATCH_PIXELS = 1500;
  private static final double FURTHEST_OUT = 1000;

  static Camera fitting(FaceOnView view, ColourScale scale, Rectangle area) {
    return new Camera(view, scale, view.fit(area.width, area.height), true);
  }

  Camera resized(Rectangle area) {
    return fitted ? fitting(view, scale, area) : moved(viewport.resized(area.width, area.height));
  }

  Camera dragged(int right, int down) {
    return moved(viewport.dragged(right, down));
  }

  Camera zoomed(double factor, double x, double y) {
    double least = view.fit(viewport.width(), viewport.height()).scale() / FURTHEST_OUT;
    double most = LARGEST_PATCH_PIXELS / view.cell();
    double wanted = Math.max(least, Math.min(most, viewport.scale() * factor));
    return moved(viewport.zoomed(wanted / viewport.scale(), x, y));
  }

  private Camera moved(Viewport newViewport) {
    return new Camera(view, scale, newViewport, false);
  }
}
