package org.congruo.render.map;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;
import org.congruo.render.picture.Png;

/**
 * The content of a map as plain data, in the form stored in {@code maps.json.gz}. The volume and
 * displacement jobs store their maps this way, so that they can be printed later at any scale. It
 * has no page layout: {@link #over} gives a view for a {@link MapSheet} or a PDF.
 *
 * @param epoch the later epoch that it shows, from 1
 * @param facing the normal of the wall that it shows; up for a plan
 * @param landmarks points that the map must include
 * @param layers the lowest first
 */
public record StoredMap(
    int epoch,
    String title,
    Vector3 facing,
    List<Vector3> landmarks,
    List<Layer> layers,
    List<String> notes) {
  private static final int STABLE = 0x008837;

  /** Opacity of the map's images over a backdrop, from 0 to 1. */
  private static final double OPACITY_OVER_BACKDROP = 0.8;

  /**
   * One stored layer, which holds either shapes or a PNG image. The image's corners are listed as
   * top left, top right, bottom left, bottom right.
   */
  public record Layer(
      String name,
      List<MapLayer.Swatch> legend,
      List<ShapeLayer.Shape> shapes,
      byte[] png,
      List<Vector3> corners) {
    static Layer of(String name, ShapeLayer layer) {
      return new Layer(name, layer.legend(), layer.shapes(), new byte[0], List.of());
    }

    /** Returns the outlines of the declared stable ground. */
    public static Optional<Layer> ofStableGround(List<Face> faces) {
      return Optional.of(
              of(
                  "Stable ground",
                  new ShapeLayer(
                      faces.stream().flatMap(face -> outline(face, STABLE, "")).toList(),
                      List.of(MapLayer.Swatch.ofOutline("Taken to stand still", STABLE, "")))))
          .filter(unused -> !faces.isEmpty());
    }

    public MapScene.Stacked stacked(double pictureOpacity) {
      return png.length == 0
          ? new MapScene.Stacked(name, new ShapeLayer(shapes, legend), 1)
          : new MapScene.Stacked(
              name, new PictureLayer(Png.read(png), corners, legend), pictureOpacity);
    }
  }

  /**
   * Returns a face's rings as lines. The face is not filled, since a fill would tint the colours
   * beneath it, and they would no longer match the legend.
   */
  static Stream<ShapeLayer.Shape> outline(Face face, int rgb, String label) {
    return IntStream.range(0, face.rings().size())
        .mapToObj(
            i ->
                new ShapeLayer.Shape(
                    ShapeLayer.Kind.LINE,
                    List.of(
                        Stream.concat(
                                face.rings().get(i).stream(), face.rings().get(i).stream().limit(1))
                            .toList()),
                    rgb,
                    i == 0 ? label : "",
                    0));
  }

  /**
   * Returns the viewpoint for a surface normal: the plan if it points straight up, or else the
   * elevation that faces it.
   */
  static Viewpoint viewpointOf(Vector3 facing) {
    return facing.equals(Vector3.UP)
        ? Viewpoint.ABOVE
        : Viewpoint.facing(Math.toDegrees(Math.atan2(facing.x(), facing.y())));
  }

  /**
   * Returns a view of this map over backdrop layers. In a plan with a backdrop, the map's images
   * are slightly transparent.
   */
  public PrintedView over(List<MapScene.Stacked> backdrop) {
    Viewpoint side = viewpointOf(facing);
    double opacity = backdrop.isEmpty() || !side.isPlan() ? 1 : OPACITY_OVER_BACKDROP;
    return new PrintedView(
        MapScene.around(
            Stream.concat(backdrop.stream(), layers.stream().map(layer -> layer.stacked(opacity)))
                .toList(),
            side,
            landmarks),
        side.title(),
        notes);
  }

  public byte[] toPng() {
    return MapSheet.of(title, over(List.of())).toPng();
  }
}
