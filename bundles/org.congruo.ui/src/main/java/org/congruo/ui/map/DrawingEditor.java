package org.congruo.ui.map;

import java.awt.Polygon;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.congruo.analysis.session.Drawings;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Latest;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;

/** Moves the corners of drawn polygons, and removes polygons. */
final class DrawingEditor {
  /** Maximum distance from the pointer at which a corner can be grabbed, in pixels. */
  private static final int REACH = 8;

  private record Corner(Drawings.Drawn polygon, int number) {}

  private final Session session = Session.get();
  private final Latest reading = new Latest("Reading the drawings");
  private final MapCanvas map;
  private boolean active;
  private List<Drawings.Drawn> polygons = List.of();
  private Optional<Drawings.Drawn> chosen = Optional.empty();
  private Optional<Corner> held = Optional.empty();

  DrawingEditor(MapCanvas map) {
    this.map = map;
    session.listen(
        map.control(),
        change -> {
          if (change == Session.Change.PROJECT) {
            use(active);
          }
        });
  }

  void use(boolean wanted) {
    active = wanted;
    polygons = List.of();
    chosen = Optional.empty();
    held = Optional.empty();
    Drawings drawings = new Drawings(session.project(), session.map().crs());
    reading.request(
        progress -> wanted ? drawings.editable() : List.<Drawings.Drawn>of(),
        found -> {
          if (!map.control().isDisposed()) {
            polygons = found;
            map.control().redraw();
          }
        });
  }

  /** Starts dragging the polygon corner near a pixel, and returns whether there is one. */
  boolean grab(Point at) {
    held =
        polygons.stream()
            .flatMap(
                polygon ->
                    IntStream.range(0, polygon.face().outline().size())
                        .mapToObj(number -> new Corner(polygon, number)))
            .filter(
                corner -> {
                  Point pixel =
                      map.camera().pixelOf(corner.polygon().face().outline().get(corner.number()));
                  return faces(corner.polygon())
                      && Math.hypot(pixel.x - at.x, pixel.y - at.y) <= REACH;
                })
            .findFirst();
    return held.isPresent();
  }

  /** Drags the grabbed corner within the plane of its polygon. */
  void drag(Point to) {
    held.ifPresent(
        corner -> {
          Face face = corner.polygon().face();
          Vector3 sight = map.camera().viewpoint().towardsViewer();
          Vector3 place = map.camera().placeAt(to);
          List<Vector3> outline = new ArrayList<>(face.outline());
          outline.set(
              corner.number(),
              place.plus(
                  sight.times(
                      outline.get(0).minus(place).dot(face.normal()) / sight.dot(face.normal()))));
          chosen =
              Optional.of(
                  new Drawings.Drawn(
                      corner.polygon().purpose(),
                      corner.polygon().name(),
                      new Face(outline, face.holes())));
          map.control().redraw();
        });
  }

  void drop() {
    held.ifPresent(
        corner ->
            chosen.ifPresent(
                moved ->
                    session
                        .drawings()
                        .change(
                            moved.purpose(),
                            all ->
                                all.stream()
                                    .map(one -> one.equals(corner.polygon()) ? moved : one)
                                    .toList())));
    held = Optional.empty();
  }

  void choose(Point at) {
    chosen = polygons.stream().filter(polygon -> faces(polygon) && holds(polygon, at)).findFirst();
    map.control().redraw();
  }

  void removeChosen() {
    chosen.ifPresent(
        gone ->
            session
                .drawings()
                .change(
                    gone.purpose(), all -> all.stream().filter(one -> !one.equals(gone)).toList()));
  }

  void paint(GC gc) {
    gc.setLineWidth(1);
    gc.setForeground(gc.getDevice().getSystemColor(SWT.COLOR_BLACK));
    gc.setBackground(gc.getDevice().getSystemColor(SWT.COLOR_WHITE));
    polygons.stream()
        .filter(this::faces)
        .flatMap(polygon -> pixelsOf(polygon).stream())
        .forEach(
            pixel -> {
              gc.fillRectangle(pixel.x - 4, pixel.y - 4, 8, 8);
              gc.drawRectangle(pixel.x - 4, pixel.y - 4, 8, 8);
            });
    gc.setLineWidth(3);
    chosen.ifPresent(
        polygon ->
            gc.drawPolygon(
                pixelsOf(polygon).stream()
                    .flatMapToInt(pixel -> IntStream.of(pixel.x, pixel.y))
                    .toArray()));
  }

  private boolean holds(Drawings.Drawn polygon, Point at) {
    Polygon outline = new Polygon();
    pixelsOf(polygon).forEach(pixel -> outline.addPoint(pixel.x, pixel.y));
    return outline.contains(at.x, at.y);
  }

  private boolean faces(Drawings.Drawn polygon) {
    return Math.abs(polygon.face().normal().dot(map.camera().viewpoint().towardsViewer())) > 0.5;
  }

  private List<Point> pixelsOf(Drawings.Drawn polygon) {
    return polygon.face().outline().stream().map(map.camera()::pixelOf).toList();
  }
}
