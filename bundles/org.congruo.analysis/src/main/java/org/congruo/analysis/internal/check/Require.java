package org.congruo.analysis.internal.check;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.congruo.core.BadInputException;
import org.congruo.core.Message;
import org.congruo.core.Setting;
import org.congruo.io.cloud.LasWriter;
import org.jspecify.annotations.Nullable;

/**
 * Validates settings. An error message holds a reference to the faulty parameter, so that the
 * command line and the dialogs can each insert their name for that parameter.
 */
public final class Require {
  private Require() {}

  public static void that(boolean holds, String message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  public static void that(boolean holds, Message message) {
    if (!holds) {
      throw new BadInputException(message);
    }
  }

  public static void cloudName(Path out) {
    that(
        LasWriter.writes(out),
        Message.of(Setting.OUT, " must end in .las, .laz or .copc.laz, but is " + out + "."));
  }

  /** Requires the value to be null, or finite and positive. */
  public static void positive(Message.Mention option, @Nullable Double value) {
    that(
        value == null || (value > 0 && Double.isFinite(value)),
        Message.of(option, " must be above 0, but is " + value + "."));
  }

  public static void notNegative(Message.Mention option, double value) {
    that(value >= 0, Message.of(option, " must be 0 or more, but is " + value + "."));
    that(value < 1e6, Message.of(option, " must be below 1,000,000, but is " + value + "."));
  }

  public static void probability(Message.Mention option, double value) {
    that(
        value >= 1e-12 && value < 1,
        Message.of(option, " must lie between 0 and 1, such as 0.05, but is " + value + "."));
  }

  public static void datesFor(List<String> epochs, List<Instant> dates) {
    that(
        dates.isEmpty() || dates.size() == epochs.size(),
        Message.of(
            Setting.DATES,
            " has "
                + dates.size()
                + " dates for "
                + epochs.size()
                + " epochs. Give one for each, the reference first."));
    for (int i = 1; i < dates.size(); i++) {
      that(
          dates.get(i).isAfter(dates.get(i - 1)),
          Message.of(
              Setting.DATES,
              ": "
                  + epochs.get(i)
                  + " is not later than "
                  + epochs.get(i - 1)
                  + ". List the epochs from the earliest on, and add the time of day to those of one date."));
    }
  }

  public static void cell(@Nullable Double cell) {
    positive(Setting.CELL.mention(), cell);
    that(
        cell == null || (cell >= 1e-4 && cell <= 1e5),
        Message.of(
            Setting.CELL, " must lie between 0.0001 and 100000 metres, but is " + cell + "."));
  }

  public static void classes(Set<Integer> classes) {
    that(
        classes.stream().allMatch(kind -> kind >= 0 && kind <= 255),
        Message.of(Setting.CLASSES, " must be numbers from 0 to 255."));
  }

  public static void matricesFor(int epochs, List<Path> matrices) {
    that(
        matrices.isEmpty() || matrices.size() == epochs - 1,
        Message.of(
            Setting.MATRIX,
            " was given "
                + matrices.size()
                + " times for "
                + (epochs - 1)
                + " later epochs. Give one for each."));
  }
}
