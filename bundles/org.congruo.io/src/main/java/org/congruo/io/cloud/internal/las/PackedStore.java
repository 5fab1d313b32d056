package org.congruo.io.cloud.internal.las;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.congruo.core.work.OrderedWork;
import org.congruo.core.work.Workers;
import org.congruo.io.cloud.internal.laz.ChunkCodec;

/**
 * Compresses each batch of records as one LAZ chunk, on all cores, and writes the chunk table at
 * the end.
 */
public final class PackedStore implements RecordStore {
  private final FileChannel channel;
  private final ChunkCodec codec;
  private final int chunkSize;
  private final OrderedWork<byte[]> packing = new OrderedWork<>(Workers.allCores(), this::store);
  private final List<Integer> points = new ArrayList<>();
  private final List<Integer> sizes = new ArrayList<>();
  private long start;

  /**
   * Creates a store. {@code chunkSize} is the number of points per chunk, or {@link
   * ChunkCodec#VARYING}.
   */
  public PackedStore(FileChannel channel, ChunkCodec codec, int chunkSize) {
    this.channel = channel;
    this.codec = codec;
    this.chunkSize = chunkSize;
  }

  @Override
  public void add(byte[] records, int count) throws IOException {
    begin();
    points.add(count);
    try {
      packing.add(() -> codec.pack(records, count));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  @Override
  public long finish() throws IOException {
    begin();
    try {
      packing.finish();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    long table = channel.position();
    RecordStore.write(
        channel,
        ByteBuffer.wrap(
            ChunkCodec.table(chunkSize == ChunkCodec.VARYING ? points : List.of(), sizes)));
    long end = channel.position();
    RecordStore.write(
        channel.position(start),
        ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(0, table));
    channel.position(end);
    return 0;
  }

  /** Returns the chunks that were written. Call it after {@link #finish}. */
  List<LazChunk> chunks() {
    List<LazChunk> chunks = new ArrayList<>();
    long at = start + Long.BYTES;
    long first = 0;
    for (int i = 0; i < sizes.size(); i++) {
      chunks.add(new LazChunk(at, at + sizes.get(i), first, points.get(i)));
      at += sizes.get(i);
      first += points.get(i);
    }
    return chunks;
  }

  @Override
  public List<byte[]> records() {
    return List.of(
        RecordStore.record(
            "laszip encoded",
            LasHeader.LASZIP_RECORD,
            "Layered and chunked",
            codec.description(chunkSize)));
  }

  @Override
  public void close() {
    packing.close();
  }

  /** Reserves 8 bytes before the first chunk for the offset of the chunk table. */
  private void begin() throws IOException {
    if (start == 0) {
      start = channel.position();
      channel.position(start + Long.BYTES);
    }
  }

  private void store(byte[] chunk) {
    try {
      sizes.add(chunk.length);
      RecordStore.write(channel, ByteBuffer.wrap(chunk));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
