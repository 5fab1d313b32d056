package org.congruo.io.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A binary file read through one buffer, in either byte order. */
public final class ByteSource implements AutoCloseable {
  private final FileChannel channel;
  private final long size;
  private ByteBuffer buffer;

  public ByteSource(Path file, ByteOrder order) throws IOException {
    InputRecord.note(file);
    channel = FileChannel.open(file);
    size = channel.size();
    buffer = ByteBuffer.allocateDirect(1 << 18).order(order).limit(0);
  }

  public long size() {
    return size;
  }

  public long position() throws IOException {
    return channel.position() - buffer.remaining();
  }

  public void seek(long position) throws IOException {
    long ahead = position - position();
    if (ahead >= 0 && ahead <= buffer.remaining()) {
      buffer.position(buffer.position() + (int) ahead);
    } else {
      channel.position(position);
      buffer.limit(0);
    }
  }

  /** Returns the buffer with at least {@code count} bytes remaining, for the caller to consume. */
  public ByteBuffer need(int count) throws IOException {
    if (buffer.remaining() < count) {
      if (count > size - position()) {
        throw new EOFException();
      }
      buffer =
          count > buffer.capacity()
              ? ByteBuffer.allocate(count).order(buffer.order()).put(buffer)
              : buffer.compact();
      while (buffer.position() < count) {
        if (channel.read(buffer) < 0) {
          throw new EOFException();
        }
      }
      buffer.flip();
    }
    return buffer;
  }

  /** Returns a copy of the next bytes, indexed from 0. */
  public ByteBuffer take(int count) throws IOException {
    ByteBuffer source = need(count);
    byte[] bytes = new byte[count];
    source.get(bytes);
    return ByteBuffer.wrap(bytes).order(source.order());
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
