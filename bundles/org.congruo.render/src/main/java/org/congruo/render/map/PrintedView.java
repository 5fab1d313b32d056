package org.congruo.render.map;

import java.util.List;
import java.util.Optional;
import org.congruo.core.Vector3;
import org.locationtech.jts.geom.Envelope;

/**
 * One view on a map sheet or PDF page, with its caption and notes.
 *
 * @param scene the layers and the viewport; the sheet may show more than this viewport
 * @param caption names the viewing direction
 * @param weight the view's fraction of all patches, which determines its size on a sheet
 */
public record PrintedView(MapScene scene, String caption, List<String> notes, double weight) {
  public PrintedView(MapScene scene, String caption, List<String> notes) {
    this(scene, caption, notes, 1);
  }

  public PrintedView with(MapScene other) {
    return new PrintedView(other, caption, notes, weight);
  }

  /**
   * Returns this view limited to an x-y rectangle; empty if it shows nothing there. An unrolled
   * tunnel is returned unchanged.
   */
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
