package org.congruo.render.map;

import java.util.List;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.numeric.Ranking;
import org.congruo.core.surface.PrincipalAxes;

/**
 * A perspective camera. Its field of view is fixed, so zooming in moves it closer.
 *
 * @param side its direction
 * @param viewport whose centre and scale apply at the focal depth
 */
public record Perspective(Viewpoint side, Viewport viewport, double focalDepth) {
  /** Focal length as a multiple of the viewport's longer edge, giving a 42 degree field of view. */
  private static final double FOCAL_LENGTH = 1.3;

  private static final int FITTING_ROUNDS = 5;

  /** Returns a side from which the relief of a main view shows well. */
  public static Viewpoint sideFor(Viewpoint main, List<Vector3> landmarks) {
    if (main.isElevation()) {
      return main.turned(-28, 16);
    }
    Vector3 along =
        landmarks.size() < 3
            ? Vector3.EAST
            : PrincipalAxes.of(PointCloud.of(landmarks), Ranking.range(0, landmarks.size()))
                .along();
    // Look across the longest extent, preferably from the south.
    double across =
        Math.toDegrees(Math.atan2(-along.y() * Math.signum(-along.x()), -Math.abs(along.x())));
    return Viewpoint.facing(across - 25).turned(0, main.towardsViewer().z() < 0 ? -12 : 32);
  }

  /** Returns the camera that shows some places from a side. */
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
      // Take half steps, since moving back also shrinks nearby objects.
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

  /** Returns the same camera position, focused at the depth of a point in front of it. */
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
