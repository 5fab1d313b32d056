package org.congruo.io.tiff;

import java.util.Arrays;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import org.congruo.core.BadInputException;

/** What the bits of a TIFF's samples mean. */
public record SampleType(Kind kind, int bits) {
  /** How the bits are read. */
  public enum Kind {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  public static SampleType of(TiffTags tags) {
    int bits = (int) tags.first(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, 1);
    int format = (int) tags.first(BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, 1);
    Kind kind =
        switch (format) {
          case 1, 4 -> Kind.UNSIGNED;
          case 2 -> Kind.SIGNED;
          case 3 -> Kind.FLOAT;
          case 5, 6 -> throw refusal(tags, "complex samples");
          default -> throw refusal(tags, "samples of format " + format);
        };
    if (Arrays.stream(tags.all(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE))
        .anyMatch(other -> other != bits)) {
      throw refusal(tags, "bands of different sample types");
    }
    if (kind == Kind.FLOAT
        ? bits != 16 && bits != 24 && bits != 32 && bits != 64
        : bits < 1 || bits > Long.SIZE) {
      throw refusal(tags, (kind == Kind.FLOAT ? "floats of " : "integers of ") + bits + " bits");
    }
    return new SampleType(kind, bits);
  }

  private static BadInputException refusal(TiffTags tags, String what) {
    return new BadInputException(
        tags.file()
            + " has "
            + what
            + ", which Congruo does not read. Save its heights as Float32.");
  }

  /** Decodes a sample from the low bits of {@code word}. */
  double valueOf(long word) {
    int spare = Long.SIZE - bits;
    return switch (kind) {
      case SIGNED -> (double) (word << spare >> spare);
      case UNSIGNED -> {
        long value = word << spare >>> spare;
        yield value < 0 ? (double) value + 0x1p64 : (double) value;
      }
      case FLOAT ->
          switch (bits) {
            case 16 -> shortFloat(word, 5, 10);
            case 24 -> shortFloat(word, 7, 16);
            case 32 -> Float.intBitsToFloat((int) word);
            default -> Double.longBitsToDouble(word);
          };
    };
  }

  /** Returns this type's minimum value if it is a signed integer, or else NaN. */
  public double least() {
    return kind == Kind.SIGNED ? -Math.scalb(1.0, bits - 1) : Double.NaN;
  }

  /** Returns this type's maximum value if it is an integer, or else NaN. */
  public double most() {
    return kind == Kind.FLOAT
        ? Double.NaN
        : Math.scalb(1.0, kind == Kind.SIGNED ? bits - 1 : bits) - 1;
  }

  /** Decodes a 16-bit or 24-bit float (TIFF Technical Note 3) by the rules of IEEE 754. */
  private static double shortFloat(long word, int exponentBits, int fractionBits) {
    int top = (1 << exponentBits) - 1;
    int exponent = (int) (word >> fractionBits) & top;
    double fraction = Math.scalb((double) (word & ((1 << fractionBits) - 1)), -fractionBits);
    double size =
        exponent == top
            ? Double.NaN
            : Math.scalb(exponent == 0 ? 2 * fraction : 1 + fraction, exponent - top / 2);
    return (word >> (exponentBits + fractionBits) & 1) == 0 ? size : -size;
  }
}
