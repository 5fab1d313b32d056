package org.congruo.io.cloud.internal.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.congruo.core.Bounds;
import org.congruo.core.Vector3;
import org.congruo.core.cloud.Span;
import org.congruo.io.file.ByteSource;
import org.locationtech.jts.geom.Envelope;

/**
 * The root cube of a COPC octree, in the file's units, and the location of the root hierarchy page.
 *
 * @param size the length of the root hierarchy page, in bytes
 */
record CopcIndex(Vector3 centre, double halfSize, long start, long size) {
  static final String USER = "copc";
  static final int INFO_RECORD = 1;
  private static final int HIERARCHY_RECORD = 1000;
  private static final int INFO_LENGTH = 160;
  private static final int ENTRY = 32;
  private static final int EXTENDED_HEADER = 60;

  /** The point count that marks a hierarchy entry as a link to another page. */
  private static final int PAGE = -1;

  static Optional<CopcIndex> of(byte[] info) {
    ByteBuffer in = ByteBuffer.wrap(info).order(ByteOrder.LITTLE_ENDIAN);
    return info.length < INFO_LENGTH
        ? Optional.empty()
        : Optional.of(
            new CopcIndex(
                new Vector3(in.getDouble(0), in.getDouble(8), in.getDouble(16)),
                in.getDouble(24),
                in.getLong(40),
                in.getLong(48)));
  }

  /**
   * Returns the COPC info record. {@code spacing} is the distance between points in the root node.
   */
  byte[] record(double spacing, Span times) {
    byte[] info = new byte[INFO_LENGTH];
    ByteBuffer.wrap(info)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putDouble(centre.x())
        .putDouble(centre.y())
        .putDouble(centre.z())
        .putDouble(halfSize)
        .putDouble(spacing)
        .putLong(start)
        .putLong(size)
        .putDouble(times.from())
        .putDouble(times.to());
    return RecordStore.record(USER, INFO_RECORD, "COPC info", info);
  }

  /** Writes the hierarchy as one page, and returns the index that points to it. */
  CopcIndex write(FileChannel channel, List<Octant> nodes, List<LazChunk> chunks)
      throws IOException {
    int page = ENTRY * Math.max(1, nodes.size());
    ByteBuffer out = ByteBuffer.allocate(EXTENDED_HEADER + page).order(ByteOrder.LITTLE_ENDIAN);
    out.put(2, USER.getBytes(StandardCharsets.US_ASCII))
        .putChar(18, (char) HIERARCHY_RECORD)
        .putLong(20, page)
        .position(EXTENDED_HEADER);
    for (int i = 0; i < nodes.size(); i++) {
      Octant node = nodes.get(i);
      LazChunk chunk = chunks.get(i);
      out.putInt(node.level())
          .putInt(node.x())
          .putInt(node.y())
          .putInt(node.z())
          .putLong(chunk.start())
          .putInt((int) (chunk.end() - chunk.start()))
          .putInt(chunk.points());
    }
    long first = channel.position() + EXTENDED_HEADER;
    RecordStore.write(channel, out.clear());
    return new CopcIndex(centre, halfSize, first, page);
  }

  /**
   * Returns the file offsets of the chunks whose octree nodes lie wholly outside a box in x and y.
   */
  Set<Long> chunksOutside(Envelope box, ByteSource source) throws IOException {
    Set<Long> outside = new HashSet<>();
    Map<Long, Long> pages = new HashMap<>(Map.of(start, size));
    Deque<Long> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      long page = open.remove();
      long bytes = pages.getOrDefault(page, 0L);
      if (page < 0 || bytes < 0 || bytes > source.size() - page) {
        return Set.of();
      }
      source.seek(page);
      for (long entry = 0; entry < bytes / ENTRY; entry++) {
        ByteBuffer in = source.take(ENTRY);
        Bounds cube =
            new Octant(in.getInt(), in.getInt(), in.getInt(), in.getInt()).within(centre, halfSize);
        long offset = in.getLong();
        long length = in.getInt();
        int points = in.getInt();
        if (points == PAGE && pages.putIfAbsent(offset, length) == null) {
          open.add(offset);
        } else if (points > 0
            && (cube.min().x() > box.getMaxX()
                || cube.max().x() < box.getMinX()
                || cube.min().y() > box.getMaxY()
                || cube.max().y() < box.getMinY())) {
          outside.add(offset);
        }
      }
    }
    return outside;
  }
}
