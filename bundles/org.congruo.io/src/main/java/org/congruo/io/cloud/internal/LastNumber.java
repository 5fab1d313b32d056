package org.congruo.io.cloud.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.congruo.core.BadInputException;
import org.congruo.core.Notice;
import org.congruo.io.file.TextLines;

/**
 * Tells whether a text file without a last line end stops inside its last number, by how the
 * numbers before it are written.
 */
public final class LastNumber {
  /** So many numbers with the same decimals are a fixed format, and no chance. */
  private static final int CONVINCING = 100;

  private long seen;
  private int decimals;
  private boolean varied;
  private boolean padded;

  /** Returns whether the line just read ends the file with nothing after its last word. */
  public static boolean endsOpenly(TextLines lines, String line) {
    return !lines.wasTerminated()
        && !line.isEmpty()
        && line.charAt(line.length() - 1) > ' '
        && line.charAt(line.length() - 1) != '"';
  }

  /** Takes a number of the same kind as the last one, which is known to be whole. */
  public void see(String number) {
    if (!varied && !number.isEmpty() && Character.isDigit(number.charAt(number.length() - 1))) {
      int own = decimalsOf(number);
      varied = seen++ > 0 && own != decimals;
      padded |= number.endsWith("0");
      decimals = own;
    }
  }

  /** Throws if the number is cut, and returns a warning if that cannot be told. */
  public Optional<Notice> check(String number, TextLines lines) {
    if (number.matches("(?i)[+-]?(nan|inf)")) {
      return Optional.empty();
    }
    if (!varied && decimals > 0) {
      if (decimalsOf(number) >= decimals) {
        return Optional.empty();
      }
      if (padded || seen >= CONVINCING) {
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

  /** Counts the decimal mark and all that follows it, so also an exponent. */
  private static int decimalsOf(String number) {
    int mark = Math.max(number.indexOf('.'), number.indexOf(','));
    return mark < 0 ? 0 : number.length() - mark;
  }
}
