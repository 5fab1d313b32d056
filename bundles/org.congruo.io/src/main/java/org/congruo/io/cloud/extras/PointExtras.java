package org.congruo.io.cloud.extras;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;

/**
 * What a point has beyond the columns of {@link PointCloud}, as LAS 1.4 lays it out. Congruo only
 * carries it from one file to the next.
 */
public final class PointExtras {
  // The places within one point's bytes.
  public static final int RETURNS = 0;
  public static final int FLAGS = 1;
  public static final int USER_DATA = 2;
  public static final int SCAN_ANGLE = 3;
  public static final int COLOUR = 5;
  public static final int INFRARED = 11;
  public static final int EXTRA = 13;

  /** The unit of the scan angle, in degrees. */
  public static final double ANGLE_STEP = 0.006;

  private static final int OVERLAP_CLASS = 12;
  private static final int OVERLAP_FLAG = 8;

  private final Layout layout;
  private final int stride;
  private final ByteBuffer bytes;

  /**
   * What only some files have.
   *
   * @param description the content of the LAS record that describes the extra bytes; may be empty
   */
  public record Layout(boolean infrared, int extraBytes, byte[] description) {
    public static final Layout PLAIN = new Layout(false, 0, new byte[0]);
  }

  /** Makes room for so many points, each the only return of its pulse. */
  public PointExtras(int points) {
    this(points, Layout.PLAIN);
  }

  private PointExtras(Layout layout, byte[] records) {
    this.layout = layout;
    stride = EXTRA + layout.extraBytes();
    bytes = ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN);
  }

  public PointExtras(int points, Layout layout) {
    this.layout = layout;
    stride = EXTRA + layout.extraBytes();
    bytes = ByteBuffer.allocate(points * stride).order(ByteOrder.LITTLE_ENDIAN);
    for (int point = 0; point < points; point++) {
      setReturn(point, 1, 1);
    }
  }

  /** Returns the flag that point format 6 has in place of the older formats' class for overlap. */
  public static int overlapOf(int legacyClass) {
    return legacyClass == OVERLAP_CLASS ? OVERLAP_FLAG : 0;
  }

  public Layout layout() {
    return layout;
  }

  public void setReturn(int point, int number, int count) {
    bytes.put(point * stride + RETURNS, (byte) (number | count << 4));
  }

  /** The flags are those of point format 6. */
  public void setScan(int point, int flags, int userData, double angleDeg) {
    bytes
        .put(point * stride + FLAGS, (byte) flags)
        .put(point * stride + USER_DATA, (byte) userData)
        .putShort(point * stride + SCAN_ANGLE, (short) Math.round(angleDeg / ANGLE_STEP));
  }

  public void setColour(int point, int red, int green, int blue) {
    bytes
        .putChar(point * stride + COLOUR, (char) red)
        .putChar(point * stride + COLOUR + 2, (char) green)
        .putChar(point * stride + COLOUR + 4, (char) blue);
  }

  public void setInfrared(int point, char value) {
    bytes.putChar(point * stride + INFRARED, value);
  }

  public void setExtraBytes(int point, ByteBuffer source, int start) {
    bytes.put(point * stride + EXTRA, source, start, layout.extraBytes());
  }

  /** Returns each point's colour as 0xRRGGBB. Files hold 8 or 16 bits of each. */
  public IntUnaryOperator colours() {
    int shift = brightest() > 255 ? 8 : 0;
    return point ->
        IntStream.range(0, 3)
            .reduce(
                0,
                (rgb, k) -> (rgb << 8) | (bytes.getChar(point * stride + COLOUR + 2 * k) >> shift));
  }

  /** Returns the greatest colour value of any point. */
  public int brightest() {
    return IntStream.range(0, 3 * (bytes.capacity() / stride))
        .map(k -> bytes.getChar(k / 3 * stride + COLOUR + 2 * (k % 3)))
        .max()
        .orElse(0);
  }

  /** Returns the same with room for other extra bytes, which are 0. */
  public PointExtras in(Layout other) {
    PointExtras changed = new PointExtras(bytes.capacity() / stride, other);
    for (int point = 0; point < bytes.capacity() / stride; point++) {
      changed.bytes.put(point * changed.stride, bytes, point * stride, EXTRA);
    }
    return changed;
  }

  /** Returns a copy of so many of its first points. */
  public PointExtras first(int points) {
    byte[] some = new byte[points * stride];
    bytes.get(0, some);
    return new PointExtras(layout, some);
  }

  public PointExtras select(int[] points) {
    PointExtras selected = new PointExtras(points.length, layout);
    for (int i = 0; i < points.length; i++) {
      selected.bytes.put(i * stride, bytes, points[i] * stride, stride);
    }
    return selected;
  }

  public byte get(int point, int place) {
    return bytes.get(point * stride + place);
  }

  public char getPair(int point, int place) {
    return bytes.getChar(point * stride + place);
  }
}
