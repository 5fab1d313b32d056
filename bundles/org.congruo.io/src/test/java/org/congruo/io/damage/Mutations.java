package org.congruo.io.damage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.congruo.testkit.Damage;

/** Random damage to the bytes of a file. */
final class Mutations {
  /**
   * Wrong counts to write into a file. Some are small enough for an array of that size to fit into
   * a usual heap. Such an allocation raises no OutOfMemoryError, and could otherwise go unnoticed.
   */
  private static final int[] COUNTS = {
    0, -1, 0xFFFF, 900_000, 5_000_000, 200_000_000, Integer.MAX_VALUE, Integer.MIN_VALUE
  };

  private Mutations() {}

  /** Returns a copy with one to three faults. */
  static byte[] of(byte[] whole, Random random) {
    byte[] bytes = whole;
    for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > Integer.BYTES; left--) {
      bytes = once(bytes.clone(), random);
    }
    return bytes;
  }

  /** Returns a copy with a 32-bit number written over four bytes. */
  static byte[] withCount(byte[] whole, int at, int count, ByteOrder order) {
    return ByteBuffer.wrap(whole.clone()).order(order).putInt(at, count).array();
  }

  private static byte[] once(byte[] bytes, Random random) {
    int from = random.nextInt(bytes.length - Integer.BYTES);
    int to = Math.min(bytes.length, from + 1 + random.nextInt(100));
    return switch (random.nextInt(8)) {
      case 0, 1 -> {
        bytes[from] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        yield bytes;
      }
      case 2 -> Arrays.copyOf(bytes, from);
      case 3, 4 ->
          withCount(
              bytes,
              from,
              COUNTS[random.nextInt(COUNTS.length)],
              random.nextBoolean() ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      case 5 -> random.nextBoolean() ? spliced(bytes, from, to) : spliced(bytes, to, from);
      default -> Damage.of(bytes, random);
    };
  }

  /**
   * Returns {@code bytes[0, end)} followed by {@code bytes[resume, length)}, which drops or repeats
   * a block.
   */
  private static byte[] spliced(byte[] bytes, int end, int resume) {
    return ByteBuffer.allocate(end + bytes.length - resume)
        .put(bytes, 0, end)
        .put(bytes, resume, bytes.length - resume)
        .array();
  }
}
