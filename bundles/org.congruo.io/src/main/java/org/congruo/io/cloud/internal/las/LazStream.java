package org.congruo.io.cloud.internal.las;

import com.github.mreutegg.laszip4j.laszip.ByteStreamIn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.congruo.io.file.ByteSource;

/**
 * The input stream for laszip4j. Unlike the library's own streams, it always reports reading past
 * the end of the file.
 */
final class LazStream extends ByteStreamIn {
  private final ByteSource source;
  private boolean exhausted;
  private boolean beforeChunk;

  /** The position after the last 32-bit number that was read. */
  private long afterNumber = -1;

  LazStream(ByteSource source) {
    this.source = source;
  }

  /**
   * Positions the stream so that laszip4j decodes one chunk as if it were a file without a chunk
   * table. In such a file, the chunk table's offset equals the position at which that offset is
   * stored. The next call of {@link #get64bitsLE} returns such an offset.
   */
  void startAt(long chunk) {
    seek(chunk - Long.BYTES);
    beforeChunk = true;
  }

  /** Returns whether the decoder asked for bytes that the file does not have. */
  boolean exhausted() {
    return exhausted;
  }

  private ByteBuffer need(int count) {
    try {
      return source.need(count);
    } catch (IOException e) {
      exhausted = true;
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public byte getByte() {
    return need(1).get();
  }

  @Override
  public void getBytes(byte[] bytes, int count) {
    need(count).get(bytes, 0, count);
  }

  @Override
  public char get16bitsLE() {
    return need(2).getChar();
  }

  /**
   * Reads a 32-bit number. Throws if the number is a size that exceeds the file's length, since
   * laszip4j would allocate that much memory unchecked.
   *
   * <p>A number is taken as a size if it directly follows another 32-bit number. This applies to
   * the chunk count (after the table's version) and the layer sizes (after a chunk's point count).
   */
  @Override
  public int get32bitsLE() {
    boolean isSize = tell() == afterNumber;
    int number = need(Integer.BYTES).getInt();
    afterNumber = tell();
    if (isSize && Integer.toUnsignedLong(number) > source.size()) {
      throw new UncheckedIOException(new IOException("A stated size exceeds the file"));
    }
    return number;
  }

  @Override
  public long get64bitsLE() {
    long stored = need(Long.BYTES).getLong();
    long value = beforeChunk ? tell() - Long.BYTES : stored;
    beforeChunk = false;
    return value;
  }

  @Override
  public char get16bitsBE() {
    return Character.reverseBytes(get16bitsLE());
  }

  @Override
  public int get32bitsBE() {
    return Integer.reverseBytes(get32bitsLE());
  }

  @Override
  public long get64bitsBE() {
    return Long.reverseBytes(get64bitsLE());
  }

  @Override
  public boolean isSeekable() {
    return true;
  }

  @Override
  public long tell() {
    try {
      return source.position();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean seek(long position) {
    try {
      source.seek(position);
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean seekEnd(long distance) {
    return seek(source.size() - distance);
  }

  @Override
  public void close() {
    // Leave the source open: the caller closes it.
  }
}
