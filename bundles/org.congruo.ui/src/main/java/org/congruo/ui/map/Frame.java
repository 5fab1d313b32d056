package org.congruo.ui.map;

import java.util.Optional;
import java.util.OptionalInt;
import org.congruo.core.Vector3;
import org.congruo.render.map.Detail;
import org.congruo.render.map.MapPanel;
import org.congruo.render.map.MapScene;
import org.congruo.render.map.Surface;
import org.congruo.ui.widgets.Pixels;
import org.eclipse.swt.graphics.Point;

/**
 * A rendered map image, with its camera and the buffers that tell which patch and depth lie at each
 * pixel.
 */
record Frame(Camera camera, Pixels pixels, Surface surface) {
  static Frame render(Camera camera, MapScene scene, double density, Detail detail) {
    MapScene.Picture picture = scene.render(density, detail);
    return new Frame(camera, Pixels.of(picture.image(), density), picture.surface());
  }

  /** Returns the index of the patch drawn at the pixel onto which a 3-D point projects. */
  OptionalInt patchAt(Vector3 place) {
    Point pixel = camera.pixelOf(place);
    return surface.patchAt(pixel.x - MapPanel.LEFT, pixel.y - MapPanel.TOP);
  }

  /**
   * Projects a 3-D point onto the screen, and returns the surface point drawn within {@code reach}
   * pixels of it.
   */
  Optional<Vector3> surfaceAt(Vector3 place, int reach) {
    Point pixel = camera.pixelOf(place);
    return surface.placeAt(pixel.x - MapPanel.LEFT, pixel.y - MapPanel.TOP, reach);
  }
}
