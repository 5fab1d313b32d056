package org.congruo.render.map;

import java.util.List;
import org.congruo.core.SpatialReference;
import org.congruo.core.accuracy.CheckedPoint;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/** Check points in plan, coloured by their residuals. */
public final class CheckMap {
  public static final int NEAR = 0x707070;

  private static final int ABOVE = 0x2C7BB6;
  private static final int BELOW = 0xD7191C;
  private static final int UNTESTABLE = 0xE6B800;

  private CheckMap() {}

  /** Returns a PNG in which outliers and untestable points are labelled with their ids. */
  public static byte[] picture(
      List<CheckedPoint> points, double rmse, @Nullable SpatialReference crs) {
    String limit = Numbers.length(rmse);
    ShapeLayer layer =
        new ShapeLayer(
            points.stream()
                .map(
                    point ->
                        new ShapeLayer.Shape(
                            ShapeLayer.Kind.POINT,
                            List.of(List.of(point.place())),
                            !point.isTested()
                                ? UNTESTABLE
                                : point.residual() > rmse
                                    ? ABOVE
                                    : point.residual() < -rmse ? BELOW : NEAR,
                            point.verdict() == CheckedPoint.Verdict.USED ? "" : point.id(),
                            0))
                .toList(),
            List.of(
                new MapLayer.Swatch("Cloud higher by over " + limit, ABOVE),
                new MapLayer.Swatch("Within " + limit, NEAR),
                new MapLayer.Swatch("Cloud lower by over " + limit, BELOW),
                new MapLayer.Swatch("Untestable", UNTESTABLE)));
    return TargetMap.inPlan(
        "Check points",
        layer,
        points.stream().map(CheckedPoint::place).toList(),
        List.of("Outliers and untestable points are named.", MapNotes.coordinates(crs)));
  }
}
