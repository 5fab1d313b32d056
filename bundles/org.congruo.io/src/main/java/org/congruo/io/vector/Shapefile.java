package org.congruo.io.vector;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.io.crs.CrsTag;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** An ESRI Shapefile of points, lines or polygons, with its .prj and the names in its .dbf. */
final class Shapefile {
  static final int FILE_CODE = 9994;
  private static final int HEADER = 100;
  private static final int POINT = 1;
  private static final int LINE = 3;
  private static final int POLYGON = 5;
  private static final int MULTIPOINT = 8;
  private static final int MULTIPATCH = 31;

  private Shapefile() {}

  static RawLayer read(Path file) {
    List<Notice> warnings = new ArrayList<>();
    List<Optional<String>> names =
        InputFiles.sidecar(file, "dbf")
            .map(table -> DbfNames.read(table, warnings::add))
            .orElse(List.of());
    // Record the .shx index as an input although it is not read, so that no output overwrites it.
    InputFiles.sidecar(file, "shx");
    List<Feature> features = new ArrayList<>();
    int number = 0;
    try (ByteSource source = new ByteSource(file, ByteOrder.BIG_ENDIAN)) {
      long length = 2L * source.take(HEADER).getInt(24);
      while (source.position() < length) {
        number++;
        ByteBuffer shape =
            source
                .take(Math.multiplyExact(2, source.take(8).getInt(4)))
                .order(ByteOrder.LITTLE_ENDIAN);
        int type = shape.getInt();
        if (type == MULTIPATCH) {
          throw new BadInputException(file + " holds multipatches. Convert them to polygons.");
        }
        Optional<String> name = number <= names.size() ? names.get(number - 1) : Optional.of("");
        if (type != 0 && name.isPresent()) {
          features.add(Feature.of(name.get(), number, geometry(type, shape)));
        }
      }
    } catch (EOFException e) {
      throw InputFiles.cutOff(
          file, number == 0 ? "it ends inside its header" : "it ends inside shape " + number);
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException
        | NegativeArraySizeException e) {
      throw InputFiles.damaged(file, "shape " + number + " contradicts its own counts");
    }
    return new RawLayer(features, CrsTag.beside(file), false, warnings);
  }

  /** Reads one shape. Types 11 to 18 have heights. */
  private static Geometry geometry(int type, ByteBuffer in) {
    int kind = type % 10;
    boolean heights = type / 10 == 1;
    if (kind == POINT) {
      return Flat.GEOMETRY.createPoint(
          new Coordinate(in.getDouble(), in.getDouble(), heights ? in.getDouble() : Double.NaN));
    }
    in.position(in.position() + 32);
    int parts = kind == MULTIPOINT ? 0 : in.getInt();
    int count = in.getInt();
    if (parts < 0
        || 4L * parts + 16L * count > in.remaining()
        || (kind != LINE && kind != POLYGON && kind != MULTIPOINT)) {
      throw new IllegalArgumentException();
    }
    int[] starts = new int[parts + 1];
    Arrays.setAll(starts, i -> i < parts ? in.getInt() : count);
    Coordinate[] points = new Coordinate[count];
    Arrays.setAll(points, i -> new Coordinate(in.getDouble(), in.getDouble()));
    for (int i = 0; heights && i < count; i++) {
      points[i].setZ(in.getDouble(in.position() + 16 + 8 * i));
    }
    if (kind == MULTIPOINT) {
      return Flat.GEOMETRY.createMultiPointFromCoords(points);
    }
    Stream<Coordinate[]> pieces =
        IntStream.range(0, parts)
            .mapToObj(
                i ->
                    Arrays.asList(points)
                        .subList(starts[i], starts[i + 1])
                        .toArray(Coordinate[]::new));
    return Flat.GEOMETRY.buildGeometry(
        kind == LINE
            ? pieces.map(Flat.GEOMETRY::createLineString).toList()
            : polygons(pieces.map(VectorFile::ring).toList()));
  }

  /**
   * Groups rings into polygons. Outer rings run clockwise and holes counter-clockwise; a hole
   * outside every outer ring becomes an outer ring.
   */
  private static List<Polygon> polygons(List<LinearRing> rings) {
    List<List<LinearRing>> groups = new ArrayList<>();
    Map<Boolean, List<LinearRing>> byTurn =
        rings.stream()
            .collect(Collectors.partitioningBy(ring -> Orientation.isCCW(ring.getCoordinates())));
    byTurn
        .getOrDefault(false, List.of())
        .forEach(shell -> groups.add(new ArrayList<>(List.of(shell))));
    for (LinearRing hole : byTurn.getOrDefault(true, List.of())) {
      groups.stream()
          .filter(
              group ->
                  Arrays.stream(hole.getCoordinates())
                      .limit(3)
                      .allMatch(
                          corner -> PointLocation.isInRing(corner, group.get(0).getCoordinates())))
          .min(Comparator.comparingDouble(group -> group.get(0).getEnvelopeInternal().getArea()))
          .ifPresentOrElse(
              group -> group.add(hole), () -> groups.add(new ArrayList<>(List.of(hole))));
    }
    return groups.stream()
        .map(
            group ->
                Flat.GEOMETRY.createPolygon(
                    group.get(0), group.stream().skip(1).toArray(LinearRing[]::new)))
        .toList();
  }
}
