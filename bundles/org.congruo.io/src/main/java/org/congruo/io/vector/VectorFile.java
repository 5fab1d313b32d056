package org.congruo.io.vector;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.crs.MetricFrame;
import org.congruo.io.file.InputFiles;
import org.congruo.io.file.InputRecord;
import org.congruo.io.file.TextLines;
import org.congruo.io.table.NamedPoints;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.operation.linemerge.LineMerger;

/**
 * A layer of a GeoPackage, GeoJSON file or Shapefile. A path selects one layer of a GeoPackage with
 * a suffix, as in "site.gpkg#stable".
 */
public record VectorFile(Path file, String layer) {
  public static VectorFile of(Path path) {
    String name = String.valueOf(path.getFileName());
    int mark = name.toLowerCase(Locale.ROOT).lastIndexOf(".gpkg#");
    return mark < 0 || Files.exists(path)
        ? new VectorFile(path, "")
        : new VectorFile(
            path.resolveSibling(name.substring(0, mark + 5)), name.substring(mark + 6));
  }

  /** Returns whether the content is that of a vector file. */
  public boolean isVector() {
    return isGeoPackage() || isShapefile() || isJson();
  }

  /** Returns all layers of the GeoPackage if no layer was selected; otherwise just this layer. */
  public List<VectorFile> layers() {
    return layer.isEmpty() && isGeoPackage()
        ? GeoPackageFile.layerNames(file).stream().map(name -> new VectorFile(file, name)).toList()
        : List.of(this);
  }

  /**
   * Returns the vertices of the layer's only line, or of a table of x, y and z. Missing heights are
   * NaN.
   */
  public List<Vector3> line(MetricFrame target, Consumer<Notice> warn) {
    List<Vector3> corners;
    if (isVector()) {
      LineMerger merger = new LineMerger();
      List<Geometry> lines =
          features(target, warn).stream()
              .map(Feature::geometry)
              .filter(geometry -> geometry.getDimension() == 1)
              .toList();
      lines.forEach(merger::add);
      Geometry whole =
          lines.size() == 1 && lines.get(0).getNumGeometries() == 1
              ? lines.get(0)
              : Flat.GEOMETRY.buildGeometry(merger.getMergedLineStrings());
      if (whole.getNumGeometries() != 1) {
        throw new BadInputException(
            file
                + " must hold one line, but holds "
                + whole.getNumGeometries()
                + ". Keep only the axis in it.");
      }
      corners =
          Arrays.stream(whole.getCoordinates()).map(c -> new Vector3(c.x, c.y, c.getZ())).toList();
    } else {
      corners =
          NamedPoints.corners(
              file,
              target.reference() == null ? target.unit() : target.reference().metresPerUnit());
    }
    if (corners.stream().distinct().count() < 2) {
      throw new BadInputException(file + ": its line has no length. A shaft's axis needs heights.");
    }
    return corners;
  }

  /**
   * Returns the file and the sidecars that reading it opens, such as a Shapefile's .dbf and .prj.
   */
  public List<Path> parts() {
    try (InputRecord reading = InputRecord.open()) {
      try {
        if (isVector()) {
          read();
        } else {
          TextLines.start(file);
        }
      } catch (BadInputException reportedWhenRead) {
        // Return the files found so far. The error is reported later, when the layer is actually
        // read.
      }
      return Stream.concat(
              Stream.of(file),
              reading.files().stream()
                  .map(part -> file.resolveSibling(String.valueOf(part.getFileName())))
                  .filter(part -> !part.equals(file)))
          .toList();
    }
  }

  /**
   * Returns a metric frame based on the layer's own coordinate system. For a layer in degrees, this
   * is its UTM zone.
   */
  public MetricFrame ownFrame() {
    RawLayer raw = read();
    Vector3 first =
        raw.features().stream()
            .map(feature -> feature.geometry().getCoordinate())
            .filter(Objects::nonNull)
            .findFirst()
            .map(c -> new Vector3(c.x, c.y, 0))
            .orElse(Vector3.ZERO);
    // Ignore GeoJSON's default of WGS 84, since the file may hold local coordinates, which cannot
    // be told from degrees.
    return MetricFrame.of(raw.assumed() ? CrsTag.NONE : raw.crs(), null, first, unused -> {});
  }

  /** Returns the features in metres, in the frame of the epochs. */
  public List<Feature> features(MetricFrame target, Consumer<Notice> warn) {
    RawLayer raw = read();
    raw.warnings().forEach(warn);
    List<Vector3> corners =
        raw.features().stream()
            .flatMap(feature -> Arrays.stream(feature.geometry().getCoordinates()))
            .map(c -> new Vector3(c.x, c.y, c.getZ()))
            .toList();
    if (corners.isEmpty()) {
      return List.of();
    }
    if (!corners.stream()
        .allMatch(
            corner ->
                Math.abs(corner.x()) + Math.abs(corner.y()) < 1e12
                    && !Double.isInfinite(corner.z()))) {
      throw InputFiles.damaged(file, "a coordinate is not a usable number");
    }
    PointCloud points = PointCloud.of(corners);
    target.adopt(
        points,
        raw.crs(),
        raw.assumed(),
        message -> warn.accept(message.about(file.getFileName())));
    Iterator<Vector3> placed = IntStream.range(0, points.size()).mapToObj(points::point).iterator();
    return raw.features().stream()
        .map(
            feature ->
                new Feature(
                    feature.name(),
                    moved(feature.geometry(), placed),
                    feature.notes(),
                    feature.attributes()))
        .toList();
  }

  /**
   * Returns every polygon. A polygon without heights gets z = 0. Each part of a multipolygon is
   * returned separately, with a number appended to its name.
   */
  public List<NamedFace> polygons(MetricFrame target, Consumer<Notice> warn) {
    List<NamedFace> polygons = new ArrayList<>();
    for (Feature feature : features(target, warn)) {
      boolean flat =
          Arrays.stream(feature.geometry().getCoordinates()).anyMatch(c -> Double.isNaN(c.getZ()));
      List<Face> faces =
          Flat.faces(feature.geometry(), c -> new Vector3(c.x, c.y, flat ? 0 : c.getZ()));
      for (int i = 0; i < faces.size(); i++) {
        if (faces.get(i).outline().size() < 3 || !(faces.get(i).area() > 0)) {
          throw new BadInputException(
              file
                  + ": polygon "
                  + feature.name()
                  + " has no area. Draw it again; on a wall, its corners need heights.");
        }
        polygons.add(
            new NamedFace(feature.name() + (faces.size() == 1 ? "" : "." + (i + 1)), faces.get(i)));
      }
    }
    if (polygons.isEmpty()) {
      throw new BadInputException(
          file + " holds no polygons. Draw some, or convert its lines to polygons.");
    }
    return polygons;
  }

  /** Closes a ring that its writer left open. */
  static LinearRing ring(Coordinate[] corners) {
    CoordinateList closed = new CoordinateList(corners);
    if (!corners[0].equals3D(corners[corners.length - 1])) {
      closed.add(corners[0].copy(), true);
    }
    return Flat.GEOMETRY.createLinearRing(closed.toCoordinateArray());
  }

  private RawLayer read() {
    InputFiles.require(file);
    if (!isVector()) {
      throw new BadInputException(
          file
              + " is not a GeoPackage, a GeoJSON file or the .shp of a Shapefile. Save the layer as one of these.");
    }
    return isGeoPackage()
        ? GeoPackageFile.read(file, layer)
        : isShapefile() ? Shapefile.read(file) : GeoJsonFile.read(file);
  }

  private boolean isGeoPackage() {
    return new String(InputFiles.head(file, 15), StandardCharsets.ISO_8859_1)
        .equals("SQLite format 3");
  }

  private boolean isShapefile() {
    byte[] head = InputFiles.head(file, 4);
    return head.length == 4
        && ByteBuffer.wrap(head).getInt() == Shapefile.FILE_CODE
        && !InputFiles.extension(file).equals("shx");
  }

  private boolean isJson() {
    return InputFiles.extension(file).endsWith("json")
        || new String(InputFiles.head(file, 64), StandardCharsets.ISO_8859_1)
            .matches("(?s)[^!-z]*\\{.*");
  }

  private static Geometry moved(Geometry geometry, Iterator<Vector3> places) {
    Geometry copy = geometry.copy();
    copy.apply(
        (CoordinateFilter)
            corner -> {
              Vector3 place = places.next();
              corner.setX(place.x());
              corner.setY(place.y());
              if (!Double.isNaN(place.z())) {
                corner.setZ(place.z());
              }
            });
    copy.geometryChanged();
    return copy;
  }
}
