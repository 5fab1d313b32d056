package org.congruo.io.cloud.internal.las;

import com.github.mreutegg.laszip4j.laszip.LASitem;
import com.github.mreutegg.laszip4j.laszip.LASpoint;
import com.github.mreutegg.laszip4j.laszip.LASquantizer;
import com.github.mreutegg.laszip4j.laszip.LASreadPoint;
import com.github.mreutegg.laszip4j.laszip.LASzip;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.congruo.core.BadInputException;
import org.congruo.core.Progress;
import org.congruo.core.work.Numbers;
import org.congruo.io.cloud.extras.PointExtras;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.cloud.internal.laz.ChunkCodec;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;
import org.congruo.io.table.Attribute;

/**
 * Decodes the points of a LAZ file, and detects truncation. It uses laszip4j for point formats 0 to
 * 5, for formats with waveforms, and for files without a chunk table.
 */
final class LazPoints {
  private static final int ITEMS_START = 34;

  /**
   * The compression layers that are always decoded. LAS 1.4 compresses fields separately, so
   * skipping unused ones saves time.
   */
  private static final int LAYERS =
      LASzip.LASZIP_DECOMPRESS_SELECTIVE_Z
          | LASzip.LASZIP_DECOMPRESS_SELECTIVE_CLASSIFICATION
          | LASzip.LASZIP_DECOMPRESS_SELECTIVE_FLAGS
          | LASzip.LASZIP_DECOMPRESS_SELECTIVE_INTENSITY
          | LASzip.LASZIP_DECOMPRESS_SELECTIVE_POINT_SOURCE
          | LASzip.LASZIP_DECOMPRESS_SELECTIVE_GPS_TIME;

  private static final int EXTRA_LAYERS =
      LASzip.LASZIP_DECOMPRESS_SELECTIVE_SCAN_ANGLE
          | LASzip.LASZIP_DECOMPRESS_SELECTIVE_USER_DATA
          | LASzip.LASZIP_DECOMPRESS_SELECTIVE_RGB
          | LASzip.LASZIP_DECOMPRESS_SELECTIVE_NIR
          | LASzip.LASZIP_DECOMPRESS_SELECTIVE_EXTRA_BYTES;

  /** The number of values per point: those of {@link Attribute}, without the colours. */
  private static final int VALUES = 7;

  /**
   * Approximate batch size per thread. Decoded points stay in the heap until delivered in order.
   */
  private static final int POINTS_PER_THREAD = 100_000;

  /** Limit of the decoded points held at once. The last chunk of a batch may exceed it. */
  private static final int MAX_BUFFERED_POINTS = 1_000_000;

  private final Path file;
  private final LasHeader header;
  private final LASzip compression = new LASzip();
  private final LazExtras carried;
  private final double[][] single = new double[VALUES][1];

  LazPoints(Path file, LasHeader header, byte[] record) {
    this.file = file;
    this.header = header;
    carried = new LazExtras(header, compression);
    ByteBuffer in = ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN);
    int items = record.length < ITEMS_START ? 0 : in.getChar(ITEMS_START - 2);
    if (items == 0 || record.length < ITEMS_START + 6 * items) {
      throw InputFiles.damaged(file, "it is compressed, but lacks the record that says how");
    }
    compression.compressor = in.getChar(0);
    compression.coder = in.getChar(2);
    compression.chunk_size = in.getInt(12);
    compression.num_items = (char) items;
    compression.items = new LASitem[items];
    LASitem.Type[] types = LASitem.Type.values();
    for (int i = 0; i < items; i++) {
      int at = ITEMS_START + 6 * i;
      if (in.getChar(at) >= types.length) {
        throw InputFiles.damaged(file, "its compression record names an unknown kind of data");
      }
      compression.items[i] =
          new LASitem(types[in.getChar(at)], in.getChar(at + 2), in.getChar(at + 4));
    }
    if (!LazItems.fit(compression.items, header)) {
      throw InputFiles.damaged(file, "its compression record does not fit its point format");
    }
  }

  /**
   * The decoded points of one chunk, in the column layout of {@link PointSink#addAll}. Points
   * flagged as withheld are left out.
   */
  private record Decoded(double[][] columns, int count) {}

  /**
   * Decodes all points. Those that {@link ChunkCodec} unpacks go to {@code records} as raw LAS
   * records; those that laszip4j decodes go straight to the sink.
   */
  void read(ByteSource source, PointSink sink, Consumer<ByteBuffer> records) throws IOException {
    requireChunkTable(source);
    // Check the record length first, since the decoders allocate a model for each byte of a record.
    if (header.recordLength() > source.size() - header.pointsStart()) {
      throw InputFiles.cutOff(file, "it ends inside its first point");
    }
    int version = compression.items[0].version;
    if (header.extended()
        && header.pointFormat() <= 8
        && compression.compressor == LASzip.LASZIP_COMPRESSOR_LAYERED_CHUNKED
        && (version == 3 || version == 4)) {
      List<LazChunk> listed = LazChunk.listed(source, header, compression);
      long most =
          Math.min(
                  Integer.MAX_VALUE / 2,
                  Runtime.getRuntime().maxMemory() / (8L * sink.workers().threads()))
              / header.recordLength();
      if (!listed.isEmpty() && listed.stream().allMatch(chunk -> chunk.points() <= most)) {
        new LayeredPoints(
                file,
                header,
                new ChunkCodec(header.pointFormat(), header.recordLength(), version),
                listed)
            .read(source, sink, records);
        return;
      }
    }

    List<LazChunk> chunks =
        sink.workers().threads() == 1 || sink.extras() != null
            ? List.of()
            : LazChunk.listed(source, header, compression);
    if (chunks.size() > 1
        && chunks.stream().allMatch(chunk -> chunk.points() <= MAX_BUFFERED_POINTS)) {
      readInParallel(chunks, sink);
      return;
    }
    source.seek(header.pointsStart());
    decode(
        new LazStream(source),
        compression,
        sink.extras() == null ? LAYERS : LAYERS | EXTRA_LAYERS,
        0,
        header.points(),
        (point, number) -> {
          if (PointSink.isTimeToReport(number)) {
            sink.report((double) number / header.points());
          }
          emit(point, sink);
        });
  }

  private void readInParallel(List<LazChunk> chunks, PointSink sink) {
    long most = Math.min(MAX_BUFFERED_POINTS, (long) POINTS_PER_THREAD * sink.workers().threads());
    for (int from = 0, to = 0; from < chunks.size(); from = to) {
      long first = chunks.get(from).first();
      sink.report((double) first / header.points());
      while (to < chunks.size() && chunks.get(to).first() - first < most) {
        to++;
      }
      List<LazChunk> some = chunks.subList(from, to);
      List<Decoded> decoded = sink.workers().map(some, this::decode, "", Progress.NONE);
      for (int i = 0; i < some.size(); i++) {
        sink.addAll(decoded.get(i).columns(), decoded.get(i).count());
        for (int left = decoded.get(i).count(); left < some.get(i).points(); left++) {
          sink.withhold();
        }
      }
    }
  }

  private Decoded decode(LazChunk chunk) {
    LASzip alone = new LASzip();
    alone.compressor = compression.compressor;
    alone.coder = compression.coder;
    alone.num_items = compression.num_items;
    alone.items = compression.items;
    alone.chunk_size = chunk.points();
    double[][] columns = new double[VALUES][chunk.points()];
    int[] count = {0};
    try (ByteSource source = new ByteSource(file, ByteOrder.LITTLE_ENDIAN)) {
      LazStream stream = new LazStream(source);
      stream.startAt(chunk.start());
      long end = chunk.first() + chunk.points();
      decode(
          stream,
          alone,
          LAYERS,
          chunk.first(),
          end,
          (point, number) -> {
            if (point.getWithheld_flag() == 0) {
              put(point, columns, count[0]++);
            }
          });
      attempt(end, stream, () -> stream.tell() == chunk.end());
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
    return new Decoded(columns, count[0]);
  }

  /** Decodes the points numbered {@code from} up to {@code to}, which come next in the stream. */
  private void decode(
      LazStream stream, LASzip how, int layers, long from, long to, ObjLongConsumer<LASpoint> use) {
    LASreadPoint decoder = new LASreadPoint(layers);
    LASpoint point = new LASpoint();
    attempt(
        from,
        stream,
        () ->
            point.init(new LASquantizer(), compression.num_items, compression.items, null)
                && decoder.setup(how.num_items, how.items, how)
                && decoder.init(stream));
    BooleanSupplier next = () -> decoder.read(point.PointRecords);
    for (long number = from; number < to; number++) {
      attempt(number, stream, next);
      use.accept(point, number);
    }
    attempt(to, stream, decoder::check_end);
  }

  /**
   * Throws if the file ends before its chunk table. The table follows the points, so such a file is
   * truncated.
   */
  private void requireChunkTable(ByteSource source) throws IOException {
    if (compression.compressor == LASzip.LASZIP_COMPRESSOR_POINTWISE) {
      return;
    }
    source.seek(header.pointsStart());
    long table =
        header.pointsStart() + 8 > source.size() ? source.size() : source.need(8).getLong();
    if (table > source.size() - 8) {
      throw InputFiles.cutOff(
          file,
          "it ends at byte "
              + Numbers.count(source.size())
              + ", before the last of its "
              + Numbers.count(header.points())
              + " compressed points");
    }
  }

  private void attempt(long done, LazStream stream, BooleanSupplier step) {
    Throwable failure = null;
    try {
      if (step.getAsBoolean() && !stream.exhausted()) {
        return;
      }
    } catch (RuntimeException | AssertionError | OutOfMemoryError | StackOverflowError e) {
      // Damaged data can overflow the stack, since laszip4j recurses at each switch between GPS
      // time sequences. In a large file, a damaged size can also pass the check in LazStream and
      // exhaust the heap.
      failure = e;
    }
    String detail =
        "decompression fails after "
            + Numbers.count(done)
            + " of "
            + Numbers.count(header.points())
            + " points";
    BadInputException error =
        stream.exhausted() ? InputFiles.cutOff(file, detail) : InputFiles.damaged(file, detail);
    if (failure != null) {
      error.addSuppressed(failure);
    }
    throw error;
  }

  private void emit(LASpoint point, PointSink sink) {
    PointExtras extras = sink.extras();
    if (extras != null) {
      carried.copy(point, extras, sink.next());
    }
    if (point.getWithheld_flag() != 0 && !sink.keepsWithheld()) {
      sink.withhold();
      return;
    }
    put(point, single, 0);
    sink.add(
        single[0][0],
        single[1][0],
        single[2][0],
        single[3][0],
        single[4][0],
        (int) single[5][0],
        (int) single[6][0]);
  }

  /** The columns stand in the order of {@link Attribute}. */
  private void put(LASpoint point, double[][] columns, int place) {
    columns[0][place] = point.getX() * header.scale().x() + header.offset().x();
    columns[1][place] = point.getY() * header.scale().y() + header.offset().y();
    columns[2][place] = point.getZ() * header.scale().z() + header.offset().z();
    columns[3][place] = header.hasTime() ? point.getGps_time() : 0;
    columns[4][place] = point.getIntensity();
    columns[5][place] =
        PointSink.withReturns(
            point.getClassification() & (header.extended() ? 0xFF : 0x1F),
            point.getReturn_number(),
            point.getNumber_of_returns());
    columns[6][place] = point.getPoint_source_ID();
  }
}
