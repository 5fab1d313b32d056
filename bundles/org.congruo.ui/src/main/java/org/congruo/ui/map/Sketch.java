package org.congruo.ui.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.session.Drawings;
import org.congruo.core.Bounds;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.work.Numbers;
import org.congruo.render.chart.Section;
import org.congruo.render.map.Clip;
import org.congruo.render.map.Sense;
import org.congruo.render.map.Viewpoint;
import org.congruo.ui.Ids;
import org.congruo.ui.session.Focus;
import org.congruo.ui.session.MapContent;
import org.congruo.ui.session.Session;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;

/**
 * The line, box or polygon that the user is drawing on the map. When it is finished, the current
 * tool's action is applied to it.
 */
final class Sketch {
  /**
   * Radius around a drawn corner, in pixels, within which a surface is sought to give its depth.
   */
  private static final int DEPTH_REACH = 40;

  private final Session session = Session.get();
  private final MapCanvas map;
  private final List<Vector3> corners = new ArrayList<>();
  private Viewpoint side = Viewpoint.ABOVE;
  private Tool tool = Tool.INSPECT;
  private Optional<Vector3> pointer = Optional.empty();

  Sketch(MapCanvas map) {
    this.map = map;
  }

  void clear() {
    corners.clear();
    session.map().mark(Optional.empty());
    map.control().redraw();
  }

  /**
   * Sets the two end points of the line, or two opposite corners of the box, that is being dragged.
   */
  void stretch(Tool with, Vector3 from, Vector3 to) {
    clear();
    add(with, from);
    add(with, to);
  }

  void add(Tool with, Vector3 corner) {
    if (with != tool || !side.equals(map.camera().viewpoint())) {
      clear();
    }
    tool = with;
    side = map.camera().viewpoint();
    if (corners.isEmpty()
        || !tool.isPolygon()
        || corners.get(corners.size() - 1).minus(corner).length() * map.camera().viewport().scale()
            > 3) {
      corners.add(corner);
    }
    map.control().redraw();
  }

  void point(Vector3 place) {
    pointer = Optional.of(place);
    if (tool.isPolygon() && !corners.isEmpty()) {
      map.control().redraw();
    }
  }

  void undo() {
    if (!corners.isEmpty() && tool.isPolygon()) {
      corners.remove(corners.size() - 1);
      map.control().redraw();
    }
  }

  void finish() {
    if (tool == Tool.BOX && corners.size() == 2) {
      session.map().mark(Optional.of(new MapContent.Box(side, corners.get(0), corners.get(1))));
    } else if (tool == Tool.CLIP && corners.size() == 2) {
      Clip smaller = session.map().clip().within(side, corners.get(0), corners.get(1));
      clear();
      session.map().clipTo(smaller);
    } else if ((tool == Tool.SECTION || tool == Tool.FIGURES) && side.isOblique()) {
      clear();
      Widgets.tell(tool.title, "Draw on a plan or an elevation. Choose one under View.");
    } else if (tool == Tool.FIGURES && corners.size() >= 3) {
      new Measurements(map.camera().view()).ofArea(side, List.copyOf(corners));
      clear();
    } else if (tool == Tool.SECTION && corners.size() == 2) {
      new Measurements(map.camera().view())
          .ofSection(new Section(side, onSurface(corners.get(0)), onSurface(corners.get(1))));
    } else if (tool == Tool.MEASURE && corners.size() == 2) {
      measure();
    } else if (corners.size() >= 3) {
      tool.purpose().ifPresent(this::store);
    }
  }

  /**
   * Paints the shape being drawn and the outline of the selection, in black on white to contrast
   * with every map colour.
   */
  void paint(GC gc) {
    Focus focus = session.focus();
    if (focus instanceof Focus.OnPatch on) {
      session
          .map()
          .result()
          .ifPresent(shown -> outline(gc, shown.rows().get(on.number()).patch().outline(), true));
    } else if (focus instanceof Focus.OnRegion on) {
      on.region().faces().forEach(face -> outline(gc, face.outline(), true));
    } else if (focus instanceof Focus.OnEvent on) {
      on.event().place().faces().forEach(face -> outline(gc, face.outline(), true));
    }
    if (corners.isEmpty() || !side.equals(map.camera().viewpoint())) {
      return;
    }
    if (tool == Tool.BOX || tool == Tool.CLIP) {
      Vector3 across = side.right().times(side.right().dot(corners.get(1).minus(corners.get(0))));
      outline(
          gc,
          List.of(
              corners.get(0),
              corners.get(0).plus(across),
              corners.get(1),
              corners.get(1).minus(across)),
          true);
    } else {
      outline(
          gc,
          !tool.isPolygon() ? corners : Stream.concat(corners.stream(), pointer.stream()).toList(),
          tool.isPolygon());
    }
  }

  private void outline(GC gc, List<Vector3> ring, boolean closed) {
    int[] points =
        Stream.concat(ring.stream(), ring.stream().limit(closed ? 1 : 0))
            .map(map.camera()::pixelOf)
            .flatMapToInt(pixel -> IntStream.of(pixel.x, pixel.y))
            .toArray();
    for (int colour : new int[] {SWT.COLOR_WHITE, SWT.COLOR_BLACK}) {
      gc.setForeground(gc.getDevice().getSystemColor(colour));
      gc.setLineWidth(colour == SWT.COLOR_WHITE ? 5 : 2);
      gc.drawPolyline(points);
    }
  }

  private Vector3 onSurface(Vector3 place) {
    return map.frame().flatMap(frame -> frame.surfaceAt(place, DEPTH_REACH)).orElse(place);
  }

  /**
   * Shows the length of the drawn line. The 3-D length and height difference are given only if both
   * ends lie on a surface.
   */
  private void measure() {
    List<Vector3> ends =
        corners.stream()
            .flatMap(corner -> map.frame().flatMap(frame -> frame.surfaceAt(corner, 4)).stream())
            .toList();
    Vector3 flat = corners.get(1).minus(corners.get(0));
    DoubleFunction<String> metres = length -> Numbers.significant(length, 4) + " m";
    List<Fact> facts =
        new ArrayList<>(
            side.isOblique()
                ? List.of()
                : List.of(new Fact("On the map", metres.apply(flat.length()))));
    if (ends.size() == 2) {
      Vector3 line = ends.get(1).minus(ends.get(0));
      facts.addAll(
          List.of(
              new Fact("In space", metres.apply(line.length())),
              new Fact(
                  "Height", metres.apply(Math.abs(line.z())) + " " + Sense.UP.word(line.z()))));
    }
    session.focusOn(new Focus.OnFacts("Measured", facts));
    Widgets.reveal(Ids.INSPECTOR_VIEW);
  }

  /**
   * Saves the drawn polygon in the project, at the median depth of the surface under its corners
   * and centre.
   */
  private void store(Drawings.Purpose purpose) {
    double[] depths =
        Stream.concat(corners.stream(), Stream.of(Bounds.of(corners).centre()))
            .flatMap(
                corner ->
                    map.frame().flatMap(frame -> frame.surfaceAt(corner, DEPTH_REACH)).stream())
            .mapToDouble(side.towardsViewer()::dot)
            .toArray();
    List<Vector3> drawn = List.copyOf(corners);
    clear();
    if (!side.isPlan() && (!side.isElevation() || depths.length == 0)) {
      Widgets.tell(
          tool.title, "Draw in plan, or on a wall in an elevation. Choose one under View.");
      return;
    }
    Vector3 offset = side.towardsViewer().times(depths.length == 0 ? 0 : Quantiles.median(depths));
    Drawings.Drawn polygon =
        new Drawings.Drawn(purpose, "", new Face(drawn.stream().map(offset::plus).toList()));
    session
        .drawings()
        .change(purpose, all -> Stream.concat(all.stream(), Stream.of(polygon)).toList());
  }
}
