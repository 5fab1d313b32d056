package org.congruo.io.cloud.extras;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.congruo.core.cloud.PointCloud;

/**
 * The LAS 1.4 fields of points that {@link PointCloud} does not hold. Congruo only copies them from
 * one file to the next.
 */
public final class PointExtras {
  // Byte offsets of the fields within a point's extras. RETURNS holds the return number and the
  // number of returns.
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
   * The optional fields of a file's points: near infrared and LAS extra bytes.
   *
   * @param description the content of the LAS record that describes the extra bytes; may be empty
   */
  public record Layout(boolean infrared, int extraBytes, byte[] description) {
    public static final Layout PLAIN = new Layout(false, 0, new byte[0]);
  }

  /** Allocates extras for a number of points, each initialised as return 1 of 1. */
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

  /**
   * Returns the overlap flag of point format 6 if the class is 12, which marks overlap in formats 0
   * to 5; else 0.
   */
  public static int overlapOf(int legacyClass) {
    return legacyClass == OVERLAP_CLASS ? OVERLAP_FLAG : 0;
  }

  public Layout layout() {
    return layout;
  }

  public void setReturn(int point, int number, int count) {
    bytes.put(point * stride + RETURNS, (byte) (number | count << 4));
  }

  /** Sets a point's flags (laid out as in point format 6), user data and scan angle. */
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

  /**
   * Returns each point's colour as 0xRRGGBB. Channels are taken to have 16 bits if any value
   * exceeds 255.
   */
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

  /** Returns a copy in another layout. Its extra bytes are all 0. */
  public PointExtras in(Layout other) {
    PointExtras changed = new PointExtras(bytes.capacity() / stride, other);
    for (int point = 0; point < bytes.capacity() / stride; point++) {
      changed.bytes.put(point * changed.stride, bytes, point * stride, EXTRA);
    }
    return changed;
  }

  /** Returns a copy of the first {@code points} points. */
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
