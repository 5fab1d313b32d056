package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.deformation.PatchResult;
import org.congruo.core.deformation.corridor.Centreline;
import org.congruo.core.deformation.corridor.Chainages;
import org.congruo.core.deformation.region.MovementFit;
import org.congruo.core.numeric.Sampling;
import org.congruo.core.work.Numbers;

/** Draws the axis of a corridor, such as a road, with labels at round chainages. */
public final class AxisLayer {
  private static final int INK = 0x5B2C83;

  /** Approximate maximum number of chainage labels across the width of a map. */
  private static final int MAX_LABELS = 10;

  private AxisLayer() {}

  /**
   * Returns a layer of the axis over a chainage range, with labels spaced for a map {@code
   * mapWidth} metres wide. The layer has no heights, so it is drawn in plan views only.
   */
  static ShapeLayer of(Centreline line, Span part, double mapWidth) {
    UnaryOperator<Vector3> inPlan = place -> new Vector3(place.x(), place.y(), Double.NaN);
    List<ShapeLayer.Shape> shapes = new ArrayList<>();
    shapes.add(
        new ShapeLayer.Shape(
            ShapeLayer.Kind.LINE,
            List.of(line.within(part).stream().map(inPlan).toList()),
            INK,
            "",
            0));
    for (double chainage :
        Centreline.marks(part, Numbers.roundUp(mapWidth / MAX_LABELS, 1, 2, 5, 10))) {
      shapes.add(
          new ShapeLayer.Shape(
              ShapeLayer.Kind.POINT,
              List.of(List.of(inPlan.apply(line.pointAt(chainage)))),
              INK,
              Numbers.significant(chainage, 9) + " m",
              0));
    }
    return new ShapeLayer(
        shapes, List.of(MapLayer.Swatch.ofOutline("Axis, with chainage", INK, "")));
  }

  /**
   * Returns a layer of the corridor axis over the chainages that the result covers; empty if the
   * result has no corridor.
   */
  public static Optional<ShapeLayer> of(DeformationLayer layer) {
    return Optional.ofNullable(layer.corridor())
        .map(
            corridor -> {
              List<PatchResult> rows = layer.rowsOf(1);
              Chainages some =
                  new Chainages(
                      layer,
                      Arrays.stream(Sampling.scattered(rows.size(), 3000))
                          .mapToObj(rows::get)
                          .toList(),
                      MovementFit.Errors.INDEPENDENT);
              return of(some.line(), some.span(), some.span().length());
            });
  }
}
