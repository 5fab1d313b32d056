package org.congruo.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.congruo.core.BadInputException;
import org.congruo.io.file.ByteSource;
import org.congruo.io.file.InputFiles;

/**
 * Reads the raw values of one TIFF band, one row of strips or tiles at a time. Image I/O is
 * unsuitable: it inverts, rescales or rejects many sample types used for heights.
 */
public final class TiffRows implements AutoCloseable {
  private static final int HORIZONTAL = 2;
  private static final int FLOATING_POINT = 3;

  private final TiffTags tags;
  private final SampleType type;
  private final Compression compression;
  private final int predictor;
  private final int width;
  private final int blockWidth;
  private final int blockHeight;
  private final int across;
  private final int rowBytes;

  /** Number of samples per pixel in a strip or tile. */
  private final int stride;

  /** This band's index among a pixel's samples. */
  private final int place;

  private final int firstBlock;
  private final double[] starts;
  private final double[] lengths;

  /**
   * Number of image rows held in memory. It is 1 for uncompressed strips, since a single strip may
   * hold the whole image.
   */
  private final int heldRows;

  private final byte[][] held;
  private final ByteSource source;
  private int heldTop = -1;

  public TiffRows(TiffTags tags, int band) {
    this.tags = tags;
    type = SampleType.of(tags);
    compression = Compression.of(tags);
    predictor = predictor();
    width = tags.width();
    boolean tiled = tags.all(BaselineTIFFTagSet.TAG_TILE_WIDTH).length > 0;
    blockWidth = (int) tags.first(BaselineTIFFTagSet.TAG_TILE_WIDTH, width);
    blockHeight =
        tiled
            ? (int) tags.first(BaselineTIFFTagSet.TAG_TILE_LENGTH, 0)
            : (int)
                Math.min(
                    tags.height(),
                    tags.first(BaselineTIFFTagSet.TAG_ROWS_PER_STRIP, tags.height()));
    if (width <= 0 || blockWidth <= 0 || blockHeight <= 0 || band >= tags.bands()) {
      throw InputFiles.damaged(tags.file(), "its strips or tiles have no size");
    }
    boolean planar = tags.first(BaselineTIFFTagSet.TAG_PLANAR_CONFIGURATION, 1) == 2;
    stride = planar ? 1 : tags.bands();
    place = planar ? 0 : band;
    across = (width - 1) / blockWidth + 1;
    double blocks = across * Math.ceil((double) tags.height() / blockHeight);
    starts = ofBlocks(BaselineTIFFTagSet.TAG_TILE_OFFSETS, BaselineTIFFTagSet.TAG_STRIP_OFFSETS);
    lengths =
        ofBlocks(BaselineTIFFTagSet.TAG_TILE_BYTE_COUNTS, BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS);
    requireWhole(blocks * (planar ? tags.bands() : 1));
    firstBlock = planar ? band * (int) blocks : 0;
    heldRows = compression == Compression.NONE && !tiled ? 1 : blockHeight;
    double bytes = Math.ceil((double) blockWidth * stride * type.bits() / Byte.SIZE);
    // Refuse the file if the buffers would exceed an eighth of the heap. The rest is needed because
    // a band and its mask may each be open twice, and because each strip or tile is also held in
    // compressed form.
    if (bytes * heldRows * across + (double) Double.BYTES * width
        > (double) Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 8)) {
      throw new BadInputException(
          tags.file()
              + " has strips or tiles that this heap cannot hold. Save it again with smaller ones, or raise -Xmx in JAVA_OPTS.");
    }
    rowBytes = (int) bytes;
    held = new byte[across][rowBytes * heldRows];
    try {
      source = new ByteSource(tags.file(), tags.order());
    } catch (IOException e) {
      throw InputFiles.unreadable(tags.file(), e);
    }
  }

  /** Returns whether the file leaves out strips or tiles, as GDAL does with empty ones. */
  public boolean isSparse() {
    return Arrays.stream(lengths).anyMatch(length -> length == 0);
  }

  /**
   * Reads one row; rows must be read once each, from the top. Pixels in omitted strips or tiles get
   * the value {@code unwritten}.
   */
  public void read(int row, double unwritten, double[] into) {
    int top = row - row % heldRows;
    for (int i = 0; i < across; i++) {
      int block = firstBlock + row / blockHeight * across + i;
      int from = i * blockWidth;
      int count = Math.min(blockWidth, width - from);
      if (lengths[block] == 0) {
        Arrays.fill(into, from, from + count, unwritten);
        continue;
      }
      if (top != heldTop) {
        load(block, top, held[i]);
      }
      decode(held[i], (row - top) * rowBytes, into, from, count);
    }
    heldTop = top;
  }

  private int predictor() {
    int code =
        compression.takesPredictor() ? (int) tags.first(BaselineTIFFTagSet.TAG_PREDICTOR, 1) : 1;
    // Reject the floating-point predictor in big-endian files: some libtiff releases write its
    // bytes swapped, and the file does not show whether they are.
    boolean ambiguous = code == FLOATING_POINT && tags.order() == ByteOrder.BIG_ENDIAN;
    if (code == 1
        || (code == HORIZONTAL && type.bits() >= Byte.SIZE && Integer.bitCount(type.bits()) == 1)
        || (code == FLOATING_POINT && type.kind() == SampleType.Kind.FLOAT && !ambiguous)) {
      return code;
    }
    throw new BadInputException(
        tags.file()
            + " has predictor "
            + code
            + (ambiguous ? " on big-endian samples of " : " on samples of ")
            + type.bits()
            + " bits, which Congruo does not read. Save it without a predictor.");
  }

  private double[] ofBlocks(int ofTiles, int ofStrips) {
    return tags.all(tags.all(ofTiles).length > 0 ? ofTiles : ofStrips);
  }

  private void requireWhole(double blocks) {
    if (starts.length != lengths.length || lengths.length < blocks) {
      throw InputFiles.damaged(tags.file(), "its list of strips or tiles does not fit its size");
    }
    for (int i = 0; i < starts.length; i++) {
      if (starts[i] < 0 || lengths[i] < 0 || starts[i] + lengths[i] > (double) tags.fileSize()) {
        throw InputFiles.cutOff(tags.file(), "it ends before the last of its pixels");
      }
    }
  }

  private void load(int block, int top, byte[] into) {
    long skipped = (long) (top % blockHeight) * rowBytes;
    // Limit the number of bytes read. No compression scheme doubles the size of its input, so a
    // byte count beyond that is corrupt.
    double most = compression == Compression.NONE ? into.length : 2.0 * into.length + 1024;
    byte[] packed;
    try {
      source.seek((long) starts[block] + skipped);
      packed =
          source.take((int) Math.max(0, Math.min(lengths[block] - (double) skipped, most))).array();
    } catch (IOException e) {
      throw InputFiles.unreadable(tags.file(), e);
    }
    if (tags.first(BaselineTIFFTagSet.TAG_FILL_ORDER, 1) == 2) {
      for (int i = 0; i < packed.length; i++) {
        packed[i] = (byte) (Integer.reverse(packed[i]) >>> 24);
      }
    }
    try {
      if (compression.unpack(packed, into) < rowBytes * Math.min(heldRows, tags.height() - top)) {
        throw new IOException("Too few bytes");
      }
    } catch (IOException | RuntimeException e) {
      BadInputException error =
          InputFiles.damaged(
              tags.file(), "its pixels from row " + (top + 1) + " on cannot be decoded");
      error.addSuppressed(e);
      throw error;
    }
  }

  private void decode(byte[] block, int start, double[] into, int from, int count) {
    if (predictor == FLOATING_POINT) {
      for (int at = start + stride; at < start + rowBytes; at++) {
        block[at] = (byte) (block[at] + block[at - stride]);
      }
    }
    ByteBuffer row = ByteBuffer.wrap(block, start, rowBytes).slice().order(tags.order());
    long word = 0;
    for (int i = 0; i < count; i++) {
      int sample = i * stride + place;
      long stored = predictor == FLOATING_POINT ? fromPlanes(row, sample) : wordAt(row, sample);
      word = predictor == HORIZONTAL ? word + stored : stored;
      into[from + i] = type.valueOf(word);
    }
  }

  /**
   * Reads a sample under the floating-point predictor, which stores byte planes, most significant
   * first.
   */
  private long fromPlanes(ByteBuffer row, int sample) {
    long word = 0;
    for (int at = sample; at < rowBytes; at += blockWidth * stride) {
      word = word << Byte.SIZE | (row.get(at) & 0xFF);
    }
    return word;
  }

  private long wordAt(ByteBuffer row, int sample) {
    return switch (type.bits()) {
      case 8 -> row.get(sample);
      case 16 -> row.getShort(2 * sample);
      case 24 -> threeBytesAt(row, 3 * sample);
      case 32 -> row.getInt(4 * sample);
      case 64 -> row.getLong(8 * sample);
      default -> bitsAt(row, (long) sample * type.bits());
    };
  }

  /**
   * Reads a 24-bit sample. GDAL stores 24-bit floats in the file's byte order, but 24-bit integers
   * in the opposite order.
   */
  private long threeBytesAt(ByteBuffer row, int at) {
    int word = (int) bitsAt(row, (long) Byte.SIZE * at);
    boolean little = row.order() == ByteOrder.LITTLE_ENDIAN;
    return little == (type.kind() == SampleType.Kind.FLOAT)
        ? Integer.reverseBytes(word) >>> Byte.SIZE
        : word;
  }

  /**
   * Reads a sample of unusual bit width. Such samples are packed with the most significant bit
   * first, whatever the file's byte order.
   */
  private long bitsAt(ByteBuffer row, long first) {
    long word = 0;
    for (long bit = first; bit < first + type.bits(); bit++) {
      word = word << 1 | (row.get((int) (bit >> 3)) >> (int) (7 - (bit & 7)) & 1);
    }
    return word;
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException e) {
      throw InputFiles.unreadable(tags.file(), e);
    }
  }
}
