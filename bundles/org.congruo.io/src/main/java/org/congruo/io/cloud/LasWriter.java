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
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.core.BadInputException;
import org.congruo.core.Bounds;
import org.congruo.core.Progress;
import org.congruo.core.SpatialReference;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.PointCloud;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.cloud.internal.las.CopcStore;
import org.congruo.io.cloud.internal.las.LasGrid;
import org.congruo.io.cloud.internal.las.PackedStore;
import org.congruo.io.cloud.internal.las.RecordStore;
import org.congruo.io.cloud.internal.laz.ChunkCodec;
import org.congruo.io.cloud.internal.laz.Las14;
import org.congruo.io.crs.CompoundText;
import org.congruo.io.file.InputFiles;
import org.jspecify.annotations.Nullable;

/**
 * Streams points into a LAS 1.4 file of point format 6, format 7 (with colour) or format 8 (with
 * infrared). The file is compressed if its name ends in .laz, and also sorted into an octree if it
 * ends in .copc.laz.
 */
public final class LasWriter implements AutoCloseable {
  /**
   * Largest safe distance of a point from the file's first point, in metres. Within this distance,
   * coordinates fit LAS's 32-bit integers at a scale of 0.0001, even in feet.
   */
  public static final double REACH = 60_000;

  /** The default LAS scale factor, in the unit of the coordinate system. */
  private static final double DEFAULT_SCALE = 1e-4;

  private static final int HEADER = 375;
  private static final int COMPRESSED_FLAG = 0x80;

  /** Points per LAZ chunk; LASzip's default. */
  private static final int POINTS_PER_CHUNK = 50_000;

  private static final int WKT_FLAG = 0x10;

  /**
   * The point format, scale and offset of the file to be written.
   *
   * @param brightest the greatest colour value. 0 means no colour; if it is 255 or less, colours
   *     are scaled from 8 to 16 bits
   * @param adjustedTime whether times are adjusted standard GPS time, not seconds of the week
   * @param scale the LAS scale factors, in the unit of the coordinate system
   * @param offset the LAS offsets; null to use the first point, rounded to whole units
   */
  public record Layout(
      int brightest,
      boolean adjustedTime,
      PointExtras.Layout extras,
      Vector3 scale,
      @Nullable Vector3 offset) {
    /** Creates a layout with a scale of 0.0001 units, which is 0.1 mm in a metric system. */
    public Layout(int brightest, boolean adjustedTime, PointExtras.Layout extras) {
      this(
          brightest,
          adjustedTime,
          extras,
          new Vector3(DEFAULT_SCALE, DEFAULT_SCALE, DEFAULT_SCALE),
          null);
    }

    public Layout(int brightest, boolean adjustedTime) {
      this(brightest, adjustedTime, PointExtras.Layout.PLAIN);
    }

    /** Returns a copy with another layout of infrared and extra bytes. */
    public Layout with(PointExtras.Layout others) {
      return new Layout(brightest, adjustedTime, others, scale, offset);
    }

    int pointFormat() {
      return extras.infrared() ? 8 : brightest > 0 ? 7 : 6;
    }

    int recordLength() {
      return Las14.lengthOf(pointFormat()) + extras.extraBytes();
    }
  }

  private final FileChannel channel;
  private final RecordStore store;
  private final List<byte[]> records = new ArrayList<>();
  private final Layout layout;
  private final long[] byReturn = new long[16];
  private final Vector3 metresPerUnit;
  private Vector3 offset = Vector3.ZERO;
  private @Nullable Bounds bounds;
  private long count;
  private long extendedStart;
  private byte[] batch;
  private int batched;

  /**
   * Creates a writer that takes points in metres, and stores them in the unit of the coordinate
   * system.
   */
  public LasWriter(Path file, @Nullable SpatialReference crs, Layout layout) throws IOException {
    this(file, crs, crs == null ? 1 : crs.metresPerUnit(), layout, Progress.NONE);
  }

  /**
   * Creates a writer with a separate unit for heights. {@code closing} receives the progress of
   * {@link #close}, which takes long for COPC.
   */
  public LasWriter(
      Path file,
      @Nullable SpatialReference crs,
      double metresPerHeight,
      Layout layout,
      Progress closing)
      throws IOException {
    this.layout = layout;
    batch = new byte[0];
    if (crs != null) {
      records.add(
          RecordStore.record(
              "LASF_Projection",
              2112,
              "OGC coordinate system WKT",
              (CompoundText.of(crs, metresPerHeight) + "\0").getBytes(StandardCharsets.UTF_8)));
    }
    byte[] description = layout.extras().description();
    if (description.length > 0 && description.length <= Character.MAX_VALUE) {
      records.add(RecordStore.record("LASF_Spec", 4, "Extra bytes", description));
    }
    double inPlan = crs == null ? 1 : crs.metresPerUnit();
    metresPerUnit = new Vector3(inPlan, inPlan, metresPerHeight);
    channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE);
    ChunkCodec codec =
        new ChunkCodec(layout.pointFormat(), layout.recordLength(), ChunkCodec.USUAL_VERSION);
    store =
        isCopc(file)
            ? new CopcStore(
                channel,
                codec,
                Objects.requireNonNull(file.toAbsolutePath().getParent()),
                this::storedBounds,
                () -> new LasGrid(layout.scale(), offset),
                closing)
            : InputFiles.extension(file).equals("laz")
                ? new PackedStore(channel, codec, POINTS_PER_CHUNK)
                : new RecordStore.Plain(channel, layout.recordLength());
    channel.position(pointsStart());
  }

  /** Returns whether a file name ends in .las or .laz. */
  public static boolean writes(Path file) {
    return List.of("las", "laz").contains(InputFiles.extension(file));
  }

  public static boolean isCopc(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".copc.laz");
  }

  /** Writes a whole cloud. */
  public static void write(Path file, PointCloud cloud, @Nullable SpatialReference crs)
      throws IOException {
    try (LasWriter writer = new LasWriter(file, crs, new Layout(0, false))) {
      writer.append(cloud, new PointExtras(cloud.size()));
    }
  }

  /**
   * Appends points, given in metres. At the default scale, a point may lie up to 200 km from the
   * first point. If the file is in feet, the limit is {@link #REACH} metres.
   */
  public void append(PointCloud chunk, PointExtras extras) throws IOException {
    if (chunk.size() == 0) {
      return;
    }
    if (bounds == null) {
      offset =
          Objects.requireNonNullElse(
              layout.offset(),
              Vector3.of(
                  IntStream.range(0, 3)
                      .mapToDouble(
                          axis -> Math.rint(chunk.point(0).get(axis) / metresPerUnit.get(axis)))
                      .toArray()));
    }
    bounds = bounds == null ? chunk.bounds() : bounds.union(chunk.bounds());
    for (int from = 0; from < chunk.size(); ) {
      int to = Math.min(chunk.size(), from + POINTS_PER_CHUNK - batched);
      batch = batched == 0 ? new byte[POINTS_PER_CHUNK * layout.recordLength()] : batch;
      put(
          chunk,
          extras,
          from,
          to,
          ByteBuffer.wrap(batch)
              .order(ByteOrder.LITTLE_ENDIAN)
              .position(batched * layout.recordLength()));
      batched += to - from;
      from = to;
      if (batched == POINTS_PER_CHUNK) {
        store.add(batch, batched);
        batched = 0;
      }
    }
    count += chunk.size();
  }

  private void put(PointCloud chunk, PointExtras extras, int from, int to, ByteBuffer out) {
    for (int i = from; i < to; i++) {
      out.putInt(steps(chunk.x()[i], 0))
          .putInt(steps(chunk.y()[i], 1))
          .putInt(steps(chunk.z()[i], 2));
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
    }
  }

  /** Closes the file without finishing it, for a file that will be discarded. */
  public void abandon() throws IOException {
    try (channel) {
      store.close();
    }
  }

  @Override
  public void close() throws IOException {
    if (!channel.isOpen()) {
      return;
    }
    try (channel;
        store) {
      if (batched > 0) {
        store.add(batch, batched);
      }
      extendedStart = store.finish();
      RecordStore.write(channel.position(0), header());
      for (byte[] record : allRecords()) {
        RecordStore.write(channel, ByteBuffer.wrap(record));
      }
    }
  }

  private List<byte[]> allRecords() {
    return Stream.concat(store.records().stream(), records.stream()).toList();
  }

  private int pointsStart() {
    return HEADER + allRecords().stream().mapToInt(record -> record.length).sum();
  }

  private int steps(double metres, int axis) {
    long steps =
        Math.round(
            (metres / metresPerUnit.get(axis) - offset.get(axis)) / layout.scale().get(axis));
    if (steps != (int) steps) {
      throw new BadInputException(
          "The points lie too far apart for one LAS file at "
              + Numbers.length(layout.scale().get(axis) * metresPerUnit.get(axis))
              + ". Remove stray points, such as one at 0, 0, 0, or split the cloud.");
    }
    return (int) steps;
  }

  /** Returns the bounds in the file's units, rounded as the stored coordinates are. */
  private Bounds storedBounds() {
    UnaryOperator<Vector3> stored =
        place ->
            Vector3.of(
                IntStream.range(0, 3)
                    .mapToDouble(
                        axis ->
                            steps(place.get(axis), axis) * layout.scale().get(axis)
                                + offset.get(axis))
                    .toArray());
    return bounds == null
        ? new Bounds(Vector3.ZERO, Vector3.ZERO)
        : new Bounds(stored.apply(bounds.min()), stored.apply(bounds.max()));
  }

  private ByteBuffer header() {
    ByteBuffer out = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
    out.put(0, ascii("LASF"))
        .putShort(6, (short) (WKT_FLAG | (layout.adjustedTime() ? 1 : 0)))
        .put(24, (byte) 1)
        .put(25, (byte) 4);
    out.put(26, ascii("OTHER")).put(58, ascii("Congruo"));
    out.putShort(94, (short) HEADER).putInt(96, pointsStart()).putInt(100, allRecords().size());
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    out.putShort(90, (short) today.getDayOfYear()).putShort(92, (short) today.getYear());
    out.put(
            104,
            (byte)
                (layout.pointFormat() | (store instanceof RecordStore.Plain ? 0 : COMPRESSED_FLAG)))
        .putShort(105, (short) layout.recordLength());
    out.position(131)
        .putDouble(layout.scale().x())
        .putDouble(layout.scale().y())
        .putDouble(layout.scale().z());
    out.putDouble(offset.x()).putDouble(offset.y()).putDouble(offset.z());
    Bounds box = storedBounds();
    IntStream.range(0, 3)
        .forEach(axis -> out.putDouble(box.max().get(axis)).putDouble(box.min().get(axis)));
    out.putLong(235, extendedStart).putInt(243, extendedStart == 0 ? 0 : 1);
    out.position(247).putLong(count).asLongBuffer().put(byReturn, 1, 15);
    return out.clear();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
