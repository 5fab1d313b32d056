package org.congruo.analysis.map;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.EpochFiles;
import org.congruo.analysis.Version;
import org.congruo.analysis.internal.check.Require;
import org.congruo.analysis.internal.epochs.Screening;
import org.congruo.analysis.internal.output.StoredMaps;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.Notice;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.core.work.Stages;
import org.congruo.io.cloud.CloudFacts;
import org.congruo.io.cloud.CloudReader;
import org.congruo.io.cloud.ReadOptions;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.JsonSection;
import org.congruo.io.picture.GeoTiff;
import org.congruo.io.tiles.Basemap;
import org.congruo.io.tiles.TileServer;
import org.congruo.io.vector.Feature;
import org.congruo.io.vector.VectorFile;
import org.congruo.render.map.BasemapLayer;
import org.congruo.render.map.CloudLayer;
import org.congruo.render.map.CloudSample;
import org.congruo.render.map.DifferenceColours;
import org.congruo.render.map.LayerStyle;
import org.congruo.render.map.MapLayer;
import org.congruo.render.map.PictureLayer;
import org.congruo.render.map.ShapeLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Reads scans, pictures and vector files as map layers.
 *
 * @param crs the map's coordinate system, into which layers are reprojected; null while it has none
 */
public record LayerLoader(@Nullable SpatialReference crs) {
  /** Default colours for layers whose colour carries no meaning. */
  public static final List<Integer> COLOURS =
      List.of(0x7B3294, 0x008837, 0xC05A00, 0x00707A, 0x8C6D00);

  private static final int MOVED_RGB = 0xD7191C;
  private static final int UNTESTABLE_RGB = 0xE7A3DC;
  private static final int OBSERVED_RGB = 0xC5CAD0;
  private static final int PARTLY_KNOWN_RGB = 0x7FA8D9;

  /** The column in which Congruo's arrow layers store their exaggeration factor. */
  private static final String ENLARGED = "enlarged";

  /** Radius of the 95% error circle in plan, in sigmas. */
  private static final double CIRCLE_95 = 2.45;

  /** Returns whether a file is a picture or a vector layer. */
  public static boolean isOverlay(Path file) {
    return GeoTiff.recognises(file)
        || Basemap.recognises(file)
        || (VectorFile.of(file).isVector() && !isProfile(file));
  }

  /**
   * Returns whether the file is named maps.json.gz. If a volume was measured on a wall, this file
   * holds its map, which {@link #overlay} can read.
   */
  public static boolean isWall(Path file) {
    return file.endsWith(StoredMaps.FILE);
  }

  /** Returns whether a file is a sensor profile. */
  public static boolean isProfile(Path file) {
    return InputFiles.extension(file).equals("json") && JsonSection.read(file).has("range");
  }

  /** Reads the files of an epoch. */
  public LoadedLayer scan(List<Path> files, Progress progress) {
    CloudSample sample = new CloudSample();
    List<Notice> warnings = new ArrayList<>();
    List<Path> clouds = EpochFiles.ofGroups(List.of(files)).get(0).files();
    MetricFrame frame = frame();
    long points = 0;
    for (int i = 0; i < clouds.size(); i++) {
      CloudFacts facts =
          CloudReader.readWithExtras(
              clouds.get(i),
              ReadOptions.DEFAULT,
              frame,
              (chunk, extras) -> sample.accept(chunk, extras.colours()),
              Stages.item(progress, i, clouds.size()));
      if (frame != null && facts.bounds() != null) {
        Path name = clouds.get(i).getFileName();
        facts
            .frame()
            .shiftInto(frame, facts.bounds().centre())
            .ifPresent(said -> warnings.add(said.about(name)));
      }
      frame = frame == null || frame.reference() == null ? facts.frame() : frame;
      points += facts.points();
      warnings.addAll(facts.warnings());
    }
    Require.that(points > 0, clouds.get(0) + " holds no points. Export it again.");
    return new LoadedLayer(
        new CloudLayer(sample.sorted().orElseThrow(), CloudLayer.Shading.HEIGHT),
        frame == null ? null : frame.reference(),
        warnings);
  }

  /**
   * Reads a GeoTIFF, a basemap, every layer of a vector file, a stored wall map, or the points that
   * a job removed as vegetation.
   */
  public LoadedLayer overlay(Path path) {
    if (path.endsWith(Screening.FILE)) {
      LoadedLayer points = scan(List.of(path), Progress.NONE);
      return new LoadedLayer(
          ((CloudLayer) points.layer()).shaded(CloudLayer.Shading.CLASS),
          points.crs(),
          points.warnings());
    }
    if (Basemap.recognises(path)) {
      return basemap(path.getFileName(), system -> Basemap.open(path, system, agent()));
    }
    if (isWall(path)) {
      return new LoadedLayer(
          StoredMaps.read(Objects.requireNonNull(path.getParent()))
              .wall()
              .orElseThrow(
                  () ->
                      new BadInputException(path + " no longer shows a wall. Open its job again."))
              .layers()
              .get(0)
              .stacked(1)
              .layer(),
          crs,
          List.of());
    }
    List<Notice> warnings = new ArrayList<>();
    VectorFile source = VectorFile.of(path);
    InputFiles.require(source.file());
    if (GeoTiff.recognises(source.file())) {
      GeoTiff read =
          GeoTiff.read(path, frame(), message -> warnings.add(message.about(path.getFileName())));
      return new LoadedLayer(
          read.differences().length > 0
              ? DifferenceColours.layer(read.differences(), read.picture().getWidth(), read.mesh())
              : new PictureLayer(read.picture(), read.mesh()),
          read.frame().reference(),
          warnings);
    }
    List<VectorFile> layers = source.layers();
    Require.that(
        !layers.isEmpty(),
        path + " has no vector layer. Save it again, or a picture in it as a GeoTIFF.");
    MetricFrame frame = Objects.requireNonNullElseGet(frame(), layers.get(0)::ownFrame);
    int colour =
        COLOURS.get(Math.floorMod(InputFiles.stem(source.file()).hashCode(), COLOURS.size()));
    List<ShapeLayer.Shape> shapes = new ArrayList<>();
    for (VectorFile layer : layers) {
      layer
          .features(frame, warnings::add)
          .forEach(
              feature -> addShapes(feature, feature.geometry(), colourOf(feature, colour), shapes));
    }
    shapes.sort(
        Comparator.comparing((ShapeLayer.Shape shape) -> shape.halo() == 0)
            .thenComparing(ShapeLayer.Shape::kind, Comparator.reverseOrder()));
    return new LoadedLayer(
        new ShapeLayer(shapes, legendOf(shapes, colour), colour, LayerStyle.USUAL),
        frame.reference(),
        warnings.stream().distinct().toList());
  }

  /** Creates a layer for a tile server, without sending a request. */
  LoadedLayer basemap(TileServer server) {
    return basemap(server.host(), system -> Basemap.of(server, system, agent()));
  }

  private LoadedLayer basemap(Object name, Function<SpatialReference, Basemap> opening) {
    if (crs == null) {
      throw new BadInputException(
          name
              + ": a basemap needs data with a coordinate system, and this map has none. Add such data first, or compare with a coordinate system.");
    }
    return new LoadedLayer(new BasemapLayer(new Tiles(opening.apply(crs))), crs, List.of());
  }

  private static String agent() {
    return "Congruo/" + Version.current();
  }

  /** Colours the features of Congruo's own layers by their verdicts. */
  private static int colourOf(Feature feature, int otherwise) {
    List<Fact> facts = feature.attributes();
    if (feature.notes().moved()) {
      return MOVED_RGB;
    }
    if (facts.contains(new Fact("verdict", "untestable"))) {
      return UNTESTABLE_RGB;
    }
    if (facts.contains(new Fact("verdict", "fits"))) {
      return OBSERVED_RGB;
    }
    return facts.contains(new Fact("reason", "normal_only"))
            || facts.contains(new Fact("reason", "one_direction_open"))
        ? PARTLY_KNOWN_RGB
        : otherwise;
  }

  private static List<MapLayer.Swatch> legendOf(List<ShapeLayer.Shape> shapes, int colour) {
    List<MapLayer.Swatch> legend = new ArrayList<>();
    if (shapes.stream().anyMatch(shape -> shape.rgb() == MOVED_RGB)) {
      legend.add(new MapLayer.Swatch("Moved", MOVED_RGB));
    }
    Stream.of(
            new MapLayer.Swatch("Untestable", UNTESTABLE_RGB),
            new MapLayer.Swatch("Known across the surface only", PARTLY_KNOWN_RGB))
        .filter(swatch -> shapes.stream().anyMatch(shape -> shape.rgb() == swatch.rgb()))
        .forEach(legend::add);
    legend.add(new MapLayer.Swatch(legend.isEmpty() ? "Features" : "Not significant", colour));
    if (shapes.stream().anyMatch(shape -> shape.rgb() == OBSERVED_RGB)) {
      legend.add(new MapLayer.Swatch("Observed", OBSERVED_RGB));
    }
    if (shapes.stream().anyMatch(shape -> shape.halo() > 0)) {
      legend.add(new MapLayer.Swatch("95% uncertainty in plan", ShapeLayer.pale(colour)));
    }
    shapes.stream()
        .flatMap(shape -> shape.attributes().stream())
        .filter(fact -> fact.name().equals(ENLARGED))
        .findFirst()
        .ifPresent(
            factor ->
                legend.add(
                    new MapLayer.Swatch(
                        "Arrows: " + factor.value() + " times enlarged", 0xFFFFFF)));
    return legend;
  }

  private @Nullable MetricFrame frame() {
    return crs == null ? null : MetricFrame.of(crs);
  }

  private static void addShapes(
      Feature feature, Geometry geometry, int rgb, List<ShapeLayer.Shape> shapes) {
    Function<Coordinate, Vector3> place = corner -> new Vector3(corner.x, corner.y, corner.getZ());
    String label = feature.notes().named() ? feature.name() : "";
    if (geometry instanceof Polygon) {
      Flat.faces(geometry, place)
          .forEach(
              face ->
                  shapes.add(
                      new ShapeLayer.Shape(
                          ShapeLayer.Kind.POLYGON,
                          face.rings(),
                          rgb,
                          label,
                          0,
                          feature.attributes())));
    } else if (geometry instanceof Point || geometry instanceof LineString) {
      List<Vector3> corners = Arrays.stream(geometry.getCoordinates()).map(place).toList();
      if (!corners.isEmpty()) {
        shapes.add(
            new ShapeLayer.Shape(
                corners.size() == 1 ? ShapeLayer.Kind.POINT : ShapeLayer.Kind.LINE,
                List.of(corners),
                rgb,
                corners.size() == 1 ? label : "",
                CIRCLE_95 * feature.notes().sigma(),
                feature.attributes()));
      }
    } else {
      IntStream.range(0, geometry.getNumGeometries())
          .forEach(i -> addShapes(feature, geometry.getGeometryN(i), rgb, shapes));
    }
  }
}
