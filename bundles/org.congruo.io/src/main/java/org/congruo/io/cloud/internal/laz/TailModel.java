package org.congruo.io.cloud.internal.laz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Codes the fields after the first 30 bytes of a point record: colour, infrared and extra bytes.
 */
final class TailModel {
  private static final int CHANNELS = 4;
  private static final int NOT_GREY = 64;

  /**
   * The previous values per context: six bytes of colour, two of infrared, then the extra bytes.
   */
  private final byte[][] last = new byte[CHANNELS][];

  private final @Nullable SymbolModel[][] models = new SymbolModel[CHANNELS][];
  private final byte[] records;
  private final int length;
  private final int format;
  private int context;

  /** Initialises the predictions from the chunk's first record. */
  TailModel(byte[] records, int format, int recordLength, int channel) {
    this.records = records;
    this.format = format;
    length = recordLength - Las14.COLOUR;
    context = channel;
    last[channel] = Arrays.copyOfRange(records, Las14.COLOUR, recordLength);
    models[channel] = new SymbolModel[length + 2];
  }

  /**
   * Encodes or decodes one record. A field whose layer is null keeps its previous value.
   *
   * @param version the LAZ item version. After a switch back to an earlier context, version 3
   *     predicts this record from the old context's values, and version 4 from the new context's
   *     values
   */
  void code(@Nullable Coder[] layers, int record, int next, int version) {
    byte[] before = last[context];
    if (last[next] == null) {
      last[next] = before.clone();
      models[next] = new SymbolModel[length + 2];
      before = last[next];
    } else if (version > 3) {
      before = last[next];
    }
    context = next;
    int at = record + Las14.COLOUR;
    int layer = CoreModel.LAYERS;
    Coder colour = format > 6 ? layers[layer++] : null;
    if (colour != null) {
      codeColour(colour, at, before);
    }
    Coder infrared = format > 7 ? layers[layer++] : null;
    if (infrared != null) {
      int first = Las14.INFRARED - Las14.COLOUR;
      int changed =
          infrared.symbol(
              SymbolModel.in(models[context], length + 1, 4), changesIn(at, before, first, 2));
      codeByte((changed & 1) == 0 ? null : infrared, at, before, first, 0);
      codeByte((changed & 2) == 0 ? null : infrared, at, before, first + 1, 0);
    }
    for (int place = Las14.lengthOf(format) - Las14.COLOUR; place < length; place++) {
      codeByte(layers[layer++], at, before, place, 0);
    }
    System.arraycopy(before, 0, records, at, length);
  }

  /**
   * Encodes or decodes a colour. The change in red predicts the change in green, and the mean of
   * those two changes predicts the change in blue.
   */
  private void codeColour(Coder coder, int at, byte[] before) {
    boolean grey =
        records[at] == records[at + 2]
            && records[at] == records[at + 4]
            && records[at + 1] == records[at + 3]
            && records[at + 1] == records[at + 5];
    int changed =
        coder.symbol(
            SymbolModel.in(models[context], length, 2 * NOT_GREY),
            changesIn(at, before, 0, 6) | (grey ? 0 : NOT_GREY));
    int low = codeByte((changed & 1) == 0 ? null : coder, at, before, 0, 0);
    int high = codeByte((changed & 2) == 0 ? null : coder, at, before, 1, 0);
    for (int half = 0; half < 2; half++) {
      if ((changed & NOT_GREY) == 0) {
        before[2 + half] = before[half];
        before[4 + half] = before[half];
      } else {
        int red = half == 0 ? low : high;
        int green =
            codeByte((changed & (4 << half)) == 0 ? null : coder, at, before, 2 + half, red);
        codeByte(
            (changed & (16 << half)) == 0 ? null : coder, at, before, 4 + half, (red + green) / 2);
      }
    }
  }

  private int changesIn(int at, byte[] before, int first, int count) {
    int changed = 0;
    for (int i = 0; i < count; i++) {
      changed |= records[at + first + i] == before[first + i] ? 0 : 1 << i;
    }
    return changed;
  }

  /**
   * Codes one byte, stores it in {@code before}, and returns its difference from the previous
   * value.
   */
  private int codeByte(@Nullable Coder coder, int at, byte[] before, int place, int expected) {
    if (coder == null) {
      return 0;
    }
    int old = before[place] & 0xFF;
    int value =
        coder.predicted(
            SymbolModel.in(models[context], place, 256),
            Math.max(0, Math.min(0xFF, old + expected)),
            records[at + place] & 0xFF);
    before[place] = (byte) value;
    return value - old;
  }
}
