package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.congruo.core.Fact;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.ChangedObject;
import org.congruo.core.deformation.style.ObjectColours;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.work.Numbers;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;

/** Draws the objects that appeared or disappeared between epochs, as boxes or their silhouettes. */
public final class ObjectLayer {
  private ObjectLayer() {}

  /** Returns the objects' outlines from a viewpoint, each labelled with its number. */
  public static ShapeLayer of(List<ChangedObject> objects, Viewpoint viewpoint) {
    List<ShapeLayer.Shape> shapes = new ArrayList<>();
    for (ChangedObject object : objects) {
      int colour = ObjectColours.of(object.kind());
      shapes.add(
          new ShapeLayer.Shape(
              ShapeLayer.Kind.POLYGON,
              List.of(silhouette(object, viewpoint)),
              colour,
              "",
              0,
              factsOf(object)));
      shapes.add(
          new ShapeLayer.Shape(
              ShapeLayer.Kind.POINT,
              List.of(List.of(object.centre())),
              colour,
              "O" + object.number(),
              0,
              factsOf(object)));
      objects.stream()
          .filter(
              other ->
                  other.number() == object.partner()
                      && object.kind() == ChangedObject.Kind.APPEARED)
          .forEach(
              from ->
                  shapes.add(
                      0,
                      new ShapeLayer.Shape(
                          ShapeLayer.Kind.LINE,
                          List.of(List.of(from.centre(), object.centre())),
                          colour,
                          "",
                          0)));
    }
    return new ShapeLayer(shapes, legendOf(objects), -1, LayerStyle.USUAL);
  }

  /** Returns the objects' 3-D boxes and numbers. */
  public static ShapeLayer boxes(List<ChangedObject> objects) {
    List<ShapeLayer.Shape> shapes = new ArrayList<>();
    for (ChangedObject object : objects) {
      List<Vector3> foot = object.outline().outline();
      UnaryOperator<Vector3> raise = Vector3.UP.times(object.height())::plus;
      BiConsumer<ShapeLayer.Kind, List<Vector3>> add =
          (kind, ring) ->
              shapes.add(
                  new ShapeLayer.Shape(
                      kind,
                      List.of(ring),
                      ObjectColours.of(object.kind()),
                      kind == ShapeLayer.Kind.POINT ? "O" + object.number() : "",
                      0,
                      factsOf(object)));
      add.accept(ShapeLayer.Kind.POLYGON, foot);
      add.accept(ShapeLayer.Kind.POLYGON, foot.stream().map(raise).toList());
      foot.forEach(
          corner -> add.accept(ShapeLayer.Kind.LINE, List.of(corner, raise.apply(corner))));
      add.accept(ShapeLayer.Kind.POINT, List.of(object.centre()));
    }
    return new ShapeLayer(shapes, legendOf(objects), -1, LayerStyle.USUAL);
  }

  /** Returns one legend entry, with a count, for each kind of change among the objects. */
  private static List<MapLayer.Swatch> legendOf(List<ChangedObject> objects) {
    return objects.stream()
        .collect(Collectors.groupingBy(ChangedObject::kind, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(
            kind ->
                MapLayer.Swatch.ofOutline(
                    "Object that " + kind.getKey().keyword(),
                    ObjectColours.of(kind.getKey()),
                    Numbers.count(kind.getValue())))
        .toList();
  }

  private static List<Vector3> silhouette(ChangedObject object, Viewpoint viewpoint) {
    Map<Coordinate, Vector3> corners = new HashMap<>();
    for (Vector3 foot : object.outline().outline()) {
      Stream.of(foot, foot.plus(Vector3.UP.times(object.height())))
          .forEach(
              corner ->
                  corners.put(new Coordinate(viewpoint.u(corner), viewpoint.v(corner)), corner));
    }
    return Arrays.stream(
            new ConvexHull(corners.keySet().toArray(Coordinate[]::new), Flat.GEOMETRY)
                .getConvexHull()
                .getCoordinates())
        .map(corners::get)
        .distinct()
        .toList();
  }

  private static List<Fact> factsOf(ChangedObject object) {
    return List.of(
        new Fact(
            "Object " + object.number(),
            object.kind().keyword()
                + (object.partner() > 0
                    ? ", and is taken to be object " + object.partner() + ", moved"
                    : "")),
        new Fact(
            "Length, width, height",
            Stream.of(object.length(), object.width(), object.height())
                .map(Numbers::length)
                .collect(Collectors.joining(", "))),
        new Fact(
            "Volume", Numbers.withSigma(object.volume().value(), object.volume().sigma()) + " m³"));
  }
}
