package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.io.file.TextLines;

/**
 * Detects a text file that is truncated inside its last number, by comparing that number's decimals
 * with those of earlier ones. It is used when the final line break is missing.
 */
public final class LastNumber {
  /**
   * The file is taken to have a fixed number of decimals once this many numbers agree. A last
   * number with fewer decimals then counts as truncated.
   */
  private static final int MIN_NUMBERS_FOR_FIXED_FORMAT = 100;

  private long seen;
  private int decimals;
  private boolean varied;
  private boolean padded;

  /**
   * Returns whether the file ends directly after this line's last word, so that the word may be
   * truncated.
   */
  public static boolean endsOpenly(TextLines lines, String line) {
    return !lines.wasTerminated()
        && !line.isEmpty()
        && line.charAt(line.length() - 1) > ' '
        && line.charAt(line.length() - 1) != '"';
  }

  /** Records the format of a complete number from the same column as the file's last number. */
  public void see(String number) {
    if (!varied && !number.isEmpty() && Character.isDigit(number.charAt(number.length() - 1))) {
      int own = decimalsOf(number);
      varied = seen++ > 0 && own != decimals;
      padded |= number.endsWith("0");
      decimals = own;
    }
  }

  /** Throws if the file's last number is clearly truncated, and returns a warning if it may be. */
  public Optional<Notice> check(String number, TextLines lines) {
    if (number.matches("(?i)[+-]?(nan|inf)")) {
      return Optional.empty();
    }
    if (!varied && decimals > 0) {
      if (decimalsOf(number) >= decimals) {
        return Optional.empty();
      }
      if (padded || seen >= MIN_NUMBERS_FOR_FIXED_FORMAT) {
        throw cutOff(lines.file(), lines.number(), "inside a number");
      }
    }
    return Optional.of(doubt(lines.number()));
  }

  public static BadInputException cutOff(Path file, long line, String where) {
    return new BadInputException(
        file
            + " is cut off: it ends in line "
            + line
            + ", "
            + where
            + ". Copy or export it again.");
  }

  public static Notice doubt(long line) {
    return Notice.caution(
            "its last line, " + line + ", has no line end, so the file may be cut off there.")
        .withRemedy("If it is whole, add a line end.");
  }

  /** Returns the number of characters from the decimal mark on, including any exponent. */
  private static int decimalsOf(String number) {
    int mark = Math.max(number.indexOf('.'), number.indexOf(','));
    return mark < 0 ? 0 : number.length() - mark;
  }
}
