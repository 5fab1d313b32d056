package org.congruo.io.vector;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Fact;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.file.Json;
import org.congruo.io.file.JsonSection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** Reads and writes GeoJSON (RFC 7946), including the "crs" member of the 2008 specification. */
public final class GeoJsonFile {
  private static final Pattern EPSG = Pattern.compile("(?i)EPSG\\b.*\\b(\\d{4,6})$");
  private static final int WGS_84 = 4326;

  private final Path file;
  private int number;

  private record Written(String type, @Nullable Crs crs, List<WrittenFeature> features) {}

  private record Crs(String type, Named properties) {}

  private record Named(String name) {}

  private record WrittenFeature(String type, Named properties, Shape geometry) {}

  private record Shape(String type, List<List<Vector3>> coordinates) {}

  private GeoJsonFile(Path file) {
    this.file = file;
  }

  /** Writes polygons with heights, in the unit of their coordinate system. */
  public static String write(List<NamedFace> polygons, @Nullable SpatialReference crs) {
    double unit = crs == null ? 1 : crs.metresPerUnit();
    return Json.write(
        new Written(
            "FeatureCollection",
            crs == null
                ? null
                : new Crs(
                    "name",
                    new Named(
                        crs.epsg() == null ? crs.wkt() : "urn:ogc:def:crs:EPSG::" + crs.epsg())),
            polygons.stream()
                .map(
                    polygon ->
                        new WrittenFeature(
                            "Feature",
                            new Named(polygon.name()),
                            new Shape(
                                "Polygon",
                                polygon
                                    .face()
                                    .map(corner -> corner.times(1 / unit))
                                    .rings()
                                    .stream()
                                    .map(
                                        ring ->
                                            Stream.concat(ring.stream(), Stream.of(ring.get(0)))
                                                .toList())
                                    .toList())))
                .toList()));
  }

  static RawLayer read(Path file) {
    return new GeoJsonFile(file).read(JsonSection.read(file).tree());
  }

  private RawLayer read(JsonNode root) {
    List<Feature> features = new ArrayList<>();
    for (JsonNode feature : root.has("features") ? root.get("features") : List.of(root)) {
      number++;
      JsonNode shape = feature.has("geometry") ? feature.get("geometry") : feature;
      JsonNode properties = feature.path("properties");
      JsonNode name =
          Feature.nameColumn(properties.properties().stream().map(Map.Entry::getKey).toList())
              .map(properties::path)
              .orElse(feature.path("id"));
      if (!shape.isNull()) {
        features.add(
            Feature.of(name.asText(""), number, geometry(shape))
                .with(
                    properties.properties().stream()
                        .map(entry -> new Fact(entry.getKey(), entry.getValue().asText()))
                        .toList()));
      }
    }
    JsonNode crs = root.path("crs").path("properties");
    String name =
        crs.has("code") ? "EPSG:" + crs.get("code").asText() : crs.path("name").asText("");
    Matcher code = EPSG.matcher(name);
    if (name.contains("[")) {
      return new RawLayer(features, new CrsTag(name, Map.of()), false);
    }
    if (code.find()) {
      return new RawLayer(features, CrsTag.ofEpsg(Integer.parseInt(code.group(1))), false);
    }
    if (!name.isEmpty() && !name.contains("CRS84")) {
      throw new BadInputException(
          file + ": its crs \"" + name + "\" is not an EPSG code. Save it again with one.");
    }
    return new RawLayer(features, CrsTag.ofEpsg(WGS_84), true);
  }

  private Geometry geometry(JsonNode shape) {
    JsonNode list = shape.path("coordinates");
    return switch (shape.path("type").asText()) {
      case "Point" -> Flat.GEOMETRY.createPoint(position(list));
      case "MultiPoint" -> Flat.GEOMETRY.createMultiPointFromCoords(positions(list, 0));
      case "LineString" -> line(list);
      case "MultiLineString" -> all(list, this::line);
      case "Polygon" -> polygon(list);
      case "MultiPolygon" -> all(list, this::polygon);
      case "GeometryCollection" -> all(shape.path("geometries"), this::geometry);
      default -> throw error("it has no geometry of a known type");
    };
  }

  private Geometry all(JsonNode list, Function<JsonNode, Geometry> part) {
    return Flat.GEOMETRY.createGeometryCollection(
        list.valueStream().map(part).toArray(Geometry[]::new));
  }

  private Geometry line(JsonNode list) {
    return Flat.GEOMETRY.createLineString(positions(list, 2));
  }

  private Geometry polygon(JsonNode list) {
    List<LinearRing> rings =
        list.valueStream().map(ring -> VectorFile.ring(positions(ring, 3))).toList();
    return rings.isEmpty()
        ? Flat.GEOMETRY.createPolygon()
        : Flat.GEOMETRY.createPolygon(
            rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
  }

  private Coordinate[] positions(JsonNode list, int least) {
    if (!list.isArray() || list.size() < least) {
      throw error("a line or ring needs a list of at least " + least + " positions");
    }
    return list.valueStream().map(this::position).toArray(Coordinate[]::new);
  }

  private Coordinate position(JsonNode list) {
    if (!list.path(0).isNumber() || !list.path(1).isNumber()) {
      throw error("a position must be two or three numbers, as in [9.7, 52.4]");
    }
    return new Coordinate(
        list.get(0).asDouble(), list.get(1).asDouble(), list.path(2).asDouble(Double.NaN));
  }

  private BadInputException error(String problem) {
    return new BadInputException(
        file
            + ", feature "
            + number
            + ": "
            + problem
            + ". Correct it, or save the layer again as GeoJSON.");
  }
}
