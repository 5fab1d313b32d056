package org.congruo.io.tiff;

import io.airlift.compress.zstd.ZstdDecompressor;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFLZWDecompressor;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFPackBitsDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.congruo.core.BadInputException;

/** The compression schemes of TIFF strips and tiles, each decoding bytes to bytes. */
enum Compression {
  NONE,
  LZW,
  DEFLATE,
  PACK_BITS,
  ZSTD;

  /** The Single_Segment flag in the header of a Zstandard frame (RFC 8878). */
  private static final int SINGLE_SEGMENT = 0x20;

  /** The Window_Descriptor for 8 MB, the largest window that the decoder accepts. */
  private static final int MAX_WINDOW_DESCRIPTOR = 13 << 3;

  static Compression of(TiffTags tags) {
    int code = (int) tags.first(BaselineTIFFTagSet.TAG_COMPRESSION, 1);
    return switch (code) {
      case 1 -> NONE;
      case 5 -> LZW;
      case 8, 32946 -> DEFLATE;
      case 32773 -> PACK_BITS;
      case 50000 -> ZSTD;
      default ->
          throw new BadInputException(
              tags.file()
                  + " has a compression that Congruo does not read: "
                  + nameOf(code)
                  + ". Save it with Deflate, LZW or ZSTD.");
    };
  }

  private static String nameOf(int code) {
    return switch (code) {
      case 2, 3, 4 -> "CCITT";
      case 6, 7 -> "JPEG";
      case 33003, 33005, 34712 -> "JPEG 2000";
      case 34887 -> "LERC";
      case 34925 -> "LZMA";
      case 50001 -> "WebP";
      case 50002, 52546 -> "JPEG XL";
      default -> "number " + code;
    };
  }

  /** Returns whether this compression honours the Predictor tag. */
  boolean takesPredictor() {
    return this == LZW || this == DEFLATE || this == ZSTD;
  }

  /**
   * Decompresses a block, and returns its length in bytes. Corrupt data may throw any exception.
   */
  int unpack(byte[] packed, byte[] into) throws IOException {
    return switch (this) {
      case NONE -> new ByteArrayInputStream(packed).readNBytes(into, 0, into.length);
      case LZW -> lzw(packed, into);
      case DEFLATE -> inflate(packed, into);
      case PACK_BITS -> new TIFFPackBitsDecompressor().decode(packed, 0, into, 0);
      case ZSTD -> zstd(packed, into);
    };
  }

  private static int lzw(byte[] packed, byte[] into) throws IOException {
    TIFFLZWDecompressor decoder = new TIFFLZWDecompressor(BaselineTIFFTagSet.PREDICTOR_NONE);
    // An empty stream suffices, since the decoder only asks it for the byte order.
    try (ImageInputStream none = new MemoryCacheImageInputStream(InputStream.nullInputStream())) {
      decoder.setStream(none);
      decoder.setBitsPerSample(new int[] {Byte.SIZE});
      decoder.setSampleFormat(new int[] {BaselineTIFFTagSet.SAMPLE_FORMAT_UNSIGNED_INTEGER});
      decoder.setSamplesPerPixel(1);
      return decoder.decode(packed, 0, into, 0, into.length);
    }
  }

  private static int inflate(byte[] packed, byte[] into) throws IOException {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      int count = in.readNBytes(into, 0, into.length);
      // Try to read one more byte, since the inflater verifies the checksum only at the stream's
      // end.
      return count + Math.min(1, in.read() + 1);
    }
  }

  /**
   * Decompresses a Zstandard frame. The window size in the frame's header is first capped at the
   * decoder's limit. This is safe because the whole block is decoded at once.
   */
  private static int zstd(byte[] packed, byte[] into) {
    if ((packed[4] & SINGLE_SEGMENT) == 0) {
      packed[5] = (byte) Math.min(packed[5] & 0xFF, MAX_WINDOW_DESCRIPTOR);
    }
    return new ZstdDecompressor().decompress(packed, 0, packed.length, into, 0, into.length);
  }
}
