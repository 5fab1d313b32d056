package org.congruo.io.cloud.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Writes the point records of a LAS 1.4 file after its header: uncompressed, as LAZ, or as COPC.
 */
public interface RecordStore extends AutoCloseable {
  /**
   * Adds {@code count} records, and takes ownership of the array. All batches but the last must
   * have the same size.
   */
  void add(byte[] records, int count) throws IOException;

  /**
   * Writes the pending records, and returns the file offset of the extended variable-length
   * records; 0 if there are none.
   */
  long finish() throws IOException;

  /**
   * Returns the variable-length records that must come first in the file. Their content is final
   * only after {@link #finish}.
   */
  List<byte[]> records();

  @Override
  void close() throws IOException;

  /** Returns a variable-length record with its header. */
  static byte[] record(String user, int id, String description, byte[] content) {
    byte[] bytes = new byte[54 + content.length];
    ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(2, user.getBytes(StandardCharsets.US_ASCII))
        .putShort(18, (short) id)
        .putShort(20, (short) content.length)
        .put(22, description.getBytes(StandardCharsets.US_ASCII))
        .put(54, content);
    return bytes;
  }

  static void write(FileChannel channel, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  /** Writes the records uncompressed. */
  record Plain(FileChannel channel, int recordLength) implements RecordStore {
    @Override
    public void add(byte[] records, int count) throws IOException {
      write(channel, ByteBuffer.wrap(records, 0, count * recordLength));
    }

    @Override
    public long finish() {
      return 0;
    }

    @Override
    public List<byte[]> records() {
      return List.of();
    }

    @Override
    public void close() {}
  }
}
