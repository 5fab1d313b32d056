package org.congruo.io.cloud.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A buffer of point records, kept in memory up to about 4 MB and in a temporary file beyond that.
 */
final class RecordPile implements AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 18;
  private static final int MAX_HELD_BYTES = 4 << 20;

  /** Receives one record, which starts at byte {@code at} of the buffer. */
  interface Visitor {
    void visit(ByteBuffer records, int at) throws IOException;
  }

  private final Path folder;
  private final int recordLength;
  private byte[] held;
  private int filled;
  private long count;
  private @Nullable FileChannel file;

  RecordPile(Path folder, int recordLength) {
    this.folder = folder;
    this.recordLength = recordLength;
    held = new byte[recordLength];
  }

  long count() {
    return count;
  }

  void add(ByteBuffer records, int at) throws IOException {
    if (filled == held.length && filled < MAX_HELD_BYTES && file == null) {
      held = Arrays.copyOf(held, 2 * filled);
    } else if (filled == held.length) {
      spill();
    }
    records.get(at, held, filled, recordLength);
    filled += recordLength;
    count++;
  }

  /** Visits the records in the order in which they were added. */
  void forEach(Visitor visitor) throws IOException {
    FileChannel spilled = file;
    if (spilled != null) {
      ByteBuffer block = ByteBuffer.allocate(blockLength()).order(ByteOrder.LITTLE_ENDIAN);
      spilled.position(0);
      while (spilled.read(block) >= 0) {
        int whole = block.position() / recordLength * recordLength;
        visit(block, whole, visitor);
        block.flip().position(whole).compact();
      }
    }
    visit(ByteBuffer.wrap(held).order(ByteOrder.LITTLE_ENDIAN), filled, visitor);
  }

  @Override
  public void close() throws IOException {
    held = new byte[0];
    if (file != null) {
      file.close();
    }
  }

  private void visit(ByteBuffer records, int end, Visitor visitor) throws IOException {
    for (int at = 0; at < end; at += recordLength) {
      visitor.visit(records, at);
    }
  }

  private int blockLength() {
    return (1 + BLOCK_BYTES / recordLength) * recordLength;
  }

  private void spill() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile(folder, ".points", ""),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    RecordStore.write(file, ByteBuffer.wrap(held));
    held = held.length == blockLength() ? held : new byte[blockLength()];
    filled = 0;
  }
}
