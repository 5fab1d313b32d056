package org.congruo.io.cloud.internal.laz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Compresses and decompresses one LAZ chunk. A chunk holds its first record uncompressed, the point
 * count, the size of each layer, and the layers. A layer is the compressed stream of one field, and
 * is empty if the field never changes.
 *
 * @param format 6, 7 or 8
 * @param version of the items: 3, or 4, which differs in how colours follow the scanner channel
 */
public record ChunkCodec(int format, int recordLength, int version) {
  /** The LAZ item version that all programs can read. */
  public static final int USUAL_VERSION = 3;

  /** The chunk size that marks variable-size chunks, whose point counts are in the chunk table. */
  public static final int VARYING = -1;

  /**
   * Maximum number of points per compressed byte; a chunk that claims more is damaged. Each point
   * needs at least 1/1,430 of a byte, since it codes one of 128 symbols with 15-bit probabilities.
   */
  private static final int MAX_POINTS_PER_BYTE = 2048;

  private static final int LAYERED = 3;
  private static final int POINT_ITEM = 10;
  private static final int COLOUR_ITEM = 11;
  private static final int INFRARED_ITEM = 12;
  private static final int BYTES_ITEM = 14;

  /**
   * For each layer of {@link CoreModel}, the byte offset and length of its field in a point record.
   */
  private static final int[][] FIELDS = {
    {Las14.X, 8},
    {Las14.Z, 4},
    {Las14.CLASS, 1},
    {Las14.FLAGS, 1},
    {Las14.INTENSITY, 2},
    {Las14.ANGLE, 2},
    {Las14.USER_DATA, 1},
    {Las14.SOURCE, 2},
    {Las14.TIME, 8}
  };

  /** Returns the payload of the LASzip variable-length record that describes this compression. */
  public byte[] description(int chunkSize) {
    List<int[]> items = new ArrayList<>(List.of(new int[] {POINT_ITEM, Las14.COLOUR}));
    if (format > 6) {
      items.add(
          new int[] {
            format == 7 ? COLOUR_ITEM : INFRARED_ITEM, Las14.lengthOf(format) - Las14.COLOUR
          });
    }
    if (extraBytes() > 0) {
      items.add(new int[] {BYTES_ITEM, extraBytes()});
    }
    byte[] bytes = new byte[34 + 6 * items.size()];
    // The arithmetic coder of LASzip 3.4.3, without options or special records.
    ByteBuffer out =
        littleEndian(bytes)
            .putChar((char) LAYERED)
            .putChar((char) 0)
            .put((byte) 3)
            .put((byte) 4)
            .putChar((char) 3)
            .putInt(0);
    out.putInt(chunkSize).putLong(-1).putLong(-1).putChar((char) items.size());
    items.forEach(
        item -> out.putChar((char) item[0]).putChar((char) item[1]).putChar((char) version));
    return bytes;
  }

  /** Packs one or more records. */
  public byte[] pack(byte[] records, int count) {
    @Nullable Encoder[] layers = new Encoder[layers()];
    for (int layer = 0; layer < layers.length; layer++) {
      // Always write the coordinate and colour layers. Some readers need these layers even if their
      // values are constant.
      boolean always = layer <= CoreModel.Z || (layer == CoreModel.LAYERS && format > 6);
      layers[layer] = always || varies(records, count, layer) ? new Encoder() : null;
    }
    code(layers, records, count);
    List<byte[]> streams =
        Arrays.stream(layers).map(layer -> layer == null ? new byte[0] : layer.finish()).toList();
    byte[] chunk =
        new byte[headLength() + streams.stream().mapToInt(stream -> stream.length).sum()];
    ByteBuffer out = littleEndian(chunk).put(records, 0, recordLength).putInt(count);
    streams.forEach(stream -> out.putInt(stream.length));
    streams.forEach(out::put);
    return chunk;
  }

  /**
   * Returns the records of a chunk, or nothing if it is damaged.
   *
   * @param whole false to skip the scan angle, user data, colour, infrared and extra bytes, whose
   *     values in the result are then invalid
   */
  public Optional<byte[]> unpack(byte[] chunk, int count, boolean whole) {
    try {
      ByteBuffer head = littleEndian(chunk).position(recordLength);
      if (head.getInt() != count || count > (long) MAX_POINTS_PER_BYTE * chunk.length) {
        return Optional.empty();
      }
      @Nullable Decoder[] layers = new Decoder[layers()];
      int at = headLength();
      for (int layer = 0; layer < layers.length; layer++) {
        int size = head.getInt();
        boolean wanted =
            whole
                || (layer < CoreModel.LAYERS
                    && layer != CoreModel.ANGLE
                    && layer != CoreModel.USER_DATA);
        layers[layer] = wanted && size > 0 && count > 1 ? new Decoder(chunk, at, at + size) : null;
        at = Math.addExact(at, size);
      }
      byte[] records = new byte[Math.multiplyExact(count, recordLength)];
      System.arraycopy(chunk, 0, records, 0, recordLength);
      code(layers, records, count);
      return Optional.of(records)
          .filter(
              unused -> Arrays.stream(layers).allMatch(layer -> layer == null || layer.isAtEnd()));
    } catch (RuntimeException damaged) {
      return Optional.empty();
    }
  }

  /**
   * Compresses the chunk table from the chunks' sizes in bytes. {@code points} holds their point
   * counts, and is empty for chunks of a fixed size.
   */
  public static byte[] table(List<Integer> points, List<Integer> sizes) {
    Encoder coder = new Encoder();
    IntegerModel model = new IntegerModel(Integer.SIZE, 2);
    for (int i = 0; i < sizes.size(); i++) {
      if (!points.isEmpty()) {
        model.code(coder, i == 0 ? 0 : points.get(i - 1), points.get(i), 0);
      }
      model.code(coder, i == 0 ? 0 : sizes.get(i - 1), sizes.get(i), 1);
    }
    byte[] stream = sizes.isEmpty() ? new byte[0] : coder.finish();
    byte[] table = new byte[2 * Integer.BYTES + stream.length];
    littleEndian(table).putInt(0).putInt(sizes.size()).put(stream);
    return table;
  }

  private void code(@Nullable Coder[] layers, byte[] bytes, int count) {
    ByteBuffer records = littleEndian(bytes);
    int channel = channelAt(bytes, 0);
    @Nullable CoreModel[] models = new CoreModel[4];
    CoreModel model = new CoreModel(records, 0);
    models[channel] = model;
    TailModel tail =
        Arrays.stream(layers, CoreModel.LAYERS, layers.length).anyMatch(Objects::nonNull)
            ? new TailModel(bytes, format, recordLength, channel)
            : null;
    for (int at = recordLength; at < count * recordLength; at += recordLength) {
      Coder plan = Objects.requireNonNull(layers[CoreModel.XY]);
      int given = channelAt(bytes, at);
      int changed =
          plan.symbol(
              model.changes(),
              plan instanceof Decoder
                  ? 0
                  : Objects.requireNonNullElse(models[given], model).changesIn(at)
                      | (given == channel ? 0 : CoreModel.NEW_CHANNEL));
      boolean switches = (changed & CoreModel.NEW_CHANNEL) != 0;
      if (switches) {
        channel = (channel + 1 + plan.symbol(model.channelSteps, (given - channel - 1) & 3)) & 3;
        CoreModel known = models[channel];
        model = known != null ? known : new CoreModel(records, at - recordLength);
        models[channel] = model;
      }
      model.code(layers, at, changed, channel);
      if (tail != null) {
        // Choose the coding context for colour and extra bytes. LAZ item version 3 uses the scanner
        // channel only for a point at which the channel changes, and 0 for all other points.
        tail.code(layers, at, switches || version > USUAL_VERSION ? channel : 0, version);
      } else if (recordLength > Las14.COLOUR) {
        System.arraycopy(
            bytes, Las14.COLOUR, bytes, at + Las14.COLOUR, recordLength - Las14.COLOUR);
      }
    }
  }

  private boolean varies(byte[] records, int count, int layer) {
    int extra = layer - (layers() - extraBytes());
    int[] field =
        layer < CoreModel.LAYERS
            ? FIELDS[layer]
            : extra < 0
                ? new int[] {Las14.INFRARED, 2}
                : new int[] {Las14.lengthOf(format) + extra, 1};
    for (int at = recordLength; at < count * recordLength; at += recordLength) {
      for (int place = field[0]; place < field[0] + field[1]; place++) {
        if (records[at + place] != records[place]) {
          return true;
        }
      }
    }
    return false;
  }

  private int extraBytes() {
    return recordLength - Las14.lengthOf(format);
  }

  private int layers() {
    return CoreModel.LAYERS + format - 6 + extraBytes();
  }

  private int headLength() {
    return recordLength + Integer.BYTES * (1 + layers());
  }

  private static int channelAt(byte[] records, int at) {
    return (records[at + Las14.FLAGS] >> 4) & 3;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
