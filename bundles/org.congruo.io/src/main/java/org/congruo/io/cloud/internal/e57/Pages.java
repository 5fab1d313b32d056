package org.congruo.io.cloud.internal.e57;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.congruo.core.BadInputException;
import org.congruo.core.work.Numbers;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;

/**
 * Reads the logical bytes of an E57 file, that is, without the checksum that ends each page. Every
 * page read is verified.
 */
final class Pages implements AutoCloseable {
  private static final int HEADER = 48;
  private static final int CHECKSUM = 4;
  private static final int MAX_PAGE_BYTES = 1 << 20;

  private final Path file;
  private final ByteSource source;
  private final int pageSize;
  private final ByteBuffer header;
  private final CRC32C checksum = new CRC32C();

  Pages(Path file) throws IOException {
    this.file = file;
    byte[] start = InputFiles.head(file, HEADER);
    if (start.length < HEADER) {
      throw InputFiles.cutOff(file, "it ends inside its E57 header");
    }
    header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    if (header.getInt(8) > 1) {
      throw new BadInputException(
          file + " is E57 version " + header.getInt(8) + ". Export it as version 1.");
    }
    if (header.getLong(40) < HEADER + CHECKSUM || header.getLong(40) > MAX_PAGE_BYTES) {
      throw InputFiles.damaged(file, "its header gives no usable page size");
    }
    pageSize = (int) header.getLong(40);
    if (header.getLong(16) > Files.size(file)) {
      throw InputFiles.cutOff(
          file,
          "it has "
              + Numbers.count(Files.size(file))
              + " bytes of "
              + Numbers.count(header.getLong(16)));
    }
    source = new ByteSource(file, ByteOrder.BIG_ENDIAN);
  }

  long size() {
    return source.size();
  }

  /** Returns the XML that describes the file. */
  byte[] description() throws IOException {
    read(0, HEADER);
    long length = header.getLong(32);
    if (length <= 0 || length > size()) {
      throw InputFiles.damaged(file, "its header gives an impossible length for its XML");
    }
    if (length > Math.min(1 << 27, Runtime.getRuntime().maxMemory() / 32)) {
      throw new BadInputException(
          file
              + ": its XML of "
              + Numbers.count(length)
              + " bytes is too large. Export fewer scans to a file.");
    }
    return read(logical(header.getLong(24)), (int) length).array();
  }

  /**
   * Converts a physical offset in the file to a logical one, which does not count the checksums.
   */
  long logical(long physical) {
    return physical - physical / pageSize * CHECKSUM;
  }

  ByteBuffer read(long logical, int count) throws IOException {
    int payload = pageSize - CHECKSUM;
    if (logical < 0 || logical > size() / pageSize * payload - count) {
      throw InputFiles.damaged(file, "it refers to data beyond its end");
    }
    ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      long at = logical + bytes.position();
      long start = at / payload * pageSize;
      source.seek(start);
      ByteBuffer page = source.need(pageSize);
      checksum.reset();
      checksum.update(page.slice(page.position(), payload));
      if ((int) checksum.getValue() != page.getInt(page.position() + payload)) {
        throw InputFiles.damaged(
            file, "the checksum of the page at byte " + Numbers.count(start) + " is wrong");
      }
      int within = (int) (at % payload);
      bytes.put(
          page.slice(page.position() + within, Math.min(bytes.remaining(), payload - within)));
    }
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
