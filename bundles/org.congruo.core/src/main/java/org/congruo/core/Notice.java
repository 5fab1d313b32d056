package org.congruo.core;

import java.util.List;
import java.util.function.Function;

/**
 * A warning for the user. Each front end, such as the command line or the workbench, formats the
 * warning itself.
 *
 * @param finding the description of the problem; it must not name a setting
 * @param remedy the advice to the user, or an empty string. Each {@code {}} in it is a placeholder
 *     for the name of a setting.
 * @param settings the settings that fill the remedy's placeholders, in order
 */
public record Notice(Rank rank, String finding, String remedy, List<Setting> settings) {
  private static final String PLACE = "{}";

  /** The severity of a warning, highest first. */
  public enum Rank implements Keyword {
    /** The answer may be wrong. Maps and reports show it beside the answer. */
    SERIOUS,
    /** Something to check. */
    CAUTION,
    /** Information about a routine processing step. */
    ROUTINE
  }

  /** Copies the settings. */
  public Notice {
    settings = List.copyOf(settings);
  }

  /** Returns a warning that the answer may be wrong. */
  public static Notice serious(String finding) {
    return new Notice(Rank.SERIOUS, finding, "", List.of());
  }

  /** Returns a warning about something to check. */
  public static Notice caution(String finding) {
    return new Notice(Rank.CAUTION, finding, "", List.of());
  }

  /** Returns a note about a routine processing step. */
  public static Notice routine(String finding) {
    return new Notice(Rank.ROUTINE, finding, "", List.of());
  }

  /** Returns a copy with a remedy, such as {@code withRemedy("Give {}.", Setting.STATION)}. */
  public Notice withRemedy(String template, Setting... named) {
    return new Notice(rank, finding, template, List.of(named));
  }

  /** Returns a copy that names the file or epoch concerned. */
  public Notice about(Object subject) {
    return new Notice(rank, subject + ": " + finding, remedy, settings);
  }

  /** Returns the finding and the remedy, with each setting's name supplied by {@code naming}. */
  public String text(Function<Setting, String> naming) {
    StringBuilder text = new StringBuilder(finding).append(remedy.isEmpty() ? "" : " ");
    int from = 0;
    for (Setting setting : settings) {
      int place = remedy.indexOf(PLACE, from);
      text.append(remedy, from, place).append(naming.apply(setting));
      from = place + PLACE.length();
    }
    return text.append(remedy, from, remedy.length()).toString();
  }

  /** Returns the text that the command line prints, and that summaries hold. */
  public String text() {
    return text(Setting::option);
  }

  /**
   * Returns the text for a report's reader, who cannot rerun the job. A remedy that names a setting
   * is left out.
   */
  public String forClient() {
    return settings.isEmpty() ? text() : finding;
  }
}
