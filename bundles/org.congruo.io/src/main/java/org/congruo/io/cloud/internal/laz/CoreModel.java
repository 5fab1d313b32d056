package org.congruo.io.cloud.internal.laz;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Codes the first 30 bytes of a point record, which formats 6 to 8 share, for one scanner channel.
 */
final class CoreModel {
  // The indices of the layers, in file order.
  static final int XY = 0;
  static final int Z = 1;
  static final int CLASS = 2;
  static final int FLAGS = 3;
  static final int INTENSITY = 4;
  static final int ANGLE = 5;
  static final int USER_DATA = 6;
  static final int SOURCE = 7;
  static final int TIME = 8;
  static final int LAYERS = 9;

  // The flag bits of the "changed values" symbol. Its two lowest bits code the change of the return
  // number.
  static final int NEW_CHANNEL = 64;
  private static final int NEW_SOURCE = 32;
  private static final int NEW_TIME = 16;
  private static final int NEW_ANGLE = 8;
  private static final int NEW_COUNT = 4;
  private static final int OTHER_RETURN = 3;

  /**
   * The specification's table of contexts, with one row per number of returns and one column per
   * return number.
   */
  private static final byte[] RETURN_CONTEXTS =
      digitsOf(
          """
  0123453445555555 1013333333333333 2124444444433333 3345444444444444
  4344544444444444 5344454444444444 3344445444444444 4344444544444444
  4344444454444444 5344444445444444 5344444444544444 5334444444455444
  5334444444455544 5334444444445554 5334444444444555 5334444444444455
  """);

  final SymbolModel channelSteps = new SymbolModel(3);
  private final @Nullable SymbolModel[] changes = new SymbolModel[8];
  private final @Nullable SymbolModel[] counts = new SymbolModel[16];
  private final @Nullable SymbolModel[] numbers = new SymbolModel[16];
  private final SymbolModel numberSteps = new SymbolModel(13);
  private final @Nullable SymbolModel[] classes = new SymbolModel[64];
  private final @Nullable SymbolModel[] flags = new SymbolModel[64];
  private final @Nullable SymbolModel[] userData = new SymbolModel[64];
  private final IntegerModel xSteps = new IntegerModel(Integer.SIZE, 2);
  private final IntegerModel ySteps = new IntegerModel(Integer.SIZE, 22);
  private final IntegerModel heights = new IntegerModel(Integer.SIZE, 20);
  private final IntegerModel intensities = new IntegerModel(Short.SIZE, 4);
  private final IntegerModel angles = new IntegerModel(Short.SIZE, 2);
  private final IntegerModel sources = new IntegerModel(Short.SIZE, 1);
  private final RunningMedian[] usualX = new RunningMedian[12];
  private final RunningMedian[] usualY = new RunningMedian[12];
  private final int[] lastHeights = new int[8];
  private final int[] lastIntensities = new int[8];
  private final TimeModel times;
  private final ByteBuffer records;

  /** Where this channel's last record starts. */
  private int last;

  private boolean timeChanged;

  /**
   * Initialises the predictions from the record at byte offset {@code first}, which is already
   * decoded.
   */
  CoreModel(ByteBuffer records, int first) {
    this.records = records;
    last = first;
    Arrays.setAll(usualX, unused -> new RunningMedian());
    Arrays.setAll(usualY, unused -> new RunningMedian());
    Arrays.fill(lastHeights, records.getInt(first + Las14.Z));
    Arrays.fill(lastIntensities, records.getChar(first + Las14.INTENSITY));
    times = new TimeModel(records.getLong(first + Las14.TIME));
  }

  /**
   * Returns the probability model for the next record's "changed values" symbol. This model is used
   * even if the next record belongs to another scanner channel.
   */
  SymbolModel changes() {
    int returns = byteAt(last + Las14.RETURNS);
    return SymbolModel.in(
        changes,
        ((returns & 15) == 1 ? 1 : 0)
            + ((returns & 15) >= returns >> 4 ? 2 : 0)
            + (timeChanged ? 4 : 0),
        2 * NEW_CHANNEL);
  }

  /**
   * Returns the "changed values" symbol of a record, relative to this channel's previous record.
   */
  int changesIn(int at) {
    int returns = byteAt(at + Las14.RETURNS);
    int before = byteAt(last + Las14.RETURNS);
    int step = (returns - before) & 15;
    return (step <= 1 ? step : step == 15 ? 2 : OTHER_RETURN)
        | (returns >> 4 == before >> 4 ? 0 : NEW_COUNT)
        | (records.getChar(at + Las14.ANGLE) == records.getChar(last + Las14.ANGLE) ? 0 : NEW_ANGLE)
        | (records.getLong(at + Las14.TIME) == records.getLong(last + Las14.TIME) ? 0 : NEW_TIME)
        | (records.getChar(at + Las14.SOURCE) == records.getChar(last + Las14.SOURCE)
            ? 0
            : NEW_SOURCE);
  }

  /** Encodes or decodes one record. A field whose layer is null keeps its previous value. */
  void code(@Nullable Coder[] layers, int at, int changed, int channel) {
    Coder plan = Objects.requireNonNull(layers[XY]);
    timeChanged = (changed & NEW_TIME) != 0;
    int returns = codeReturns(plan, at, changed);
    int number = returns & 15;
    int count = returns >> 4;
    int single = count == 1 ? 1 : 0;
    int kind = 2 * RETURN_CONTEXTS[returns] + (timeChanged ? 1 : 0);
    codeStep(plan, at + Las14.X, last + Las14.X, xSteps, usualX[kind], single);
    codeStep(
        plan,
        at + Las14.Y,
        last + Las14.Y,
        ySteps,
        usualY[kind],
        single + Math.min(20, xSteps.magnitude() & ~1));
    int level = Math.min(7, Math.abs(count - number));
    Coder layer = layers[Z];
    if (layer != null) {
      lastHeights[level] =
          heights.code(
              layer,
              lastHeights[level],
              records.getInt(at + Las14.Z),
              single + Math.min(18, ((xSteps.magnitude() + ySteps.magnitude()) / 2) & ~1));
    }
    records.putInt(at + Las14.Z, lastHeights[level]);
    int position = (number == 1 ? 2 : 0) + (number >= count ? 1 : 0);
    codeLabels(layers, at, position, channel);
    int slot = 2 * position + (timeChanged ? 1 : 0);
    layer = layers[INTENSITY];
    if (layer != null) {
      lastIntensities[slot] =
          intensities.code(
              layer, lastIntensities[slot], records.getChar(at + Las14.INTENSITY), position);
    }
    records.putChar(at + Las14.INTENSITY, (char) lastIntensities[slot]);
    codePair(
        (changed & NEW_ANGLE) == 0 ? null : layers[ANGLE],
        at,
        Las14.ANGLE,
        angles,
        timeChanged ? 1 : 0);
    codePair((changed & NEW_SOURCE) == 0 ? null : layers[SOURCE], at, Las14.SOURCE, sources, 0);
    layer = timeChanged ? layers[TIME] : null;
    records.putLong(
        at + Las14.TIME,
        layer == null
            ? records.getLong(last + Las14.TIME)
            : times.code(layer, records.getLong(at + Las14.TIME)));
    last = at;
  }

  private int codeReturns(Coder coder, int at, int changed) {
    int given = byteAt(at + Las14.RETURNS);
    int before = byteAt(last + Las14.RETURNS);
    int count =
        (changed & NEW_COUNT) == 0
            ? before >> 4
            : coder.symbol(SymbolModel.in(counts, before >> 4, 16), given >> 4);
    int step = changed & OTHER_RETURN;
    int number;
    if (step != OTHER_RETURN) {
      number = before + (step == 2 ? -1 : step);
    } else if (timeChanged) {
      number = coder.symbol(SymbolModel.in(numbers, before & 15, 16), given & 15);
    } else {
      number = before + 2 + coder.symbol(numberSteps, (given - before - 2) & 15);
    }
    int returns = (count << 4) | (number & 15);
    records.put(at + Las14.RETURNS, (byte) returns);
    return returns;
  }

  private void codeStep(
      Coder coder, int at, int before, IntegerModel model, RunningMedian usual, int context) {
    int from = records.getInt(before);
    int step = model.code(coder, usual.get(), records.getInt(at) - from, context);
    usual.add(step);
    records.putInt(at, from + step);
  }

  private void codeLabels(@Nullable Coder[] layers, int at, int position, int channel) {
    int kind = byteAt(last + Las14.CLASS);
    Coder layer = layers[CLASS];
    records.put(
        at + Las14.CLASS,
        (byte)
            (layer == null
                ? kind
                : layer.symbol(
                    SymbolModel.in(classes, 2 * (kind & 31) + (position == 3 ? 1 : 0), 256),
                    byteAt(at + Las14.CLASS))));
    int bits = flagsAt(last);
    layer = layers[FLAGS];
    bits = layer == null ? bits : layer.symbol(SymbolModel.in(flags, bits, 64), flagsAt(at));
    records.put(at + Las14.FLAGS, (byte) ((bits & 15) | (channel << 4) | ((bits & 48) << 2)));
    int user = byteAt(last + Las14.USER_DATA);
    layer = layers[USER_DATA];
    records.put(
        at + Las14.USER_DATA,
        (byte)
            (layer == null
                ? user
                : layer.symbol(
                    SymbolModel.in(userData, user / 4, 256), byteAt(at + Las14.USER_DATA))));
  }

  private void codePair(@Nullable Coder layer, int at, int field, IntegerModel model, int context) {
    char before = records.getChar(last + field);
    records.putChar(
        at + field,
        layer == null
            ? before
            : (char) model.code(layer, before, records.getChar(at + field), context));
  }

  /**
   * Returns the six flag bits of a record, without the two bits of the scanner channel that lie
   * between them.
   */
  private int flagsAt(int record) {
    int bits = byteAt(record + Las14.FLAGS);
    return (bits & 15) | ((bits >> 2) & 48);
  }

  private int byteAt(int at) {
    return records.get(at) & 0xFF;
  }

  private static byte[] digitsOf(String rows) {
    byte[] digits = rows.replaceAll("\\s", "").getBytes(StandardCharsets.US_ASCII);
    for (int i = 0; i < digits.length; i++) {
      digits[i] = (byte) (digits[i] - '0');
    }
    return digits;
  }
}
