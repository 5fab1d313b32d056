package org.congruo.analysis.job;

import java.util.Locale;
import java.util.Optional;
import org.congruo.core.Message;

/**
 * A job parameter. The command line, the dialogs and the project file are all generated from these
 * definitions.
 *
 * @param name the command-line option without its dashes; also the key in a project file
 * @param label the parameter's label in a dialog
 * @param help the help text, without a final full stop
 */
public record Parameter<T>(String name, String label, String help, Syntax<T> syntax, Use use) {
  /** How many values a parameter takes. */
  public enum Count {
    ONE,
    /** Several values, separated by commas. */
    LIST,
    /** Several values, given as a repeated option or as one dialog line each. */
    REPEATED
  }

  /**
   * The rules for supplying a parameter: its position, its number of values and its default.
   *
   * @param otherwise a description of the default for the help text; may be empty
   * @param usual the default value as text, if there is one
   */
  public record Use(
      boolean positional,
      boolean required,
      Count count,
      String otherwise,
      Optional<String> usual) {}

  static <T> Parameter<T> of(String name, String label, Syntax<T> syntax, String help) {
    return new Parameter<>(
        name, label, help, syntax, new Use(false, false, Count.ONE, "", Optional.empty()));
  }

  /** Returns "--cell", or for a positional parameter "REFERENCE". */
  public String spelling() {
    return use.positional() ? name.toUpperCase(Locale.ROOT) : "--" + name;
  }

  /** Returns a reference to this parameter for use in a message. */
  public Message.Mention mention() {
    return new Message.Mention(name, spelling());
  }

  /** Returns the help text as a sentence, with the default in brackets if there is one. */
  public String description() {
    return help + (use.otherwise().isEmpty() ? "." : " (default: " + use.otherwise() + ").");
  }

  Parameter<T> positional() {
    return with(new Use(true, use.required(), use.count(), use.otherwise(), use.usual()));
  }

  Parameter<T> required() {
    return with(new Use(use.positional(), true, use.count(), use.otherwise(), use.usual()));
  }

  Parameter<T> taking(Count count) {
    return with(new Use(use.positional(), use.required(), count, use.otherwise(), use.usual()));
  }

  Parameter<T> otherwise(String words) {
    return with(new Use(use.positional(), use.required(), use.count(), words, Optional.empty()));
  }

  Parameter<T> usually(String text) {
    return with(new Use(use.positional(), use.required(), use.count(), text, Optional.of(text)));
  }

  Parameter<T> explained(String words) {
    return new Parameter<>(name, label, words, syntax, use);
  }

  private Parameter<T> with(Use changed) {
    return new Parameter<>(name, label, help, syntax, changed);
  }
}
