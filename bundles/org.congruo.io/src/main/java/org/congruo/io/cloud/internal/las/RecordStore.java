package org.congruo.io.cloud.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Puts the point records of a LAS 1.4 file after its header: plain, packed, or as COPC. */
public interface RecordStore extends AutoCloseable {
  /** Takes over so many records. All batches but the last must be of one size. */
  void add(byte[] records, int count) throws IOException;

  /** Writes what is left, and returns where the extended records start; 0 if there are none. */
  long finish() throws IOException;

  /** Returns the variable-length records that must come first, as they are once it is finished. */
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

  /** Records as they are. */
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
