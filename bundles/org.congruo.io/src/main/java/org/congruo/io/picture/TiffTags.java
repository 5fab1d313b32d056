package org.congruo.io.picture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;

/**
 * The numeric tags of a TIFF's first picture. Each image plug-in gives them in a form of its own.
 */
final class TiffTags {
  private static final int SHORT = 3;
  private static final int DOUBLE = 12;
  private static final int MOST_VALUES = 4096;

  private final Map<Integer, double[]> values = new HashMap<>();

  TiffTags(Path file) throws IOException {
    try (ByteSource source =
        new ByteSource(
            file,
            InputFiles.head(file, 1)[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)) {
      ByteBuffer head = source.take(16);
      boolean big = head.getChar(2) == 43;
      int word = big ? 8 : 4;
      source.seek(number(head, word, big));
      int entries = big ? Math.toIntExact(source.take(8).getLong()) : source.take(2).getChar();
      ByteBuffer directory = source.take(Math.multiplyExact(entries, 4 + 2 * word));
      for (int at = 0; at < directory.limit(); at += 4 + 2 * word) {
        int type = directory.getChar(at + 2);
        long count = number(directory, at + 4, big);
        // The image plug-ins allocate whatever a tag states.
        if (count < 0 || count > source.size()) {
          throw InputFiles.damaged(file, "a tag promises more values than the file can hold");
        }
        if ((type == SHORT || type == DOUBLE)
            && count * (type == SHORT ? 2 : 8) > word
            && count <= MOST_VALUES) {
          source.seek(number(directory, at + 4 + word, big));
          ByteBuffer data = source.take((int) count * (type == SHORT ? 2 : 8));
          values.put(
              (int) directory.getChar(at),
              IntStream.range(0, (int) count)
                  .mapToDouble(i -> type == SHORT ? data.getChar(2 * i) : data.getDouble(8 * i))
                  .toArray());
        }
      }
    }
  }

  /**
   * Returns nothing for an absent tag, and for one so short that it stands in the directory itself.
   */
  double[] get(int tag) {
    return values.getOrDefault(tag, new double[0]);
  }

  private static long number(ByteBuffer bytes, int at, boolean big) {
    return big ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
  }
}
