package org.congruo.render.map;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;

/**
 * A perspective camera. The field of view is fixed, so zooming in moves the camera closer to the
 * scene.
 *
 * @param side the viewing direction
 * @param viewport the visible area; its centre and scale apply at the focal depth
 */
public record Perspective(Viewpoint side, Viewport viewport, double focalDepth) {
  /** Focal length as a multiple of the viewport's longer edge, giving a 42 degree field of view. */
  private static final double FOCAL_LENGTH = 1.3;

  private static final int FITTING_ROUNDS = 5;

  /**
   * Returns an oblique viewpoint that shows the relief of a plan's or an elevation's surface well.
   */
  public static Viewpoint sideFor(Viewpoint main, List<Vector3> landmarks) {
    if (main.isElevation()) {
      return main.turned(-28, 16);
    }
    Vector3 along =
        landmarks.size() < 3
            ? Vector3.EAST
            : PrincipalAxes.of(PointCloud.of(landmarks), Ranking.range(0, landmarks.size()))
                .along();
    // Look at right angles to the scene's longest horizontal axis, from its southern side.
    double across =
        Math.toDegrees(Math.atan2(-along.y() * Math.signum(-along.x()), -Math.abs(along.x())));
    return Viewpoint.facing(across - 25).turned(0, main.towardsViewer().z() < 0 ? -12 : 32);
  }

  /**
   * Returns a camera that looks from the given viewpoint and fits the points into a viewport of
   * this size in pixels.
   */
  public static Perspective fitting(
      Viewpoint side, List<Vector3> landmarks, int width, int height) {
    Viewpoint flat = side.parallel();
    double[] depths =
        landmarks.stream()
            .mapToDouble(flat.towardsViewer()::dot)
            .filter(Double::isFinite)
            .toArray();
    Perspective camera =
        new Perspective(
            flat,
            MapScene.fit(landmarks, flat, width, height),
            depths.length == 0 ? 0 : Quantiles.median(depths));
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      Viewport now = camera.viewport();
      Viewport wanted = MapScene.fit(landmarks, camera.viewpoint(), width, height);
      // Move only halfway to the fitted viewport in each round. A full step would overshoot, since
      // moving the camera also changes the perspective.
      camera =
          new Perspective(
              flat,
              new Viewport(
                  (now.centreU() + wanted.centreU()) / 2,
                  (now.centreV() + wanted.centreV()) / 2,
                  Math.sqrt(now.scale() * wanted.scale()),
                  width,
                  height),
              camera.focalDepth());
    }
    return camera;
  }

  public Viewpoint viewpoint() {
    return side.seenFrom(
        side.parallel().place(viewport.centreU(), viewport.centreV(), focalDepth), distance());
  }

  /** Returns a camera at the same position, whose focal depth is that of the given point. */
  public Perspective focusedOn(Vector3 point) {
    double depth = point.dot(side.towardsViewer());
    return new Perspective(
        side,
        new Viewport(
            viewport.centreU(),
            viewport.centreV(),
            viewport.scale() * viewpoint().magnificationAt(point),
            viewport.width(),
            viewport.height()),
        depth);
  }

  public MapScene scene(List<MapScene.Stacked> layers) {
    return new MapScene(layers, viewpoint(), viewport, 0);
  }

  private double distance() {
    return FOCAL_LENGTH * Math.max(viewport.width(), viewport.height()) / viewport.scale();
  }
}
