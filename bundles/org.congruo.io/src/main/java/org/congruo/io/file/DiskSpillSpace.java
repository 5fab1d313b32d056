package org.congruo.io.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.core.store.SpillSpace;

/**
 * Spills data that does not fit the heap to temporary files. They are unlinked at once on Unix and
 * deleted on close elsewhere, so even a killed run leaves none.
 */
public final class DiskSpillSpace implements SpillSpace, AutoCloseable {
  /** Heap reserved for patches and their results, in bytes. */
  private static final long RESERVED_HEAP_BYTES = 450L << 20;

  private static final int BUFFER = 1 << 18;
  private static final ThreadLocal<ByteBuffer> BUFFERS =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(BUFFER).order(ByteOrder.nativeOrder()));

  private final Path folder;
  private final int bucketPoints;
  private final List<SpillFile> spillFiles = new ArrayList<>();
  private long room;

  public DiskSpillSpace(Path folder) {
    this(folder, Runtime.getRuntime().maxMemory());
  }

  /** Creates a spill space for work with a heap budget in bytes. */
  public DiskSpillSpace(Path folder, long heap) {
    this(
        folder,
        Math.max(0, heap - RESERVED_HEAP_BYTES) / 2,
        (int) Math.min(USUAL_BUCKET, heap / 900));
  }

  /** Creates a spill space that keeps up to {@code room} bytes in the heap. */
  public DiskSpillSpace(Path folder, long room, int bucketPoints) {
    this.folder = folder;
    this.room = room;
    this.bucketPoints = bucketPoints;
  }

  @Override
  public synchronized boolean reserve(long bytes) {
    boolean fits = bytes <= room;
    room -= fits ? bytes : 0;
    return fits;
  }

  @Override
  public synchronized void release(long bytes) {
    room += bytes;
  }

  @Override
  public synchronized SpillFile spillFile() {
    try {
      SpillFile spillFile =
          new FileSpillFile(
              FileChannel.open(
                  folder.resolve(".congruo-" + UUID.randomUUID() + ".tmp"),
                  StandardOpenOption.CREATE_NEW,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.DELETE_ON_CLOSE));
      spillFiles.add(spillFile);
      return spillFile;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public int bucketPoints() {
    return bucketPoints;
  }

  @Override
  public synchronized void close() {
    spillFiles.forEach(SpillFile::close);
  }

  private BadInputException failure(IOException cause) {
    return new BadInputException(
        Message.of(
            "The points do not fit into memory, and cannot be kept in "
                + folder
                + " ("
                + InputFiles.reason(cause)
                + "). That takes up to 90 bytes for each point: free some space, or name another folder with ",
            Setting.SCRATCH,
            "."),
        cause);
  }

  private final class FileSpillFile implements SpillFile {
    private final FileChannel channel;
    private final AtomicLong end = new AtomicLong();

    FileSpillFile(FileChannel channel) {
      this.channel = channel;
    }

    @Override
    public long append(double[] values, int count) {
      long place = end.getAndAdd(count);
      write(place, values, 0, count);
      return place;
    }

    @Override
    public void write(long place, double[] values, int offset, int count) {
      ByteBuffer buffer = BUFFERS.get();
      try {
        for (int done = 0; done < count; done += BUFFER / Double.BYTES) {
          int some = Math.min(count - done, BUFFER / Double.BYTES);
          buffer
              .clear()
              .limit(some * Double.BYTES)
              .asDoubleBuffer()
              .put(values, offset + done, some);
          while (buffer.hasRemaining()) {
            channel.write(buffer, (place + done) * Double.BYTES + buffer.position());
          }
        }
      } catch (IOException e) {
        throw failure(e);
      }
    }

    @Override
    public void read(long place, double[] into, int offset, int count) {
      ByteBuffer buffer = BUFFERS.get();
      try {
        for (int done = 0; done < count; done += BUFFER / Double.BYTES) {
          int some = Math.min(count - done, BUFFER / Double.BYTES);
          buffer.clear().limit(some * Double.BYTES);
          while (buffer.hasRemaining()) {
            if (channel.read(buffer, (place + done) * Double.BYTES + buffer.position()) < 0) {
              throw new EOFException();
            }
          }
          buffer.flip().asDoubleBuffer().get(into, offset + done, some);
        }
      } catch (IOException e) {
        throw failure(e);
      }
    }

    @Override
    public void close() {
      try {
        channel.close();
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }
}
