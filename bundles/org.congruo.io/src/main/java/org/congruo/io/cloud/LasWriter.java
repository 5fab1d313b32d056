package org.congruo.io.cloud;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.crs.CompoundText;
import org.jspecify.annotations.Nullable;

/**
 * Streams points into a LAS 1.4 file of point format 6, 7 with colour or 8 with infrared, at 0.1
 * mm.
 */
public final class LasWriter implements AutoCloseable {
  /** In metres: all points must lie so near to the first, in a file that is in feet too. */
  public static final double REACH = 60_000;

  private static final double STEP = 1e-4;
  private static final int HEADER = 375;
  private static final int WKT_FLAG = 0x10;

  /**
   * What a file holds beside the points' columns.
   *
   * @param brightest the greatest colour value: 0 for no colour, up to 255 for one to be widened to
   *     16 bits
   * @param adjustedTime whether times are adjusted standard GPS time, not seconds of the week
   */
  public record Layout(int brightest, boolean adjustedTime, PointExtras.Layout extras) {
    public Layout(int brightest, boolean adjustedTime) {
      this(brightest, adjustedTime, PointExtras.Layout.PLAIN);
    }

    int pointFormat() {
      return extras.infrared() ? 8 : brightest > 0 ? 7 : 6;
    }

    int recordLength() {
      return (extras.infrared() ? 38 : brightest > 0 ? 36 : 30) + extras.extraBytes();
    }
  }

  private final FileChannel channel;
  private final List<ByteBuffer> records = new ArrayList<>();
  private final Layout layout;
  private final long[] byReturn = new long[16];
  private final double metresPerUnit;
  private Vector3 offset = Vector3.ZERO;
  private @Nullable Bounds bounds;
  private long count;

  /** Points are given in metres, and stored in the unit of the coordinate system. */
  public LasWriter(Path file, @Nullable SpatialReference crs, Layout layout) throws IOException {
    this.layout = layout;
    if (crs != null) {
      records.add(
          record(
              "LASF_Projection",
              2112,
              "OGC coordinate system WKT",
              (CompoundText.of(crs, crs.metresPerUnit()) + "\0").getBytes(StandardCharsets.UTF_8)));
    }
    byte[] description = layout.extras().description();
    if (description.length > 0 && description.length <= Character.MAX_VALUE) {
      records.add(record("LASF_Spec", 4, "Extra bytes", description));
    }
    metresPerUnit = crs == null ? 1 : crs.metresPerUnit();
    channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE);
    channel.position(pointsStart());
  }

  /** Writes a whole cloud. */
  public static void write(Path file, PointCloud cloud, @Nullable SpatialReference crs)
      throws IOException {
    try (LasWriter writer = new LasWriter(file, crs, new Layout(0, false))) {
      writer.append(cloud, new PointExtras(cloud.size()));
    }
  }

  /** Adds points. In metres, they may lie up to 200 km from the first one. */
  public void append(PointCloud chunk, PointExtras extras) throws IOException {
    if (chunk.size() == 0) {
      return;
    }
    if (bounds == null) {
      Vector3 first = chunk.point(0).times(1 / metresPerUnit);
      offset = new Vector3(Math.rint(first.x()), Math.rint(first.y()), Math.rint(first.z()));
    }
    bounds = bounds == null ? chunk.bounds() : bounds.union(chunk.bounds());
    ByteBuffer out =
        ByteBuffer.allocate(layout.recordLength() << 12).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < chunk.size(); i++) {
      out.putInt(steps(chunk.x()[i], offset.x()))
          .putInt(steps(chunk.y()[i], offset.y()))
          .putInt(steps(chunk.z()[i], offset.z()));
      out.putChar(
          chunk.intensity() == null
              ? 0
              : (char) Math.max(0, Math.min(0xFFFF, Math.round(chunk.intensity()[i]))));
      byReturn[extras.get(i, PointExtras.RETURNS) & 15]++;
      out.put(extras.get(i, PointExtras.RETURNS))
          .put(extras.get(i, PointExtras.FLAGS))
          .put(chunk.classification() == null ? 0 : chunk.classification()[i]);
      out.put(extras.get(i, PointExtras.USER_DATA))
          .putChar(extras.getPair(i, PointExtras.SCAN_ANGLE))
          .putShort(chunk.source() == null ? 0 : chunk.source()[i]);
      out.putDouble(chunk.time() == null ? 0 : chunk.time()[i]);
      for (int band = 0; band < 3 && layout.pointFormat() > 6; band++) {
        out.putChar(
            (char)
                (extras.getPair(i, PointExtras.COLOUR + 2 * band)
                    * (layout.brightest() > 255 ? 1 : 257)));
      }
      if (layout.extras().infrared()) {
        out.putChar(extras.getPair(i, PointExtras.INFRARED));
      }
      for (int extra = 0; extra < layout.extras().extraBytes(); extra++) {
        out.put(extras.get(i, PointExtras.EXTRA + extra));
      }
      if (!out.hasRemaining() || i == chunk.size() - 1) {
        writeFully(out.flip());
        out.clear();
      }
    }
    count += chunk.size();
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      channel.position(0);
      writeFully(header());
      for (ByteBuffer record : records) {
        writeFully(record.duplicate());
      }
    }
  }

  private int pointsStart() {
    return HEADER + records.stream().mapToInt(ByteBuffer::capacity).sum();
  }

  private int steps(double metres, double origin) {
    long steps = Math.round((metres / metresPerUnit - origin) / STEP);
    if (steps != (int) steps) {
      throw new BadInputException(
          "The points lie too far apart for one LAS file at 0.1 mm. Remove stray points, such as one at 0, 0, 0, or split the cloud.");
    }
    return (int) steps;
  }

  private ByteBuffer header() {
    ByteBuffer out = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
    out.put(0, ascii("LASF"))
        .putShort(6, (short) (WKT_FLAG | (layout.adjustedTime() ? 1 : 0)))
        .put(24, (byte) 1)
        .put(25, (byte) 4);
    out.put(26, ascii("OTHER")).put(58, ascii("Congruo"));
    out.putShort(94, (short) HEADER).putInt(96, pointsStart()).putInt(100, records.size());
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    out.putShort(90, (short) today.getDayOfYear()).putShort(92, (short) today.getYear());
    out.put(104, (byte) layout.pointFormat()).putShort(105, (short) layout.recordLength());
    out.position(131).putDouble(STEP).putDouble(STEP).putDouble(STEP);
    out.putDouble(offset.x()).putDouble(offset.y()).putDouble(offset.z());
    if (bounds != null) {
      putRange(out, bounds.min().x(), bounds.max().x(), offset.x());
      putRange(out, bounds.min().y(), bounds.max().y(), offset.y());
      putRange(out, bounds.min().z(), bounds.max().z(), offset.z());
    }
    out.position(247).putLong(count).asLongBuffer().put(byReturn, 1, 15);
    return out.clear();
  }

  private void putRange(ByteBuffer out, double least, double greatest, double origin) {
    out.putDouble(steps(greatest, origin) * STEP + origin)
        .putDouble(steps(least, origin) * STEP + origin);
  }

  private static ByteBuffer record(String user, int id, String description, byte[] content) {
    return ByteBuffer.allocate(54 + content.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(2, ascii(user))
        .putShort(18, (short) id)
        .putShort(20, (short) content.length)
        .put(22, ascii(description))
        .put(54, content);
  }

  private void writeFully(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
