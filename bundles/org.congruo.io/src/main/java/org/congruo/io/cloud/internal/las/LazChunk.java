package org.congruo.io.cloud.internal.las;

import com.github.mreutegg.laszip4j.laszip.ArithmeticDecoder;
import com.github.mreutegg.laszip4j.laszip.IntegerCompressor;
import com.github.mreutegg.laszip4j.laszip.LASzip;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.congruo.io.file.ByteSource;

/**
 * A part of a LAZ file that can be decoded by itself.
 *
 * @param start its first byte in the file
 * @param end the byte after its last
 * @param first the number of its first point
 */
record LazChunk(long start, long end, long first, int points) {
  /** The chunk size that marks variable-size chunks, whose point counts are in the chunk table. */
  private static final int VARYING = -1;

  /**
   * Reads a file's chunk table. Returns an empty list if the table is missing or disagrees with the
   * header; the caller then decodes sequentially, which finds any damage.
   */
  static List<LazChunk> listed(ByteSource source, LasHeader header, LASzip compression)
      throws IOException {
    if (compression.compressor == LASzip.LASZIP_COMPRESSOR_POINTWISE) {
      return List.of();
    }
    source.seek(header.pointsStart());
    long table = source.need(Long.BYTES).getLong();
    if (table <= header.pointsStart()) {
      return List.of();
    }
    try {
      LazStream stream = new LazStream(source);
      stream.seek(table);
      return stream.get32bitsLE() == 0
          ? read(stream, table, header, compression.chunk_size)
          : List.of();
    } catch (RuntimeException | AssertionError damaged) {
      return List.of();
    }
  }

  private static List<LazChunk> read(LazStream stream, long table, LasHeader header, int size) {
    int count = stream.get32bitsLE();
    ArithmeticDecoder decoder = new ArithmeticDecoder();
    decoder.init(stream);
    IntegerCompressor steps = new IntegerCompressor(decoder, 32, 2);
    steps.initDecompressor();
    List<LazChunk> chunks = new ArrayList<>();
    long start = header.pointsStart() + Long.BYTES;
    long first = 0;
    int points = 0;
    int bytes = 0;
    for (int i = 0; i < count; i++) {
      points =
          size == VARYING
              ? steps.decompress(points, 0)
              : (int) Math.min(size, header.points() - first);
      bytes = steps.decompress(bytes, 1);
      // A valid chunk is at least one record long, since its first point is stored uncompressed.
      if (points <= 0 || bytes < header.recordLength() || start + bytes > table) {
        return List.of();
      }
      chunks.add(new LazChunk(start, start + bytes, first, points));
      start += bytes;
      first += points;
    }
    return first == header.points() ? chunks : List.of();
  }
}
