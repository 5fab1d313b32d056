package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Mesh;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.zone.Flat;
import org.congruo.io.file.InputFiles;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/** Collects the faces of a mesh while it is read, and triangulates them. */
public final class Faces {
  /** Peak heap use per triangle, including its vertices and the growth of arrays. */
  private static final int BYTES_PER_TRIANGLE = 160;

  private final Path file;
  private final List<int[]> polygons = new ArrayList<>();
  private int[] corners = new int[48];
  private int size;
  private long triangles;

  public Faces(Path file) {
    this.file = file;
  }

  /** Adds a face, given as the zero-based indices of its vertices. */
  public void add(int... face) {
    triangles += Math.max(0, face.length - 2);
    if (triangles > Runtime.getRuntime().maxMemory() / BYTES_PER_TRIANGLE) {
      throw new BadInputException(
          file
              + " has more triangles than this heap can hold. Simplify the mesh, or raise -Xmx in JAVA_OPTS.");
    }
    if (face.length == 3) {
      corners = size == corners.length ? Arrays.copyOf(corners, 2 * size) : corners;
      System.arraycopy(face, 0, corners, size, 3);
      size += 3;
    } else if (face.length > 3) {
      polygons.add(face);
    }
  }

  public boolean isEmpty() {
    return triangles == 0;
  }

  /** Returns the faces added so far: first the triangles, then the other polygons. */
  Stream<int[]> stream() {
    return Stream.concat(
        IntStream.range(0, size / 3).mapToObj(i -> Arrays.copyOfRange(corners, 3 * i, 3 * i + 3)),
        polygons.stream());
  }

  /** Returns the indices of the vertices that at least one face uses. */
  public BitSet used(int vertices) {
    BitSet used = new BitSet();
    IntStream.concat(
            Arrays.stream(corners, 0, size), polygons.stream().flatMapToInt(Arrays::stream))
        .filter(vertex -> vertex >= 0 && vertex < vertices)
        .forEach(used::set);
    return used;
  }

  /** Builds the triangle mesh, given all vertices in the order of the file. */
  public Mesh over(PointCloud vertices) {
    int[] plain = Arrays.copyOf(corners, size);
    if (IntStream.concat(Arrays.stream(plain), polygons.stream().flatMapToInt(Arrays::stream))
        .anyMatch(vertex -> vertex < 0 || vertex >= vertices.size())) {
      throw InputFiles.damaged(file, "a face names a vertex that it does not have");
    }
    return new Mesh(
        vertices,
        IntStream.concat(
                Arrays.stream(plain),
                polygons.stream().flatMapToInt(face -> toTriangles(face, vertices)))
            .toArray());
  }

  /**
   * Triangulates a face by ear clipping. A degenerate face falls back on a triangle fan, which
   * would be wrong for a concave one.
   */
  private static IntStream toTriangles(int[] face, PointCloud vertices) {
    return clipEars(face, vertices)
        .map(Arrays::stream)
        .orElseGet(
            () ->
                IntStream.range(2, face.length)
                    .flatMap(i -> IntStream.of(face[0], face[i - 1], face[i])));
  }

  /** Returns the corners of the triangles, or nothing if the face is degenerate. */
  private static Optional<int[]> clipEars(int[] face, PointCloud vertices) {
    Face outline = new Face(Arrays.stream(face).mapToObj(vertices::point).toList());
    Vector3 normal = outline.normal();
    if (Double.isNaN(normal.length())) {
      return Optional.empty();
    }
    try {
      Polygon flat = Flat.across(vertices.point(face[0]), normal).project(outline);
      if (!flat.isValid()) {
        return Optional.empty();
      }
      List<Coordinate> places = List.of(flat.getCoordinates());
      return Optional.of(
          new PolygonTriangulator(flat)
              .getTriangles().stream()
                  .flatMapToInt(
                      triangle ->
                          IntStream.range(0, 3)
                              .map(corner -> face[places.indexOf(triangle.getCoordinate(corner))]))
                  .toArray());
    } catch (IllegalArgumentException | IllegalStateException degenerate) {
      // JTS throws these exceptions if corners coincide or are collinear, to within rounding.
      return Optional.empty();
    }
  }
}
