package org.congruo.render.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.DeformationLayer;
import org.congruo.core.network.spatial.Mark;
import org.congruo.core.network.spatial.Movements;
import org.congruo.core.network.spatial.NetworkDrawing;
import org.congruo.core.work.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Draws a geodetic network with its confidence ellipses and the displacements of its last epoch.
 */
public final class NetworkMap {
  private static final int MOVED = 0xD7191C;
  private static final int STILL = 0x505050;
  private static final int UNTESTABLE = 0xE6B800;
  private static final int SIGHT = 0xC5CAD0;
  private static final int OUTLIER = 0xFF8C1A;
  private static final int FIXED = 0x1A9850;

  private NetworkMap() {}

  /** Returns a PNG in plan. */
  public static byte[] picture(NetworkDrawing drawing, @Nullable SpatialReference crs) {
    ShapeLayer layer = layerOf(drawing, true);
    return TargetMap.inPlan(
        "Network", layer, layer.landmarks(), List.of(note(drawing), MapNotes.coordinates(crs)));
  }

  /**
   * Returns a PNG of the network's displacements over the patches of a scan comparison, in that
   * comparison's main view.
   */
  public static byte[] over(
      NetworkDrawing drawing, DeformationLayer scans, int epoch, PatchLayer patches) {
    FaceOnView view = ViewFinder.views(scans, epoch).get(0);
    return MapSheet.of(
            "Prisms and scans",
            new PrintedView(
                new MapScene(
                    List.of(
                        new MapScene.Stacked("Scans", patches, 1),
                        new MapScene.Stacked("Prisms", layerOf(drawing, false), 1)),
                    view.viewpoint(),
                    MapScene.fit(patches.landmarks(), view.viewpoint(), 600, 400).resized(720, 440),
                    0),
                view.title(),
                List.of(
                    "Arrows are "
                        + Numbers.count(Math.round(drawing.enlarged()))
                        + " times enlarged.")))
        .toPng();
  }

  private static String note(NetworkDrawing drawing) {
    return (drawing.epochs().later().isEmpty() ? "" : "Arrows and ")
        + Numbers.percent(1 - drawing.alpha())
        + " ellipses are "
        + Numbers.count(Math.round(drawing.enlarged()))
        + " times enlarged.";
  }

  private static ShapeLayer layerOf(NetworkDrawing drawing, boolean withLines) {
    int last = drawing.epochs().later().size();
    List<ShapeLayer.Shape> shapes = new ArrayList<>();
    drawing.links().stream()
        .filter(link -> withLines && (link.epoch() == last || link.wrong()))
        .sorted(Comparator.comparing(NetworkDrawing.Link::wrong))
        .forEach(
            link ->
                shapes.add(
                    shape(ShapeLayer.Kind.LINE, link.ends(), link.wrong() ? OUTLIER : SIGHT, "")));
    drawing.ellipses().stream()
        .filter(one -> withLines && one.epoch() == last)
        .forEach(
            one ->
                shapes.add(
                    shape(ShapeLayer.Kind.POLYGON, one.corners(), colourOf(one.verdict()), "")));
    drawing.arrows().stream()
        .filter(one -> one.epoch() == last)
        .forEach(
            one ->
                shapes.add(
                    shape(ShapeLayer.Kind.LINE, one.corners(), colourOf(one.verdict()), "")));
    List<Mark> marks = drawing.epochs().first().network().marks();
    IntStream.range(0, marks.size())
        .forEach(
            point ->
                shapes.add(
                    shape(
                        ShapeLayer.Kind.POINT,
                        List.of(drawing.placeOf(point)),
                        marks.get(point).isFixed() ? FIXED : colourOf(drawing.verdictOf(point)),
                        marks.get(point).id() + movedBy(drawing, point))));
    return new ShapeLayer(
        shapes,
        Stream.of(
                new MapLayer.Swatch("Moved", MOVED),
                new MapLayer.Swatch(last == 0 ? "Adjusted" : "Not significant", STILL),
                new MapLayer.Swatch("Untestable", UNTESTABLE),
                new MapLayer.Swatch("Fixed", FIXED),
                new MapLayer.Swatch("Observed", SIGHT),
                new MapLayer.Swatch("Outlier", OUTLIER))
            .filter(swatch -> shapes.stream().anyMatch(shape -> shape.rgb() == swatch.rgb()))
            .toList());
  }

  /**
   * Returns a point's displacement as text to append to its label; empty if the point did not move.
   * If the displacement is mostly vertical, "up" or "down" is added, since an arrow in plan cannot
   * show it.
   */
  private static String movedBy(NetworkDrawing drawing, int point) {
    return drawing
        .lastOf(point)
        .filter(Movements.Moved::moved)
        .map(
            one ->
                " "
                    + Numbers.length(one.distance())
                    + (Math.abs(one.movement().z()) > Math.sqrt(0.5) * one.distance()
                        ? one.movement().z() < 0 ? " down" : " up"
                        : ""))
        .orElse("");
  }

  private static int colourOf(String verdict) {
    return verdict.equals("moved") ? MOVED : verdict.equals("untestable") ? UNTESTABLE : STILL;
  }

  private static ShapeLayer.Shape shape(
      ShapeLayer.Kind kind, List<Vector3> corners, int rgb, String label) {
    return new ShapeLayer.Shape(kind, List.of(corners), rgb, label, 0);
  }
}
