package org.congruo.io.geopackage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** A 3-D geometry as GeoPackage stores it. A polygon's first corner is not repeated here. */
public record Geometry3d(Kind kind, List<Vector3> corners) {
  /** The geometry types, with their ISO WKB codes for three dimensions. */
  public enum Kind {
    POINT(1001),
    LINESTRING(1002),
    POLYGON(1003);

    private final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  private static final int LITTLE_ENDIAN = 1;
  private static final int XY_ENVELOPE = 2;
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

  /** Returns this shape with x and y multiplied. Heights stay in metres. */
  public Geometry3d scaled(double factor) {
    return factor == 1
        ? this
        : new Geometry3d(
            kind,
            corners.stream().map(c -> new Vector3(c.x() * factor, c.y() * factor, c.z())).toList());
  }

  Bounds bounds() {
    return corners.stream()
        .map(corner -> new Bounds(corner, corner))
        .reduce(Bounds::union)
        .orElseThrow();
  }

  byte[] toBlob(int srsId) {
    int count = corners.size() + (kind == Kind.POLYGON ? 1 : 0);
    Bounds box = bounds();
    ByteBuffer out = ByteBuffer.allocate(53 + 24 * count).order(ByteOrder.LITTLE_ENDIAN);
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
    if (kind == Kind.POLYGON) {
      out.putInt(1);
    }
    if (kind != Kind.POINT) {
      out.putInt(count);
    }
    for (int i = 0; i < count; i++) {
      Vector3 corner = corners.get(i % corners.size());
      out.putDouble(corner.x()).putDouble(corner.y()).putDouble(corner.z());
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Reads the outer ring of a polygon. */
  public static Geometry3d polygonFrom(byte[] blob) throws IOException {
    try {
      int start = 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
      Geometry geometry = new WKBReader().read(Arrays.copyOfRange(blob, start, blob.length));
      Coordinate[] ring = ((Polygon) geometry).getExteriorRing().getCoordinates();
      return new Geometry3d(
          Kind.POLYGON,
          Arrays.stream(ring, 0, ring.length - 1)
              .map(c -> new Vector3(c.getX(), c.getY(), c.getZ()))
              .toList());
    } catch (ParseException | RuntimeException e) {
      throw new IOException("a geometry is not a polygon", e);
    }
  }
}
