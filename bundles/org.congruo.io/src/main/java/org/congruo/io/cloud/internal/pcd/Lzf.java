package org.congruo.io.cloud.internal.pcd;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Decompresses Marc Lehmann's LZF format, which the Point Cloud Library uses. */
final class Lzf {
  /** Upper bound of the compression ratio: the longest back reference expands 3 bytes to 264. */
  private static final int MAX_EXPANSION = 88;

  private Lzf() {}

  /**
   * Decompresses a block. Returns empty if it is damaged or does not yield exactly {@code length}
   * bytes.
   */
  static Optional<ByteBuffer> unpack(ByteBuffer in, int length) {
    if (length > (long) MAX_EXPANSION * in.remaining()) {
      return Optional.empty();
    }
    byte[] out = new byte[length];
    int filled = 0;
    try {
      while (in.hasRemaining()) {
        int control = in.get() & 0xFF;
        if (control < 32) {
          in.get(out, filled, control + 1);
          filled += control + 1;
        } else {
          int count = 2 + (control >> 5) + (control >> 5 == 7 ? in.get() & 0xFF : 0);
          int back = 1 + ((control & 31) << 8 | (in.get() & 0xFF));
          // The copy may overlap itself.
          for (int end = filled + count; filled < end; filled++) {
            out[filled] = out[filled - back];
          }
        }
      }
    } catch (IndexOutOfBoundsException | BufferUnderflowException damaged) {
      return Optional.empty();
    }
    return filled == length
        ? Optional.of(ByteBuffer.wrap(out).order(ByteOrder.LITTLE_ENDIAN))
        : Optional.empty();
  }
}
