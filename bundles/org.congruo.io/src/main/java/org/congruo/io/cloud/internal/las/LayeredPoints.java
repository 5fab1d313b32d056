package org.congruo.io.cloud.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.congruo.core.work.Numbers;
import org.congruo.core.work.OrderedWork;
import org.congruo.io.cloud.internal.PointSink;
import org.congruo.io.cloud.internal.laz.ChunkCodec;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;
import org.locationtech.jts.geom.Envelope;

/** Unpacks the chunks of a LAZ file of point format 6, 7 or 8, several at a time. */
record LayeredPoints(Path file, LasHeader header, ChunkCodec codec, List<LazChunk> chunks) {
  /**
   * Passes each chunk's decompressed records to the consumer, in file order. COPC chunks outside
   * the sink's area of interest are skipped.
   */
  void read(ByteSource source, PointSink sink, Consumer<ByteBuffer> records) throws IOException {
    Optional<CopcIndex> index = CopcIndex.of(header.copc());
    Optional<Envelope> wanted = sink.interest();
    Set<Long> skipped =
        index.isPresent() && wanted.isPresent()
            ? index.get().chunksOutside(wanted.get(), source)
            : Set.of();
    boolean whole = sink.extras() != null;
    try (OrderedWork<byte[]> unpacking =
        new OrderedWork<>(
            sink.workers(),
            bytes -> records.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN)))) {
      for (LazChunk chunk : chunks) {
        sink.report((double) chunk.first() / (double) header.points());
        if (!skipped.contains(chunk.start())) {
          source.seek(chunk.start());
          byte[] packed = source.take((int) (chunk.end() - chunk.start())).array();
          unpacking.add(
              () ->
                  codec
                      .unpack(packed, chunk.points(), whole)
                      .orElseThrow(
                          () ->
                              InputFiles.damaged(
                                  file,
                                  "decompression fails after "
                                      + Numbers.count(chunk.first())
                                      + " of "
                                      + Numbers.count(header.points())
                                      + " points")));
        }
      }
      unpacking.finish();
    }
  }
}
