package org.congruo.render.map;

import java.util.ArrayList;
import java.util.List;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.TargetResult;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/** The movements of targets in plan. */
public final class TargetMap {
  private static final int MOVED = 0xD7191C;
  private static final int STILL = 0x707070;

  private TargetMap() {}

  public static byte[] picture(
      List<TargetResult> rows, double exaggeration, @Nullable SpatialReference crs) {
    List<ShapeLayer.Shape> shapes = new ArrayList<>();
    for (TargetResult row : rows) {
      int colour = row.significant() ? MOVED : STILL;
      if (row.movement() != null) {
        shapes.add(
            new ShapeLayer.Shape(
                ShapeLayer.Kind.LINE,
                List.of(
                    List.of(
                        row.place(),
                        row.place().plus(row.movement().vector().times(exaggeration)))),
                colour,
                "",
                0));
      }
      shapes.add(
          new ShapeLayer.Shape(
              ShapeLayer.Kind.POINT, List.of(List.of(row.place())), colour, row.id(), 0));
    }
    ShapeLayer layer =
        new ShapeLayer(
            shapes,
            List.of(
                new MapLayer.Swatch("Moved", MOVED),
                new MapLayer.Swatch("Not significant, or untestable", STILL)));
    return inPlan(
        "Targets",
        layer,
        shapes.stream().flatMap(shape -> shape.rings().get(0).stream()).toList(),
        List.of(
            "Lines show each target's movement, "
                + Numbers.significant(exaggeration, 3)
                + " times enlarged.",
            MapNotes.coordinates(crs)));
  }

  /** Returns a PNG of one layer in plan, fitted to the given points. */
  static byte[] inPlan(String title, ShapeLayer layer, List<Vector3> places, List<String> notes) {
    return MapSheet.of(
            title,
            new PrintedView(
                new MapScene(
                    List.of(new MapScene.Stacked(title, layer, 1)),
                    Viewpoint.ABOVE,
                    MapScene.fit(places, Viewpoint.ABOVE, 600, 400).resized(720, 440),
                    0),
                Viewpoint.ABOVE.title(),
                notes))
        .toPng();
  }
}
