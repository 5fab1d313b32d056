package org.congruo.render.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.congruo.core.Fact;
import org.congruo.core.deformation.Estimate;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.Region;
import org.congruo.core.work.Numbers;

/** Draws the outlines of moved regions, each numbered at its point of largest movement. */
public final class RegionLayer {
  /**
   * Number of regions that get a label on the map and a row in the report's tables. The largest
   * regions are chosen.
   */
  public static final int MAX_NUMBERED = 20;

  private static final int INK = 0x222222;

  /**
   * Minimum cosine of the angle between a face's normal and the direction to the viewer; 0.3 is 73
   * degrees. A more oblique face is not outlined, since it would appear as a sliver.
   */
  private static final double MIN_FACING = 0.3;

  private RegionLayer() {}

  /**
   * Returns a layer that outlines the regions, using only the faces that are turned towards the
   * viewer.
   */
  public static ShapeLayer of(List<Region> regions, Viewpoint viewpoint) {
    return of(
        regions, face -> face.normal().dot(viewpoint.towardsViewer()) > MIN_FACING, MAX_NUMBERED);
  }

  /**
   * Returns the outlines of all faces of the regions, including those seen edge on or from behind.
   */
  static ShapeLayer fromAllSides(List<Region> regions) {
    return of(regions, face -> true, MAX_NUMBERED);
  }

  /**
   * Returns a layer that outlines all faces and labels every region, even beyond {@link
   * #MAX_NUMBERED}.
   */
  public static ShapeLayer whole(List<Region> regions) {
    return of(regions, face -> true, Integer.MAX_VALUE);
  }

  public static List<Fact> factsOf(Region region) {
    Sense sense = Sense.of(region);
    Function<Estimate, String> length =
        metres ->
            Numbers.lengthWithSigma(Math.abs(metres.value()), metres.sigma())
                + " "
                + sense.word(metres.value());
    return List.of(
        new Fact("Region", String.valueOf(region.number())),
        new Fact("Area", Numbers.significant(region.area(), 3) + " m²"),
        new Fact("Mean", length.apply(region.mean())),
        new Fact("Largest", length.apply(region.extreme())),
        new Fact(
            "Volume",
            Numbers.withSigma(Math.abs(region.volume().value()), region.volume().sigma())
                + " m³ "
                + sense.describe(region.volume().value())));
  }

  private static ShapeLayer of(List<Region> regions, Predicate<Face> seen, int numbered) {
    List<ShapeLayer.Shape> outlines = new ArrayList<>();
    List<ShapeLayer.Shape> marks = new ArrayList<>();
    for (Region region : regions) {
      List<Fact> facts = factsOf(region);
      List<Face> faces = region.faces().stream().filter(seen).toList();
      faces.forEach(
          face ->
              outlines.add(
                  new ShapeLayer.Shape(ShapeLayer.Kind.POLYGON, face.rings(), INK, "", 0, facts)));
      if (region.number() <= numbered && region.patches() > 1 && !faces.isEmpty()) {
        marks.add(
            new ShapeLayer.Shape(
                ShapeLayer.Kind.POINT,
                List.of(List.of(region.centre())),
                INK,
                String.valueOf(region.number()),
                0,
                facts));
      }
    }
    outlines.addAll(marks);
    return new ShapeLayer(
        outlines,
        regions.isEmpty()
            ? List.of()
            : List.of(
                MapLayer.Swatch.ofOutline(
                    "Region, numbered where it moved most", INK, Numbers.count(regions.size()))));
  }
}
