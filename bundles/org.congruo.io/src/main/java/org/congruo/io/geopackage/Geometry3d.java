package org.congruo.io.geopackage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.deformation.Face;
import org.congruo.core.deformation.zone.Flat;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/**
 * A 3-D geometry as GeoPackage stores it.
 *
 * @param parts a single part, except in a multipolygon; a point or line is stored as its part's
 *     outline
 */
public record Geometry3d(List<Face> parts, Kind kind) {
  /** The geometry types, with their ISO WKB codes for three dimensions. */
  public enum Kind {
    POINT(1001),
    LINESTRING(1002),
    POLYGON(1003),
    MULTIPOLYGON(1006);

    private final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  private static final int LITTLE_ENDIAN = 1;
  private static final int XY_ENVELOPE = 2;
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

  /** Creates a single-part geometry. A polygon's first corner must not be repeated. */
  public Geometry3d(Kind kind, List<Vector3> corners) {
    this(List.of(new Face(corners)), kind);
  }

  public static Geometry3d of(Face face) {
    return new Geometry3d(List.of(face), Kind.POLYGON);
  }

  /** Returns this shape with x and y multiplied. Heights stay in metres. */
  Geometry3d scaled(double factor) {
    return factor == 1
        ? this
        : new Geometry3d(
            parts.stream()
                .map(part -> part.map(c -> new Vector3(c.x() * factor, c.y() * factor, c.z())))
                .toList(),
            kind);
  }

  Bounds bounds() {
    return parts.stream()
        .map(part -> Bounds.of(part.outline()))
        .reduce(Bounds::union)
        .orElseThrow();
  }

  byte[] toBlob(int srsId, Bounds box) {
    int size = 49;
    for (Face part : parts) {
      size += 9 + part.rings().stream().mapToInt(ring -> 28 + 24 * ring.size()).sum();
    }
    ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) 'G')
        .put((byte) 'P')
        .put((byte) 0)
        .put((byte) (LITTLE_ENDIAN | XY_ENVELOPE))
        .putInt(srsId);
    out.putDouble(box.min().x())
        .putDouble(box.max().x())
        .putDouble(box.min().y())
        .putDouble(box.max().y());
    out.put((byte) LITTLE_ENDIAN).putInt(kind.code);
    List<Vector3> corners = parts.get(0).outline();
    switch (kind) {
      case POINT -> put(out, corners, 1);
      case LINESTRING -> put(out.putInt(corners.size()), corners, corners.size());
      case POLYGON -> putRings(out, parts.get(0));
      case MULTIPOLYGON -> {
        out.putInt(parts.size());
        parts.forEach(
            part -> putRings(out.put((byte) LITTLE_ENDIAN).putInt(Kind.POLYGON.code), part));
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void putRings(ByteBuffer out, Face face) {
    out.putInt(1 + face.holes().size());
    face.rings().forEach(ring -> put(out.putInt(ring.size() + 1), ring, ring.size() + 1));
  }

  private static void put(ByteBuffer out, List<Vector3> corners, int count) {
    for (int i = 0; i < count; i++) {
      Vector3 corner = corners.get(i % corners.size());
      out.putDouble(corner.x()).putDouble(corner.y()).putDouble(corner.z());
    }
  }

  /** Reads any geometry. Arcs become chords. */
  public static Geometry parse(byte[] blob) throws IOException {
    try {
      int start = 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
      byte[] binary = Arrays.copyOfRange(blob, start, blob.length);
      Optional<Geometry> curved = CurvedWkb.parse(binary);
      return curved.isPresent() ? curved.get() : new WKBReader().read(binary);
    } catch (ParseException | RuntimeException | StackOverflowError e) {
      throw new IOException("a geometry is damaged", e);
    }
  }

  /**
   * Reads a polygon or multipolygon, and converts x and y to metres. {@code unit} is metres per
   * stored unit.
   */
  public static List<Face> faces(byte[] blob, double unit) throws IOException {
    List<Face> faces =
        Flat.faces(parse(blob), c -> new Vector3(c.getX() * unit, c.getY() * unit, c.getZ()));
    if (faces.isEmpty()) {
      throw new IOException("a geometry is not a polygon");
    }
    return faces;
  }
}
