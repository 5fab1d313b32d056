package org.congruo.io.cloud;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;

/**
 * What a point has beyond the columns of {@link PointCloud}, as LAS 1.4 lays it out. Congruo only
 * carries it from one file to the next.
 */
public final class PointExtras {
  // The places within one point's bytes.
  static final int RETURNS = 0;
  static final int FLAGS = 1;
  static final int USER_DATA = 2;
  static final int SCAN_ANGLE = 3;
  static final int COLOUR = 5;
  static final int BYTES = 11;

  /** The unit of the scan angle, in degrees. */
  public static final double ANGLE_STEP = 0.006;

  private final ByteBuffer bytes;

  /** Makes room for so many points, each the only return of its pulse. */
  public PointExtras(int points) {
    bytes = ByteBuffer.allocate(points * BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int point = 0; point < points; point++) {
      setReturn(point, 1, 1);
    }
  }

  public void setReturn(int point, int number, int count) {
    bytes.put(point * BYTES + RETURNS, (byte) (number | count << 4));
  }

  /** The flags are those of point format 6. */
  public void setScan(int point, int flags, int userData, double angleDeg) {
    bytes
        .put(point * BYTES + FLAGS, (byte) flags)
        .put(point * BYTES + USER_DATA, (byte) userData)
        .putShort(point * BYTES + SCAN_ANGLE, (short) Math.round(angleDeg / ANGLE_STEP));
  }

  public void setColour(int point, int red, int green, int blue) {
    bytes
        .putChar(point * BYTES + COLOUR, (char) red)
        .putChar(point * BYTES + COLOUR + 2, (char) green)
        .putChar(point * BYTES + COLOUR + 4, (char) blue);
  }

  /** Returns the greatest colour value of any point. */
  public int brightest() {
    return IntStream.range(0, 3 * bytes.capacity() / BYTES)
        .map(k -> bytes.getChar(k / 3 * BYTES + COLOUR + 2 * (k % 3)))
        .max()
        .orElse(0);
  }

  public PointExtras select(int[] points) {
    PointExtras selected = new PointExtras(points.length);
    for (int i = 0; i < points.length; i++) {
      selected.bytes.put(i * BYTES, bytes, points[i] * BYTES, BYTES);
    }
    return selected;
  }

  byte get(int point, int place) {
    return bytes.get(point * BYTES + place);
  }

  char getPair(int point, int place) {
    return bytes.getChar(point * BYTES + place);
  }
}
