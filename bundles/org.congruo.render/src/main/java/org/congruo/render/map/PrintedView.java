package org.congruo.render.map;

import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.locationtech.jts.geom.Envelope;

/**
 * One view of a finished map.
 *
 * @param scene of which at least the viewport is shown
 * @param caption says from where it is seen
 * @param weight its share of the result, which sets its space on a sheet
 */
public record PrintedView(MapScene scene, String caption, List<String> notes, double weight) {
  public PrintedView(MapScene scene, String caption, List<String> notes) {
    this(scene, caption, notes, 1);
  }

  public PrintedView with(MapScene other) {
    return new PrintedView(other, caption, notes, weight);
  }

  /** Returns the view of a box in plan; nothing if it shows nothing there. */
  public Optional<PrintedView> within(Envelope box) {
    Viewpoint side = scene.viewpoint();
    Vector3 corner = new Vector3(box.getMinX(), box.getMinY(), 0);
    Vector3 opposite = new Vector3(box.getMaxX(), box.getMaxY(), 0);
    if (side.lining() != null) {
      return Optional.of(this);
    }
    if (side.isPlan()) {
      return Optional.of(
              with(
                  MapScene.around(
                      scene.layers(),
                      side,
                      new Extent(corner.x(), corner.y(), opposite.x(), opposite.y()))))
          .filter(view -> view.scene().viewport().extent().intersects(scene.viewport().extent()));
    }
    Clip clip = scene.clip().within(Viewpoint.ABOVE, corner, opposite);
    List<Vector3> inside =
        scene.layers().stream()
            .flatMap(stacked -> stacked.layer().landmarks().stream())
            .filter(clip::holds)
            .toList();
    if (inside.isEmpty()) {
      return Optional.empty();
    }
    Viewport port = scene.viewport();
    MapScene fitted =
        side.eye() == null
            ? MapScene.around(scene.layers(), side, inside)
            : Perspective.fitting(side, inside, port.width(), port.height()).scene(scene.layers());
    return Optional.of(
        with(
            new MapScene(
                fitted.layers(), fitted.viewpoint(), fitted.viewport(), scene.origin(), clip)));
  }
}
