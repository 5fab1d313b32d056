package org.congruo.render.map;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;
import org.congruo.core.displacement.Arrows;
import org.congruo.core.displacement.Displacement;
import org.congruo.core.displacement.VectorField;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Builds the map of a displacement field. Arrows show the component in the map plane, and the
 * colour at their base shows the component towards the viewer.
 */
public final class VectorMap {

  private static final int MOVED = 0x111111;
  private static final int PARTLY_DETERMINED = 0xB8860B;
  private static final int STILL = 0x8A8A8A;
  private static final int NO_VECTOR = 0x9E7BB5;
  private static final int BODY = 0x00707A;

  private VectorMap() {}

  public static StoredMap of(
      VectorField field, List<Face> stable, @Nullable SpatialReference crs, String title) {
    Arrows arrows = Arrows.of(field);
    Vector3 facing = arrows.facing();
    boolean plan = facing.equals(Vector3.UP);
    Viewpoint view = StoredMap.viewpointOf(facing);
    List<Displacement> moved = field.moved();
    DifferenceColours colours =
        new DifferenceColours(moved.size(), i -> moved.get(i).shift().vector().dot(facing));
    List<StoredMap.Layer> layers = new ArrayList<>();
    StoredMap.Layer.ofStableGround(stable).ifPresent(layers::add);
    layers.add(
        StoredMap.Layer.of(
            arrows.exaggeration() == 1
                ? "Arrows"
                : "Arrows, " + Numbers.significant(arrows.exaggeration(), 2) + " times enlarged",
            arrowsOf(field, arrows, view)));
    if (!moved.isEmpty()) {
      layers.add(
          StoredMap.Layer.of(
              plan ? "Height" : "From the viewer",
              new ShapeLayer(
                  moved.stream()
                      .map(
                          one ->
                              shape(
                                  ShapeLayer.Kind.POINT,
                                  List.of(one.place()),
                                  0xFFFFFF & colours.argb(one.shift().vector().dot(facing), true)))
                      .toList(),
                  plan ? colours.legend("Up", "Down") : colours.legend("Nearer", "Further"))));
    }
    if (!field.bodies().isEmpty()) {
      layers.add(
          StoredMap.Layer.of(
              "Bodies",
              new ShapeLayer(
                  IntStream.range(0, field.bodies().size())
                      .mapToObj(
                          i ->
                              new ShapeLayer.Shape(
                                  ShapeLayer.Kind.POLYGON,
                                  field.bodies().get(i).outline().rings(),
                                  BODY,
                                  String.valueOf(i + 1),
                                  0))
                      .toList(),
                  List.of(MapLayer.Swatch.ofOutline("Body that moved as one", BODY, "")))));
    }
    Vector3 margin = view.right().plus(view.up()).times(field.window() / 2);
    List<Vector3> landmarks =
        field.windows().stream()
            .flatMap(one -> Stream.of(one.place().plus(margin), one.place().minus(margin)))
            .toList();
    return new StoredMap(
        1,
        title,
        facing,
        landmarks,
        layers,
        List.of(
            "Arrows and their "
                + Numbers.percent(1 - field.alpha())
                + " ellipses are "
                + (arrows.exaggeration() == 1
                    ? "to scale."
                    : Numbers.significant(arrows.exaggeration(), 2) + " times enlarged.")
                + " Windows of "
                + Numbers.length(field.window())
                + "; "
                + Numbers.percent(field.answered())
                + " of the surface was answered.",
            MapNotes.coordinates(crs)));
  }

  private static ShapeLayer arrowsOf(VectorField field, Arrows arrows, Viewpoint view) {
    List<ShapeLayer.Shape> shapes = new ArrayList<>();
    for (Displacement one : field.windows()) {
      boolean whole = one.isTested() && one.shift().dimensions() == 3;
      int colour =
          !one.isTested() ? NO_VECTOR : !whole ? PARTLY_DETERMINED : one.moved() ? MOVED : STILL;
      if (one.isTested()) {
        shapes.add(shape(ShapeLayer.Kind.LINE, arrows.arrow(one), colour));
      }
      if (whole) {
        shapes.add(shape(ShapeLayer.Kind.POLYGON, arrows.ellipse(one), colour));
      } else {
        // Mark a matching window with a cross if it has no displacement vector. Mark it with a
        // diamond if only some components of the vector could be determined.
        Vector3 right = view.right().times(field.window() / 10);
        Vector3 up = view.up().times(field.window() / 10);
        shapes.add(
            shape(
                ShapeLayer.Kind.LINE,
                (one.isTested()
                        ? Stream.of(right, up, right.times(-1), up.times(-1), right)
                        : Stream.of(
                            right.plus(up),
                            right.plus(up).times(-1),
                            Vector3.ZERO,
                            right.minus(up),
                            up.minus(right)))
                    .map(one.place()::plus)
                    .toList(),
                colour));
      }
    }
    return new ShapeLayer(
        shapes,
        List.of(
            new MapLayer.Swatch("Moved", MOVED),
            new MapLayer.Swatch("Not significant", STILL),
            new MapLayer.Swatch("Some directions open", PARTLY_DETERMINED),
            new MapLayer.Swatch("No vector", NO_VECTOR)));
  }

  private static ShapeLayer.Shape shape(ShapeLayer.Kind kind, List<Vector3> corners, int rgb) {
    return new ShapeLayer.Shape(kind, List.of(corners), rgb, "", 0);
  }
}
