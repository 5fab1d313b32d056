package org.congruo.render.map;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.style.LegendEntry;
import org.congruo.core.deformation.volume.ChangeMap;
import org.congruo.core.deformation.volume.Site;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.numeric.Quantiles;
import org.congruo.core.voxel.SquareGrid;
import org.congruo.render.picture.Png;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Builds the cut-and-fill map of a volume survey. */
public final class VolumeMap {
  private static final int WIDTH = 1100;

  private static final int OUTLINE = 0x222222;
  private static final int HATCH = 0xFFFFFFFF;
  private static final int HATCH_SPACING = 6;

  private VolumeMap() {}

  /** Builds the map of an epoch, counted from 1. All epochs of a site share one colour scale. */
  public static StoredMap of(
      int epoch, List<ChangeMap> epochs, Site site, @Nullable SpatialReference crs, String title) {
    ChangeMap map = epochs.get(epoch - 1);

    Flat flat = site.flat();
    SquareGrid grid = map.grid();
    double east = grid.west() + grid.columns() * grid.side();
    double north = grid.south() + grid.rows() * grid.side();
    List<Vector3> corners =
        Stream.of(
                new Coordinate(grid.west(), north),
                new Coordinate(east, north),
                new Coordinate(grid.west(), grid.south()),
                new Coordinate(east, grid.south()))
            .map(flat::place)
            .toList();
    DifferenceColours colours = coloursOf(epochs);
    List<MapLayer.Swatch> legend = colours.legend();
    legend.add(new MapLayer.Swatch("Not significant", ColourScale.GREY));
    legend.add(new MapLayer.Swatch("Not seen, and bridged", ColourScale.HATCH_GREY, true, ""));
    List<StoredMap.Layer> layers =
        new ArrayList<>(
            List.of(
                new StoredMap.Layer(
                    "Difference",
                    legend,
                    List.of(),
                    Png.withAlpha(picture(map, colours)),
                    corners)));
    StoredMap.Layer.ofStableGround(
            site.stable().stream()
                .flatMap(ground -> Flat.faces(ground, flat::place).stream())
                .toList())
        .ifPresent(layers::add);
    List<ShapeLayer.Shape> shapes =
        site.areas().stream()
            .flatMap(
                area ->
                    Flat.faces(area.polygon(), flat::place).stream()
                        .flatMap(face -> StoredMap.outline(face, OUTLINE, area.name())))
            .toList();
    if (!shapes.isEmpty()) {
      layers.add(
          StoredMap.Layer.of(
              "Polygons",
              new ShapeLayer(shapes, List.of(MapLayer.Swatch.ofOutline("Polygon", OUTLINE, "")))));
    }
    boolean plan = flat.equals(Flat.PLAN);
    return new StoredMap(
        epoch,
        title,
        plan ? Vector3.UP : flat.normal(),
        corners,
        layers,
        List.of(
            plan ? "Fill is up, and cut is down." : "Fill is towards the viewer, and cut away.",
            MapNotes.coordinates(crs)));
  }

  /** Returns the colour classes for a raster, with differences within the noise in grey. */
  public static List<LegendEntry> classesOf(List<ChangeMap> epochs) {
    ChangeMap last = epochs.get(epochs.size() - 1);
    double[] still =
        IntStream.range(0, last.values().length)
            .filter(block -> !last.significant().get(block))
            .mapToDouble(block -> Math.abs(last.values()[block]))
            .filter(Double::isFinite)
            .toArray();
    return coloursOf(epochs)
        .classes("Fill", "Cut", still.length == 0 ? 0 : 2 * Quantiles.of(still, 0.95));
  }

  private static DifferenceColours coloursOf(List<ChangeMap> epochs) {
    int blocks = epochs.get(0).values().length;
    return new DifferenceColours(
        blocks * epochs.size(),
        i ->
            epochs.get(i / blocks).significant().get(i % blocks)
                ? epochs.get(i / blocks).values()[i % blocks]
                : Double.NaN);
  }

  /**
   * Renders the grid of height differences as an image. Each cell gets several pixels, so that its
   * edges stay sharp and interpolated cells can be hatched.
   */
  private static BufferedImage picture(ChangeMap map, DifferenceColours colours) {
    SquareGrid grid = map.grid();
    int pixels = Math.max(1, WIDTH / Math.max(grid.columns(), grid.rows()));
    BufferedImage picture =
        new BufferedImage(
            pixels * grid.columns(), pixels * grid.rows(), BufferedImage.TYPE_INT_ARGB);
    int[] line = new int[picture.getWidth()];
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < line.length; x++) {
        int block = (grid.rows() - 1 - y / pixels) * grid.columns() + x / pixels;
        boolean hatched = !map.seen().get(block) && (x + y) % HATCH_SPACING < 2;
        line[x] =
            Float.isNaN(map.values()[block])
                ? 0
                : hatched ? HATCH : colours.argb(map.values()[block], map.significant().get(block));
      }
      picture.getRaster().setDataElements(0, y, line.length, 1, line);
    }
    return picture;
  }
}
